//! The planner: from a length and a rate to parameters.

mod by_cycles;
mod by_decoding;
mod request;

use leptos::prelude::*;
use mdsc_web::state::query::Rank;

use crate::app::App;
use crate::linked::linked;

pub fn view(app: App) -> AnyView {
    let asked = linked(app.store, |display| &mut display.choices.query);
    let rank = Memo::new(move |_| asked.read().rank);
    let plans = move || match rank.get() {
        Rank::Decoding => by_decoding::view(app, asked),
        Rank::Cycles => by_cycles::view(app, asked),
    };
    view! { <div class="view planner">{request::view(app.store, asked)}{plans}</div> }.into_any()
}
