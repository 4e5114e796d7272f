//! The values that the chosen cell could take, each with what it would do to the count.

use leptos::prelude::*;
use mdsc_core::code::Layer;
use mdsc_web::jobs::{Price, Prices};
use mdsc_web::sheet::Sheet;
use mdsc_web::wording::signed;

use super::widgets::{field, icon_button};
use crate::computed::Computed;
use crate::counted_code::CountedCode;
use crate::lanes::Lane;
use crate::store::Store;

/// Of more values than this, only the best are offered, and a field takes the rest.
const MOST_OPTIONS: usize = 36;

pub fn inspector(code: CountedCode) -> impl IntoView {
    let store = expect_context::<Store>();
    let place = Memo::new(move |_| match code.selected.get()? {
        (cell, Sheet::Of(layer)) => code.design.read().label(cell).map(|_| (cell, layer)),
        _ => None,
    });
    let is_locked =
        Memo::new(move |_| place.get().is_some_and(|(_, layer)| code.is_locked(store, layer)));
    let prices = Computed::<Prices>::awaited(Lane::Quick, move || {
        let (cell, layer) = place.get().filter(|_| !is_locked.get())?;
        Some(Price { design: code.design.get(), cell, layer, up_to: code.shown_length(store) })
    });
    let present = Memo::new(move |_| {
        place.get().and_then(|(cell, layer)| Some(code.design.read().label(cell)?.get(layer)))
    });
    let offered = Memo::new(move |_| {
        let (prices, present) = (prices.get(), present.get());
        let changes = prices.as_ref().map_or(&[][..], |prices| &prices.changes);
        // There may be 65,536 values, so the few best are kept in order as they go by.
        let rank = |value: u32| (Some(value) != present, &changes[value as usize]);
        let mut best = Vec::new();
        for value in 0..changes.len() as u32 {
            best.insert(best.partition_point(|&other| rank(other) <= rank(value)), value);
            best.truncate(MOST_OPTIONS);
        }
        let in_order: Vec<_> =
            (0..changes.len() as u32).filter(|value| best.contains(value)).collect();
        (in_order, changes.len() > MOST_OPTIONS)
    });
    let choose = move |value: u32| {
        if let Some((cell, layer)) = place.get_untracked() {
            code.set(store, (cell, Sheet::Of(layer)), value);
        }
    };

    let option = move |value: u32| {
        // The change in the shortest length that changes at all, which is the one that matters.
        let verdict = Memo::new(move |_| {
            let changes = prices.get()?.changes.get(value as usize)?.clone();
            let index = changes.iter().position(|&change| change != 0).unwrap_or(changes.len() - 1);
            Some((changes[index], (index + 1 < changes.len()).then_some(4 + 2 * index)))
        });
        let text = move || match verdict.get() {
            _ if present.get() == Some(value) => "now".into(),
            Some((change, _)) => signed(change),
            None => String::new(),
        };
        let class = move || match verdict.get() {
            Some((..=-1, _)) => "option better",
            Some((1.., Some(_))) => "option harmful",
            _ => "option",
        };
        view! {
            <button class=class data-option=value aria-pressed=move || (present.get() == Some(value)).to_string() on:click=move |_| choose(value)>
                <b>{value}</b>" "<span>{text}</span>
                {move || verdict.get().and_then(|(_, shorter)| shorter).map(|edges| view! { " "<small>{edges}"-cycles"</small> })}
            </button>
        }
    };
    let typed = move |text: &str| match text.trim().parse() {
        Ok(value) => choose(value),
        Err(_) => store.fail(&format!("“{text}” is not an entry; use a whole number from 0")),
    };
    let is_open = Memo::new(move |_| place.get().is_some());
    let heading = move || {
        place.get().map(|(cell, layer): (_, Layer)| format!("{}, {cell}", Sheet::Of(layer).title()))
    };
    let hint = move || match is_locked.get() {
        true => "locked by the exercise".into(),
        false => format!("change in {}-cycles", code.shown_length(store)),
    };
    move || {
        is_open.get().then(|| {
            view! {
                <div class="inspector" aria-busy=move || prices.busy.get().to_string()>
                    <div class="panel-head">
                        <h3 aria-live="polite">{heading}<span class="sr-only">" is "{present}</span></h3>
                        <span class="hint">{hint}</span>
                        {move || offered.read().1.then(|| field("Another value", "", move || present.get().unwrap_or(0).to_string(), typed))}
                        {icon_button("close", "Close the cell", move || code.selected.set(None))}
                    </div>
                    <div class="options"><For each=move || offered.get().0 key=|value| *value children=option /></div>
                </div>
            }
        })
    }
}
