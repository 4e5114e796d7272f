//! The planner.

use mdsc_core::code::Parameter;
use mdsc_core::optimise::{PlanJob, Requirements};
use serde::{Deserialize, Serialize};

use super::{Failure, Job, Step, Stepper, length};

const SHOWN: usize = 40;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Plan {
    pub base_rows: u32,
    pub edges: u32,
    pub max_density: f64,
    /// The two ends of length, rate, z, m and M.
    pub ranges: [[f64; 2]; 5],
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Row {
    pub parameters: [u32; 6],
    pub length: u64,
    pub rate: f64,
    pub threshold: f64,
    pub density: f64,
    pub expected: f64,
    pub active: f64,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Planned {
    pub edges: u32,
    pub rows: Vec<Row>,
    pub fitting: usize,
    pub fraction: f64,
}

impl Job for Plan {
    const NAME: &'static str = "plan";
    type Reply = Planned;

    fn start(self) -> Result<Stepper<Planned>, Failure> {
        let [bits, rate, size, memory, copies] = self.ranges;
        let whole = |[from, to]: [f64; 2]| from as u32..=to as u32;
        let mut requirements = Requirements::new(
            self.base_rows,
            bits[0] as u64..=bits[1] as u64,
            rate[0]..=rate[1],
            length(self.edges)?,
        );
        requirements.max_density = self.max_density;
        (requirements.circulant_size, requirements.memory, requirements.copies) =
            (whole(size), whole(memory), whole(copies));
        let mut job = PlanJob::new(&requirements)?;
        Ok(Box::new(move |has_time| {
            let mut going = job.step();
            while going && has_time() {
                going = job.step();
            }
            let plans = job.plans();
            let rows = plans.iter().take(SHOWN).map(|plan| Row {
                parameters: Parameter::ALL.map(|name| plan.parameters.get(name)),
                length: plan.parameters.length(),
                rate: plan.parameters.design_rate(),
                threshold: plan.threshold_density,
                density: plan.density,
                expected: plan.expectation.expected,
                active: plan.expectation.active,
            });
            let reply = Planned {
                edges: self.edges,
                rows: rows.collect(),
                fitting: plans.len(),
                fraction: job.progress(),
            };
            Ok(Step { reply, done: !going })
        }))
    }
}
