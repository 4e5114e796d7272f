//! The page as a whole: where each part goes.

use leptos::ev;
use leptos::prelude::*;

use crate::address_bar::opening_address;
use crate::app::App;
use crate::browser::{self, is_within, listen};
use crate::parts::{counts, designer, header, notices, parameters, task, welcome, widgets};
use crate::reactive::watch;
use crate::store::Store;
use crate::views;

fn shortcuts(store: Store) {
    listen(ev::keydown, move |event| {
        let key = event.key().to_ascii_lowercase();
        if (event.ctrl_key() || event.meta_key())
            && (key == "z" || key == "y")
            && !is_within(&event, "input[type=text], textarea")
        {
            event.prevent_default();
            store.travel(key == "y" || event.shift_key());
        }
    });
}

pub fn page() -> impl IntoView {
    let app = App::new();
    let store = app.store;
    app.open_link(&opening_address(), true);
    listen(ev::popstate, move |_| app.open_link(&browser::address(), false));
    shortcuts(store);
    widgets::close_menus_when_left();
    watch(move || {
        document().set_title(&format!("{} · mdsc", store.state.read().work.code.title()))
    });

    let view = Memo::new(move |_| store.display.read().view);
    let has_workbench = Memo::new(move |_| view.get().has_workbench());
    let classes = move || {
        let display = store.display.read();
        let hidden: String = display.hidden.iter().map(|part| format!(" hide-{part}")).collect();
        format!(
            "app view-{}{}{hidden}",
            display.view.key(),
            if display.embed { " embed" } else { "" }
        )
    };
    let controls_open = RwSignal::new(false);
    let controls = move || {
        view! {
            <aside class="controls" class:open=controls_open aria-label="Controls">
                {parameters::preset_picker(store)}
                <button class="controls-toggle" aria-expanded=move || controls_open.get().to_string() on:click=move |_| controls_open.update(|open| *open = !*open)>
                    "Parameters and design" {widgets::icon("down")}
                </button>
                {parameters::fields(store)}
                {designer::panel(app)}
            </aside>
        }
    };
    view! {
        <div class=classes>
            {header::header(app)}
            {move || has_workbench.get().then(controls)}
            <main>
                {header::tabs(store)}
                {welcome::banner(app)}
                {task::banner(app)}
                {move || has_workbench.get().then(|| counts::summary(app))}
                {move || views::show(app, view.get())}
                <a class="embed-link" target="_blank" rel="noopener" href=move || {
                    let mut state = store.state.get();
                    (state.display.embed, state.display.hidden) = (false, Vec::new());
                    store.display.read().embed.then(|| browser::link_to(&state))
                }>"Open in mdsc"</a>
            </main>
            {notices::notices(store)}
        </div>
    }
}
