//! The plan that ranks by expected cycles, as the paper does.

use leptos::prelude::*;
use mdsc_core::code::Design;
use mdsc_core::optimise::{self, Keep, Method};
use mdsc_core::text::grouped;
use mdsc_web::jobs::{Plan, Planned};
use mdsc_web::state::query::Query;
use mdsc_web::state::{Named, View};

use crate::app::App;
use crate::computed::Computed;
use crate::lanes::Lane;
use crate::parts::glossary::term;
use crate::run::Start;

fn design(App { store, run, .. }: App, row: &optimise::Plan) {
    let design = match Design::blank(row.parameters) {
        Ok(design) => design,
        Err(error) => return store.fail(&error.to_string()),
    };
    let is_taken = store.try_commit(|work| {
        work.replace_code(Named::nameless(design));
        (work.settings.method, work.settings.keep, work.settings.density) =
            (Method::Search, Keep::NOTHING, Some(row.density));
        (work.settings.pattern, work.settings.construction) = (Vec::new(), None);
    });
    if !is_taken {
        return;
    }
    store.navigate(|display| display.view = View::Workbench);
    run.start(Start::Parameters);
}

pub fn view(app: App, asked: RwSignal<Query>) -> AnyView {
    let store = app.store;
    let like = Memo::new(move |_| store.design.read().parameters());
    let planned = Computed::<Planned>::new(Lane::Tools, move || {
        Some(Plan(asked.read().requirements(like.get(), store.cycle.get())))
    });
    let row = move |row: optimise::Plan| {
        let cells = row.row().into_iter().map(|text| view! { <td>{text}</td> }).collect_view();
        view! { <tr><td><button class="chip" on:click=move |_| design(app, &row)>"Design"</button></td>{cells}</tr> }
    };
    let status = move || match planned.get() {
        Some(planned) if planned.fraction < 1.0 => {
            format!("Forecasting… {:.0}%", 100.0 * planned.fraction)
        }
        Some(planned) if planned.fitting == 0 => "No parameters fit. Widen a range.".into(),
        Some(planned) => format!(
            "The best {} of {} that fit, by expected {}-cycles. Each has the largest z that fits. Where fewer than ten candidates are expected to survive, the girth can probably rise. Few cycles do not mean good decoding: this order favours a large m, which costs rate.",
            planned.rows.len(),
            grouped(planned.fitting),
            planned.cycle
        ),
        None => String::new(),
    };
    let heading = |text: String| {
        let text = match text.as_str() {
            "Threshold" => term("threshold-density", "Threshold density"),
            "E_obj" => term("e-obj", "Surviving candidates"),
            _ => text.into_any(),
        };
        view! { <th scope="col">{text}</th> }
    };
    let headings =
        move || optimise::Plan::headings(store.cycle.get()).into_iter().map(heading).collect_view();
    view! {
        <section class="panel" data-figure="plans" aria-label="Parameters that fit" aria-busy=move || planned.busy.get().to_string()>
            <p class="caption" role="status">{status}</p>
            <div class="scroll">
                <table class="data plans by-cycles">
                    <thead><tr><td></td>{headings}</tr></thead>
                    <tbody>{move || planned.fresh().map(|planned| planned.rows.iter().cloned().map(row).collect_view())}</tbody>
                </table>
            </div>
        </section>
    }
    .into_any()
}
