//! Sharing: the link, its QR code and the code to embed it.

use leptos::prelude::*;
use mdsc_web::pictures::{Table, qr};
use mdsc_web::state::HIDEABLE;

use super::fetched::{fetch, fetched};
use super::figure::Figure;
use super::widgets::{button, dialog, group, icon, icon_button, switch, toggle};
use crate::browser::{copy, link_to};
use crate::store::Store;

pub fn buttons(store: Store) -> AnyView {
    let open = RwSignal::new(false);
    // Where the clipboard is forbidden, the dialog has the link to copy by hand.
    let copy_link = move |_| {
        let then = move |copied| {
            if copied {
                store.tell("Link copied. It holds the whole design.")
            } else {
                open.set(true)
            }
        };
        copy(&link_to(&store.state.read_untracked()), then);
    };
    view! {
        <button title="Copy link" aria-label="Copy link" on:click=copy_link>{icon("link")}<span class="word">"Copy link"</span></button>
        {icon_button("qr", "Share by QR code, or embed", move || open.set(true))}
        {dialog("Share", "share", open, move || fetched("", store, || async { fetch!(share, content, Store) }))}
    }
    .into_any()
}

fn content(store: Store) -> AnyView {
    let display = store.display.get_untracked();
    let (hidden, embed) = (RwSignal::new(display.hidden), RwSignal::new(display.embed));
    // A lecturer who shows a step to the class does not mean to show its answer.
    let with_answers = RwSignal::new(false);
    let has_answers = display.answers.attempts.iter().any(Option::is_some);
    let link = Memo::new(move |_| {
        let mut state = store.state.get();
        if !with_answers.get() {
            state.display.answers.attempts = Default::default();
        }
        (state.display.hidden, state.display.embed, state.display.theme) =
            (hidden.get(), embed.get(), Vec::new());
        link_to(&state)
    });
    let text = Memo::new(move |_| match embed.get() {
        true => format!(
            "<iframe src=\"{}\" title=\"mdsc\" width=\"100%\" height=\"760\" style=\"border:0\"></iframe>",
            link.get().replace('&', "&amp;")
        ),
        false => link.get(),
    });
    let hide = HIDEABLE.map(|part| {
        let flip = move || {
            hidden.update(|hidden| {
                if hidden.contains(&part) {
                    hidden.retain(|each| *each != part)
                } else {
                    hidden.push(part)
                }
            })
        };
        toggle(part, move || hidden.read().contains(&part), flip)
    });
    let result = RwSignal::new("");
    let copy_text = move || {
        copy(&text.get_untracked(), move |copied| {
            result.set(if copied { "Copied." } else { "Select the text, and copy it by hand." })
        })
    };
    let table =
        move || vec![Table::new("The QR code holds this link", ["Link"], [vec![link.get()]])];
    view! {
        <div class="share-body">
            {Figure::new("qr", "Scan to open this view", move |frame| qr::draw(frame, &link.read()), table).view()}
            <div class="share-options">
                {qr::reach_warning(&link.get_untracked()).map(|warning| view! { <p class="caveat" data-value="reach">{warning}</p> })}
                <textarea readonly rows="6" aria-label="Link" prop:value=text />
                <div class="inline">{button("primary", "Copy", copy_text)}<span class="hint" role="status">{result}</span></div>
                {has_answers.then(|| view! { <div class="chips">{switch("With my answers", with_answers)}</div> })}
                <h3>"Hide from the reader"</h3>
                {group("chips", "Hide", hide.into())}
                <h3>"For a course page"</h3>
                <div class="chips">{switch("Bare embed in an iframe", embed)}</div>
            </div>
        </div>
    }
    .into_any()
}
