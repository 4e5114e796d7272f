//! The planner.

use mdsc_core::cycles::CycleLength;
use mdsc_core::optimise::{self, PlanJob, Requirements};
use serde::{Deserialize, Serialize};

use super::request::{Failure, Request, Started, viewed};

const SHOWN: usize = 40;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Plan(pub Requirements);

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Planned {
    pub cycle: CycleLength,
    pub rows: Vec<optimise::Plan>,
    pub fitting: u32,
    pub fraction: f64,
}

impl Request for Plan {
    const NAME: &'static str = "plan";
    type Reply = Planned;

    fn start(self) -> Result<Started<Planned>, Failure> {
        viewed(PlanJob::new(&self.0)?, move |mut rows, status| {
            let fitting = rows.len() as u32;
            rows.truncate(SHOWN);
            Ok(Planned { cycle: self.0.cycle, rows, fitting, fraction: status.fraction })
        })
    }
}
