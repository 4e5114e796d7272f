//! Feeding frames through a decoder's lanes.

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Experiment, Shard, Tally};
use crate::channel::{Channel, Draws, Noise};
use crate::decode::{Arrival, LaneDecoder, LaneSet, Misses, Stage, members};
use crate::job::{Job, Status};

/// The ones that a step updates before it returns, unless a single iteration has more.
const STEP: usize = 400_000;

/// Frames to decode, from [`super::Run::next_batch`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Batch {
    pub(super) level: f64,
    pub(super) shard: Shard,
    /// Counted within the shard.
    pub(super) frames: Range<u64>,
}

/// What became of some frames in a row, for [`super::Run::record`]. Only the last can have failed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Stretch {
    pub(super) level: f64,
    pub(super) first: u64,
    pub(super) tally: Tally,
}

impl Stretch {
    /// The level of its frames.
    pub fn level(&self) -> f64 {
        self.level
    }

    /// Their sums.
    pub fn tally(&self) -> Tally {
        self.tally
    }
}

#[derive(Clone, Copy, Default)]
struct Lane {
    /// How many frames were started before this one.
    ticket: u64,
    /// In this stage, and in all.
    iterations: u32,
    total_iterations: u64,
    misses: Misses,
    gave_up: bool,
}

/// Decodes batches on one thread, a few milliseconds at a time.
pub struct Simulator {
    experiment: Experiment,
    decoder: Box<dyn LaneDecoder>,
    queue: VecDeque<Batch>,
    noise: Option<(f64, Arc<Noise>)>,
    lanes: Vec<Lane>,
    /// The lanes that hold a frame, and those of them that have yet to finish the stage.
    busy: LaneSet,
    active: LaneSet,
    stage: (usize, Stage),
    /// The frames from the oldest that is unfinished on. One that is unfinished has an empty tally.
    started: VecDeque<Stretch>,
    reported: u64,
    /// The frames that have finished in their turn, and have not been handed over.
    finished: Vec<Stretch>,
}

impl Simulator {
    /// With no frames to decode yet.
    pub fn new(experiment: &Experiment) -> Self {
        let decoder = experiment.0.decoder();
        Self {
            experiment: experiment.clone(),
            lanes: vec![Lane::default(); decoder.lanes()],
            decoder,
            queue: VecDeque::new(),
            noise: None,
            busy: 0,
            active: 0,
            stage: (0, experiment.0.stage(0)),
            started: VecDeque::new(),
            reported: 0,
            finished: Vec::new(),
        }
    }

    /// How many more frames it would like, so that no lane stands idle in the next step.
    pub fn room(&self) -> u64 {
        let wanted = self.lanes.len() * (1 + STEP / 2 / self.experiment.0.matrix.ones().max(100));
        (wanted as u64).saturating_sub(self.waiting())
    }

    fn waiting(&self) -> u64 {
        self.queue.iter().map(|batch| batch.frames.end - batch.frames.start).sum()
    }

    /// Adds frames to decode.
    pub fn push(&mut self, batch: Batch) {
        self.queue.extend((!batch.frames.is_empty()).then_some(batch));
    }

    /// Drops the frames of the levels that are no longer wanted.
    pub fn retain(&mut self, is_wanted: impl Fn(f64) -> bool) {
        self.queue.retain(|batch| is_wanted(batch.level));
        while self.started.front().is_some_and(|frame| !is_wanted(frame.level)) {
            self.started.pop_front();
            self.reported += 1;
        }
        for lane in members(self.busy).filter(|&lane| self.lanes[lane].ticket < self.reported) {
            self.busy &= !(1 << lane);
        }
        self.active &= self.busy;
    }

    /// Whether every frame has been decoded.
    pub fn is_idle(&self) -> bool {
        self.queue.is_empty() && self.started.is_empty()
    }

    fn decode_a_while(&mut self) {
        let mut work = 0;
        while work < STEP && self.refill() {
            self.iterate();
            let matrix = &self.experiment.0.matrix;
            work += 100
                + self
                    .stage
                    .1
                    .rows
                    .iter()
                    .map(|rows| matrix.ones_of(rows.end - 1).end - matrix.ones_of(rows.start).start)
                    .sum::<usize>();
        }
    }

    fn gather_finished(&mut self) {
        while let Some(frame) = self.started.front().filter(|frame| frame.tally.frames > 0).cloned()
        {
            self.started.pop_front();
            self.reported += 1;
            match self.finished.last_mut() {
                Some(last)
                    if (last.level, last.first + last.tally.frames, last.tally.frame_errors)
                        == (frame.level, frame.first, 0) =>
                {
                    last.tally += frame.tally;
                }
                _ => self.finished.push(frame),
            }
        }
    }

