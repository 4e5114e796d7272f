//! The dialog of saved designs.

use leptos::html;
use leptos::prelude::*;
use mdsc_web::saved::{Entry, LONGEST_NAME};
use mdsc_web::state::Named;
use mdsc_web::wording::file_stem;
use web_sys::{DragEvent, HtmlInputElement};

use super::cabinet::Cabinet;
use super::comparison::comparison;
use super::row::{MOST_COMPARED, row};
use crate::browser::save_text;
use crate::parts::widgets::button;
use crate::reactive::watch;
use crate::store::Store;

/// More at once would hold up the page.
const ROWS_A_PAGE: usize = 25;

/// What outlasts the dialog.
#[derive(Clone, Copy)]
pub struct Opening {
    pub store: Store,
    pub is_open: RwSignal<bool>,
    pub deleted: RwSignal<Vec<Entry>>,
}

fn save_form(cabinet: Cabinet) -> AnyView {
    let input = NodeRef::<html::Input>::new();
    watch(move || {
        if let Some(input) = input.get() {
            let _ = input.focus();
            input.select();
        }
    });
    let submit = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        input.get_untracked().inspect(|input| cabinet.save(&input.value()));
    };
    view! {
        <form class="inline" on:submit=submit>
            <input type="text" aria-label="Name to save under" autocomplete="off" maxlength=LONGEST_NAME value=cabinet.store.work().code.title() node_ref=input />
            <button class="primary">"Save this design"</button>
        </form>
    }
    .into_any()
}

fn messages(cabinet: Cabinet) -> AnyView {
    let said = move |is_error: bool| {
        move || {
            Some(cabinet.message.get())
                .filter(|message| message.is_error == is_error && !message.text.is_empty())
        }
    };
    let rescue = |code: Named| {
        let download = move || {
            save_text(&format!("{}.json", file_stem(&code.title())), &code.file().to_json())
        };
        button("chip", "Download it as a file", download)
    };
    // The button that deleted has gone with its row, so the focus comes here.
    let undo = NodeRef::<html::Button>::new();
    let status = NodeRef::<html::P>::new();
    let deleted = Memo::new(move |_| cabinet.deleted.read().len());
    let mut before = deleted.get_untracked();
    watch(move || {
        if std::mem::replace(&mut before, deleted.get()) != deleted.get() {
            request_animation_frame(move || {
                let _ = match deleted.try_get_untracked() {
                    Some(0) => status.get_untracked().map(|status| status.focus()),
                    Some(_) => undo.get_untracked().map(|undo| undo.focus()),
                    None => None,
                };
            });
        }
    });
    view! {
        <div class="saved-messages">
            <div role="alert">{move || said(true)().map(|message| view! { <p class="caveat">{message.text}" "{message.unsaved.map(rescue)}</p> })}</div>
            <div class="inline">
                <p role="status" tabindex="-1" node_ref=status>{move || said(false)().map(|message| message.text)}</p>
                <button class="chip" node_ref=undo hidden=move || deleted.get() == 0 on:click=move |_| cabinet.undo_delete()>"Undo delete"</button>
            </div>
        </div>
    }
    .into_any()
}

pub fn content(Opening { store, is_open, deleted }: Opening) -> AnyView {
    let cabinet = Cabinet::new(store, is_open, deleted);
    let (shown, count) =
        (RwSignal::new(ROWS_A_PAGE), Memo::new(move |_| cabinet.entries.read().len()));
    let keys = move || {
        cabinet
            .entries
            .read()
            .iter()
            .take(shown.get())
            .map(|entry| entry.key.clone())
            .collect::<Vec<_>>()
    };
    let more = move || {
        (count.get() > shown.get())
            .then(|| button("chip", "Show more", move || *shown.write() += ROWS_A_PAGE))
    };
    let hint = move || match count.get() {
        0 => "Nothing is saved yet.".to_owned(),
        1 => "Save another design, and you can compare the two.".to_owned(),
        _ => format!("Tick up to {MOST_COMPARED} designs to compare them."),
    };
    let choose = move |event| {
        let input: HtmlInputElement = event_target(&event);
        input
            .files()
            .and_then(|files| files.get(0))
            .into_iter()
            .for_each(|file| cabinet.import(file));
        input.set_value("");
    };
    // Elsewhere on the page, a file that is dropped is opened as a code.
    let take_drop = move |event: DragEvent| {
        if let Some(file) = event.data_transfer().and_then(|data| data.files()?.get(0)) {
            event.prevent_default();
            event.stop_propagation();
            cabinet.import(file);
        }
    };
    view! {
        <div class="saved-body" on:drop=take_drop>
            {save_form(cabinet)}
            {messages(cabinet)}
            <ul class="shelf"><For each=keys key=String::clone children=move |key| row(cabinet, key) /></ul>
            <p class="inline hint">{more}{hint}</p>
            {comparison(cabinet)}
            <div class="saved-foot">
                <p class="hint">"They are kept in this browser only, and go if you clear its site data. Export them to keep a copy."</p>
                <button disabled=move || cabinet.entries.read().iter().all(|entry| entry.saved.is_err()) on:click=move |_| cabinet.export()>"Export all"</button>
                <label class="chooser">"Import"<input class="sr-only" type="file" on:change=choose /></label>
            </div>
        </div>
    }
    .into_any()
}
