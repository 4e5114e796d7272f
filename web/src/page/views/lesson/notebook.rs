//! Where the student's answers are kept.
//!
//! The address holds the answer that is on show, and the browser stores every answer that the
//! student gives. An answer leaves the address only when its step is off the screen and the browser
//! has the same. So a link stays short, someone else's link overwrites nothing, and where storage is
//! refused the address keeps everything.

use leptos::ev;
use leptos::prelude::*;
use mdsc_web::lesson::{Answer, STEPS};
use mdsc_web::state::answers::{Attempt, is_later_record};

use crate::browser::{listen, memorise, recall};
use crate::reactive::watch;
use crate::store::Store;

#[derive(Clone, Copy)]
pub struct Notebook {
    store: Store,
    /// Fires when the browser's storage may have changed.
    changed: Trigger,
}

/// Each step has its own key, so that two tabs cannot undo each other's steps.
fn key(step: usize) -> String {
    format!("lesson.{}", STEPS[step].key)
}

fn stored(step: usize) -> Option<Attempt> {
    Attempt::of_record(step, &recall(&key(step))?)
}

fn keep_in_address(store: Store, shown: Option<usize>) {
    store.show(|display| {
        for (step, attempt) in display.answers.attempts.iter_mut().enumerate() {
            let saved = stored(step).unwrap_or_else(|| Attempt::fresh(step));
            if Some(step) == shown {
                *attempt = attempt.take().or((saved != Attempt::fresh(step)).then_some(saved));
            } else if attempt.as_ref() == Some(&saved) {
                *attempt = None;
            }
        }
    });
}

impl Notebook {
    pub fn new(store: Store) -> Self {
        let changed = Trigger::new();
        listen(ev::storage, move |_| changed.notify());
        watch(move || {
            changed.track();
            let step = store.display.read().step;
            keep_in_address(store, Some(step));
        });
        on_cleanup(move || keep_in_address(store, None));
        Self { store, changed }
    }

    pub fn attempt(self, step: usize) -> Attempt {
        self.changed.track();
        let linked = self.store.display.read().answers.attempts[step].clone();
        linked.or_else(|| stored(step)).unwrap_or_else(|| Attempt::fresh(step))
    }

    pub fn is_done(self, step: usize) -> bool {
        self.attempt(step).is_done || stored(step).is_some_and(|attempt| attempt.is_done)
    }

    pub fn answer(self, step: usize, answer: Answer) {
        self.write(step, Attempt { answer, is_done: untrack(|| self.is_done(step)) });
    }

    pub fn mark_done(self, step: usize) {
        let attempt = Attempt { is_done: true, ..untrack(|| self.attempt(step)) };
        // An answer that came in a link is not the student's own.
        match stored(step).is_some_and(|own| own.answer == attempt.answer) {
            true => self.write(step, attempt),
            false => self.store.show(|display| display.answers.attempts[step] = Some(attempt)),
        }
    }

    pub fn start_again(self, step: usize) {
        self.write(step, Attempt::fresh(step));
    }

    fn write(self, step: usize, attempt: Attempt) {
        if !recall(&key(step)).is_some_and(|record| is_later_record(&record)) {
            memorise(&key(step), &attempt.record());
        }
        let is_needed =
            attempt != Attempt::fresh(step) || stored(step).is_some_and(|own| own != attempt);
        self.store.show(|display| display.answers.attempts[step] = is_needed.then_some(attempt));
        self.changed.notify();
    }
}
