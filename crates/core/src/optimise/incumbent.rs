//! The best design that a job has found, and the exact counts that decide it.
//!
//! Designs are compared a length at a time, shortest first, so a loser is seldom counted in full.
//! On a large base a full count can take a minute. There a winner is not counted in full either,
//! until a tie or the end of the job calls for it. The same design wins either way.

use std::cmp::Ordering;
use std::mem;

use super::{Outcome, PaperReport, Progress, Stage, Trace};
use crate::code::Design;
use crate::cycles::{Counts, CycleLength};
use crate::job::{Pace, Shared};

/// A base is large if cells² · γ is above this, which is about three times its paths of two hops.
/// Up to here, a full count takes at most a tenth of a second.
const LARGE_BASE: usize = 500_000;

/// What a method has to tell its job.
pub(super) struct News {
    /// `None` unless it has changed since the job last looked.
    pub best: Option<Outcome>,
    pub report: Option<PaperReport>,
    pub progress: Progress,
}

pub(super) struct Incumbent {
    best: Outcome,
    is_large: bool,
    pub news: Shared<News>,
}

impl Incumbent {
    /// `horizon` is the longest cycles that are counted.
    pub fn new(design: Design, horizon: CycleLength, stage: Stage) -> Self {
        let is_large = design.cell_count().pow(2) * design.rows() > LARGE_BASE;
        let counts = Counts::of(&design, if is_large { CycleLength::Four } else { horizon });
        let progress = Progress { stage, fraction: 0.0, runs: 0 };
        Self {
            best: Outcome { design, counts, run: None, trace: None, horizon },
            is_large,
            news: Shared::new(News { best: None, report: None, progress }),
        }
    }

    /// Puts no count off, whatever the size of the base. The start is counted here and now.
    pub fn count_in_full(&mut self) {
        if mem::take(&mut self.is_large) {
            self.best.counts = Counts::of(&self.best.design, self.best.horizon);
        }
    }

    pub fn best(&self) -> &Outcome {
        &self.best
    }

    pub fn report(&self, stage: Stage, fraction: f64, runs: u64) {
        self.news.lock().progress = Progress { stage, fraction, runs };
    }

    /// Takes a design whatever its counts, as when a stage of the paper's method has ended.
    pub async fn replace(&mut self, design: Design, pace: &mut Pace) {
        let (counts, horizon) = (Counts::none(), self.best.horizon);
        self.adopt(Outcome { design, counts, run: None, trace: None, horizon }, pace).await;
    }

    /// Takes a design if it is better. Runs must come in order, so a tie goes to the incumbent.
    pub async fn offer(&mut self, design: Design, run: u64, trace: Option<Trace>, pace: &mut Pace) {
        if design == self.best.design {
            return;
        }
        let (mut counts, horizon) = (Counts::none(), self.best.horizon);
        for length in horizon.and_shorter() {
            counts.extend(&design, length, pace).await;
            self.count_up_to(length, pace).await;
            match counts.get(length).cmp(&self.best.counts.get(length)) {
                Ordering::Greater => return,
                Ordering::Equal => {}
                Ordering::Less => {
                    let winner = Outcome { design, counts, run: Some(run), trace, horizon };
                    return self.adopt(winner, pace).await;
                }
            }
        }
    }

    /// Counts the start up to its shortest cycles, to learn whether it is perfect already.
    pub async fn settle(&mut self, pace: &mut Pace) {
        self.adopt(self.best.clone(), pace).await;
    }

    /// Counts whatever was put off, and marks the job as done.
    pub async fn finish(&mut self, pace: &mut Pace) {
        let Progress { stage, fraction, runs } = self.news.lock().progress;
        if !self.best.is_counted() {
            self.report(Stage::Count, fraction, runs);
            self.count_up_to(self.best.horizon, pace).await;
        }
        self.report(stage, 1.0, runs);
    }

    async fn adopt(&mut self, mut outcome: Outcome, pace: &mut Pace) {
        for length in outcome.horizon.and_shorter() {
            if !(self.is_large && outcome.counts.shortest().is_some()) {
                outcome.counts.extend(&outcome.design, length, pace).await;
            }
        }
        self.best = outcome;
        self.news.lock().best = Some(self.best.clone());
    }

    async fn count_up_to(&mut self, length: CycleLength, pace: &mut Pace) {
        if self.best.counts.get(length).is_none() {
            self.best.counts.extend(&self.best.design, length, pace).await;
            self.news.lock().best = Some(self.best.clone());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::code::Parameters;
    use crate::job::at_once;
    use crate::testing::random_design;

    #[test]
    fn counts_that_are_put_off_choose_the_design_that_full_counts_would() {
        // So small that the shorter counts often tie.
        let parameters = Parameters::new(3, 4, 3, 3, 1, 1).unwrap();
        for (seed, is_large) in (0..40).zip([false, true].into_iter().cycle()) {
            let designs: Vec<_> =
                (0..12).map(|n| random_design(parameters, 0.0, 12 * seed + n)).collect();
            let mut incumbent =
                Incumbent::new(designs[0].clone(), CycleLength::Eight, Stage::Search);
            incumbent.is_large = is_large;
            at_once(async |pace| {
                for (design, run) in designs[1..].iter().zip(1..) {
                    incumbent.offer(design.clone(), run, None, pace).await;
                }
                incumbent.finish(pace).await;
            });
            let counts = |design: &&Design| Counts::of(design, CycleLength::Eight);
            let best = designs.iter().min_by_key(counts).unwrap();
            assert_eq!((&incumbent.best.design, &incumbent.best.counts), (best, &counts(&best)));
        }
    }
}
