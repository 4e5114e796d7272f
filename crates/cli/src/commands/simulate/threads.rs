//! Driving a simulation on several threads.

use std::sync::Mutex;
use std::time::{Duration, Instant};

use anyhow::{Result, anyhow};
use mdsc_core::simulate::{Experiment, Point, Run, Simulator};
use mdsc_core::text::grouped;

use crate::cores::{cores, on_threads};
use crate::progress::{Bar, interrupted};
use crate::results::Files;

const BETWEEN_SAVES: Duration = Duration::from_secs(10);
const BETWEEN_NEWS: Duration = Duration::from_millis(100);

struct Shared {
    run: Run,
    timed: Instant,
    shown: Instant,
    saved: Instant,
}

/// Goes on until the run is finished or Ctrl-C is pressed, and saves it now and then.
pub fn drive(
    experiment: &Experiment,
    run: Run,
    threads: Option<u32>,
    files: &Files,
) -> Result<Run> {
    let (now, bar) = (Instant::now(), Bar::new());
    let shared = Mutex::new(Shared { run, timed: now, shown: now, saved: now });
    let failed = || anyhow!("another thread failed");
    on_threads(threads.unwrap_or_else(cores), |_| {
        let mut simulator = Simulator::new(experiment);
        loop {
            let results = simulator.step();
            let mut guard = shared.lock().map_err(|_| failed())?;
            let Shared { run, timed, shown, saved } = &mut *guard;
            let Some(point) = run.points().iter().find(|point| run.progress(point) < 1.0) else {
                return Ok(());
            };
            let (level, now) = (point.level(), Instant::now());
            if now - *shown > BETWEEN_NEWS {
                *shown = now;
                let done: f64 = run.points().iter().map(|point| run.progress(point)).sum();
                bar.show(done / run.points().len() as f64, || news(run, point));
            }
            run.add_time(level, (now - std::mem::replace(timed, now)).as_secs_f64());
            run.serve(&mut simulator, results);
            if now - *saved > BETWEEN_SAVES {
                *saved = now;
                files.checkpoint(run);
            }
            drop(guard);
            if interrupted() {
                return Ok(());
            }
            if simulator.is_idle() {
                // Other threads have the last frames.
                std::thread::sleep(Duration::from_millis(1));
            }
        }
    })?;
    Ok(shared.into_inner().map_err(|_| failed())?.run)
}

fn news(run: &Run, point: &Point) -> String {
    let (tally, unit) =
        (point.tally(), if run.settings().channel.is_gaussian() { " dB" } else { "" });
    format!(
        "At {}{unit}: {} errors in {} frames",
        point.level(),
        grouped(tally.frame_errors),
        grouped(tally.frames)
    )
}