    /// Gives a frame to each free lane, and says whether any lane has one. The lanes of a window
    /// slide together, so there they start together.
    fn refill(&mut self) -> bool {
        let prepared = &*self.experiment.0;
        if prepared.settings.window.is_some() && self.busy != 0 {
            return true;
        }
        let mut arrivals = Vec::new();
        for lane in members(!self.busy & LaneSet::MAX >> (64 - self.lanes.len())) {
            let Some(Batch { level, shard, frames }) = self.queue.front_mut() else { break };
            let (level, first) = (*level, frames.start);
            let draws = Draws::new(prepared.settings.seed, level, shard.frame(first));
            frames.start += 1;
            if frames.is_empty() {
                self.queue.pop_front();
            }
            self.noise.take_if(|(known, _)| *known != level);
            let (_, noise) = self.noise.get_or_insert_with(|| (level, prepared.noise(level)));
            arrivals.push(Arrival { lane, noise: noise.clone(), draws });
            self.lanes[lane] =
                Lane { ticket: self.reported + self.started.len() as u64, ..Lane::default() };
            self.started.push_back(Stretch { level, first, tally: Tally::default() });
            self.busy |= 1 << lane;
            self.active |= 1 << lane;
        }
        if !arrivals.is_empty() {
            self.decoder.receive(&mut arrivals);
            if self.stage.0 > 0 {
                self.stage = (0, prepared.stage(0));
            }
        }
        self.busy != 0
    }

    fn iterate(&mut self) {
        let experiment = self.experiment.clone();
        let (prepared, stage) = (&*experiment.0, &self.stage.1);
        self.decoder.sweep(&prepared.matrix, stage, self.active);
        let settled = self.decoder.settled(&prepared.matrix, stage, self.active);
        for index in members(self.active) {
            let (lane, is_settled) = (&mut self.lanes[index], settled >> index & 1 == 1);
            lane.iterations += 1;
            if is_settled || lane.iterations == prepared.settings.iterations {
                lane.total_iterations += u64::from(std::mem::take(&mut lane.iterations));
                lane.gave_up |= !is_settled;
                self.active &= !(1 << index);
            }
        }

        let done = self.busy & !self.active;
        if done == 0 || (prepared.settings.window.is_some() && self.active != 0) {
            return;
        }
        let end = prepared.settings.counted_bits.map_or(usize::MAX, |bits| bits as usize);
        let counted: Vec<_> =
            stage.decided.iter().map(|bits| bits.start.min(end)..bits.end.min(end)).collect();
        for lane in members(done & self.decoder.doubtful(&counted)) {
            let (Misses { wrong, tied }, sum) =
                (self.decoder.misses(lane, &counted), &mut self.lanes[lane].misses);
            *sum = Misses { wrong: sum.wrong + wrong, tied: sum.tied + tied };
        }
        match self.stage.0 + 1 {
            next if next < prepared.stages() => {
                (self.stage, self.active) = ((next, prepared.stage(next)), self.busy)
            }
            _ => members(done).for_each(|lane| self.release(lane)),
        }
    }

    fn release(&mut self, index: usize) {
        let Lane { ticket, total_iterations, misses, gave_up, .. } = self.lanes[index];
        // A receiver would toss a coin for a tie, but it would leave an erasure as it is.
        let is_erasure = self.experiment.settings().channel == Channel::Bec;
        let bit_errors = misses.wrong + misses.tied.div_ceil(if is_erasure { 1 } else { 2 });
        self.started[(ticket - self.reported) as usize].tally = Tally {
            frames: 1,
            frame_errors: (bit_errors > 0).into(),
            undetected_errors: (misses.wrong > 0 && !gave_up).into(),
            bit_errors,
            squared_bit_errors: bit_errors * bit_errors,
            iterations: total_iterations,
        };
        self.busy &= !(1 << index);
    }
}

impl Job for Simulator {
    /// The frames that have finished in their turn since it was last asked.
    type Output = Vec<Stretch>;

    fn advance(&mut self) -> bool {
        self.decode_a_while();
        self.gather_finished();
        !self.is_idle()
    }

    fn status(&self) -> Status {
        let all = self.reported + self.started.len() as u64 + self.waiting();
        Status::new("Decoding", self.reported as f64 / all.max(1) as f64)
    }

    fn output(&mut self) -> Vec<Stretch> {
        std::mem::take(&mut self.finished)
    }
}
