//! Doing slow things side by side, and saying meanwhile which are still going.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::Result;

use crate::shell::say;

const LONGEST_SILENCE: Duration = Duration::from_secs(15);

/// Does the work on each named item, in a thread of its own. Gives the first failure.
pub fn each<T: Send>(items: Vec<(&str, T)>, work: impl Fn(T) -> Result<()> + Sync) -> Result<()> {
    let (started, work) = (Instant::now(), &work);
    let mut going: Vec<_> = items.iter().map(|(name, _)| *name).collect();
    thread::scope(|scope| {
        let (sender, results) = mpsc::channel();
        for (name, item) in items {
            let sender = sender.clone();
            scope.spawn(move || sender.send((name, work(item))));
        }
        drop(sender);
        let mut outcome = Ok(());
        loop {
            match results.recv_timeout(LONGEST_SILENCE) {
                Ok((name, result)) => {
                    going.retain(|&other| other != name);
                    outcome = outcome.and(result);
                }
                Err(RecvTimeoutError::Timeout) => {
                    let seconds = started.elapsed().as_secs();
                    say(&format!("  {seconds} s so far; still at work on {}", going.join(", ")));
                }
                Err(RecvTimeoutError::Disconnected) => return outcome,
            }
        }
    })
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicU32, Ordering};

    #[test]
    fn a_failure_is_given_once_all_the_work_is_done() {
        let sum = AtomicU32::new(0);
        let outcome = super::each(vec![("one", 1), ("two", 2), ("four", 4)], |number| {
            sum.fetch_add(number, Ordering::Relaxed);
            anyhow::ensure!(number != 2, "two failed");
            Ok(())
        });
        assert_eq!(
            (outcome.unwrap_err().to_string().as_str(), sum.into_inner()),
            ("two failed", 7)
        );
    }
}
