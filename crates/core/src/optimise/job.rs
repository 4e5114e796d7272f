//! A design job: a value that is stepped, whatever its method.

use std::fmt;

use super::paper::PaperJob;
use super::search::SearchJob;
use super::{Method, Outcome, PaperReport, Settings, SettingsError};
use crate::code::Design;

/// What a job is doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Stage {
    Partition,
    Lifting,
    MdGrade,
    FlAo,
    Search,
}

impl fmt::Display for Stage {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(
            ["Partitioning", "Lifting", "MD-GRADE", "FL-AO", "Searching"][*self as usize],
        )
    }
}

/// How far a job has come.
#[derive(Clone, Copy, Debug, PartialEq)]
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

/// Designs a code, a few milliseconds at a time. It can be stopped at any step.
pub struct DesignJob(Inner);

enum Inner {
    Paper(Box<PaperJob>),
    Search(Box<SearchJob>),
}

impl DesignJob {
    /// `start` gives the parameters, the cells that are present and the matrices that are kept.
    pub fn new(start: &Design, settings: &Settings) -> Result<Self, SettingsError> {
        Self::shard(start, settings, 0, 1)
    }

    /// One of `shards` jobs that share out the runs, for threads or workers. The best of their
    /// outcomes, by [`Outcome::beats`], is the outcome of the whole job.
    pub fn shard(
        start: &Design,
        settings: &Settings,
        shard: u32,
        shards: u32,
    ) -> Result<Self, SettingsError> {
        settings.check(start)?;
        let runs = Runs { next: shard.into(), stride: shards.max(1).into(), finished: 0 };
        Ok(Self(match settings.method {
            Method::Paper => Inner::Paper(Box::new(PaperJob::new(start, settings, runs)?)),
            Method::Search => Inner::Search(Box::new(SearchJob::new(start, settings, runs))),
        }))
    }

    /// Does a bounded amount of work. Returns `false` once nothing is left.
    pub fn step(&mut self) -> bool {
        match &mut self.0 {
            Inner::Paper(job) => job.step(),
            Inner::Search(job) => job.step(),
        }
    }

    /// Runs to the end.
    pub fn finish(mut self) -> Outcome {
        while self.step() {}
        self.best().clone()
    }

    /// The best design so far. It always obeys the settings.
    pub fn best(&self) -> &Outcome {
        match &self.0 {
            Inner::Paper(job) => job.best(),
            Inner::Search(job) => job.best(),
        }
    }

    /// How far it has come.
    pub fn progress(&self) -> Progress {
        match &self.0 {
            Inner::Paper(job) => job.progress(),
            Inner::Search(job) => job.progress(),
        }
    }

    /// What the paper's method chose, once it has reached FL-AO.
    pub fn paper_report(&self) -> Option<&PaperReport> {
        match &self.0 {
            Inner::Paper(job) => job.report(),
            Inner::Search(_) => None,
        }
    }
}
