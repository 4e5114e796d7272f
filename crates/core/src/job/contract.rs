//! What every job offers to the loop that drives it.

use serde::{Deserialize, Serialize};

use crate::text::rough_time;

/// How far a job has come.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Status {
    /// What it is doing, in words for the user, such as `Counting cycles of length 8`.
    pub activity: String,
    /// An estimate of the share of the whole job that is done, from 0 to 1.
    pub fraction: f64,
}

impl Status {
    /// A fraction outside 0 to 1 is brought inside.
    pub fn new(activity: impl Into<String>, fraction: f64) -> Self {
        let fraction = if fraction > 0.0 { fraction.min(1.0) } else { 0.0 };
        Self { activity: activity.into(), fraction }
    }

    /// An estimate of the seconds that the whole job takes, given those so far. There is none
    /// before it has made any progress.
    pub fn total_seconds(&self, seconds: f64) -> Option<f64> {
        (self.fraction > 0.0).then(|| seconds / self.fraction)
    }

    /// The activity with an estimate of the time that is left, for the user.
    pub fn describe(&self, seconds_left: Option<f64>) -> String {
        match seconds_left {
            Some(seconds) => {
                format!("{}: an estimated {} to go", self.activity, rough_time(seconds))
            }
            None => format!("{}: no estimate of the time yet", self.activity),
        }
    }
}

/// A job that shares the work of another, on a thread of its own.
pub type Helper<T> = Box<dyn Job<Output = T> + Send>;

/// A long computation, done a step at a time.
///
/// A step usually takes a few milliseconds, and about a second on the largest inputs. How the work
/// is cut into steps never changes the result.
pub trait Job {
    /// What the job has to show. It is an `Option` if there is nothing until the end.
    type Output;

    /// Does one step. Returns `false` once nothing is left, and again if it is called after that.
    fn advance(&mut self) -> bool;

    /// How far it has come.
    fn status(&self) -> Status;

    /// The best result so far. An `Option`, or a result that comes in pieces, is handed over once.
    fn output(&mut self) -> Self::Output;

    /// Up to `most` further jobs that share this one's work, if it can be shared. Ask before the
    /// first step, and step them all. The output of any of them is that of the whole.
    fn helpers(&mut self, most: u32) -> Vec<Helper<Self::Output>> {
        let _ = most;
        Vec::new()
    }

    /// Tells a job that records times how many seconds have passed since it began.
    fn note_time(&mut self, seconds: f64) {
        let _ = seconds;
    }

    /// Runs to the end on this thread.
    fn run(mut self) -> Self::Output
    where
        Self: Sized,
    {
        while self.advance() {}
        self.output()
    }
}
