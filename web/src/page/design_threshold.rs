//! The decoding threshold of the design on show, kept in step with it.

use leptos::prelude::*;
use mdsc_core::threshold::{Conditions, Threshold};
use mdsc_web::jobs::FindThreshold;

use crate::computed::Computed;
use crate::lanes::Lane;
use crate::run::{Run, Status};
use crate::store::Store;

/// A threshold, or why there is none.
pub type Found = Computed<Result<Threshold, String>>;

/// It is found on the forecasts' worker, so that no recount waits for it. Only an edit that can
/// change it starts it again, and a design run is left the processor until it ends.
pub fn design_threshold(store: Store, run: Run, conditions: Signal<Option<Conditions>>) -> Found {
    let job = Memo::new(move |previous: Option<&Option<FindThreshold>>| {
        let job = FindThreshold::of(&store.state.read().work.code.file(), conditions.get()?);
        let is_known = previous.is_some_and(|previous| previous.as_ref() == Some(&job));
        (is_known || run.status() != Some(Status::Running)).then_some(job)
    });
    Computed::in_background(Lane::Slow, move || job.get())
}
