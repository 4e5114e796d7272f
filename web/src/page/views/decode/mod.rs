//! The Decode view: one word decoded by half iterations, with one code or two.

mod controls;
mod rates;
mod session;

use leptos::prelude::*;
use mdsc_web::decoding::verdict;
use mdsc_web::state::decoder::Panel;

use self::rates::Rates;
use self::session::Session;
use crate::app::App;
use crate::appearance::Appearance;
use crate::parts::figure::Figure;
use crate::parts::widgets::{button, segments};

const PANELS: [(Panel, &str); 4] = [
    (Panel::Graph, "Graph"),
    (Panel::Matrix, "H"),
    (Panel::Posteriors, "Posteriors"),
    (Panel::Tree, "Tree"),
];

fn figure(session: Session, panel: Panel, side: usize, title: Signal<String>) -> Figure {
    let watcher = session.watcher;
    match panel {
        Panel::Graph => watcher.graph(side, title),
        Panel::Matrix => watcher.matrix(side, title),
        Panel::Posteriors => watcher.posteriors(side, title),
        Panel::Tree => watcher.tree(side, title),
    }
}

/// The figure that bears a code's name, with how its decoding ends and its error rate.
fn lead(session: Session, rates: Rates, panel: Panel, side: usize) -> AnyView {
    let title = Signal::derive(move || {
        session.scenario.read().titles.get(side).cloned().unwrap_or("Tanner graph".into())
    });
    let verdict = move || {
        let film = session.watcher.film(side)?;
        Some(
            view! { <span class="change" class:better=film.is_decoded() data-value="verdict">{verdict(&film)}</span> },
        )
    };
    view! { <div class="decoded">{figure(session, panel, side, title).tool(verdict.into_any()).view()}{rates.line(side)}</div> }.into_any()
}

fn detail(session: Session, panel: Panel, side: usize) -> AnyView {
    let title = match panel {
        Panel::Graph | Panel::Matrix => "On the matrix H",
        Panel::Posteriors => "Beliefs and exact posteriors",
        Panel::Tree => "Computation tree",
    };
    // The graph beside it has told of the half iteration already.
    let session = Session { watcher: session.watcher.without_narration(), ..session };
    figure(session, panel, side, title.into()).view()
}

pub fn view(App { store, .. }: App) -> AnyView {
    let (session, appearance) = (Session::new(store), expect_context::<Appearance>());
    let rates = Rates::new(session.scenario);
    let is_pair = Memo::new(move |_| session.scenario.read().codes.len() == 2);
    let is_cramped = Memo::new(move |_| is_pair.get() && appearance.projector.get());
    // Where the graph has a place of its own, H is the first figure to go with it.
    let panel = Memo::new(move |_| match store.display.read().decoder.panel {
        Panel::Graph if !is_cramped.get() => Panel::Matrix,
        panel => panel,
    });
    let column = move |side: usize| {
        let first = Memo::new(move |_| if is_cramped.get() { panel.get() } else { Panel::Graph });
        let second = move || {
            let panel = (!is_cramped.get()).then(|| panel.get())?;
            Some(untrack(|| detail(session, panel, side)))
        };
        let first = move || {
            let panel = first.get();
            untrack(|| lead(session, rates, panel, side))
        };
        view! { <div class="side" data-side=side>{first}{second}</div> }
    };
    let panels = move || {
        let choose = move |panel| store.show(|display| display.decoder.panel = panel);
        segments("Figure", &PANELS[usize::from(!is_cramped.get())..], move || panel.get(), choose)
    };
    let is_changed = Memo::new(move |_| session.is_changed());
    view! {
        <div class="view fit decode">
            <section class="panel decode-controls" aria-label="The code, the word and the decoder">
                {controls::code_and_algorithm(session)}
                {controls::word(session)}
            </section>
            <p class="story-line">
                <span data-value="story">{move || session.scenario.read().remark.clone()}</span>" "
                {move || is_changed.get().then(|| button("chip", "Start again", move || session.restart()))}
            </p>
            <div class="panel bar decode-player">{session.watcher.player.controls("the half iterations")}{controls::chosen_bit(session)}{panels}</div>
            <div class="sides" class:pair=is_pair>{column(0)}{move || is_pair.get().then(|| untrack(|| column(1)))}</div>
        </div>
    }
    .into_any()
}
