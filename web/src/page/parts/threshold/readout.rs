//! A decoding threshold with the Shannon limit and the gap.

use leptos::prelude::*;
use mdsc_core::threshold::{Conditions, Threshold};
use mdsc_web::wording::sentence;

use crate::design_threshold::{Found, design_threshold};
use crate::parts::glossary::term;
use crate::run::Run;
use crate::store::Store;

/// The design's threshold on AWGN, with no window and no cap.
pub fn beside_counts(store: Store, run: Run) -> AnyView {
    let found = design_threshold(store, run, Signal::stored(Some(Conditions::default())));
    let title =
        "Eb/N0 on AWGN, for belief propagation as z grows without bound. It is not a measurement.";
    readout("decoding", found, Some(title))
}

/// Each figure's `data-value` starts with `name`, which is also the list's class.
pub fn readout(name: &'static str, found: Found, title: Option<&'static str>) -> AnyView {
    let fact = move |label: AnyView, key: &str, pick: fn(&Threshold) -> Option<f64>| {
        let text = move || match found.get().as_deref() {
            None => "…".into(),
            Some(Ok(threshold)) => pick(threshold)
                .map_or("none".into(), |level| threshold.describe_level(level).replace('-', "−")),
            Some(Err(_)) => "none".into(),
        };
        view! { <div><dt>{label}</dt><dd><b data-value=format!("{name}-{key}")>{text}</b></dd></div> }
    };
    let hint = move || match found.get().as_deref() {
        Some(Err(reason)) => Some(sentence(reason)),
        _ => title.map(str::to_owned),
    };
    view! {
        <dl class=format!("readout {name}") title=hint aria-busy=move || found.busy.get().to_string()>
            {fact(term("decoding-threshold", "Decoding threshold"), "threshold", |threshold| threshold.level)}
            {fact(term("shannon-limit", "Shannon limit"), "limit", |threshold| Some(threshold.shannon_limit))}
            {fact(term("shannon-limit", "Gap"), "gap", Threshold::gap)}
        </dl>
    }
    .into_any()
}
