//! The planner: from a length and a rate to parameters.

use leptos::prelude::*;
use mdsc_core::code::{Design, Parameter};
use mdsc_core::cycles::CycleLength;
use mdsc_core::optimise::{self, Keep, Method, Requirements};
use mdsc_core::text::grouped;
use mdsc_web::jobs::{Plan, Planned};
use mdsc_web::state::{Named, View};

use crate::app::App;
use crate::computed::Computed;
use crate::lanes::Lane;
use crate::parts::widgets::field;
use crate::run::Start;

const RANGES: [&str; 5] = ["Length", "Rate", "z", "m", "M"];
const RATE: usize = 1;

/// What is typed in the fields.
#[derive(Clone, Copy)]
struct Asked {
    base_rows: u32,
    max_density: f64,
    /// The two ends of each of [`RANGES`].
    ranges: [[f64; 2]; 5],
}

impl Asked {
    fn requirements(self, cycle: CycleLength) -> Requirements {
        let [bits, rate, size, memory, copies] = self.ranges;
        let whole = |[from, to]: [f64; 2]| from as u32..=to as u32;
        let mut requirements = Requirements::new(
            self.base_rows,
            bits[0] as u64..=bits[1] as u64,
            rate[0]..=rate[1],
            cycle,
        );
        requirements.max_density = self.max_density;
        (requirements.circulant_size, requirements.memory, requirements.copies) =
            (whole(size), whole(memory), whole(copies));
        requirements
    }
}

fn design(App { store, run, .. }: App, row: &optimise::Plan) {
    match Design::blank(row.parameters) {
        Ok(design) => store.commit(|work| {
            work.replace_code(Named::nameless(design));
            (work.settings.method, work.settings.keep, work.settings.density) =
                (Method::Search, Keep::NOTHING, Some(row.density));
            (work.settings.pattern, work.settings.construction) = (Vec::new(), None);
        }),
        Err(error) => return store.fail(&error.to_string()),
    }
    store.navigate(|display| display.view = View::Workbench);
    run.start(Start::Parameters);
}

pub fn view(app: App) -> AnyView {
    let store = app.store;
    let parameters = store.design.read_untracked().parameters();
    let (length, rate) =
        (parameters.length() as f64, (parameters.design_rate().clamp(0.2, 0.95) * 100.0).round());
    let ranges = [
        [(length * 0.95).round(), (length * 1.05).round()],
        [(rate - 1.0) / 100.0, (rate + 1.0) / 100.0],
        [5.0, 512.0],
        [1.0, 6.0],
        [2.0, 8.0],
    ];
    let asked =
        RwSignal::new(Asked { base_rows: parameters.base_rows(), max_density: 35.0, ranges });
    let planned = Computed::<Planned>::new(Lane::Tools, move || {
        Some(Plan(asked.get().requirements(store.cycle.get())))
    });

    let range = move |index: usize| {
        let end = move |end: usize| {
            let label = format!("{} {}", RANGES[index], ["from", "to"][end]);
            let name = label.clone();
            let submit = move |text: &str| {
                let number = text
                    .trim()
                    .replace(',', if index == RATE { "." } else { "" })
                    .parse::<f64>()
                    .ok();
                let Some(number) = number
                    .filter(|number| *number >= 0.0 && (index == RATE || number.fract() == 0.0))
                else {
                    return store.fail(&format!(
                        "{name} is “{text}”; use a {} from 0",
                        if index == RATE { "number" } else { "whole number" }
                    ));
                };
                // The other end gives way, so that a range can be moved in either order.
                store.notice.set(None);
                asked.update(|plan| {
                    plan.ranges[index] = if end == 0 {
                        [number, plan.ranges[index][1].max(number)]
                    } else {
                        [plan.ranges[index][0].min(number), number]
                    }
                });
            };
            field(label, "", move || asked.read().ranges[index][end].to_string(), submit)
        };
        view! { <div class="range" class:long=index == 0><span class="label">{RANGES[index]}</span><div class="inline">{end(0)}"–"{end(1)}</div></div> }
    };
    let set_rows = move |text: &str| match Parameter::BaseRows.parse(text) {
        Ok(rows) => asked.write().base_rows = rows,
        Err(error) => store.fail(&error.to_string()),
    };
    let set_cap = move |text: &str| match mdsc_core::forecast::parse_density(text) {
        Ok(density) => asked.write().max_density = density,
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
            "The best {} of {} that fit, by expected {}-cycles. Each has the largest z that fits. Where E_obj is a single digit, the girth can probably rise.",
            planned.rows.len(),
            grouped(planned.fitting),
            planned.cycle
        ),
        None => String::new(),
    };
    let heading = |text: String| view! { <th scope="col">{text}</th> };
    let headings =
        move || optimise::Plan::headings(store.cycle.get()).into_iter().map(heading).collect_view();
    view! {
        <div class="view planner">
            <section class="panel bar" aria-label="Requirements">
                <div class="range"><span class="label">"γ"</span>{field("Base rows to plan for", "", move || asked.read().base_rows.to_string(), set_rows)}</div>
                {[0, 1].map(range)}
                <div class="range"><span class="label">"Density cap %"</span>{field("Density cap", "", move || asked.read().max_density.to_string(), set_cap)}</div>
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
