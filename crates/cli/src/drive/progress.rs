//! Telling the user of long work: a bar in a terminal, and a line now and then in a log.

use std::io::{IsTerminal, stderr};
use std::sync::LazyLock;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use mdsc_core::job::Status;

use crate::output::note;

/// Work that ends sooner than this is not mentioned.
const SHORT_JOB: Duration = Duration::from_millis(300);
/// A command that has run for this long says what it is doing. It is counted over all its jobs.
const LONG_COMMAND: Duration = Duration::from_millis(1500);
/// In a log, the next line comes when the job is this many times as old, and within the hour.
const AGEING: u32 = 4;
const LONGEST_SILENCE: Duration = Duration::from_secs(3600);
const BAR_STEPS: u64 = 1000;

static COMMAND_STARTED: LazyLock<Instant> = LazyLock::new(Instant::now);

/// The progress of one job, on standard error. The bar is cleared when this is dropped.
pub struct Progress<'a> {
    bar: ProgressBar,
    way_out: &'a str,
    /// The age of the job at which the next line is due.
    next_line: Duration,
    has_spoken: bool,
}

impl<'a> Progress<'a> {
    /// `way_out` says how to stop the job, or to make it quicker.
    pub fn new(way_out: &'a str) -> Self {
        let style = ProgressStyle::with_template("{bar:28} {percent:>3}% {elapsed:>4}  {wide_msg}");
        let bar = ProgressBar::new(BAR_STEPS)
            .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
        let next_line = LONG_COMMAND.saturating_sub(COMMAND_STARTED.elapsed()).max(SHORT_JOB);
        Self { bar, way_out, next_line, has_spoken: false }
    }

    /// `seconds_left` is an estimate, if there is one yet.
    pub fn show(&mut self, status: &Status, age: Duration, seconds_left: Option<f64>) {
        if age < SHORT_JOB {
            return;
        }
        let message = status.describe(seconds_left);
        let share = seconds_left.map_or(0.0, |left| age.as_secs_f64() / (age.as_secs_f64() + left));
        if age >= self.next_line {
            // In a terminal the bar keeps the estimate up to date, so the way out is enough.
            match (stderr().is_terminal(), std::mem::replace(&mut self.has_spoken, true)) {
                (true, false) => self.bar.suspend(|| note(self.way_out)),
                (true, true) => {}
                (false, false) => note(&format!("{message}. {}", self.way_out)),
                (false, true) => note(&format!("{message}.")),
            }
            self.next_line = (AGEING * age).min(age + LONGEST_SILENCE).max(2 * LONG_COMMAND);
        }
        self.bar.set_position((share * BAR_STEPS as f64) as u64);
        self.bar.set_message(message);
    }
}

impl Drop for Progress<'_> {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}
