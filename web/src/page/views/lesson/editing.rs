//! A matrix to edit, with the code that it makes.

use leptos::prelude::*;
use mdsc_core::code::{Cell, Parameter};
use mdsc_core::cycles::CycleLength;
use mdsc_core::text::grouped;
use mdsc_web::lesson::{Code, EditGoal};
use mdsc_web::pictures::{matrices, rings, tanner};
use mdsc_web::sheet::Sheet;

use super::stage::{Slate, Stage};
use crate::counted_code::CountedCode;
use crate::parts::counts::{change_badge, changes};
use crate::parts::editor::Editor;
use crate::parts::figure::Figure;
use crate::parts::glossary::term;
use crate::parts::protograph;
use crate::views::cycles::{listed, written_sum};

fn fact(label: AnyView, value: AnyView) -> AnyView {
    view! { <div><dt>{label}</dt><dd>{value}</dd></div> }.into_any()
}

/// The counts up to the length that the step is about, and the girth.
pub fn scoreboard(code: CountedCode, more: AnyView) -> AnyView {
    let (changes, parameters) = (changes(code, None), code.design.read_untracked().parameters());
    let count = move |length: CycleLength| {
        let total = move || code.analysis.get().map(|analysis| grouped(analysis.total(length)));
        fact(
            term("cycle", format!("{length}-cycles")),
            view! { <b data-value=format!("cycles-{length}")>{total}</b>" "{change_badge(changes, length)} }.into_any(),
        )
    };
    let girth = move || code.analysis.get().map(|analysis| analysis.girth.clone());
    let density = move || format!("{:.0}%", code.design.read().density());
    let relocated = move || {
        format!(" {} of {}", code.design.read().relocated(), code.design.read().cell_count())
    };
    let uncoupled = parameters.with(Parameter::Memory, 0).unwrap_or(parameters).design_rate();
    let uncoupled = format!(" ({uncoupled:.2} uncoupled)");
    let last = match (parameters.copies(), parameters.memory()) {
        (1, 0) => None,
        (1, _) => Some(fact(
            term("design-rate", "Design rate"),
            view! { <b data-value="rate">{format!("{:.2}", parameters.design_rate())}</b><small>{uncoupled}</small> }
                .into_any(),
        )),
        _ => Some(fact(
            term("density", "Density"),
            view! { <b data-value="density">{density}</b><small>{relocated}</small> }.into_any(),
        )),
    };
    view! {
        <section class="panel score" aria-label="Counts" aria-busy=move || code.analysis.busy.get().to_string()>
            <dl class="scoreboard">
                {code.cycle.get_untracked().and_shorter().map(count).collect_view()}
                {fact(term("girth", "Girth"), view! { <b data-value="girth">{girth}</b> }.into_any())}
                {last}
            </dl>
            {more}
        </section>
    }
    .into_any()
}

pub fn editor(
    code: CountedCode,
    sheets: &'static [Sheet],
    trace: Signal<Vec<Cell>>,
    heat: bool,
) -> AnyView {
    let editor =
        Editor { sheets, heat: RwSignal::new(heat), trace, in_lesson: true, ..Editor::new(code) };
    editor.figure(if sheets[0] == Sheet::Base { "Click an entry" } else { "Click a cell" }).view()
}

pub fn stage(start: Code, goal: EditGoal, slate: Slate) -> Stage {
    let code = slate.code(goal.worksheet(start), goal.cycle().unwrap_or(CycleLength::Four));
    let is_large = goal == EditGoal::RelocateFew;
    // Under relocation the SC code's cycle stays on show, so that it can be seen to open up.
    let cycles = listed(Memo::new(move |_| code.design.read().sc_code()), code.cycle);
    let trace = Memo::new(move |_| {
        let first = cycles.read().0.first().cloned();
        first.filter(|_| goal.cycle().is_some() && !is_large).unwrap_or_default()
    });
    let draw = move |frame| {
        let (design, cells) = (code.design.get(), trace.get());
        let walk = if cells.is_empty() { Vec::new() } else { rings::follow(&design, &cells) };
        tanner::draw(frame, &design, &walk, code.lit())
    };
    let tables = move || vec![tanner::table(&code.design.read())];
    let graph = match is_large {
        true => protograph::figure(code, protograph::Kind::Md),
        false => Figure::new("tanner", "Tanner graph", draw, tables),
    };
    let sum = move || match goal.sheets()[0] {
        Sheet::Of(layer) if !trace.read().is_empty() => Some(
            view! { <p class="hint">"Round the outlined cells:"</p><dl>{written_sum(&code.design.read(), &trace.read(), layer)}</dl> },
        ),
        _ => None,
    };
    let beside = match goal {
        EditGoal::WatchEveryBit => None,
        EditGoal::Join(place) => {
            let draw = move |frame| {
                matrices::draw_lifted(
                    frame,
                    &code.design.read(),
                    place.map(|number| number - 1),
                    code.lit(),
                )
            };
            Some(Figure::new("lifted", "H after lifting", draw, tables).view())
        }
        _ => Some(scoreboard(code, sum.into_any())),
    };
    let figures = view! {
        <div class="row sheet">{editor(code, goal.sheets(), trace.into(), is_large)}{beside}</div>
        <div class="row upper">{graph.view()}</div>
    };
    Stage::new(figures.into_any(), move || {
        let counts = code.analysis.get()?;
        (goal != EditGoal::RelocateOne || !trace.read().is_empty())
            .then(|| goal.judge(&counts, &trace.read()))
    })
}
