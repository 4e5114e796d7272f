//! The exercises with a slider: the density, the steps of MD-GRADE and the noise.

use leptos::prelude::*;
use mdsc_core::code::DesignFile;
use mdsc_core::cycles::CycleLength;
use mdsc_core::threshold::Conditions;
use mdsc_web::jobs::FindThreshold;
use mdsc_web::lesson::{
    self, Code, DensityGoal, EvolutionGoal, Exercise, LAST_DENSITY, NOTCH, NoiseGoal,
};

use super::stage::{Slate, Stage};
use crate::computed::Computed;
use crate::counted_code::CountedCode;
use crate::cycle_forecast::CycleForecast;
use crate::lanes::Lane;
use crate::parts::forecast::{chosen_distribution, curve_figure};
use crate::parts::threshold::films::Films;
use crate::parts::wave::Wave;
use crate::reactive::watch;
use crate::views::algorithms::Descent;

fn forecast(code: Code, density: Memo<Option<f64>>, set: Callback<Option<f64>>) -> CycleForecast {
    let (design, cycle) = (Memo::new(move |_| code.design()), Memo::new(|_| CycleLength::Six));
    CycleForecast::new(CountedCode::new(design, cycle, Callback::new(|_| {})), density, set)
}

/// A slider whose value is the answer divided by `scale`. `beside` follows it.
fn slider(
    name: &'static str,
    exercise: Exercise,
    slate: Slate,
    [scale, step]: [f64; 2],
    text: fn(f64) -> String,
    beside: Option<AnyView>,
) -> AnyView {
    let (values, value) = (exercise.form().values, move || f64::from(slate.number()) / scale);
    let [least, most] = [values.start(), values.end()].map(|&end| f64::from(end) / scale);
    let slide = move |event| {
        if let Ok(value) = event_target_value(&event).parse::<f64>() {
            slate.set.run(vec![(value * scale).round() as u32]);
        }
    };
    view! {
        <section class="panel bar dial" aria-label=name>
            <h2>{name}</h2>
            <input type="range" aria-label=format!("{name} slider") min=least max=most step=step prop:value=value on:input=slide />
            <b>{move || text(value())}</b>
            {beside}
        </section>
    }
    .into_any()
}

pub fn density(code: Code, goal: DensityGoal, slate: Slate) -> Stage {
    let forecast = forecast(
        code,
        Memo::new(move |_| Some(f64::from(slate.number()) / 10.0)),
        Callback::new(move |density: Option<f64>| {
            slate.set.run(vec![(10.0 * density.unwrap_or(0.0)).round() as u32])
        }),
    );
    let figure = match goal {
        DensityGoal::HalveTheForecast => curve_figure(forecast, false, ().into_any()),
        DensityGoal::KeepAShare => chosen_distribution(forecast, false),
    };
    let figures = view! {
        {slider("Density", Exercise::Density(code, goal), slate, [10.0, 0.5], |density| format!("{density:.1}%"), None)}
        <div class="row upper">{figure}</div>
    };
    Stage::new(figures.into_any(), move || {
        Some(goal.judge(&*forecast.curve.get()?, &*forecast.chosen.get()?))
    })
}

pub fn descent(code: Code, slate: Slate) -> Stage {
    let descent =
        Descent::new(forecast(code, Memo::new(|_| Some(LAST_DENSITY)), Callback::new(|_| {})));
    slate.follow(descent.player);
    Stage::new(descent.view(), move || {
        lesson::judge_halt(&descent.steps.get()?, descent.player.index())
    })
}

/// Where a film is paused. Each level's film plays from its start.
fn pause_until_changed(slate: Slate) -> RwSignal<Option<usize>> {
    let paused_at = RwSignal::new(None);
    watch(move || {
        slate.answer.track();
        paused_at.set(None);
    });
    paused_at
}

pub fn noise(code: Code, goal: NoiseGoal, slate: Slate) -> Stage {
    let (design, paused_at) = (code.design(), pause_until_changed(slate));
    let wave = Wave::new(
        move || Some(lesson::frame(&design, f64::from(slate.number()) / 100.0)),
        paused_at,
    );
    let figures = view! {
        {slider("Eb/N0", Exercise::Noise(code, goal), slate, [100.0, 0.05], |level| format!("{level:.2} dB"), None)}
        <div class="row upper">{wave.figure().view()}</div>
    };
    Stage::new(figures.into_any(), move || Some(goal.judge(&*wave.decoding.get()?)))
}

pub fn evolution(code: Code, goal: EvolutionGoal, slate: Slate) -> Stage {
    let (design, level) = (code.design(), move || f64::from(slate.number()) / 100.0);
    let job = FindThreshold::of(&DesignFile::new(design.clone()), Conditions::default());
    let threshold = Computed::awaited(Lane::Slow, move || Some(job.clone()));
    let job = Signal::derive(move || Some(lesson::evolution(&design, level())));
    let films = Films::new(job, pause_until_changed(slate));
    let player = Some(films.player.controls("the decoding"));
    let figures = view! {
        {slider("Eb/N0", Exercise::Evolution(code, goal), slate, [100.0, NOTCH], |level| format!("{level:.2} dB"), player)}
        {films.figures(threshold.busy.into(), ().into_any())}
    };
    Stage::new(figures.into_any(), move || {
        goal.judge((*films.evolved.get()?).as_ref().ok()?, (*threshold.get()?).as_ref().ok()?)
    })
}
