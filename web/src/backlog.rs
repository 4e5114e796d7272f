//! The writing that the address bar is still owed.
//!
//! The address is the only copy of the design, and a browser may refuse to change it: after many
//! quick changes Chromium ignores the write, and Firefox and Safari throw. So a write stays owed
//! until it is seen to have taken.

use std::time::Duration;

/// Safari allows 100 writes in 30 s, so a drag writes no more often than this.
const INTERVAL: Duration = Duration::from_millis(350);
/// After a refusal the page leaves room under that limit.
const RETRY_INTERVAL: Duration = Duration::from_secs(1);
/// A few refusals may pass unremarked, since the next try often succeeds.
const REFUSALS_TO_WARN: u32 = 3;

/// The entry of the browser's history that a write goes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Entry {
    Present,
    /// A step of Back.
    New,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Backlog {
    owed: Option<Entry>,
    /// Since the last write that took.
    refusals: u32,
    /// A sandboxed frame may have no address that can be written, and works without one.
    has_address: bool,
}

impl Backlog {
    /// Several changes that wait together become one write, and one step of Back if any was.
    pub fn owe(&mut self, entry: Entry) {
        self.owed = self.owed.max(Some(entry));
    }

    /// For when the user has gone to another address, which must not be overwritten.
    pub fn cancel(&mut self) {
        (self.owed, self.refusals) = (None, 0);
    }

    pub fn is_behind(&self) -> bool {
        self.owed.is_some()
    }

    /// Makes the write that is owed, if any. `write` returns whether it took.
    pub fn settle(&mut self, write: impl FnOnce(Entry) -> bool) {
        match self.owed.map(write) {
            Some(true) => *self = Self { owed: None, refusals: 0, has_address: true },
            Some(false) => self.refusals = self.refusals.saturating_add(1),
            None => {}
        }
    }

    /// How long to wait before the next write that is not urgent.
    pub fn pause(&self) -> Duration {
        if self.refusals == 0 { INTERVAL } else { RETRY_INTERVAL }
    }

    /// Whether the user has cause to trust the address, and it has been refused a change.
    pub fn is_misleading(&self) -> bool {
        self.has_address && self.refusals > 0
    }

    pub fn needs_warning(&self) -> bool {
        self.has_address && self.refusals >= REFUSALS_TO_WARN
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The entry that a write was tried on.
    fn settle(backlog: &mut Backlog, takes: bool) -> Option<Entry> {
        let mut tried = None;
        backlog.settle(|entry| {
            tried = Some(entry);
            takes
        });
        tried
    }

    #[test]
    fn a_refused_write_stays_owed_and_stays_a_step_of_back() {
        let mut backlog = Backlog::default();
        backlog.owe(Entry::Present);
        assert_eq!(settle(&mut backlog, true), Some(Entry::Present));
        backlog.owe(Entry::New);
        for refusals in 1..=REFUSALS_TO_WARN {
            assert_eq!(settle(&mut backlog, false), Some(Entry::New));
            assert_eq!(backlog.needs_warning(), refusals == REFUSALS_TO_WARN);
            backlog.owe(Entry::Present);
        }
        assert!(backlog.is_misleading() && backlog.pause() == RETRY_INTERVAL);
        assert_eq!(settle(&mut backlog, true), Some(Entry::New));
        assert_eq!(settle(&mut backlog, true), None);
        assert!(!backlog.is_misleading() && backlog.pause() == INTERVAL);
    }

    #[test]
    fn a_frame_with_no_address_is_not_warned() {
        let mut backlog = Backlog::default();
        backlog.owe(Entry::New);
        for _ in 0..10 {
            settle(&mut backlog, false);
        }
        assert!(backlog.is_behind() && !backlog.is_misleading() && !backlog.needs_warning());
        backlog.cancel();
        assert_eq!(settle(&mut backlog, true), None);
    }
}
