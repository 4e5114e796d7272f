//! When to replace a worker that has fallen silent, and when to give up on it.
//!
//! Silence is counted in the ticks of a timer, and never read from a clock. While the computer
//! sleeps or the tab is frozen the timer stands still with the worker, so however long that lasts it
//! counts as one tick.

use std::time::Duration;

pub const TICK: Duration = Duration::from_secs(1);
/// The ticks that a worker may take over one slice of a job, which should take 40 ms.
const TICKS_TO_ANSWER: u32 = 4;
/// The browser reports a download that fails. This limit is only for one that hangs for ever.
const TICKS_TO_LOAD: u32 = 120;
/// Each failure multiplies both limits by this, in case the job or the network is merely slow.
const GROWTH: u32 = 4;
const MOST_FAILURES: u32 = 3;

/// What the page is waiting for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Awaited {
    Download,
    Answer,
}

#[derive(Debug, Default)]
pub struct Watchdog {
    silent_ticks: u32,
    failures: u32,
}

impl Watchdog {
    /// Counts a tick of silence. Returns whether the worker is now taken to be dead.
    pub fn tick(&mut self, awaited: Awaited) -> bool {
        self.silent_ticks += 1;
        let ticks = if awaited == Awaited::Download { TICKS_TO_LOAD } else { TICKS_TO_ANSWER };
        self.silent_ticks >= ticks * GROWTH.pow(self.failures)
    }

    /// The worker has spoken. Only the end of a job clears the failures, or a job that kills its
    /// worker half way would start again for ever.
    pub fn hear(&mut self, job_has_ended: bool) {
        self.silent_ticks = 0;
        if job_has_ended {
            self.failures = 0;
        }
    }

    /// Counts a worker that has died. Returns whether to give up on its job.
    pub fn fail(&mut self) -> bool {
        *self = Self { silent_ticks: 0, failures: (self.failures + 1) % MOST_FAILURES };
        self.failures == 0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ticks_until_dead(watchdog: &mut Watchdog, awaited: Awaited) -> u32 {
        (1..).find(|_| watchdog.tick(awaited)).unwrap()
    }

    #[test]
    fn a_slow_download_takes_nothing_from_the_time_to_answer() {
        let mut watchdog = Watchdog::default();
        assert!((0..100).all(|_| !watchdog.tick(Awaited::Download)));
        watchdog.hear(false);
        assert_eq!(ticks_until_dead(&mut watchdog, Awaited::Answer), 4);
        assert_eq!(ticks_until_dead(&mut Watchdog::default(), Awaited::Download), 120);
    }

    #[test]
    fn sleep_in_every_slice_kills_no_worker() {
        let mut watchdog = Watchdog::default();
        for _ in 0..100 {
            assert!(!watchdog.tick(Awaited::Answer));
            watchdog.hear(false);
        }
    }

    #[test]
    fn a_job_that_keeps_killing_its_worker_gets_more_time_and_is_then_given_up() {
        let mut watchdog = Watchdog::default();
        let mut attempt = |job_has_ended| {
            watchdog.hear(job_has_ended);
            (ticks_until_dead(&mut watchdog, Awaited::Answer), watchdog.fail())
        };
        assert_eq!(
            [false, false, false, false, true].map(&mut attempt),
            [(4, false), (16, false), (64, true), (4, false), (4, false)]
        );
    }
}
