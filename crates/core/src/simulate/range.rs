//! Finding the levels at which a code's error rate falls.

use super::noise::normal_tail;
use super::settings::to_digits;
use super::{Batch, Channel, Experiment, Shard, Simulator, Tally};

/// The frames of each trial, and the levels of a range.
const FRAMES: u64 = 5;
const LEVELS: i32 = 8;
/// The Eb/N0 between which the search looks, in dB.
const REACH: [f64; 2] = [-4.0, 28.0];

/// Levels in even steps of dB, and a bisection for the first at which decoding succeeds. The rungs
/// do not depend on the rate, so that the curves of different codes share their levels.
pub(super) struct Ladder {
    channel: Channel,
    /// In dB.
    step: f64,
    /// A rung at which decoding fails, and one at which it succeeds.
    bracket: [i32; 2],
}

impl Ladder {
    pub fn new(experiment: &Experiment, step: f64) -> Self {
        let (channel, rate) = (experiment.settings().channel, experiment.subject().rate.value());
        let shift = if channel.is_gaussian() { 0.0 } else { 10.0 * libm::log10(rate) };
        Self { channel, step, bracket: REACH.map(|decibels| ((decibels + shift) / step) as i32) }
    }

    /// The flips are those of a hard decision, and the erasures have the same Bhattacharyya parameter.
    pub fn level(&self, rung: i32) -> f64 {
        let decibels = f64::from(rung) * self.step;
        let symbol_energy = libm::pow(10.0, decibels / 10.0);
        match self.channel {
            Channel::Awgn | Channel::NoisyCopy => to_digits(decibels, 6),
            Channel::Bsc => to_digits(normal_tail(libm::sqrt(2.0 * symbol_energy)).max(1e-15), 3),
            Channel::Bec => to_digits(libm::exp(-symbol_energy).max(1e-15), 3),
        }
    }

    /// The rung to try next, until the search is over.
    pub fn trial(&self) -> Option<i32> {
        let [fails, succeeds] = self.bracket;
        (succeeds - fails > 1).then(|| fails.midpoint(succeeds))
    }

    pub fn note(&mut self, rung: i32, succeeded: bool) {
        self.bracket[usize::from(succeeded)] = rung;
    }

    pub fn lowest_success(&self) -> i32 {
        self.bracket[1]
    }
}

/// Chooses levels that cover a code's waterfall, by trying a few frames at a time.
pub struct RangeJob {
    ladder: Ladder,
    simulator: Simulator,
    tally: Tally,
}

impl RangeJob {
    /// A longer code has a steeper waterfall, and gets finer steps.
    pub fn new(experiment: &Experiment) -> Self {
        let length = experiment.subject().length;
        // A long chain is no steeper than the m + 1 positions that a check can reach.
        let reach = experiment.0.parameters().map_or(length, |parameters| {
            length / u64::from(parameters.coupling_length()) * u64::from(parameters.memory() + 1)
        });
        let step = match length {
            _ if reach.min(length) >= 50_000 => 0.025,
            0..300 => 1.0,
            300..2000 => 0.5,
            2000..8000 => 0.25,
            _ => 0.1,
        };
        Self {
            ladder: Ladder::new(experiment, step),
            simulator: Simulator::new(experiment),
            tally: Tally::default(),
        }
    }

    /// Does a bounded amount of work. Returns `false` once nothing is left.
    pub fn step(&mut self) -> bool {
        let Some(rung) = self.ladder.trial() else { return false };
        if self.simulator.is_idle() {
            self.simulator.push(Batch {
                level: self.ladder.level(rung),
                shard: Shard::WHOLE,
                frames: 0..FRAMES,
            });
        }
        self.simulator.step().into_iter().for_each(|stretch| self.tally += stretch.tally);
        let Tally { frames, frame_errors, .. } = self.tally;
        if frame_errors.max(frames - frame_errors) > FRAMES / 2 {
            self.ladder.note(rung, frame_errors <= FRAMES / 2);
            self.simulator.retain(|_| false);
            self.tally = Tally::default();
        }
        true
    }

    /// Runs to the end. The levels start a little before half the frames decode.
    pub fn finish(mut self) -> Vec<f64> {
        while self.step() {}
        let first = self.ladder.lowest_success() - 2;
        let mut levels: Vec<_> =
            (first..first + LEVELS).map(|rung| self.ladder.level(rung)).collect();
        levels.dedup();
        levels
    }
}
