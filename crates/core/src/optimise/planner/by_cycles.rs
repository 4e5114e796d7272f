//! Ranking by expected cycles (Section III-C, item 4).

use std::ops::ControlFlow;

use super::forecast::{Forecasting, Plan};
use super::requirements::{MOST_SHAPES, MOST_TRIES, PlanError, Requirements};
use crate::code::Parameters;
use crate::job::{Job, Status};

/// Forecasts every shape that fits.
#[derive(Clone, Debug)]
pub struct PlanJob {
    requirements: Requirements,
    waiting: Vec<Parameters>,
    current: Option<Forecasting>,
    plans: Vec<Plan>,
}

impl PlanJob {
    /// Lists the parameters that fit.
    pub fn new(requirements: &Requirements) -> Result<Self, PlanError> {
        requirements.check()?;
        let (mut waiting, mut tries) = (Vec::new(), 0);
        for columns in requirements.base_columns() {
            for memory in requirements.memory.clone() {
                let fitting = requirements
                    .copies
                    .clone()
                    .filter_map(|copies| fit(requirements, columns, memory, copies, &mut tries));
                waiting.extend(fitting);
                if tries > MOST_TRIES {
                    return Err(PlanError::TooWide);
                }
                if waiting.len() > MOST_SHAPES {
                    return Err(PlanError::TooMany);
                }
            }
        }
        waiting.reverse();
        Ok(Self { requirements: requirements.clone(), waiting, current: None, plans: Vec::new() })
    }

    /// The plans so far, with the fewest expected cycles first.
    pub fn plans(&self) -> Vec<Plan> {
        let mut plans = self.plans.clone();
        plans.sort_by(|a, b| a.expectation.expected.total_cmp(&b.expectation.expected));
        plans
    }

    fn work_on_a_shape(&mut self) {
        match self.current.take() {
            None => {
                let start = |parameters| Forecasting::new(parameters, &self.requirements);
                self.current = self.waiting.pop().and_then(start);
            }
            Some(forecasting) => match forecasting.advance() {
                ControlFlow::Continue(forecasting) => self.current = Some(forecasting),
                ControlFlow::Break(plan) => self.plans.extend(plan),
            },
        }
    }
}

impl Job for PlanJob {
    /// [`PlanJob::plans`].
    type Output = Vec<Plan>;

    fn advance(&mut self) -> bool {
        self.work_on_a_shape();
        self.current.is_some() || !self.waiting.is_empty()
    }

    fn status(&self) -> Status {
        let left = self.waiting.len() + usize::from(self.current.is_some());
        Status::new("Forecasting", 1.0 - left as f64 / (left + self.plans.len()).max(1) as f64)
    }

    fn output(&mut self) -> Vec<Plan> {
        self.plans()
    }
}

/// The largest z, and then the shortest chain, that meet the length and rate with L > χ. Each z
/// that is tried is added to `tries`.
fn fit(
    requirements: &Requirements,
    columns: u32,
    memory: u32,
    copies: u32,
    tries: &mut u64,
) -> Option<Parameters> {
    let Requirements { base_rows, length, rate, circulant_size, cycle, .. } = requirements;
    let by_rate = requirements.shortest_chain(columns, memory)?;
    let shortest = by_rate.max(u64::from(cycle.widest_span(memory)) + 1);
    let per_size = u64::from(columns * copies);
    let largest = (length.end() / per_size / shortest).min((*circulant_size.end()).into()) as u32;
    for size in (*circulant_size.start()..=largest).rev() {
        *tries += 1;
        let replicas = shortest.max(length.start().div_ceil(per_size * u64::from(size)));
        let parameters =
            Parameters::new(*base_rows, columns, size, replicas.try_into().ok()?, memory, copies)
                .ok()?;
        if parameters.design_rate() > rate.end() + 1e-12 {
            return None;
        }
        if length.contains(&parameters.length()) {
            return Some(parameters);
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use std::ops::RangeInclusive;

    use super::*;
    use crate::cycles::CycleLength;

    fn requirements() -> Requirements {
        let mut requirements = Requirements::new(3, 3000..=3100, 0.6..=0.7, CycleLength::Eight);
        (requirements.memory, requirements.copies, requirements.max_density) = (0..=3, 1..=3, 20.0);
        requirements
    }

    #[test]
    fn the_shapes_are_those_of_a_plain_scan() {
        let requirements = requirements();
        for (columns, memory, copies) in (0..40 * 12).map(|n| (4 + n / 12, n % 4, 1 + n / 4 % 3)) {
            let sizes = requirements.circulant_size.clone().rev();
            let slow = sizes
                .flat_map(|size| {
                    (2 * memory + 2..=3100 / size / columns).map(move |replicas| (size, replicas))
                })
                .map(|(size, replicas)| {
                    Parameters::new(3, columns, size, replicas, memory, copies).unwrap()
                })
                .find(|p| {
                    requirements.length.contains(&p.length())
                        && (0.6 - 1e-12..=0.7 + 1e-12).contains(&p.design_rate())
                });
            assert_eq!(fit(&requirements, columns, memory, copies, &mut 0), slow);
        }
    }

    #[test]
    fn plans_are_ranked_and_obey_the_cap() {
        let plans = PlanJob::new(&requirements()).unwrap().run();
        assert!(plans.len() > 20);
        assert!(plans.is_sorted_by_key(|plan| plan.expectation.expected));
        assert!(plans.iter().all(|plan| plan.density == plan.threshold_density.min(20.0)));
    }

    #[test]
    fn bad_ranges_are_named() {
        let mut reversed = requirements();
        reversed.rate = RangeInclusive::new(0.9, 0.8);
        let message = PlanJob::new(&reversed).unwrap_err().to_string();
        assert_eq!(
            message,
            "the range of rate runs from 0.9 down to 0.8; give the lower end first"
        );
    }
}
