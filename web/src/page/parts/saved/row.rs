//! One entry in the list of saved designs.

use js_sys::Date;
use leptos::html;
use leptos::prelude::*;
use mdsc_core::text::grouped;
use mdsc_web::saved::{Entry, LONGEST_NAME, Saved};

use super::cabinet::Cabinet;
use crate::browser::save_text;
use crate::parts::widgets::{button, icon};
use crate::reactive::watch;

/// As many as stand side by side on a laptop.
pub const MOST_COMPARED: usize = 6;

/// In the viewer's own time zone.
fn moment(time: u64) -> String {
    let date = Date::new(&(time as f64).into());
    let (year, month, day) = (date.get_full_year(), date.get_month() + 1, date.get_date());
    format!("{year}-{month:02}-{day:02} {:02}:{:02}", date.get_hours(), date.get_minutes())
}

/// A row follows its entry, so that it keeps the focus and any typing when the list changes.
pub fn row(cabinet: Cabinet, key: String) -> AnyView {
    let entry = Memo::new(move |before: Option<&Option<Entry>>| {
        let found = cabinet.entries.read().iter().find(|entry| entry.key == key).cloned();
        found.or_else(|| before?.clone())
    });
    let is_readable =
        Memo::new(move |_| entry.read().as_ref().is_some_and(|entry| entry.saved.is_ok()));
    let content = move || {
        let _ = is_readable.get();
        let Entry { key, text, saved } = entry.get_untracked()?;
        Some(match saved {
            Ok(first) => {
                let saved = Memo::new(move |_| {
                    entry.get().and_then(|entry| entry.saved.ok()).unwrap_or(first.clone())
                });
                readable(cabinet, StoredValue::new(key), saved)
            }
            Err(reason) => unreadable(cabinet, StoredValue::new(key), text, reason),
        })
    };
    view! { <li>{content}</li> }.into_any()
}

fn delete_button(cabinet: Cabinet, key: StoredValue<String>, name: Signal<String>) -> AnyView {
    let label = move || format!("Delete {}", name.get());
    view! { <button class="quiet square" title="Delete" aria-label=label on:click=move |_| cabinet.delete(&key.get_value())>{icon("bin")}</button> }.into_any()
}

fn unreadable(cabinet: Cabinet, key: StoredValue<String>, text: String, reason: String) -> AnyView {
    view! {
        <p class="caveat" data-value="unreadable">{reason}" The entry is kept as it is."</p>
        <div class="inline">
            {button("chip", "Download", move || save_text(&format!("{}.txt", key.get_value()), &text))}
            {delete_button(cabinet, key, "the entry that cannot be read".into())}
        </div>
    }
    .into_any()
}

fn readable(cabinet: Cabinet, key: StoredValue<String>, saved: Memo<Saved>) -> AnyView {
    let name = Signal::derive(move || saved.read().code.title());
    let is_ticked = move || cabinet.ticked.read().contains(&key.read_value());
    let tick = move |event| {
        cabinet.ticked.update(|ticked| {
            ticked.retain(|other| *other != *key.read_value());
            ticked.extend(event_target_checked(&event).then(|| key.get_value()));
        })
    };
    let details = move || {
        let (parameters, time) = (saved.read().code.design.parameters(), saved.read().time);
        format!("{parameters} · {} bits · {}", grouped(parameters.length()), moment(time))
    };

    let (is_renaming, input, opener) =
        (RwSignal::new(false), NodeRef::<html::Input>::new(), NodeRef::<html::Button>::new());
    watch(move || {
        if let Some(input) = input.get().filter(|_| is_renaming.get()) {
            let _ = input.focus();
            input.select();
        }
    });
    let finish = move || {
        is_renaming.set(false);
        let _ = opener.get_untracked().map(|opener| opener.focus());
    };
    let submit = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        if input
            .get_untracked()
            .is_some_and(|input| cabinet.rename(&key.get_value(), &input.value()))
        {
            finish();
        }
    };
    // Escape would otherwise close the whole dialog.
    let cancel = move |event: web_sys::KeyboardEvent| {
        if event.key() == "Escape" {
            event.prevent_default();
            finish();
        }
    };
    let renaming = move || {
        is_renaming.get().then(|| view! {
            <form class="inline" on:submit=submit on:keydown=cancel>
                <input type="text" aria-label="New name" autocomplete="off" maxlength=LONGEST_NAME value=name.get_untracked() node_ref=input />
                <button class="chip">"Set the name"</button>
            </form>
        })
    };
    view! {
        <label>
            <input type="checkbox" aria-label=move || format!("Compare {}", name.get()) prop:checked=is_ticked on:change=tick
                disabled={move || !is_ticked() && cabinet.ticked.read().len() >= MOST_COMPARED} />
            <span><b data-value="saved-name">{name}</b><span class="hint">{details}</span></span>
        </label>
        <div class="inline">
            <button class="chip" aria-label=move || format!("Open {}", name.get()) on:click=move |_| cabinet.open(saved.get_untracked(), None)>"Open"</button>
            <button class="chip quiet" node_ref=opener aria-label=move || format!("Rename {}", name.get()) aria-expanded=move || is_renaming.get().to_string()
                on:click=move |_| is_renaming.update(|is_renaming| *is_renaming = !*is_renaming)>"Rename"</button>
            {delete_button(cabinet, key, name)}
        </div>
        {renaming}
    }
    .into_any()
}
