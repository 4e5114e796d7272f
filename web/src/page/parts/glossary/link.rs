//! Links to the glossary's entries.

use leptos::prelude::*;
use mdsc_web::glossary::pieces;
use web_sys::MouseEvent;

use crate::store::Store;

/// Opens the glossary at an entry, or closes it.
pub fn look_up(store: Store, key: Option<&str>) {
    store.show(|display| display.answers.term = key.map(str::to_owned));
}

/// `text`, as a link to the entry with this key.
pub fn term(key: &'static str, text: impl Into<String>) -> AnyView {
    link(key, text.into(), "term")
}

fn link(key: &'static str, text: String, class: &'static str) -> AnyView {
    let store = expect_context::<Store>();
    let open = move |event: MouseEvent| {
        if !(event.ctrl_key() || event.meta_key() || event.shift_key()) {
            event.prevent_default();
            look_up(store, Some(key));
        }
    };
    // Tab would otherwise stop at every other word. The glossary's filter reaches them all.
    let tab_index = (class == "term reminder").then_some("-1");
    view! { <a class=class href=format!("#v=1&term={key}") tabindex=tab_index aria-haspopup="dialog" on:click=open>{text}</a> }.into_any()
}

/// A text in which each definition links to its entry, and so does the first use of any other term.
/// `linked` holds the keys that need no further link.
pub fn prose(text: &str, linked: &mut Vec<&'static str>) -> Vec<AnyView> {
    let views = pieces(text).into_iter().map(|piece| match piece.term {
        Some(term) if piece.defines || !linked.contains(&term.key) => {
            linked.push(term.key);
            link(
                term.key,
                piece.text.into(),
                if piece.defines { "term defined" } else { "term reminder" },
            )
        }
        // Or a line could end in the middle of “4-cycle”.
        Some(_) => view! { <span class="unbroken">{piece.text.to_owned()}</span> }.into_any(),
        None => piece.text.to_owned().into_any(),
    });
    views.collect()
}
