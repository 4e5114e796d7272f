//! The planner: from a length and a rate to parameters.

use leptos::prelude::*;
use mdsc_core::code::{Design, Parameter};
use mdsc_core::optimise::{self, Keep, Method};
use mdsc_core::text::grouped;
use mdsc_web::jobs::{Plan, Planned};
use mdsc_web::state::query::{RANGES, RATE, parse_end};
use mdsc_web::state::{Named, View};

use crate::app::App;
use crate::computed::Computed;
use crate::lanes::Lane;
use crate::linked::linked;
use crate::parts::glossary::term;
use crate::parts::widgets::field;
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

pub fn view(app: App) -> AnyView {
    let store = app.store;
    let like = Memo::new(move |_| store.design.read().parameters());
    let asked = linked(store, |display| &mut display.choices.query);
    let planned = Computed::<Planned>::new(Lane::Tools, move || {
        Some(Plan(asked.read().requirements(like.get(), store.cycle.get())))
    });

    let range = move |index: usize| {
        let end = move |end: usize| {
            let label = format!("{} {}", RANGES[index].0, ["from", "to"][end]);
            let name = label.clone();
            let submit = move |text: &str| {
                let Some(number) = parse_end(index, text) else {
                    return store.fail(&format!(
                        "{name} is “{text}”; use a {} from 0",
                        if index == RATE { "number" } else { "whole number" }
                    ));
                };
                // The other end gives way, so that a range can be moved in either order.
                store.notice.set(None);
                let [from, to] = untrack(|| asked.read().range(index, like.get()));
                let ends =
                    if end == 0 { [number, to.max(number)] } else { [from.min(number), number] };
                asked.write().ranges[index] = Some(ends);
            };
            field(label, "", move || asked.read().range(index, like.get())[end].to_string(), submit)
        };
        view! { <div class="range" class:long=index == 0><span class="label">{RANGES[index].0}</span><div class="inline">{end(0)}"–"{end(1)}</div></div> }
    };
    let set_rows = move |text: &str| match Parameter::BaseRows.parse(text) {
        Ok(rows) => asked.write().base_rows = Some(rows),
        Err(error) => store.fail(&error.to_string()),
    };
    let set_cap = move |text: &str| match mdsc_core::forecast::parse_density(text) {
        Ok(density) => asked.write().max_density = Some(density),
        Err(error) => store.fail(&error.to_string()),
    };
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
            "The best {} of {} that fit, by expected {}-cycles. Each has the largest z that fits. Where fewer than ten candidates are expected to survive, the girth can probably rise.",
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
        <div class="view planner">
            <section class="panel bar" aria-label="Requirements">
                <div class="range"><span class="label">"γ"</span>{field("Base rows to plan for", "", move || asked.read().base_rows(like.get()).to_string(), set_rows)}</div>
                {[0, 1].map(range)}
                <div class="range"><span class="label">"Density cap %"</span>{field("Density cap", "", move || asked.read().max_density().to_string(), set_cap)}</div>
                {[2, 3, 4].map(range)}
            </section>
            <section class="panel" data-figure="plans" aria-label="Parameters that fit" aria-busy=move || planned.busy.get().to_string()>
                <p class="caption" role="status">{status}</p>
                <div class="scroll">
                    <table class="data plans">
                        <thead><tr><td></td>{headings}</tr></thead>
                        <tbody>{move || planned.fresh().map(|planned| planned.rows.iter().cloned().map(row).collect_view())}</tbody>
                    </table>
                </div>
            </section>
        </div>
    }
    .into_any()
}
