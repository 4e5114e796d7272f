//! Driving a design job on several threads.

use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, anyhow};
use mdsc_core::code::Design;
use mdsc_core::optimise::{DesignJob, Outcome, PaperReport, Settings};
use mdsc_core::text::grouped;

use crate::cores::{cores, on_threads};
use crate::progress::{Bar, interrupted};

#[derive(Clone, Copy, Default)]
pub struct Limits {
    pub time: Option<Duration>,
    /// All the cores by default.
    pub threads: Option<u32>,
}

pub struct Finished {
    pub best: Outcome,
    pub report: Option<PaperReport>,
    pub runs: u64,
    /// When the best design so far changed, and to what.
    pub history: Vec<(Duration, Outcome)>,
}

pub fn drive(start: &Design, settings: &Settings, limits: Limits) -> Result<Finished> {
    settings.check(start)?;
    let threads = u64::from(limits.threads.unwrap_or_else(cores))
        .min(settings.runs.unwrap_or(u64::MAX)) as u32;
    let (started, bar) = (Instant::now(), Bar::new());
    let history = std::sync::Mutex::new(Vec::<(Duration, Outcome)>::new());
    // Once a run leaves no cycle, only the runs before it can still win.
    let last_useful_run = AtomicU64::new(u64::MAX);

    let work = |shard: u32| {
        let mut job = DesignJob::shard(start, settings, shard, threads)?;
        loop {
            let going = job.step();
            let (best, progress, elapsed) = (job.best(), job.progress(), started.elapsed());
            let mut history = history.lock().map_err(|_| anyhow!("another thread failed"))?;
            if history.last().is_none_or(|(_, leader)| best.beats(leader)) {
                history.push((elapsed, best.clone()));
            }
            if let Some(run) = best.run.filter(|_| best.is_perfect()) {
                last_useful_run.fetch_min(run, Ordering::Relaxed);
            }
            let by_time =
                limits.time.map_or(0.0, |time| elapsed.as_secs_f64() / time.as_secs_f64());
            if let Some((_, leader)) = history.last().filter(|_| shard == 0) {
                let (length, total) = leader.counts.shortest().unwrap_or((settings.cycle, 0));
                let message =
                    || format!("{}: {} cycles of length {length}", progress.stage, grouped(total));
                bar.show(progress.fraction.max(by_time), message);
            }
            let run = u64::from(shard) + progress.runs * u64::from(threads);
            if !going
                || by_time >= 1.0
                || interrupted()
                || run > last_useful_run.load(Ordering::Relaxed)
            {
                return anyhow::Ok(job);
            }
        }
    };
    let jobs = on_threads(threads, work)?;

    let winner =
        jobs.iter().reduce(|best, job| if job.best().beats(best.best()) { job } else { best });
    let winner = winner.context("no thread ran")?;
    Ok(Finished {
        best: winner.best().clone(),
        report: winner.paper_report().cloned(),
        runs: jobs.iter().map(|job| job.progress().runs).sum(),
        history: history.into_inner().unwrap_or_default(),
    })
}
