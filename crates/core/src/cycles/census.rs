//! All the counts of a design that the page and the command show.

use super::count::activity;
use super::girth::girth_from;
use super::{Baselines, Count, Counts, CycleLength, Girth, count_paced};
use crate::code::Design;
use crate::job::{Pace, Stepped};

/// Where the work on each length ends, as a share of that on length 8. Each length takes about
/// twenty times as long as the one before.
const WORK_UP_TO: [f64; 4] = [0.0, 0.0025, 0.05, 1.0];

/// A design's cycles of each length up to a bound, those of its baselines, and its girth.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Census {
    /// Each length with its count, shortest first.
    pub counts: Vec<(CycleLength, Count)>,
    /// The baselines at each of those lengths. Empty if they were not asked for.
    pub baselines: Vec<Baselines>,
    /// The girth, also where it is above the bound.
    pub girth: Girth,
}

impl Census {
    /// The job that counts them. The baselines take as long again, unless M = 1.
    pub fn job(design: Design, up_to: CycleLength, with_baselines: bool) -> Stepped<Self> {
        Stepped::new(activity(CycleLength::Four), |mut pace| async move {
            take_census(&design, up_to, with_baselines, 1.0, &mut pace).await
        })
    }

    /// The totals of its counts.
    pub fn totals(&self) -> Counts {
        Counts(self.counts.iter().map(|(_, count)| count.total()).collect())
    }
}

/// `share` is the part of the whole job that this is, from its start.
pub(crate) async fn take_census(
    design: &Design,
    up_to: CycleLength,
    with_baselines: bool,
    share: f64,
    pace: &mut Pace,
) -> Census {
    let (mut counts, mut baselines) = (Vec::new(), Vec::new());
    let sc_code = (with_baselines && design.parameters().copies() > 1).then(|| design.sc_code());
    let scale = share / WORK_UP_TO[up_to as usize + 1];
    for length in up_to.and_shorter() {
        let [start, end] = [0, 1].map(|next| scale * WORK_UP_TO[length as usize + next]);
        let middle = if sc_code.is_some() { start.midpoint(end) } else { end };
        pace.begin(activity(length), start..middle);
        let own = count_paced(design, length, pace).await;
        if let Some(sc_code) = &sc_code {
            pace.begin(activity(length), middle..end);
            let single = count_paced(sc_code, length, pace).await;
            baselines.push(Baselines::from_sc_code(&single, design.parameters()));
        } else if with_baselines {
            baselines.push(Baselines::from_sc_code(&own, design.parameters()));
        }
        counts.push((length, own));
    }
    pace.begin("Finding the girth", share..share);
    let shortest = counts.iter().find(|(_, count)| count.total() > 0).map(|(length, _)| *length);
    let girth = match shortest {
        Some(length) => Girth::Exactly(length.edges()),
        None => girth_from(design, up_to.edges() + 2, pace).await,
    };
    Census { counts, baselines, girth }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cycles::{count, girth};
    use crate::job::Job;
    use crate::testing::small_design;

    #[test]
    fn a_census_has_the_figures_of_the_plain_functions() {
        for (design, up_to) in (0..60).map(small_design).zip(CycleLength::ALL.into_iter().cycle()) {
            let expected = Census {
                counts: up_to
                    .and_shorter()
                    .map(|length| (length, count(&design, length)))
                    .collect(),
                baselines: up_to
                    .and_shorter()
                    .map(|length| Baselines::of(&design, length))
                    .collect(),
                girth: girth(&design),
            };
            assert_eq!(Census::job(design, up_to, true).run(), Some(expected));
        }
    }
}
