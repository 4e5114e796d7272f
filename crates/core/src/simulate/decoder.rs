//! What the plain and the tuned decoder have in common.

use std::ops::Range;
use std::sync::Arc;

use super::experiment::Prepared;
use super::noise::{Draws, Noise};
use super::plain::Plain;
use super::tuned;
use super::window::Stage;
use crate::code::SparseMatrix;

/// A set of lanes, as bits.
pub(super) type LaneSet = u64;

pub(super) fn members(mut lanes: LaneSet) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lane = (lanes != 0).then(|| lanes.trailing_zeros() as usize)?;
        lanes &= lanes - 1;
        Some(lane)
    })
}

/// A frame that is about to take a lane.
pub(super) struct Arrival {
    pub lane: usize,
    pub noise: Arc<Noise>,
    pub draws: Draws,
}

/// The bits of a frame whose belief is against 0, and those that have none either way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Misses {
    pub wrong: u64,
    pub tied: u64,
}

/// Decodes a frame in each of its lanes. No lane affects another.
///
/// Only [`Self::doubtful`] and [`Self::misses`] know that the all-zero word was sent.
pub(super) trait Decoder: Send {
    fn lanes(&self) -> usize;

    /// With a window, the frames in the other lanes are lost.
    fn receive(&mut self, arrivals: &mut [Arrival]);

    /// One iteration. With a window, the lanes that are not `active` stay as they are.
    fn sweep(&mut self, matrix: &SparseMatrix, stage: &Stage, active: LaneSet);

    /// Those of these lanes in which the stage's checks hold, with none of their bits tied.
    fn settled(&self, matrix: &SparseMatrix, stage: &Stage, lanes: LaneSet) -> LaneSet;

    /// The lanes that have a miss among these bits.
    fn doubtful(&self, bits: &[Range<usize>]) -> LaneSet;

    fn misses(&self, lane: usize, bits: &[Range<usize>]) -> Misses;

    /// Starts a frame from LLRs that are whole numbers.
    #[cfg(test)]
    fn put(&mut self, lane: usize, llrs: &[i8]);

    #[cfg(test)]
    fn beliefs(&self, lane: usize) -> Vec<f64>;
}

pub(super) fn for_experiment(prepared: &Prepared) -> Box<dyn Decoder> {
    let Prepared { matrix, settings, .. } = prepared;
    match settings.is_tuned() {
        true => tuned::decoder(matrix, settings, tuned::level_for(matrix)),
        false => Box::new(Plain::new(matrix, settings)),
    }
}
