//! The guided lesson.

use leptos::ev;
use leptos::prelude::*;
use mdsc_core::cycles::CycleLength;
use mdsc_core::text::grouped;
use mdsc_web::lesson::{
    self, Exercise, LAST_DENSITY, STEPS, Step, WAVE_LEVELS, halves_the_forecast, is_the_stop,
    only_just_decodes,
};
use mdsc_web::pictures::{rings, tanner};
use mdsc_web::sheet::Sheet;
use mdsc_web::state::View;

use super::algorithms::Descent;
use super::cycles::{listed, written_sum};
use crate::app::App;
use crate::browser::{is_within, listen};
use crate::counted_code::CountedCode;
use crate::cycle_forecast::CycleForecast;
use crate::parts::counts::{change_badge, changes};
use crate::parts::designer::density_slider;
use crate::parts::editor::Editor;
use crate::parts::figure::Figure;
use crate::parts::forecast::{chosen_distribution, curve_figure};
use crate::parts::protograph;
use crate::parts::wave::Wave;
use crate::parts::widgets::{button, icon};
use crate::reactive::watch;
use crate::store::Store;

/// A code with more bits than this is too large to draw node by node.
const MOST_BITS_DRAWN: u64 = 40;

/// An exercise's figures, and whether it is solved.
type Stage = (AnyView, Signal<bool>);

fn scoreboard(code: CountedCode, sum: AnyView) -> AnyView {
    let changes = changes(code, None);
    let count = move |length: CycleLength| {
        let total = move || code.analysis.get().map(|analysis| grouped(analysis.total(length)));
        view! { <div><dt>{length.edges()}"-cycles"</dt><dd><b data-value=format!("cycles-{length}")>{total}</b>" "{change_badge(changes, length)}</dd></div> }
    };
    let relocated = (code.design.read_untracked().parameters().copies() > 1)
        .then(|| view! { <div><dt>"Relocated"</dt><dd><b>{move || code.design.read().relocated()}</b></dd></div> });
    view! {
        <section class="panel score" aria-label="Counts">
        <dl class="scoreboard">
            {CycleLength::Six.and_shorter().map(count).collect_view()}
            <div><dt>"Girth"</dt><dd><b data-value="girth">{move || code.analysis.get().map(|analysis| analysis.girth.clone())}</b></dd></div>
            {relocated}
        </dl>
        {sum}
        </section>
    }
    .into_any()
}

fn editing(code: CountedCode, sheets: &'static [Sheet], traced: bool) -> AnyView {
    let is_drawn = code.design.read_untracked().parameters().length() <= MOST_BITS_DRAWN;
    // Under relocation the SC code's cycle stays on show, so that it can be seen to open up.
    let cycles = listed(Memo::new(move |_| code.design.read().sc_code()), code.cycle);
    let trace = Memo::new(move |_| {
        cycles.read().0.first().filter(|_| traced && is_drawn).cloned().unwrap_or_default()
    });
    let editor = Editor {
        sheets,
        heat: RwSignal::new(!is_drawn),
        trace: trace.into(),
        in_lesson: true,
        ..Editor::new(code)
    };
    let draw = move |frame| {
        let (design, cells) = (code.design.get(), trace.get());
        let walk = if cells.is_empty() { Vec::new() } else { rings::follow(&design, &cells) };
        tanner::draw(frame, &design, &walk, code.pointed.get())
    };
    let sum = move || match sheets[0] {
        Sheet::Of(layer) if !trace.read().is_empty() => Some(
            view! { <p class="hint">"Round the marked cycle:"</p><dl>{written_sum(&code.design.read(), &trace.read(), layer)}</dl> },
        ),
        _ => None,
    };
    let graph = match is_drawn {
        true => Figure::new("tanner", "Tanner graph", draw, move || {
            vec![tanner::table(&code.design.read())]
        }),
        false => protograph::figure(code, protograph::Kind::Md),
    };
    view! {
        <div class="row">{editor.figure("Click a cell").view()}{scoreboard(code, sum.into_any())}</div>
        <div class="row upper">{graph.view()}</div>
    }
    .into_any()
}

fn decoding(step: Step) -> Stage {
    let ([least, first, most], design) = (WAVE_LEVELS, step.code.design());
    let level = RwSignal::new(first);
    let wave = Wave::new(move || Some(lesson::wave(&design, level.get())));
    let figures = view! {
        <section class="panel bar" aria-label="Noise">
            <h2>"Eb/N0"</h2>
            <div class="player">
                <input type="range" aria-label="Eb/N0 slider" min=least max=most step="0.05" prop:value=first
                    on:input=move |event| level.set(event_target_value(&event).parse().unwrap_or(first)) />
                <span class="hint">{move || format!("{:.2} dB", level.get())}</span>
            </div>
        </section>
        <div class="row upper">{wave.figure().view()}</div>
    };
    (
        figures.into_any(),
        Signal::derive(move || {
            wave.decoding.get().is_some_and(|decoding| only_just_decodes(&decoding))
        }),
    )
}

