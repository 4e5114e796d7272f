//! The fields in which the planner is told what a code must meet.

use leptos::prelude::*;
use mdsc_core::code::Parameter;
use mdsc_core::simulate::Channel;
use mdsc_web::situations::SITUATIONS;
use mdsc_web::state::aim::{self, Aim};
use mdsc_web::state::query::{Query, RANGES, RATE, Rank, parse_end};

use crate::parts::widgets::{field, group, segments, toggle};
use crate::store::Store;

fn labelled(label: &'static str, is_long: bool, control: AnyView) -> AnyView {
    view! { <div class="range" class:long=is_long><span class="label">{label}</span>{control}</div> }.into_any()
}

fn requirements(store: Store, asked: RwSignal<Query>) -> AnyView {
    let like = Memo::new(move |_| store.design.read().parameters());
    let range = move |index: usize| {
        let end = move |end: usize| {
            let label = format!("{} {}", RANGES[index].0, ["from", "to"][end]);
            let name = label.clone();
            let submit = move |text: &str| {
                let Some(number) = parse_end(index, text) else {
                    return store.fail(&format!(
                        "{name} is “{text}”; use a {} from 0",
                        if index == RATE { "number" } else { "whole number" }
                    ));
                };
                // The other end gives way, so that a range can be moved in either order.
                store.notice.set(None);
                let [from, to] = untrack(|| asked.read().range(index, like.get()));
                let ends =
                    if end == 0 { [number, to.max(number)] } else { [from.min(number), number] };
                asked.write().ranges[index] = Some(ends);
            };
            field(label, "", move || asked.read().range(index, like.get())[end].to_string(), submit)
        };
        labelled(
            RANGES[index].0,
            index == 0,
            view! { <div class="inline">{end(0)}"–"{end(1)}</div> }.into_any(),
        )
    };
    let set_rows = move |text: &str| match Parameter::BaseRows.parse(text) {
        Ok(rows) => asked.write().base_rows = Some(rows),
        Err(error) => store.fail(&error.to_string()),
    };
    let set_cap = move |text: &str| match mdsc_core::forecast::parse_density(text) {
        Ok(density) => asked.write().max_density = Some(density),
        Err(error) => store.fail(&error.to_string()),
    };
    let rows = move || asked.read().base_rows(like.get()).to_string();
    let cap = move || asked.read().max_density().to_string();
    view! {
        {labelled("γ", false, field("Base rows to plan for", "", rows, set_rows))}
        {[0, 1].map(range)}
        {labelled("Density cap %", false, field("Density cap", "", cap, set_cap))}
        {[2, 3, 4].map(range)}
    }
    .into_any()
}

/// What a ranking by decoding needs to know.
fn target(store: Store, asked: RwSignal<Query>) -> AnyView {
    let typed = move |entry: &'static aim::Field| {
        let submit = move |text: &str| {
            let mut aim = asked.read_untracked().aim;
            match aim.set(entry, text) {
                Ok(()) => {
                    store.notice.set(None);
                    asked.write().aim = aim;
                }
                Err(message) => store.fail(&message),
            }
        };
        let text = move || asked.read().aim.text(entry);
        labelled(entry.title, entry.is_long, field(entry.title, "none", text, submit))
    };
    let channel = Memo::new(move |_| asked.read().aim.0.channel);
    let channels = segments(
        "Channel to plan for",
        &Aim::CHANNELS,
        move || channel.get(),
        move |channel| asked.write().aim.0.channel = channel,
    );
    view! {
        {labelled("Channel", false, channels)}
        {move || (channel.get() == Channel::NoisyCopy).then(|| [&aim::PENALTY, &aim::PARTS].map(typed))}
        {[&aim::FER, &aim::LATENCY].map(typed)}
    }
    .into_any()
}

fn examples(store: Store, asked: RwSignal<Query>) -> AnyView {
    let buttons = SITUATIONS.iter().map(|situation| {
        let query = situation.query();
        let choose = move || store.navigate(|display| display.choices.query = query);
        toggle(situation.title, move || asked.get() == query, choose)
    });
    labelled("Examples", false, group("segments", "Examples", buttons.collect()))
}

pub fn view(store: Store, asked: RwSignal<Query>) -> AnyView {
    let rank = Memo::new(move |_| asked.read().rank);
    let ranks = segments(
        "Rank by",
        &[(Rank::Decoding, "Decoding"), (Rank::Cycles, "Cycles")],
        move || rank.get(),
        move |rank| asked.write().rank = rank,
    );
    view! {
        <section class="panel request" aria-label="Requirements">
            <div class="bar">{requirements(store, asked)}</div>
            <div class="bar">
                {labelled("Rank by", false, ranks)}
                {move || (rank.get() == Rank::Decoding).then(|| target(store, asked))}
                {examples(store, asked)}
            </div>
        </section>
    }
    .into_any()
}
