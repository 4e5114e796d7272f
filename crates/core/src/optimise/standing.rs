//! What a design job has to report.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::{Construction, Outcome};
use crate::forecast::Distribution;

/// What a job is doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Stage {
    Partition,
    Lifting,
    MdGrade,
    FlAo,
    Search,
    /// On a large base, the longer cycles of the result are counted last.
    Count,
}

impl fmt::Display for Stage {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(
            ["Partitioning", "Lifting", "MD-GRADE", "FL-AO", "Searching", "Counting"]
                [*self as usize],
        )
    }
}

/// How far a job has come.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Progress {
    /// What it is doing.
    pub stage: Stage,
    /// The share of the whole job that is done, from 0 to 1.
    pub fraction: f64,
    /// The runs that it has finished.
    pub runs: u64,
}

/// The runs that one job makes: every `stride`th from `next`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Runs {
    pub next: u64,
    pub stride: u64,
    pub finished: u64,
}

impl Runs {
    pub fn finish_one(&mut self) {
        self.next = self.next.saturating_add(self.stride);
        self.finished += 1;
    }
}

/// What the paper's method chose on the way to FL-AO.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PaperReport {
    /// How the partition was made, unless it was kept.
    pub construction: Option<Construction>,
    /// The density that MD-GRADE was given.
    pub density: f64,
    /// The P that it reached, from which FL-AO starts.
    pub distribution: Distribution,
    /// Whether the SC code had too many cycles to list, so that FL-AO made only its random start.
    pub start_only: bool,
}

/// Where one design job stands, as a message for whoever keeps the [`super::Standings`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Standing {
    /// Its best design so far.
    pub best: Outcome,
    /// How far it has come.
    pub progress: Progress,
    /// Whether it has ended.
    pub is_done: bool,
    /// Once the paper's method has reached FL-AO: how it made the partition, unless that was kept.
    pub construction: Option<Construction>,
    /// From then on too: the density that MD-GRADE was given.
    pub density: Option<f64>,
    /// As in [`PaperReport`].
    pub start_only: bool,
}