fn stage(step: Step, is_first: bool) -> Stage {
    let design = RwSignal::new(step.code.design());
    let code = CountedCode::new(
        Memo::new(move |_| design.get()),
        Memo::new(move |_| step.cycle),
        Callback::new(move |edited| design.set(edited)),
    );
    let forecast_at = |start: f64| {
        let density = RwSignal::new(Some(start));
        CycleForecast::new(
            code,
            Memo::new(move |_| density.get()),
            Callback::new(move |chosen| density.set(chosen)),
        )
    };
    match step.exercise {
        Exercise::Edit { sheets, is_solved } => {
            let solved = move || {
                code.analysis.get().is_some_and(|analysis| is_solved(&analysis.of, &analysis))
            };
            (editing(code, sheets, !is_first), Signal::derive(solved))
        }
        Exercise::Density => {
            let forecast = forecast_at(0.0);
            let solved = move || {
                forecast
                    .curve
                    .get()
                    .zip(forecast.chosen.get())
                    .is_some_and(|(curve, chosen)| halves_the_forecast(&curve, &chosen))
            };
            let share = move || {
                Some(format!(
                    "{:.0}% of the forecast at 0%",
                    100.0 * forecast.chosen.get()?.expectation.expected
                        / forecast.curve.get()?.points.first()?.expectation.expected
                ))
            };
            let figures = view! {
                <section class="panel bar" aria-label="Density"><h2>"Density"</h2><div class="player">{density_slider(forecast)}</div><span class="narration">{share}</span></section>
                <div class="row upper">{curve_figure(forecast, false, ().into_any())}{chosen_distribution(forecast, false)}</div>
            };
            (figures.into_any(), Signal::derive(solved))
        }
        Exercise::Wave => decoding(step),
        Exercise::Descent => {
            let descent = Descent::new(forecast_at(LAST_DENSITY));
            (
                descent.view(),
                Signal::derive(move || {
                    descent
                        .steps
                        .get()
                        .is_some_and(|steps| is_the_stop(&steps, descent.player.index()))
                }),
            )
        }
    }
}

/// Past the last step lies the workbench.
fn go(store: Store, by: isize) {
    store.navigate(|display| match display.step.saturating_add_signed(by) {
        step if step < STEPS.len() => display.step = step,
        _ => (display.view, display.step) = (View::Workbench, 0),
    });
}

fn page(index: usize, done: RwSignal<[bool; STEPS.len()]>, restart: Trigger) -> AnyView {
    let step = STEPS[index];
    let (figures, solved) = stage(step, index == 0);
    let solved = Memo::new(move |_| solved.get());
    watch(move || done.write()[index] |= solved.get());
    view! {
        <article class="panel story">
            <p class="group-title">"Step "{index + 1}" of "{STEPS.len()}</p>
            <h2>{step.title}</h2>
            {step.text.iter().map(|paragraph| view! { <p>{*paragraph}</p> }).collect_view()}
            <div class="formula" inner_html=format!("<math display=\"block\">{}</math>", step.formula) />
            <div class="task" class:solved=solved data-solved=move || solved.get().to_string()>
                <h3>{move || solved.get().then(|| icon("check"))}{move || if solved.get() { "Solved" } else { "Try it" }}{button("chip", "Start again", move || restart.notify())}</h3>
                <p>{step.task}</p>
                <p role="status" class="moral">{move || solved.get().then_some(step.moral)}</p>
            </div>
        </article>
        <div class="view">{figures}</div>
    }
    .into_any()
}

pub fn view(App { store, .. }: App) -> AnyView {
    let index = Memo::new(move |_| store.display.read().step);
    let (done, restart) = (RwSignal::new([false; STEPS.len()]), Trigger::new());
    // A presenter's clicker sends Page Up and Page Down, or the arrow keys.
    listen(ev::keydown, move |event| {
        let takes_arrows = is_within(&event, "input, textarea, select");
        let by = match event.key().as_str() {
            _ if event.alt_key()
                || event.ctrl_key()
                || event.meta_key()
                || is_within(&event, "dialog") =>
            {
                return;
            }
            "PageDown" => 1,
            "PageUp" => -1,
            "ArrowRight" if !takes_arrows => 1,
            "ArrowLeft" if !takes_arrows => -1,
            _ => return,
        };
        event.prevent_default();
        go(store, by);
    });
    let marker = move |(place, step): (usize, &'static Step)| {
        view! {
            <button class="marker" class:done=move || done.get()[place] title=step.title aria-label=format!("Step {}: {}", place + 1, step.title)
                aria-current=move || (index.get() == place).then_some("step") on:click=move |_| store.navigate(|display| display.step = place)>
                {move || if done.get()[place] { icon("check") } else { (place + 1).into_any() }}
            </button>
        }
    };
    view! {
        <div class="lesson">
            {move || {
                restart.track();
                let index = index.get();
                untrack(|| page(index, done, restart))
            }}
        </div>
        <nav class="panel lesson-steps" aria-label="Lesson steps">
            <button disabled=move || index.get() == 0 on:click=move |_| go(store, -1)>{icon("left")}"Back"</button>
            <div class="markers">{STEPS.iter().enumerate().map(marker).collect_view()}</div>
            <button class="primary" on:click=move |_| go(store, 1)>{move || if index.get() + 1 < STEPS.len() { "Next" } else { "Open the workbench" }}{icon("right")}</button>
        </nav>
    }
    .into_any()
}
