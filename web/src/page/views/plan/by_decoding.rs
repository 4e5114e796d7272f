//! The plan that ranks by the predicted Eb/N0, with its trade-offs.

use leptos::prelude::*;
use mdsc_core::cycles::CycleLength;
use mdsc_core::optimise::DecodingPlan;
use mdsc_web::jobs::{Advise, Advised, Row};
use mdsc_web::pictures::trade_off::{self, Cost};
use mdsc_web::state::View;
use mdsc_web::state::query::Query;

use crate::app::App;
use crate::computed::Computed;
use crate::lanes::Lane;
use crate::parts::figure::Figure;
use crate::run::Start;

/// The simulation waits for the design run by itself.
fn design_and_simulate(App { store, run, .. }: App, asked: &Advise, plan: &DecodingPlan) {
    let work = match store.work().planned(plan, &asked.requirements, &asked.target) {
        Ok(work) => work,
        Err(message) => return store.fail(&message),
    };
    let mut settings = plan.design_settings(&asked.requirements);
    settings.seed = work.settings.seed;
    if let Some(exercise) = &work.exercise {
        settings = exercise.restrict(settings);
    }
    if store.try_commit(|present| *present = work) {
        run.start_with(Start::Parameters, settings);
        store.navigate(|display| display.view = View::Simulate);
    }
}

fn trade_off(cost: Cost, advised: Computed<Advised>) -> AnyView {
    let (name, title) = match cost {
        Cost::Latency => ("plan-latency", "Predicted Eb/N0 against latency"),
        Cost::Cycles => ("plan-cycles", "Predicted Eb/N0 against cycles"),
    };
    // A worker replies 25 times a second, and a picture is painted only when it has changed.
    let shown = Memo::new(move |_| {
        let mut shown =
            Advised::clone(&*advised.get().filter(|advised| advised.verdict.is_some())?);
        shown.trade_off.retain(|_| cost == Cost::Latency);
        Some(shown)
    });
    let is_planning = Memo::new(move |_| advised.busy.get());
    let draw = move |frame| match &*shown.read() {
        Some(shown) => trade_off::draw(frame, shown, cost),
        None => trade_off::nothing(frame, is_planning.get()),
    };
    let tables =
        move || shown.read().as_ref().map_or(Vec::new(), |shown| trade_off::tables(shown, cost));
    // The lines at other latencies are the last thing that a plan works out.
    let is_busy = Signal::derive(move || cost == Cost::Latency && advised.busy.get());
    Figure::new(name, title, draw, tables).busy(is_busy).view()
}

/// The prediction is what the rows are ranked by, so it goes where a narrow screen shows it.
fn prediction_first(mut cells: Vec<String>) -> Vec<String> {
    let headings = DecodingPlan::headings(CycleLength::Eight);
    let place = headings.iter().position(|heading| heading.starts_with("Predicted"));
    cells[..=place.unwrap_or(0)].rotate_right(1);
    cells
}

fn row(app: App, request: Memo<Advise>, Row { name, rank, is_choice, plan }: Row) -> AnyView {
    let cells = prediction_first(plan.row())
        .into_iter()
        .map(|text| view! { <td>{text}</td> })
        .collect_view();
    let label = format!("Design and simulate {name}");
    view! {
        <tr class:choice=is_choice class:rival=rank.is_none()>
            <td>
                <button class="chip" aria-label=label
                    on:click=move |_| design_and_simulate(app, &request.get_untracked(), &plan)><span>"Design"<span class="spare">" and simulate"</span></span></button>
            </td>
            <th scope="row">{name}</th>
            {cells}
        </tr>
    }
    .into_any()
}

pub fn view(app: App, asked: RwSignal<Query>) -> AnyView {
    let store = app.store;
    let like = Memo::new(move |_| store.design.read().parameters());
    let request = Memo::new(move |_| {
        let query = asked.read();
        Advise {
            requirements: query.requirements(like.get(), store.cycle.get()),
            target: query.aim.0,
        }
    });
    let advised = Computed::<Advised>::new(Lane::Tools, move || Some(request.get()));
    let current = move || advised.get().filter(|advised| advised.asked == *request.read());
    // Most replies leave these as they were.
    let rows = Memo::new(move |_| current().map_or(Vec::new(), |advised| advised.rows.clone()));
    let verdict = Memo::new(move |_| match current().and_then(|advised| advised.verdict.clone()) {
        None if advised.busy.get() => "Planning… The rows are the best so far.".into(),
        verdict => verdict.unwrap_or_default(),
    });
    let headings = move || {
        let heading = |text: String| view! { <th scope="col">{text}</th> };
        prediction_first(DecodingPlan::headings(store.cycle.get()))
            .into_iter()
            .map(heading)
            .collect_view()
    };
    let is_busy = move || {
        let rows = rows.read();
        let is_whole = !rows.is_empty() && rows.iter().all(|row| row.plan.forecast.is_some());
        (advised.busy.get() && !is_whole).to_string()
    };
    let rows = move || rows.get().into_iter().map(|each| row(app, request, each)).collect_view();
    view! {
        <section class="panel" data-figure="plans" aria-label="Parameters that fit" aria-busy=is_busy>
            <p class="advice" role="status" data-value="advice">{verdict}</p>
            <p class="caption">"Each Eb/N0 is a prediction for the default decoder, at the target FER. It leaves out the error floor."</p>
            <div class="scroll ranked">
                <table class="data plans">
                    <thead><tr><td></td><th scope="col">"Code"</th>{headings}</tr></thead>
                    <tbody>{rows}</tbody>
                </table>
            </div>
        </section>
        <div class="row trade-offs">
            {trade_off(Cost::Latency, advised)}
            {trade_off(Cost::Cycles, advised)}
        </div>
    }
    .into_any()
}
