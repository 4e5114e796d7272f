//! Threshold: the decoding threshold of a channel and a decoder, and two pictures of what lies behind it.

mod chain;
mod relocation;

use leptos::prelude::*;
use mdsc_web::state::threshold::Panel;

use crate::app::App;
use crate::design_threshold::design_threshold;
use crate::linked::linked;
use crate::parts::threshold::form::{Offer, form};
use crate::parts::widgets::segments;

pub fn view(app: App) -> AnyView {
    let App { store, run, .. } = app;
    let conditions = linked(store, |display| &mut display.choices.threshold.conditions);
    let chosen_panel = linked(store, |display| &mut display.choices.threshold.panel);
    let panel = Memo::new(move |_| chosen_panel.get());
    let found = design_threshold(store, run, Signal::derive(move || Some(conditions.get())));
    let offer = Offer {
        is_single: Memo::new(move |_| store.design.read().parameters().copies() == 1).into(),
        has_window: true,
        needs_penalty: Signal::derive(move || panel.get() == Panel::Relocation),
    };
    let panels = [(Panel::Chain, "Along the chain"), (Panel::Relocation, "Against relocation")];
    // The switch stays while the panels change, so that it keeps the focus.
    let content = move || {
        let panel = panel.get();
        untrack(|| match panel {
            Panel::Chain => chain::panel(app, conditions.into(), found),
            Panel::Relocation => relocation::panel(app, conditions.into()),
        })
    };
    view! {
        <div class="view fit threshold">
            {form("asked", conditions, offer, found)}
            <div class="panel switch">{segments("What is pictured", &panels, move || panel.get(), move |panel| chosen_panel.set(panel))}</div>
            {content}
        </div>
    }
    .into_any()
}
