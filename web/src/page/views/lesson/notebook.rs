//! Where the student's answers are kept.
//!
//! The address holds the answer that is on show, and the browser stores every answer that the
//! student gives. An answer leaves the address only when its step is off the screen and the browser
//! has the same. So a link stays short, someone else's link overwrites nothing, and where storage is
//! refused the address keeps everything.
//!
//! Back can bring up an address with an answer that the student has since improved on. So this visit's
//! answers are also remembered, and an outdated one gives way to the latest.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use leptos::ev;
use leptos::prelude::*;
use mdsc_web::lesson::{Answer, STEPS};
use mdsc_web::state::answers::{Attempt, is_later_record};

use crate::browser::{listen, memorise, recall};
use crate::reactive::watch;
use crate::store::Store;

const NOT_STORED: &str =
    "The browser will not store your answers. The address has them, so keep this page's link.";

/// What the student has answered in one step during this visit.
struct Given {
    all: BTreeSet<Answer>,
    latest: Attempt,
    is_stored: bool,
}

thread_local! {
    static GIVEN: RefCell<BTreeMap<usize, Given>> = RefCell::default();
}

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

/// The student's own answer, wherever it is kept.
fn own(step: usize) -> Option<Attempt> {
    let unstored = |given: &Given| (!given.is_stored).then(|| given.latest.clone());
    GIVEN.with_borrow(|given| given.get(&step).and_then(unstored)).or_else(|| stored(step))
}

fn is_outdated(step: usize, Attempt { answer, .. }: &Attempt) -> bool {
    let is_earlier = |given: &Given| given.all.contains(answer) && given.latest.answer != *answer;
    GIVEN.with_borrow(|given| given.get(&step).is_some_and(is_earlier))
}

fn keep_in_address(store: Store, shown: Option<usize>) {
    store.show(|display| {
        for (step, attempt) in display.answers.attempts.iter_mut().enumerate() {
            let saved = stored(step).unwrap_or_else(|| Attempt::fresh(step));
            let linked = attempt.take().filter(|linked| !is_outdated(step, linked));
            *attempt = linked.or(own(step).filter(|own| *own != saved));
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
        let linked = linked.filter(|linked| !is_outdated(step, linked));
        linked.or_else(|| own(step)).unwrap_or_else(|| Attempt::fresh(step))
    }

    pub fn is_done(self, step: usize) -> bool {
        self.attempt(step).is_done || own(step).is_some_and(|attempt| attempt.is_done)
    }

    pub fn answer(self, step: usize, answer: Answer) {
        self.write(step, Attempt { answer, is_done: own(step).is_some_and(|own| own.is_done) });
    }

    pub fn mark_done(self, step: usize) {
        let attempt = Attempt { is_done: true, ..untrack(|| self.attempt(step)) };
        // An answer that came in a link is not the student's own.
        match own(step).is_some_and(|own| own.answer == attempt.answer) {
            true => self.write(step, attempt),
            false => self.store.show(|display| display.answers.attempts[step] = Some(attempt)),
        }
    }

    pub fn start_again(self, step: usize) {
        self.write(step, Attempt::fresh(step));
    }

    /// Starts every step again. [`Self::restore`] takes what it returns.
    pub fn clear(self) -> Vec<(usize, Attempt)> {
        let before = (0..STEPS.len()).filter_map(|step| Some((step, own(step)?))).collect();
        (0..STEPS.len()).for_each(|step| self.start_again(step));
        before
    }

    pub fn restore(self, attempts: Vec<(usize, Attempt)>) {
        attempts.into_iter().for_each(|(step, attempt)| self.write(step, attempt));
    }

    fn write(self, step: usize, attempt: Attempt) {
        if !recall(&key(step)).is_some_and(|record| is_later_record(&record)) {
            memorise(&key(step), &attempt.record());
        }
        let is_stored = stored(step).as_ref() == Some(&attempt);
        let is_first_refusal = GIVEN.with_borrow_mut(|given| {
            let is_first_refusal = !is_stored && given.values().all(|given| given.is_stored);
            let mut all = given.remove(&step).map(|given| given.all).unwrap_or_default();
            all.insert(attempt.answer.clone());
            given.insert(step, Given { all, latest: attempt.clone(), is_stored });
            is_first_refusal
        });
        if is_first_refusal {
            self.store.tell(NOT_STORED);
        }
        let is_needed =
            attempt != Attempt::fresh(step) || stored(step).is_some_and(|own| own != attempt);
        self.store.show(|display| display.answers.attempts[step] = is_needed.then_some(attempt));
        self.changed.notify();
    }
}
