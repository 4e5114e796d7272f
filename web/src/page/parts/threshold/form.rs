//! Choosing the channel and the decoder of a threshold, and what comes of them.

use leptos::prelude::*;
use mdsc_core::simulate::Channel;
use mdsc_core::threshold::{Basis, Conditions, Threshold};
use mdsc_web::state::threshold::Condition;
use mdsc_web::wording::sentence;

use super::readout::readout;
use crate::design_threshold::Found;
use crate::parts::glossary::term;
use crate::parts::widgets::{field, group, toggle};

/// What the code and the view allow.
#[derive(Clone, Copy)]
pub struct Offer {
    /// A code with one copy has half of its frame made noisier.
    pub is_single: Signal<bool>,
    pub has_window: bool,
    /// Whether the extra noise matters even on another channel.
    pub needs_penalty: Signal<bool>,
}

/// What the figures are, and what they are not.
fn explanation(threshold: &Threshold) -> String {
    let conditions = threshold.conditions;
    let grows = if threshold.basis == Basis::Protograph { "z" } else { "the length" };
    let unit = match conditions.channel.is_gaussian() {
        true => "Eb/N0",
        false => "erasure probabilities",
    };
    let text = format!(
        "It is a limit as {grows} grows without bound, not a measurement. Decoder: {}. Channel: {}. Figures are {unit} at the design rate, {:.4}.",
        conditions.describe_decoder(),
        conditions.describe_channel(),
        threshold.rate
    );
    threshold.remarks().into_iter().fold(text, |text, remark| text + " " + remark)
}

/// Each figure's `data-value` starts with `name`.
pub fn form(
    name: &'static str,
    conditions: RwSignal<Conditions>,
    offer: Offer,
    found: Found,
) -> AnyView {
    // It stands in the form, since the page's notices lie behind a dialog.
    let refusal = RwSignal::new(None);
    let set = move |condition: Condition, text: &str| {
        let mut changed = conditions.get_untracked();
        refusal.set(condition.set(&mut changed, text).err());
        conditions.set(changed);
    };
    let labelled = |key, label: &'static str, control: AnyView| {
        view! { <div><span class="label">{term(key, label)}</span>{control}</div> }.into_any()
    };
    let choice =
        move |key, label, condition: Condition, options: &[(&'static str, &'static str)]| {
            let option = |&(value, title)| {
                toggle(
                    title,
                    move || condition.text(&conditions.read()) == value,
                    move || set(condition, value),
                )
            };
            labelled(key, label, group("segments", label, options.iter().map(option).collect()))
        };
    let typed = move |key, label: &'static str, condition: Condition, placeholder| {
        let text = move || condition.text(&conditions.read());
        labelled(key, label, field(label, placeholder, text, move |text| set(condition, text)))
    };
    let channels = move || {
        let noisy = if offer.is_single.get() { "Noisy half" } else { "Noisy copy" };
        let options = [("awgn", "AWGN"), ("noisy-copy", noisy), ("bec", "BEC")];
        choice("channel", "Channel", Condition::Channel, &options)
    };
    let has_penalty = Memo::new(move |_| {
        conditions.read().channel == Channel::NoisyCopy || offer.needs_penalty.get()
    });
    let schedules = [("layered", "Layered"), ("flooding", "Flooding")];
    let account = move || match found.get().as_deref() {
        Some(Ok(threshold)) => Ok(explanation(threshold)),
        Some(Err(reason)) => Err(sentence(reason)),
        None => Ok(found.long_work.get().unwrap_or_default()),
    };
    let fault = move || refusal.get().map(|text| sentence(&text)).or(account().err());
    view! {
        <section class="panel threshold-form" aria-label="The threshold of a channel and a decoder">
            <div class="bar setup">
                {channels}
                {move || has_penalty.get().then(|| typed("noisy-copy", "Extra dB", Condition::Penalty, "1"))}
                {choice("schedule", "Schedule", Condition::Schedule, &schedules)}
                {typed("iteration", "Iterations", Condition::Iterations, "no cap")}
                {offer.has_window.then(|| typed("window", "Window", Condition::Window, "none"))}
            </div>
            {readout(name, found, None)}
            <div class="account">
                <p class="caption" data-value=format!("{name}-explanation")>{move || account().ok()}</p>
                <div role="alert">{move || fault().map(|text| view! { <p class="caveat" data-value=format!("{name}-refusal")>{text}</p> })}</div>
            </div>
        </section>
    }
    .into_any()
}
