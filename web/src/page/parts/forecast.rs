//! The forecast curve and the distribution P that goes with a point on it.

use leptos::prelude::*;
use mdsc_core::text::estimate;
use mdsc_web::pictures::distribution;
use mdsc_web::pictures::forecast::{LEAST_HEIGHT, Plot};
use mdsc_web::scene::{Frame, Scene};

use super::figure::{Figure, Input, capture};
use super::glossary::term;
use super::widgets::{button, segments};
use crate::browser::save_text;
use crate::cycle_forecast::{CycleForecast, Origin};

const KEYS: &str = "The left and right arrow keys change the density.";

/// The curve, on which the density can be dragged and random codes can be drawn.
pub fn curve_figure(forecast: CycleForecast, with_design: bool, extra: AnyView) -> AnyView {
    let drawn = forecast.samples;
    let with_plot = move |action: &mut dyn FnMut(&Plot)| {
        let (Some(curve), chosen) = (forecast.curve.get(), forecast.chosen.get()) else { return };
        let samples = drawn.all();
        let design = forecast.mark("counted").filter(|_| with_design);
        // The paper's own code needs no second label.
        let printed = forecast.printed().filter(|printed| {
            with_design && design.as_ref().is_none_or(|own| own.count != printed.count)
        });
        let edges = forecast.code.cycle.get().edges();
        action(&Plot {
            edges,
            curve: Some(&curve),
            design,
            printed,
            chosen: chosen.as_deref(),
            samples: &samples,
            ..Plot::default()
        });
    };
    let set = move |density: f64| {
        if forecast.useful_density() > 0.0 {
            forecast.origin.maybe_update(|origin| {
                *origin == Origin::Design
                    && std::mem::replace(origin, Origin::Optimum) != Origin::Optimum
            });
            forecast
                .set_density
                .run(Some((density.clamp(0.0, forecast.useful_density()) * 10.0).round() / 10.0));
        }
    };
    let listener = move |frame: Frame, input: Input| {
        let drag = |[x, _]: [f64; 2]| with_plot(&mut |plot| set(plot.chart(frame).x_at(x)));
        match input {
            Input::Down(event, at) if event.pointer_type() != "touch" => {
                capture(event);
                drag(at);
            }
            Input::Click(at) => drag(at),
            Input::Move(event, at) if event.buttons() == 1 => drag(at),
            Input::Key(event) => {
                let Some(step) = ["ArrowLeft", "", "ArrowRight"]
                    .iter()
                    .position(|key| *key == event.key())
                    .filter(|_| with_design)
                else {
                    return;
                };
                event.prevent_default();
                set(forecast.density.get().unwrap_or(0.0).round() + step as f64 - 1.0);
            }
            _ => {}
        }
    };
    let caption = move || {
        let (curve, chosen, edges) =
            (forecast.curve.get()?, forecast.chosen.get()?, forecast.code.cycle.get().edges());
        let mean = Some(drawn.latest()).filter(|drawn| !drawn.is_empty()).map(|drawn| {
            (drawn.len(), drawn.iter().map(|[_, count]| count).sum::<f64>() / drawn.len() as f64)
        });
        Some(view! {
            "Random codes at "{format!("{:.1}%", chosen.density)}" should average "<b data-value="expected">{estimate(chosen.expectation.expected)}</b>
            " cycles"{with_design.then(|| view! { " ("{term("e-obj", "E_obj")}" = "{estimate(chosen.expectation.active)}")" })}"."
            {mean.map(|(codes, mean)| view! { " The last "{codes}" drawn average "<b data-value="mean">{estimate(mean)}</b>"." })}
            {(with_design && chosen.expectation.girth_can_rise()).then(|| format!(" That is a single digit, so the girth can probably rise above {edges}."))}
            {curve.rough.then_some(" L is small compared with m, so the forecast is rough.")}
        })
    };
    plot_figure("forecast", "Forecast", with_plot)
        .listen(if with_design { KEYS } else { "The slider above changes the density." }, listener)
        .busy(Signal::derive(move || forecast.curve.busy.get() || drawn.is_busy()))
        .tool(button("chip", "Draw random codes", move || forecast.draw_codes()))
        .menu_item("Save as CSV", move || {
            untrack(|| forecast.curve.get())
                .iter()
                .for_each(|curve| save_text("forecast.csv", &curve.csv))
        })
        .footer(view! { <p class="caption">{caption}</p>{extra} })
        .view()
}

pub fn chosen_distribution(forecast: CycleForecast, with_choice: bool) -> AnyView {
    let rows = move || forecast.chosen.get().map(|point| point.rows.clone()).unwrap_or_default();
    let figure = distribution_figure(rows).busy(forecast.chosen.busy);
    if !with_choice {
        return figure.view();
    }
    let options =
        [(Origin::Optimum, "Best"), (Origin::MdGrade, "MD-GRADE"), (Origin::Design, "This code")];
    figure
        .tool(segments(
            "Which P",
            &options,
            move || forecast.origin.get(),
            move |origin| forecast.origin.set(origin),
        ))
        .view()
}

pub fn distribution_figure(
    rows: impl Fn() -> Vec<Vec<f64>> + Copy + Send + Sync + 'static,
) -> Figure {
    Figure::new(
        "distribution",
        "Cell shares P",
        move |frame| distribution::draw(frame, &rows()),
        move || vec![distribution::table(&rows())],
    )
}

/// `with_plot` lends out the plot, if there is one yet.
pub fn plot_figure(
    name: &'static str,
    title: &'static str,
    with_plot: impl Fn(&mut dyn FnMut(&Plot)) + Copy + Send + Sync + 'static,
) -> Figure {
    let draw = move |frame: Frame| {
        let mut scene = Scene::message(frame, LEAST_HEIGHT, "Working out the forecast…");
        with_plot(&mut |plot| scene = plot.draw(frame));
        scene
    };
    Figure::new(name, title, draw, move || {
        let mut tables = Vec::new();
        with_plot(&mut |plot| tables = plot.tables());
        tables
    })
}
