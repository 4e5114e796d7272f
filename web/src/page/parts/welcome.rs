//! A first word for a newcomer.

use leptos::prelude::*;
use mdsc_web::state::{State, View};

use super::widgets::{button, icon_button};
use crate::app::App;
use crate::browser::{memorise, recall};
use crate::reactive::watch;

/// Whatever is stored under this key means that the welcome has been seen.
const SEEN: &str = "welcome";

/// Whether the page was opened with no link. By now the address bar holds one in either case, so
/// this asks for the address that the browser loaded.
fn came_bare() -> bool {
    let loaded = || {
        let entry = window().performance()?.get_entries_by_type("navigation").get(0);
        js_sys::Reflect::get(&entry, &"name".into()).ok()?.as_string()
    };
    loaded().is_some_and(|address| address.split(['#', '?']).skip(1).all(str::is_empty))
}

pub fn banner(App { store, .. }: App) -> AnyView {
    let is_due = RwSignal::new(
        recall(SEEN).is_none() && came_bare() && *store.state.read_untracked() == State::default(),
    );
    let view = Memo::new(move |_| store.display.read().view);
    let dismiss = move || {
        memorise(SEEN, "1");
        is_due.set(false);
    };
    watch(move || {
        if view.get() == View::Lesson && is_due.get_untracked() {
            dismiss();
        }
    });
    let start = move || store.navigate(|display| (display.view, display.step) = (View::Lesson, 0));
    let content = move || {
        view! {
            <section class="welcome" aria-label="Welcome">
                <p><b>"New here?"</b>" This page designs error-correcting codes, which let a receiver mend data that noise has damaged."</p>
                {button("primary", "Start the lesson", start)}
                {icon_button("close", "Dismiss the welcome", dismiss)}
            </section>
        }
    };
    (move || (is_due.get() && view.get() == View::Workbench).then(content)).into_any()
}
