//! The cycles that a set of parameters promises.

use std::ops::ControlFlow::{self, Break, Continue};

use serde::{Deserialize, Serialize};

use super::requirements::Requirements;
use crate::code::{Design, Parameter, Parameters};
use crate::cycles::CycleLength;
use crate::forecast::{CurveJob, Descent, Expectation, Model};
use crate::job::Job;
use crate::text::{estimate, grouped};

/// Parameters that fit, with their forecast.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Plan {
    /// The parameters. Of the L and z that fit a κ, m and M, the ranking by cycles takes the largest
    /// z: it leaves the fewest active candidates, and so gives the optimiser the most room.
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
        table_headings(&["Threshold", "Density", &expected, "E_obj"])
    }

    /// Its row in that table.
    pub fn row(&self) -> Vec<String> {
        let figures = [
            format!("{:.1}%", self.threshold_density),
            format!("{:.1}%", self.density),
            estimate(self.expectation.expected),
            estimate(self.expectation.active),
        ];
        table_row(self.parameters, figures)
    }
}

/// Either ranking's table starts with the parameters after γ, the length and the rate.
pub(super) fn table_headings(own: &[&str]) -> Vec<String> {
    let symbols = Parameter::ALL[1..].iter().map(|name| name.symbol());
    symbols.chain(["Length", "Rate"]).chain(own.iter().copied()).map(String::from).collect()
}

pub(super) fn table_row(
    parameters: Parameters,
    own: impl IntoIterator<Item = String>,
) -> Vec<String> {
    let values = Parameter::ALL[1..].iter().map(|&name| parameters.get(name).to_string());
    let size = [grouped(parameters.length()), format!("{:.4}", parameters.design_rate())];
    values.chain(size).chain(own).collect()
}

/// How far the forecast of one shape has come.
#[derive(Clone, Debug)]
enum Phase {
    Grade(Descent),
    Curve(Box<CurveJob>),
    Optimum { descent: Descent, threshold_density: f64 },
}

/// The forecast of one shape, a step at a time.
#[derive(Clone, Debug)]
pub(super) struct Forecasting {
    parameters: Parameters,
    max_density: f64,
    model: Model,
    phase: Phase,
}

impl Forecasting {
    /// The requirements were checked at the start, so this and the steps have no way left to fail.
    pub fn new(parameters: Parameters, requirements: &Requirements) -> Option<Self> {
        let model = Model::new(&Design::blank(parameters).ok()?, requirements.cycle);
        let phase = Phase::Grade(model.grade_descent(&[]).ok()?);
        Some(Self { parameters, max_density: requirements.max_density, model, phase })
    }

    pub fn advance(self) -> ControlFlow<Option<Plan>, Self> {
        let Self { parameters, max_density, model, phase } = self;
        let capped = |threshold_density: f64| threshold_density.min(max_density);
        let phase = match phase {
            Phase::Grade(mut descent) => match descent.advance() {
                true => Ok(Phase::Grade(descent)),
                false => CurveJob::new(&model, &descent.point).map(Box::new).map(Phase::Curve),
            },
            Phase::Curve(mut job) => match job.advance() {
                true => Ok(Phase::Curve(job)),
                false => {
                    let curve = job.finish();
                    let (edges, threshold_density) =
                        (curve.threshold.distribution.edges(), curve.threshold_density);
                    let descent = model.optimum_descent(&edges, capped(threshold_density));
                    descent.map(|descent| Phase::Optimum { descent, threshold_density })
                }
            },
            Phase::Optimum { mut descent, threshold_density } => {
                if !descent.advance() {
                    let (density, expectation) =
                        (capped(threshold_density), model.expectation(descent.value));
                    return Break(Some(Plan {
                        parameters,
                        threshold_density,
                        density,
                        expectation,
                    }));
                }
                Ok(Phase::Optimum { descent, threshold_density })
            }
        };
        phase.map_or(Break(None), |phase| Continue(Self { parameters, max_density, model, phase }))
    }
}
