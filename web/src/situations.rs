//! Requests to the planner that show when each kind of code is the right one.

use crate::state::State;
use crate::state::query::Query;

pub struct Situation {
    pub title: &'static str,
    /// The keys of a link. They leave nothing to the design on show.
    keys: &'static str,
}

/// In the first a block code wins, in the second coupling does, and in the third relocation does.
pub const SITUATIONS: [Situation; 3] = [
    Situation {
        title: "Short frame",
        keys: "plan-gamma=3&plan-length=3800-4000&plan-rate=0.8-0.82",
    },
    Situation {
        title: "Tight latency",
        keys: "plan-gamma=4&plan-length=57000-60000&plan-rate=0.5-0.52&plan-m=1-3&plan-M=2-4\
               &plan-latency=15000",
    },
    Situation {
        title: "Noisy quarter",
        keys: "plan-gamma=4&plan-length=57000-60000&plan-rate=0.6-0.62&plan-m=1-2&plan-M=4-4\
               &plan-channel=noisy-copy&plan-penalty=3",
    },
];

impl Situation {
    pub fn query(&self) -> Query {
        let arrival = State::read(&format!("#v=1&view=plan&{}", self.keys));
        arrival.map(|arrival| arrival.state.display.choices.query).unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use mdsc_core::cycles::CycleLength;
    use mdsc_core::job::Job;
    use mdsc_core::optimise::DecodingPlanJob;

    use super::*;

    #[test]
    fn each_is_won_by_its_own_kind_of_code() {
        let like = State::default().work.code.design.parameters();
        let winners = SITUATIONS.each_ref().map(|situation| {
            let query = situation.query();
            let requirements = query.requirements(like, CycleLength::Eight);
            let advice =
                DecodingPlanJob::with_rows(&requirements, &query.aim.0, 1, false).unwrap().run();
            assert!(advice.block_code.is_some() && advice.sc_code.is_some());
            advice.choice().unwrap().kind()
        });
        assert_eq!(winners, ["Block", "SC", "MD"]);
    }
}
