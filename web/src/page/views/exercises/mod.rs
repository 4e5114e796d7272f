//! The Exercises view: trying a shipped exercise, setting one, and marking the answers.

mod marking;
mod marks;
mod setting;
mod shipped;

use leptos::prelude::*;
use mdsc_web::state::desk::Pane;

use crate::app::App;
use crate::parts::widgets::segments;

const PANES: [(Pane, &str); 3] =
    [(Pane::Try, "Try one"), (Pane::Set, "Set your own"), (Pane::Mark, "Mark answers")];

pub fn view(app: App) -> AnyView {
    let store = app.store;
    let pane = Memo::new(move |_| store.display.read().desk.pane);
    let choose = move |pane| store.navigate(|display| display.desk.pane = pane);
    let content = move || {
        let pane = pane.get();
        untrack(|| match pane {
            Pane::Try => shipped::pane(store),
            Pane::Set => setting::pane(store),
            Pane::Mark => marking::pane(store),
        })
    };
    view! { <div class="view exercises">{segments("Exercises", &PANES, move || pane.get(), choose)}{content}</div> }.into_any()
}
