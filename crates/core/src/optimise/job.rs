//! A design job, whatever its method.

use super::incumbent::{Incumbent, News};
use super::standing::Runs;
use super::{
    Method, Outcome, PaperReport, Progress, Settings, SettingsError, Standing, paper, search,
};
use crate::code::Design;
use crate::cycles::CycleLength;
use crate::job::{Job, Shared, Status, Stepped};

/// Designs a code. It can be stopped at any step.
pub struct DesignJob {
    method: Stepped<()>,
    news: Shared<News>,
    cycle: CycleLength,
    best: Outcome,
    report: Option<PaperReport>,
    is_done: bool,
}

impl DesignJob {
    /// `start` gives the parameters, the cells that are present and the matrices that are kept.
    /// The best design is always counted in full, and so is the start before this returns. On a
    /// base of a thousand cells that takes seconds; [`Self::bounded`] does not wait for it.
    pub fn new(start: &Design, settings: &Settings) -> Result<Self, SettingsError> {
        Self::shard(start, settings, 0, 1)
    }

    /// One of `shards` jobs that share out the runs, for threads or workers. [`super::Standings`]
    /// puts their results together.
    pub fn shard(
        start: &Design,
        settings: &Settings,
        shard: u32,
        shards: u32,
    ) -> Result<Self, SettingsError> {
        settings.check(start)?;
        let mut incumbent = first_incumbent(start, settings);
        incumbent.count_in_full();
        Ok(Self::around(incumbent, settings, shard, shards))
    }

    /// As [`Self::shard`], with the same result, but it starts at once on any base. In return, on a
    /// base of several hundred cells the longer cycles of the best design are counted only when a
    /// tie or the end of the job calls for them.
    pub fn bounded(
        start: &Design,
        settings: &Settings,
        shard: u32,
        shards: u32,
    ) -> Result<Self, SettingsError> {
        settings.check(start)?;
        Ok(Self::checked(start, settings, shard, shards))
    }

    /// As [`Self::bounded`], for settings that are known to suit the start.
    pub(super) fn checked(start: &Design, settings: &Settings, shard: u32, shards: u32) -> Self {
        Self::around(first_incumbent(start, settings), settings, shard, shards)
    }

    fn around(mut incumbent: Incumbent, settings: &Settings, shard: u32, shards: u32) -> Self {
        let runs = Runs { next: shard.into(), stride: shards.max(1).into(), finished: 0 };
        let (news, best, cycle) =
            (incumbent.news.clone(), incumbent.best().clone(), settings.cycle);
        let settings = settings.clone();
        let method = Stepped::new("Designing", |mut pace| async move {
            match settings.method {
                // The settings were checked, so the forecast has nothing left to refuse.
                Method::Paper => {
                    drop(paper::design(&settings, runs, &mut incumbent, &mut pace).await)
                }
                Method::Search => search::design(&settings, runs, &mut incumbent, &mut pace).await,
            }
            incumbent.finish(&mut pace).await;
        });
        Self { method, news, cycle, best, report: None, is_done: false }
    }

    /// Runs to the end.
    pub fn finish(self) -> Outcome {
        self.run().best
    }

    /// The best design so far. It always obeys the settings.
    pub fn best(&self) -> &Outcome {
        &self.best
    }

    /// How far it has come.
    pub fn progress(&self) -> Progress {
        self.news.lock().progress
    }

    /// What the paper's method chose, once it has reached FL-AO.
    pub fn paper_report(&self) -> Option<&PaperReport> {
        self.report.as_ref()
    }
}

fn first_incumbent(start: &Design, settings: &Settings) -> Incumbent {
    match settings.method {
        Method::Paper => paper::first_incumbent(start, settings),
        Method::Search => search::first_incumbent(start, settings),
    }
}

impl Job for DesignJob {
    type Output = Standing;

    fn advance(&mut self) -> bool {
        self.is_done = !self.method.advance();
        let mut news = self.news.lock();
        if let Some(best) = news.best.take() {
            self.best = best;
        }
        self.report = news.report.take().or(self.report.take());
        !self.is_done
    }

    fn status(&self) -> Status {
        let Progress { stage, fraction, .. } = self.progress();
        Status::new(format!("{stage} ({})", self.best.describe(self.cycle)), fraction)
    }

    fn output(&mut self) -> Standing {
        let report = self.report.as_ref();
        Standing {
            best: self.best.clone(),
            progress: self.progress(),
            is_done: self.is_done,
            construction: report.and_then(|report| report.construction),
            density: report.map(|report| report.density),
            start_only: report.is_some_and(|report| report.start_only),
        }
    }
}
