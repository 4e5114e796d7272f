//! The planner (Section III-C, item 4): which parameters fit a length and a rate, and how good a
//! code each promises.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use crate::code::{Design, MAX_CELLS, Parameter, ParameterError, Parameters};
use crate::cycles::CycleLength;
use crate::forecast::{CurveJob, Descent, Expectation, ForecastError, Model, check_density};
use crate::job::{Job, Status};
use crate::text::{estimate, grouped};

/// The most combinations of κ, m and M that one plan may weigh.
const MOST_SHAPES: usize = 5000;
/// The most values of z that are tried for all of them together, which takes about a second.
const MOST_TRIES: u64 = 20_000_000;

/// What a code must meet, and where to look for it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Requirements {
    /// γ.
    pub base_rows: u32,
    /// In bits.
    pub length: RangeInclusive<u64>,
    /// The design rate.
    pub rate: RangeInclusive<f64>,
    /// The cap on the MD density, in percent.
    pub max_density: f64,
    /// The length of the cycles to forecast.
    pub cycle: CycleLength,
    /// The values of m to try. A larger m always has fewer cycles, and a longer decoding window.
    pub memory: RangeInclusive<u32>,
    /// The values of M to try.
    pub copies: RangeInclusive<u32>,
    /// The values of z to try.
    pub circulant_size: RangeInclusive<u32>,
}

impl Requirements {
    /// No cap on the density, m from 1 to 10, M from 2 to 8 and z from 5 to 512.
    pub fn new(
        base_rows: u32,
        length: RangeInclusive<u64>,
        rate: RangeInclusive<f64>,
        cycle: CycleLength,
    ) -> Self {
        Self {
            base_rows,
            length,
            rate,
            max_density: 100.0,
            cycle,
            memory: 1..=10,
            copies: 2..=8,
            circulant_size: 5..=512,
        }
    }
}

/// Why no plan can be made.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum PlanError {
    #[error(transparent)]
    Parameter(#[from] ParameterError),
    #[error(transparent)]
    Forecast(#[from] ForecastError),
    #[error("the range of {what} runs from {from} down to {to}; give the lower end first")]
    #[non_exhaustive]
    Reversed { what: &'static str, from: f64, to: f64 },
    #[error("the rate is {rate}; use a number from 0 to 1, such as 0.8")]
    #[non_exhaustive]
    Rate { rate: f64 },
    #[error(
        "more than {} combinations of κ, m and M fit; narrow the range of rate, m or M",
        grouped(MOST_SHAPES as u64)
    )]
    TooMany,
    #[error(
        "there are too many combinations of κ, z, m and M to try; narrow the range of z, m or M"
    )]
    TooWide,
}

/// Parameters that fit, with their forecast.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Plan {
    /// The parameters. Of the L and z that fit this κ, m and M, these have the largest z: it leaves
    /// the fewest active candidates, and so gives the optimiser the most room.
    pub parameters: Parameters,
    /// The threshold density.
    pub threshold_density: f64,
    /// The density of the forecast: the threshold, or the cap if that is lower.
    pub density: f64,
    /// The forecast at that density.
    pub expectation: Expectation,
}

impl Plan {
    /// The headings of a table of plans for cycles of this length.
    pub fn headings(cycle: CycleLength) -> Vec<String> {
        let expected = format!("Expected {cycle}-cycles");
        let symbols = Parameter::ALL[1..].iter().map(|name| name.symbol());
        symbols
            .chain(["Length", "Rate", "Threshold", "Density", &expected, "E_obj"])
            .map(String::from)
            .collect()
    }

    /// Its row in that table.
    pub fn row(&self) -> Vec<String> {
        let parameters =
            Parameter::ALL[1..].iter().map(|&name| self.parameters.get(name).to_string());
        let figures = [
            grouped(self.parameters.length()),
            format!("{:.4}", self.parameters.design_rate()),
            format!("{:.1}%", self.threshold_density),
            format!("{:.1}%", self.density),
            estimate(self.expectation.expected),
            estimate(self.expectation.active),
        ];
        parameters.chain(figures).collect()
    }
}

