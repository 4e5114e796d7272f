//! A design that a job found, and how it ranks.

use super::{Settings, Trace};
use crate::code::{Design, Layer};
use crate::cycles::{Counts, CycleLength};
use crate::text::grouped;

/// The best design of a job so far, with its exact counts.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Outcome {
    /// The design.
    pub design: Design,
    /// Its cycles, up to the length asked for, or to the next length where that breaks ties.
    pub counts: Counts,
    /// The run that found it, counted from 0. `None` if it is older than the runs.
    pub run: Option<u64>,
    /// The FL-AO run that led to it, in the paper's method.
    pub trace: Option<Trace>,
}

impl Outcome {
    pub(super) fn new(design: Design, up_to: CycleLength, run: Option<u64>) -> Self {
        Self { counts: Counts::of(&design, up_to), design, run, trace: None }
    }

    /// Fewer of the shortest cycles wins, then fewer of the next, then the earlier run. So the
    /// winner does not depend on how the runs were shared out.
    pub fn beats(&self, other: &Self) -> bool {
        (&self.counts, self.run) < (&other.counts, other.run)
    }

    /// Whether it has no cycle of any length counted, so that no later run can beat it.
    pub fn is_perfect(&self) -> bool {
        self.counts.shortest().is_none()
    }

    pub(super) fn offer(self, best: &mut Self) {
        if self.beats(best) {
            *best = self;
        }
    }
}

impl Settings {
    /// If a design with these counts has cycles shorter than the length asked for, a plain
    /// statement of what remains and of what would help.
    pub fn shortfall(&self, counts: &Counts) -> Option<String> {
        let (length, total) = counts.shortest().filter(|(length, _)| *length < self.cycle)?;
        let remedy = match [Layer::Lifting, Layer::Partition].map(|layer| self.keep.has(layer)) {
            [false, _] => "Raise z (circulant size), or lower κ",
            [true, false] => "Raise m (memory) or M (copies), or do not keep the lifting",
            [true, true] => {
                "They come from the SC code that was kept: do not keep its lifting, or raise M (copies)"
            }
        };
        Some(format!(
            "{} cycles of length {length} could not be removed, so the girth is {length} and not {}. {remedy}.",
            grouped(total),
            self.cycle
        ))
    }
}
