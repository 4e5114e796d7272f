//! The designs that are saved in the browser.

mod cabinet;
mod comparison;
mod dialog;
mod row;
mod storage;

use leptos::prelude::*;

use self::dialog::Opening;
use super::fetched::{fetch, fetched};
use super::widgets::{self, icon};
use crate::app::App;

pub fn button(app: App) -> AnyView {
    let is_open = RwSignal::new(false);
    let opening = Opening { store: app.store, is_open, deleted: RwSignal::default() };
    let content =
        move || fetched("", opening, || async { fetch!(saved, dialog::content, Opening) });
    view! {
        <button title="Saved designs" aria-label="Saved designs" on:click=move |_| is_open.set(true)>{icon("bookmark")}<span class="word">"Saved"</span></button>
        {widgets::dialog("Saved designs", "saved", is_open, content)}
    }
    .into_any()
}
