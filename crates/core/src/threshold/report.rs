//! The threshold of a code, and how it is put in words.

use serde::{Deserialize, Serialize};

use super::conditions::Conditions;
use super::degrees::{Degrees, Ensemble};
use super::error::ThresholdError;
use super::protograph::Protograph;
use super::recursion::Reliability;
use super::scale::Scale;
use super::search::{self, Precision};
use crate::code::Code;
use crate::decode::Schedule;
use crate::job::{Pace, Stepped, at_once};
use crate::names::named;

named! {
    /// What density evolution was run on.
    Basis:
    /// The terminated protograph of a design or of a quasi-cyclic matrix.
    Protograph = "protograph",
    /// The degree distribution of a matrix that is not quasi-cyclic.
    DegreeDistribution = "degree-distribution",
}

/// The worst channel on which belief propagation succeeds as z grows without bound.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Threshold {
    /// Eb/N0 in dB at the design rate, or an erasure probability. If some bits are never decoded
    /// however small the noise, it is 0 on the erasure channel and `None` on the others.
    pub level: Option<f64>,
    /// The worst level at which any code of this rate can succeed, with BPSK on AWGN.
    pub shannon_limit: f64,
    /// The design rate, counting only the bits that are sent.
    pub rate: f64,
    /// What density evolution was run on.
    pub basis: Basis,
    /// The channel and the decoder.
    pub conditions: Conditions,
}

enum Graph {
    Protograph(Protograph),
    Degrees(Degrees),
}

impl Threshold {
    /// [`Self::job`], run to its end.
    pub fn of(code: &Code, conditions: &Conditions) -> Result<Self, ThresholdError> {
        let (graph, scale) = prepare(code, conditions)?;
        Ok(at_once(async |pace| find(graph, scale, pace).await))
    }

    /// The job that finds a code's threshold. Its time does not grow with z, nor with L once the
    /// chain is long.
    pub fn job(code: &Code, conditions: &Conditions) -> Result<Stepped<Self>, ThresholdError> {
        let (graph, scale) = prepare(code, conditions)?;
        Ok(Stepped::new("Finding the threshold", |mut pace| async move {
            find(graph, scale, &mut pace).await
        }))
    }

    /// How far it is from the Shannon limit, in the same unit.
    pub fn gap(&self) -> Option<f64> {
        let sign = if self.conditions.channel.is_gaussian() { 1.0 } else { -1.0 };
        self.level.map(|level| sign * (level - self.shannon_limit))
    }

    /// A level or a gap, with its unit. The last digit shows small changes, and is not exact.
    pub fn describe_level(&self, level: f64) -> String {
        match self.conditions.channel.is_gaussian() {
            true => format!("{level:.3} dB"),
            false => format!("{level:.4}"),
        }
    }

    /// Its figures and what they rest on, each with a name.
    pub fn facts(&self) -> Vec<(&'static str, String)> {
        let level = |level: Option<f64>| level.map_or("none".into(), |l| self.describe_level(l));
        let is_gaussian = self.conditions.channel.is_gaussian();
        let unit = if is_gaussian { "Eb/N0" } else { "erasure probability" };
        let basis = match self.basis {
            Basis::Protograph => "density evolution on the protograph",
            Basis::DegreeDistribution => "density evolution on the degree distribution",
        };
        vec![
            ("Decoding threshold", level(self.level)),
            ("Shannon limit", level(Some(self.shannon_limit))),
            ("Gap", level(self.gap())),
            ("Design rate", format!("{:.4}", self.rate)),
            ("Channel", format!("{}; levels are {unit}", self.conditions.describe_channel())),
            ("Decoder", self.conditions.describe_decoder()),
            ("Method", basis.into()),
        ]
    }

    /// What the user must know to read it rightly, in whole sentences.
    pub fn remarks(&self) -> Vec<&'static str> {
        let is_never = match self.level {
            Some(level) => level == 0.0 && !self.conditions.channel.is_gaussian(),
            None => true,
        };
        [
            (
                self.basis == Basis::DegreeDistribution,
                "The matrix is not quasi-cyclic, so its degree distribution was used. That is the threshold of a long random code with these degrees, and it ignores any other structure.",
            ),
            (
                is_never,
                "Some bits are never decoded, however small the noise. Look for columns with fewer than two checks, or for checks that all have several punctured bits.",
            ),
            (
                self.conditions.is_limited(),
                "With a window or a cap, success means that every bit is wrong with a chance below 10⁻⁶.",
            ),
        ]
        .into_iter()
        .filter_map(|(applies, remark)| applies.then_some(remark))
        .collect()
    }
}

fn prepare(code: &Code, conditions: &Conditions) -> Result<(Graph, Scale), ThresholdError> {
    let mut scale = Scale::new(code, conditions)?;
    let conditions = &mut scale.conditions;
    let graph = match code {
        Code::Design(file) => {
            Graph::Protograph(Protograph::for_threshold(file, conditions, false)?)
        }
        Code::Matrix(file) if file.circulant_size > 1 => {
            Graph::Protograph(Protograph::of_matrix(file, conditions.parts)?)
        }
        Code::Matrix(file) => {
            conditions.schedule = Schedule::Flooding;
            Graph::Degrees(Degrees::of(file, conditions.parts))
        }
    };
    Ok((graph, scale))
}

async fn find(graph: Graph, scale: Scale, pace: &mut Pace) -> Threshold {
    let precision = Precision::usual(&scale);
    let (basis, level) = match &graph {
        Graph::Protograph(graph) if !scale.conditions.is_limited() && graph.has_floor() => {
            (Basis::Protograph, None)
        }
        Graph::Protograph(graph) => {
            let stages = graph.stages(scale.conditions.window);
            let start = Reliability::new(graph, &stages, &scale);
            (Basis::Protograph, search::threshold(start, &scale, precision, None, pace).await)
        }
        Graph::Degrees(degrees) if degrees.has_floor() && !scale.conditions.is_limited() => {
            (Basis::DegreeDistribution, None)
        }
        Graph::Degrees(degrees) => {
            let start = Ensemble::new(degrees, &scale);
            (
                Basis::DegreeDistribution,
                search::threshold(start, &scale, precision, None, pace).await,
            )
        }
    };
    let unit = if scale.is_erasure() { 1e5 } else { 1e3 };
    let rounded = |level: f64| libm::round(level * unit) / unit + 0.0;
    Threshold {
        level: level.or(scale.is_erasure().then_some(0.0)).map(rounded),
        shannon_limit: rounded(scale.shannon_limit()),
        rate: scale.rate,
        basis,
        conditions: scale.conditions,
    }
}
