//! Finding the levels at which a code's error rate falls.

use super::{Batch, Experiment, Shard, Simulator, Tally};
use crate::channel::Ladder;
use crate::job::{Job, Status};

/// The frames of each trial, and the levels of a range.
const FRAMES: u64 = 5;
const LEVELS: i32 = 8;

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
            ladder: experiment.0.ladder(step),
            simulator: Simulator::new(experiment),
            tally: Tally::default(),
        }
    }

    /// Runs to the end, and gives the levels.
    pub fn finish(self) -> Vec<f64> {
        self.run()
    }
}

impl Job for RangeJob {
    /// The levels. At the end, they start a little before half the frames decode.
    type Output = Vec<f64>;

    fn advance(&mut self) -> bool {
        let Some(rung) = self.ladder.trial() else { return false };
        if self.simulator.is_idle() {
            self.simulator.push(Batch {
                level: self.ladder.level(rung),
                shard: Shard::WHOLE,
                frames: 0..FRAMES,
            });
        }
        self.simulator.advance();
        self.simulator.output().into_iter().for_each(|stretch| self.tally += stretch.tally);
        let Tally { frames, frame_errors, .. } = self.tally;
        if frame_errors.max(frames - frame_errors) > FRAMES / 2 {
            self.ladder.note(rung, frame_errors <= FRAMES / 2);
            self.simulator.retain(|_| false);
            self.tally = Tally::default();
        }
        true
    }

    fn status(&self) -> Status {
        Status::new("Looking for the waterfall", self.ladder.progress())
    }

    fn output(&mut self) -> Vec<f64> {
        let first = self.ladder.lowest_success() - 2;
        let mut levels: Vec<_> =
            (first..first + LEVELS).map(|rung| self.ladder.level(rung)).collect();
        levels.dedup();
        levels
    }
}
