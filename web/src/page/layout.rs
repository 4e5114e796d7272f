//! The page as a whole: where each part goes.

use leptos::prelude::*;
use leptos::{ev, html};

use crate::address_bar::opening_address;
use crate::app::App;
use crate::appearance::Appearance;
use crate::browser::{self, is_within, listen};
use crate::parts::{counts, designer, header, notices, parameters, task, welcome, widgets};
use crate::reactive::watch;
use crate::run::Status;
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

/// The preset, the parameters and the design run. On a phone they open from a button, and so they
/// do on a projector if the view needs the room.
fn controls(app: App) -> AnyView {
    let (store, open, toggle) = (app.store, RwSignal::new(false), NodeRef::<html::Button>::new());
    let close_on_escape = move |event: web_sys::KeyboardEvent| {
        if event.key() == "Escape" && open.get_untracked() {
            open.set(false);
            let _ = toggle.get_untracked().map(|toggle| toggle.focus());
        }
    };
    // Over a projector's view they are a menu, which a press elsewhere closes.
    listen(ev::pointerdown, move |event| {
        if is_within(&event, ".folded ~ *") {
            open.set(false);
        }
    });
    view! {
        <aside class="controls" class:open=open aria-label="Controls" on:keydown=close_on_escape>
            <button class="controls-toggle" node_ref=toggle aria-expanded=move || open.get().to_string() on:click=move |_| open.update(|open| *open = !*open)>
                {move || if app.run.status() == Some(Status::Running) { "Designing…" } else { "Parameters and design" }} {widgets::icon("down")}
            </button>
            <div class="controls-body">
                {parameters::preset_picker(store)}
                {parameters::fields(store)}
                {designer::panel(app)}
            </div>
        </aside>
    }
    .into_any()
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
    let projector = expect_context::<Appearance>().projector;
    let is_folded = Memo::new(move |_| projector.get() && view.get().folds_controls());
    let has_column = Memo::new(move |_| has_workbench.get() && !is_folded.get());
    view! {
        <div class=classes>
            {header::header(app)}
            {header::tabs(store)}
            {move || has_column.get().then(|| controls(app))}
            <main>
                {welcome::banner(app)}
                {task::banner(app)}
                <div class="overview" class:folded=is_folded>
                    {move || is_folded.get().then(|| controls(app))}
                    {move || has_workbench.get().then(|| counts::summary(app))}
                </div>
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
