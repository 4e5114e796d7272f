//! A design that a job found, and how it ranks.

use serde::{Deserialize, Serialize};

use super::Settings;
use crate::code::{Cell, Design, Layer};
use crate::cycles::{Counts, CycleLength};
use crate::text::{counted, grouped};

/// The best design of a job so far, with its exact counts.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Outcome {
    /// The design.
    pub design: Design,
    /// Its cycles, up to the length asked for, or to the next length where that breaks ties. In a
    /// [bounded](super::DesignJob::bounded) job, the longer ones may be missing until it ends.
    pub counts: Counts,
    /// The run that found it, counted from 0. `None` if it is older than the runs.
    pub run: Option<u64>,
    /// The FL-AO run that led to it, in the paper's method. It is left out of messages.
    #[serde(skip)]
    pub trace: Option<Trace>,
    /// The longest cycles that the job counts.
    pub(super) horizon: CycleLength,
}

impl Outcome {
    /// Fewer of the shortest cycles wins, then fewer of the next, then the earlier run. So the
    /// winner does not depend on how the runs were shared out.
    pub fn beats(&self, other: &Self) -> bool {
        (self.rank(), self.run) < (other.rank(), other.run)
    }

    /// Whether it has no cycle of any length counted, so that no later run can beat it.
    pub fn is_perfect(&self) -> bool {
        self.is_counted() && self.counts.shortest().is_none()
    }

    /// Its shortest cycles in words, such as `239,752 cycles of length 8`. Lengths above `cycle`
    /// only break ties, and are not mentioned.
    pub fn describe(&self, cycle: CycleLength) -> String {
        let known = || self.counts.iter().filter(|(length, _)| *length <= cycle);
        let shortest = known().find(|(_, total)| *total > 0).or(known().last());
        let (length, total) = shortest.unwrap_or((CycleLength::Four, 0));
        format!("{} of length {length}", counted(total, "cycle"))
    }

    pub(super) fn is_counted(&self) -> bool {
        self.counts.get(self.horizon).is_some()
    }

    /// A length that is still to be counted is taken at its worst.
    fn rank(&self) -> Vec<u128> {
        self.horizon
            .and_shorter()
            .map(|length| self.counts.get(length).unwrap_or(u128::MAX))
            .collect()
    }
}

/// One run of FL-AO, in full.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Trace {
    /// The design after the random relocations of Step 1.
    pub start: Design,
    /// Its cycles. These and the options count the SC code's cycles that stay active, which are all
    /// the cycles of that length unless the SC code has 4-cycles.
    pub start_cycles: u128,
    /// Steps 4 to 9, each time round.
    pub iterations: Vec<Iteration>,
}

/// One iteration of FL-AO.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Iteration {
    /// The cell on the most active cycles.
    pub cell: Cell,
    /// The cycles that the code would have with this cell in each auxiliary matrix.
    pub options: Vec<u128>,
    /// The auxiliary matrix that it went to.
    pub chosen: u32,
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
