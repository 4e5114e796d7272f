//! The glossary, which opens over any view.

mod entries;
mod link;

use leptos::portal::Portal;
use leptos::prelude::*;

pub use self::link::{prose, term};
use super::fetched::{fetch, fetched};
use super::widgets::{dialog, icon_button};
use crate::app::App;
use crate::reactive::watch;
use crate::store::Store;

pub fn button(App { store, .. }: App) -> AnyView {
    let is_asked = Memo::new(move |_| store.display.read().answers.term.is_some());
    let open = RwSignal::new(is_asked.get_untracked());
    watch(move || open.set(is_asked.get()));
    watch(move || {
        if !open.get() {
            link::look_up(store, None);
        }
    });
    let content = move || fetched("", store, || async { fetch!(glossary, entries::view, Store) });
    // A link can hide the toolbar, and the terms in the views must still open the dialog.
    view! {
        {icon_button("book", "Glossary", move || link::look_up(store, Some(entries::TOP)))}
        <Portal>{dialog("Glossary", "glossary", open, content)}</Portal>
    }
    .into_any()
}
