//! The planner that ranks by decoding.

use mdsc_core::optimise::{Advice, DecodingPlan, DecodingPlanJob, Requirements, Target};
use serde::{Deserialize, Serialize};

use super::request::{Failure, Request, Started, viewed};

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Advise {
    pub requirements: Requirements,
    pub target: Target,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Row {
    /// Its kind of code, and then its rank if it has one.
    pub name: String,
    /// The block code and the SC code have none.
    pub rank: Option<usize>,
    /// Whether the verdict chooses it.
    pub is_choice: bool,
    pub plan: DecodingPlan,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Advised {
    /// What this answers. The fields may have changed since.
    pub asked: Advise,
    /// The block code, the SC code, and then the ranked rows.
    pub rows: Vec<Row>,
    /// The best code of each kind at several limits on the latency.
    pub trade_off: Vec<DecodingPlan>,
    /// `None` while a better row may yet be found.
    pub verdict: Option<String>,
}

impl Advised {
    fn new(asked: Advise, advice: Advice, is_done: bool) -> Self {
        // The forecasts are only begun once every row is in its place.
        let is_ranked = is_done || advice.plans.iter().any(|plan| plan.forecast.is_some());
        let choice = advice.choice().filter(|_| is_ranked);
        let row = |(plan, rank): (&DecodingPlan, Option<usize>)| Row {
            name: rank.map_or(plan.kind().into(), |rank| format!("{} {rank}", plan.kind())),
            rank,
            is_choice: choice.is_some_and(|choice| std::ptr::eq(choice, plan)),
            plan: plan.clone(),
        };
        let rivals = advice.block_code.iter().chain(&advice.sc_code).map(|plan| (plan, None));
        let rows = rivals.chain(advice.plans.iter().zip((1..).map(Some))).map(row).collect();
        Self {
            asked,
            rows,
            verdict: is_ranked.then(|| advice.verdict()),
            trade_off: advice.trade_off,
        }
    }
}

impl Request for Advise {
    const NAME: &'static str = "advise";
    type Reply = Advised;

    fn start(self) -> Result<Started<Advised>, Failure> {
        viewed(DecodingPlanJob::new(&self.requirements, &self.target)?, move |advice, status| {
            Ok(Advised::new(self.clone(), advice, status.fraction >= 1.0))
        })
    }
}
