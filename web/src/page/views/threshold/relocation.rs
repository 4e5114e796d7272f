//! What relocation buys: the noisy-copy threshold against the MD density, beside the cycle forecast.

use leptos::prelude::*;
use mdsc_core::code::Parameter;
use mdsc_core::simulate::Channel;
use mdsc_core::threshold::Conditions;
use mdsc_web::jobs::{Sweep, Swept};
use mdsc_web::pictures::noisy_copy::{LEAST_HEIGHT, Plot};
use mdsc_web::scene::Scene;
use mdsc_web::wording::sentence;

use crate::app::App;
use crate::computed::Computed;
use crate::design_threshold::{Found, design_threshold};
use crate::lanes::Lane;
use crate::parts::figure::Figure;
use crate::parts::forecast::curve_figure;
use crate::parts::glossary::term;
use crate::parts::parameters;
use crate::parts::widgets::button;
use crate::run::Status;

pub fn panel(App { store, run, forecast, .. }: App, conditions: Signal<Conditions>) -> AnyView {
    let has_copies = Memo::new(move |_| store.design.read().parameters().copies() > 1);
    let on = move |channel| {
        Signal::derive(move || {
            let mut conditions = conditions.get();
            conditions.channel = channel;
            has_copies.get().then_some(conditions)
        })
    };
    let noisy = on(Channel::NoisyCopy);
    let [own, uniform] =
        [noisy, on(Channel::Awgn)].map(|asked| design_threshold(store, run, asked));
    let swept = Computed::<Swept>::new(Lane::Tools, move || {
        let job = Sweep::of(&store.state.read().work.code.file(), noisy.get()?);
        (run.status() != Some(Status::Running)).then_some(job)
    });
    let with_plot = move |action: &mut dyn FnMut(&Plot)| {
        let level = |found: Found| (*found.fresh()?).as_ref().ok()?.level;
        if let Some(Ok(curve)) = swept.get().as_deref()
            && !curve.is_empty()
        {
            action(&Plot {
                curve,
                design: level(own).map(|level| [store.design.read().density(), level]),
                uniform: level(uniform),
            });
        }
    };
    let draw = move |frame| {
        let words = match swept.busy.get() {
            true => "Working out the thresholds…",
            false => "There is no threshold to show.",
        };
        let mut scene = Scene::message(frame, LEAST_HEIGHT, words);
        with_plot(&mut |plot| scene = plot.draw(frame));
        scene
    };
    let tables = move || {
        let mut tables = Vec::new();
        with_plot(&mut |plot| tables.push(plot.table()));
        tables
    };
    let footer = move || {
        let mut verdict = None;
        with_plot(&mut |plot| verdict = plot.verdict());
        match swept.get().as_deref() {
            _ if !has_copies.get() => view! {
                <p class="caption inline">"With one copy there is nothing to relocate."
                    {button("chip", "Make 4 copies", move || parameters::set(store, Parameter::Copies, "4"))}
                </p>
            }
            .into_any(),
            Some(Err(reason)) => view! { <p class="caveat">{sentence(reason)}</p> }.into_any(),
            _ => view! { <p class="caption" data-value="relocation-gain">{verdict}</p> }.into_any(),
        }
    };
    let title =
        move || format!("Decoding threshold, one copy {} dB noisier", conditions.read().penalty);
    let figure = Figure::new("noisy-copy", Signal::derive(title), draw, tables)
        .busy(Signal::derive(move || swept.busy.get() || own.busy.get() || uniform.busy.get()))
        .footer(footer);
    view! {
        <section class="panel bar" aria-label="What relocation does">
            <p class="caption">"If all copies get the same noise, relocation removes cycles but leaves the threshold alone. With a "
                {term("noisy-copy", "noisy copy")}", it lets the others help."</p>
        </section>
        <div class="row upper">{figure.view()}{curve_figure(forecast, true, ().into_any())}</div>
    }
    .into_any()
}
