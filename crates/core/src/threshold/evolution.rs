//! Density evolution at one level, iteration by iteration and position by position.

use serde::{Deserialize, Serialize};

use super::conditions::Conditions;
use super::error::{ThresholdError, bad_value};
use super::protograph::Protograph;
use super::recursion::Reliability;
use super::scale::Scale;
use super::search::{Precision, Recursion, Watch, has_succeeded, is_certain};
use crate::code::{Code, DesignFile};
use crate::job::{Pace, Stepped};

/// The most shares, and the most snapshots, that are kept. A longer evolution is shown at every
/// second iteration, or every fourth.
const MOST_SHARES: usize = 400_000;
const MOST_SNAPSHOTS: usize = 2000;

/// The decoding wave of a code with z beyond all bounds.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Evolution {
    /// The level of the channel, with Eb/N0 at the design rate.
    pub level: f64,
    /// The iterations so far, and the share of the bits that is then wrong or erased at each
    /// position of the first copy, of the second, and so on. The first is before any iteration.
    pub snapshots: Vec<(u64, Vec<f32>)>,
    /// Whether it ends with every bit decoded. If not, it stalled or reached the cap.
    pub decodes: bool,
}

impl Evolution {
    /// The job that follows a design at one level.
    pub fn job(
        file: &DesignFile,
        conditions: &Conditions,
        level: f64,
    ) -> Result<Stepped<Self>, ThresholdError> {
        let scale = Scale::new(&Code::Design(file.clone()), conditions)?;
        let (setting, levels) = conditions.channel.levels();
        if !levels.contains(&level) {
            let allowed = format!("a number from {} to {}", levels.start(), levels.end());
            return Err(bad_value(setting, level, allowed));
        }
        let (parameters, parts) = (file.design.parameters(), scale.conditions.parts);
        let graph = Protograph::of_design(file, parts, parameters.coupling_length(), true)?;
        Ok(Stepped::new("Evolving the densities", move |mut pace| async move {
            follow(&graph, &scale, level, &mut pace).await
        }))
    }
}

async fn follow(graph: &Protograph, scale: &Scale, level: f64, pace: &mut Pace) -> Evolution {
    let stages = graph.stages(scale.conditions.window);
    let mut state = Reliability::new(graph, &stages, scale);
    state.tune(scale.reliabilities(level));
    let shares = |state: &Reliability| -> Vec<f32> {
        graph.places().map(|bits| state.error_rate(bits) as f32).collect()
    };
    let most = (MOST_SHARES / graph.places().count()).clamp(2, MOST_SNAPSHOTS);
    let (mut snapshots, mut decodes) = (vec![(0, shares(&state))], true);
    let (mut iterations, mut stride) = (0u64, 1);
    for stage in 0..stages.len() {
        let mut watch = Watch::new(scale, Precision::usual(scale));
        loop {
            pace.spend(state.iterate(stage)).await;
            iterations += 1;
            if snapshots.len() > most {
                stride *= 2;
                snapshots.retain(|(iterations, _): &(u64, _)| iterations.is_multiple_of(stride));
            }
            let is_over = watch.is_over(&state, stage) || is_certain(&state, stage);
            if iterations.is_multiple_of(stride) || (is_over && stage + 1 == stages.len()) {
                snapshots.push((iterations, shares(&state)));
            }
            if is_over {
                break;
            }
        }
        decodes &= has_succeeded(&state, stage, scale);
    }
    Evolution { level, snapshots, decodes }
}
