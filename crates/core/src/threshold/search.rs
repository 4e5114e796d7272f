//! Running density evolution until it succeeds or stalls, and searching for the level between.
//!
//! No message ever gets worse from one iteration to the next, nor on a better channel. So where
//! the recursion has stalled, a trial on a better channel can go on from the same state.

use super::scale::{Reliabilities, Scale};
use crate::job::Pace;

/// A bit is certain below this Bhattacharyya parameter.
const CERTAIN: f64 = 1e-11;
/// The iterations between two looks at the state. A place of a window is often over in a few.
const STRIDE: u32 = 8;
const WINDOW_STRIDE: u32 = 3;

/// Density evolution of one ensemble, with its messages as they stand.
pub(super) trait Recursion: Clone {
    /// The places of the window. There is one without a window.
    fn stages(&self) -> usize {
        1
    }

    /// Changes the channel, and keeps the messages from the checks.
    fn tune(&mut self, reliabilities: Reliabilities);

    /// Makes one iteration, and gives its work in rough nanoseconds.
    fn iterate(&mut self, stage: usize) -> u64;

    /// The Bhattacharyya parameter of each belief that the stage can change.
    fn doubts(&self, stage: usize) -> Vec<f64>;

    /// The largest Bhattacharyya parameter and error probability of the bits that the stage decides.
    fn worst(&self, stage: usize) -> (f64, f64);
}

/// How closely to find a threshold.
#[derive(Clone, Copy, Debug)]
pub(super) struct Precision {
    /// The search ends when its bracket is this narrow, in the channel's own unit.
    pub bracket: f64,
    /// The recursion has stalled when no doubt falls by this share of the largest in an iteration.
    /// Near the threshold that share is about as large as the relative distance from it.
    pub stall: f64,
}

impl Precision {
    pub fn usual(scale: &Scale) -> Self {
        match scale.is_erasure() {
            true => Self { bracket: 2e-5, stall: 5e-5 },
            false => Self { bracket: 1e-3, stall: 2e-4 },
        }
    }

    /// For AWGN, to about 0.01 dB.
    pub const ROUGH: Self = Self { bracket: 8e-3, stall: 1e-3 };
}

/// Follows one stage, and says when it is over.
pub(super) struct Watch {
    cap: Option<u32>,
    stall: f64,
    stride: u32,
    iterations: u32,
    doubts: Vec<f64>,
}

impl Watch {
    pub fn new(scale: &Scale, precision: Precision) -> Self {
        let cap = scale.conditions.iterations;
        let stride = scale.conditions.window.map_or(STRIDE, |_| WINDOW_STRIDE);
        Self { cap, stall: precision.stall, stride, iterations: 0, doubts: Vec::new() }
    }

    /// To be asked after each iteration.
    pub fn is_over(&mut self, state: &impl Recursion, stage: usize) -> bool {
        self.iterations += 1;
        if Some(self.iterations) == self.cap {
            return true;
        }
        if !self.iterations.is_multiple_of(self.stride) {
            return false;
        }
        let before = std::mem::replace(&mut self.doubts, state.doubts(stage));
        let falls = before.iter().zip(&self.doubts).map(|(before, now)| before - now);
        let largest = self.doubts.iter().copied().fold(0.0, f64::max);
        let least_fall = self.stall * f64::from(self.stride) * largest;
        is_certain(state, stage) || falls.reduce(f64::max).is_some_and(|fall| fall <= least_fall)
    }
}

pub(super) fn is_certain(state: &impl Recursion, stage: usize) -> bool {
    state.worst(stage).0 < CERTAIN
}

/// Whether a stage that is over has decoded its bits.
pub(super) fn has_succeeded(state: &impl Recursion, stage: usize, scale: &Scale) -> bool {
    match scale.conditions.is_limited() {
        true => state.worst(stage).1 < scale.target,
        false => is_certain(state, stage),
    }
}

pub(super) async fn decodes(
    state: &mut impl Recursion,
    scale: &Scale,
    level: f64,
    precision: Precision,
    pace: &mut Pace,
) -> bool {
    state.tune(scale.reliabilities(level));
    for stage in 0..state.stages() {
        let mut watch = Watch::new(scale, precision);
        loop {
            pace.spend(state.iterate(stage)).await;
            if watch.is_over(state, stage) {
                break;
            }
        }
        if !has_succeeded(state, stage, scale) {
            return false;
        }
    }
    true
}

/// The worst level at which a recursion succeeds from this state, in which nothing is known yet.
/// It strides away from the Shannon limit until a trial succeeds, and then bisects. On AWGN, `above`
/// may give a level to start from instead, which the threshold is probably just above.
pub(super) async fn threshold(
    mut start: impl Recursion,
    scale: &Scale,
    precision: Precision,
    above: Option<f64>,
    pace: &mut Pace,
) -> Option<f64> {
    let (mut fails, mut stride, best): (f64, f64, f64) = match scale.is_erasure() {
        true => (scale.shannon_limit(), -0.03, 0.0),
        // The approximation is allowed a little room.
        false => (scale.shannon_limit() - 0.1, 0.7, 40.0 + scale.conditions.penalty),
    };
    if let Some(level) = above {
        (fails, stride) = (level - precision.bracket, 4.0 * precision.bracket);
    }
    let (mut succeeds, first_stride) = (None, stride.abs());
    loop {
        let level = match succeeds {
            None if fails == best => return None,
            None if stride.abs() < (best - fails).abs() => fails + stride,
            None => best,
            Some(succeeds) => {
                let (middle, width) = (fails.midpoint(succeeds), f64::abs(succeeds - fails));
                if width <= precision.bracket {
                    return Some(middle);
                }
                let halvings = |width: f64| libm::log(width / precision.bracket);
                pace.reach(1.0 - halvings(width) / halvings(first_stride));
                middle
            }
        };
        let mut state = start.clone();
        if decodes(&mut state, scale, level, precision, pace).await {
            succeeds = Some(level);
        } else {
            (fails, stride) = (level, 2.0 * stride);
            if !scale.conditions.is_limited() {
                start = state;
            }
        }
    }
}