/// How far the forecast of one shape has come.
#[derive(Clone, Debug)]
enum Phase {
    Grade(Descent),
    Curve(Box<CurveJob>),
    Optimum { descent: Descent, threshold_density: f64 },
}

/// Forecasts every shape that fits.
#[derive(Clone, Debug)]
pub struct PlanJob {
    requirements: Requirements,
    waiting: Vec<Parameters>,
    current: Option<(Parameters, Model, Phase)>,
    plans: Vec<Plan>,
}

impl PlanJob {
    /// Lists the parameters that fit.
    pub fn new(requirements: &Requirements) -> Result<Self, PlanError> {
        check(requirements)?;
        let rows = requirements.base_rows;
        let widest = *Parameter::BaseColumns.range().end().min(&(MAX_CELLS as u32 / rows));
        let (mut waiting, mut tries) = (Vec::new(), 0);
        for columns in rows + 1..=widest {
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

    /// Every input was checked at the start, so a shape has no way left to fail.
    fn work_on_a_shape(&mut self) -> Option<()> {
        let Some((parameters, model, phase)) = self.current.take() else {
            let parameters = self.waiting.pop()?;
            let model = Model::new(&Design::blank(parameters).ok()?, self.requirements.cycle);
            let phase = Phase::Grade(model.grade_descent(&[]).ok()?);
            self.current = Some((parameters, model, phase));
            return Some(());
        };
        let capped = |threshold_density: f64| threshold_density.min(self.requirements.max_density);
        let phase = match phase {
            Phase::Grade(mut descent) => match descent.advance() {
                true => Phase::Grade(descent),
                false => Phase::Curve(Box::new(CurveJob::new(&model, &descent.point).ok()?)),
            },
            Phase::Curve(mut job) => match job.advance() {
                true => Phase::Curve(job),
                false => {
                    let curve = job.finish();
                    let (edges, threshold_density) =
                        (curve.threshold.distribution.edges(), curve.threshold_density);
                    let descent = model.optimum_descent(&edges, capped(threshold_density)).ok()?;
                    Phase::Optimum { descent, threshold_density }
                }
            },
            Phase::Optimum { mut descent, threshold_density } => {
                if !descent.advance() {
                    let (density, expectation) =
                        (capped(threshold_density), model.expectation(descent.value));
                    self.plans.push(Plan { parameters, threshold_density, density, expectation });
                    return Some(());
                }
                Phase::Optimum { descent, threshold_density }
            }
        };
        self.current = Some((parameters, model, phase));
        Some(())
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

fn check(requirements: &Requirements) -> Result<(), PlanError> {
    let Requirements { length, rate, memory, copies, circulant_size, .. } = requirements;
    let parameters = Parameters::new(requirements.base_rows, 1, 1, 1, 0, 1)?;
    check_density(requirements.max_density, 2)?;
    let mut ends = vec![
        ("length", *length.start() as f64, *length.end() as f64),
        ("rate", *rate.start(), *rate.end()),
    ];
    for (parameter, range) in [
        (Parameter::Memory, memory),
        (Parameter::Copies, copies),
        (Parameter::CirculantSize, circulant_size),
    ] {
        parameters.with(parameter, *range.start())?.with(parameter, *range.end())?;
        ends.push((parameter.symbol(), (*range.start()).into(), (*range.end()).into()));
    }
    if let Some(&rate) =
        [rate.start(), rate.end()].into_iter().find(|rate| !(0.0..=1.0).contains(*rate))
    {
        return Err(PlanError::Rate { rate });
    }
    ends.into_iter()
        .find(|(_, from, to)| from > to)
        .map_or(Ok(()), |(what, from, to)| Err(PlanError::Reversed { what, from, to }))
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
    // The rate rises with L towards 1 − γ/κ, so its lower end sets the shortest chain.
    let spare = (1.0 - rate.start()) * f64::from(columns) - f64::from(*base_rows);
    if spare < if memory == 0 { -1e-9 } else { 1e-9 } {
        return None;
    }
    let by_rate = libm::ceil(f64::from(memory * base_rows) / spare.max(1e-9) - 1e-9) as u64;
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
    use super::*;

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
