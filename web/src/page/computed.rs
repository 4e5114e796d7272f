//! Values that a worker keeps in step with the state.

use std::sync::Arc;

use leptos::prelude::*;
use mdsc_web::jobs::{Job, Progressing};

use crate::lanes::{Lane, Outcome};
use crate::reactive::watch;
use crate::store::Store;

/// The latest reply of a job. It stays while a newer job is at work, so that figures do not flicker.
pub struct Computed<T> {
    value: RwSignal<Option<Arc<T>>>,
    pub busy: RwSignal<bool>,
}

impl<T> Clone for Computed<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Computed<T> {}

impl<T: Send + Sync + 'static> Computed<T> {
    /// Runs the job again whenever it changes. `None` clears the value.
    pub fn new<J: Job<Reply = T>>(
        lane: Lane,
        job: impl Fn() -> Option<J> + Send + Sync + 'static,
    ) -> Self {
        Self::filtered(lane, job, Some)
    }

    /// As [`Self::new`], for a job that reports only its progress until it ends.
    pub fn awaited<J: Job<Reply = Progressing<T>>>(
        lane: Lane,
        job: impl Fn() -> Option<J> + Send + Sync + 'static,
    ) -> Self {
        Self::filtered(lane, job, |reply| match reply {
            Progressing::Done(value) => Some(value),
            Progressing::Working(_) => None,
        })
    }

    pub fn get(self) -> Option<Arc<T>> {
        self.value.get()
    }

    /// The value, unless it is out of date.
    pub fn fresh(self) -> Option<Arc<T>> {
        self.get().filter(|_| !self.busy.get())
    }

    fn filtered<J: Job>(
        lane: Lane,
        job: impl Fn() -> Option<J> + Send + Sync + 'static,
        keep: fn(J::Reply) -> Option<T>,
    ) -> Self {
        let (store, job) = (expect_context::<Store>(), Memo::new(move |_| job()));
        let (value, busy) = (RwSignal::new(None), RwSignal::new(false));
        watch(move || {
            let job = job.get();
            busy.set(job.is_some());
            if job.is_none() {
                value.set(None);
            }
            Some(lane.run(&job?, move |outcome| {
                busy.try_set(matches!(outcome, Outcome::Reply { done: false, .. }));
                match outcome {
                    Outcome::Reply { reply, .. } => {
                        drop(keep(reply).map(|kept| value.try_set(Some(Arc::new(kept)))))
                    }
                    Outcome::Failed(message) => {
                        value.try_set(None);
                        store.fail(&message);
                    }
                }
            }))
        });
        Self { value, busy }
    }
}
