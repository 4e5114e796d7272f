//! The forecast curve and the distribution P that goes with a point on it.

use leptos::prelude::*;
use mdsc_core::forecast::Distribution;
use mdsc_core::presets::Published;
use mdsc_core::text::estimate;
use mdsc_web::jobs::{Choose, Curve, Forecast, Point, Sample, Source};
use mdsc_web::pictures::distribution;
use mdsc_web::pictures::forecast::{LEAST_HEIGHT, Mark, Plot};
use mdsc_web::scene::{Frame, Scene};

use super::editor::Piece;
use super::figure::{Figure, Input, capture};
use super::widgets::{button, segments};
use crate::browser::{new_seed, save_text};
use crate::computed::Computed;
use crate::lanes::Lane;
use crate::reactive::watch;

const CODES_A_DRAW: usize = 60;
const KEYS: &str = "The left and right arrow keys change the density.";

#[derive(Clone, Copy, PartialEq)]
enum Origin {
    Optimum,
    MdGrade,
    Design,
}

/// The forecast for a piece.
#[derive(Clone, Copy)]
pub struct Outlook {
    pub piece: Piece,
    pub forecast: Memo<Forecast>,
    pub curve: Computed<Curve>,
    /// The P on show.
    pub chosen: Computed<Point>,
    /// The density asked for, or else the threshold.
    pub density: Memo<Option<f64>>,
    pub set_density: Callback<Option<f64>>,
    origin: RwSignal<Origin>,
}

impl Outlook {
    pub fn new(piece: Piece, asked: Memo<Option<f64>>, set_density: Callback<Option<f64>>) -> Self {
        let forecast = Memo::new(move |_| Forecast::of(&piece.design.read(), piece.cycle.get()));
        let curve = Computed::<Curve>::awaited(Lane::Slow, move || Some(forecast.get()));
        let density = Memo::new(move |_| match piece.design.read().parameters().copies() {
            1 => Some(0.0),
            _ => asked.get().or_else(|| Some(curve.get()?.threshold.density)),
        });
        let origin = RwSignal::new(Origin::Optimum);
        let chosen = Computed::awaited(Lane::Slow, move || {
            let source = match origin.get() {
                Origin::Optimum => Source::Optimum { density: density.get()? },
                Origin::MdGrade => Source::MdGrade { density: density.get()? },
                Origin::Design => Source::Given(Distribution::of(&piece.design.read()).to_rows()),
            };
            Some(Choose { forecast: forecast.get(), source })
        });
        Self { piece, forecast, curve, chosen, density, set_density, origin }
    }

    /// The density at which all the copies are used alike. More would gain nothing.
    pub fn useful_density(self) -> f64 {
        (1000.0 - 1000.0 / f64::from(self.piece.design.read().parameters().copies())).floor() / 10.0
    }

    /// The design's real count, once it is known.
    pub fn mark(self, name: &str) -> Option<Mark> {
        let analysis = self.piece.analysis.get()?;
        Some(Mark {
            name: name.into(),
            density: analysis.of.design().ok()?.density(),
            count: analysis.total(self.piece.cycle.get()),
        })
    }

    fn printed(self) -> Option<Mark> {
        let design = self.piece.design.read();
        let code = Published::comparable(&design, self.piece.cycle.get())?;
        Some(Mark {
            name: "printed".into(),
            density: 100.0 * code.relocated as f64 / design.cell_count() as f64,
            count: code.count.into(),
        })
    }

    /// The curve, on which the density can be dragged and random codes can be drawn.
    pub fn curve_figure(self, with_design: bool, extra: AnyView) -> AnyView {
        let draw_job = RwSignal::new(None::<Sample>);
        let drawn = Computed::<Vec<[f64; 2]>>::new(Lane::Slow, move || draw_job.get());
        let earlier = RwSignal::new(Vec::new());
        watch(move || {
            self.forecast.track();
            draw_job.set(None);
            earlier.set(Vec::new());
        });
        let draw_codes = move || {
            let Some(chosen) = untrack(|| self.chosen.fresh()) else { return };
            earlier.write().extend(untrack(|| drawn.fresh()).iter().flat_map(|drawn| drawn.iter()));
            let (forecast, rows) = (self.forecast.get_untracked(), chosen.rows.clone());
            draw_job.set(Some(Sample { forecast, rows, seed: new_seed(), codes: CODES_A_DRAW }));
        };

        let with_plot = move |action: &mut dyn FnMut(&Plot)| {
            let (Some(curve), chosen) = (self.curve.get(), self.chosen.get()) else { return };
            let samples =
                [&earlier.read()[..], drawn.get().as_ref().map_or(&[][..], |drawn| &drawn[..])]
                    .concat();
            let design = self.mark("counted").filter(|_| with_design);
            // The paper's own code needs no second label.
            let printed = self.printed().filter(|printed| {
                with_design && design.as_ref().is_none_or(|own| own.count != printed.count)
            });
            let edges = self.piece.cycle.get().edges();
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
            if self.useful_density() > 0.0 {
                self.origin.maybe_update(|origin| {
                    *origin == Origin::Design
                        && std::mem::replace(origin, Origin::Optimum) != Origin::Optimum
                });
                self.set_density
                    .run(Some((density.clamp(0.0, self.useful_density()) * 10.0).round() / 10.0));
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
                    set(self.density.get().unwrap_or(0.0).round() + step as f64 - 1.0);
                }
                _ => {}
            }
        };
        let caption = move || {
            let (curve, chosen, edges) =
                (self.curve.get()?, self.chosen.get()?, self.piece.cycle.get().edges());
            let mean = drawn.get().filter(|drawn| !drawn.is_empty()).map(|drawn| {
                (
                    drawn.len(),
                    drawn.iter().map(|[_, count]| count).sum::<f64>() / drawn.len() as f64,
                )
            });
            Some(view! {
                "Random codes at "{format!("{:.1}%", chosen.density)}" should average "<b data-value="expected">{estimate(chosen.expected)}</b>
                " (E"<sub>"obj"</sub>" = "{estimate(chosen.active)}")."
                {mean.map(|(codes, mean)| view! { " The last "{codes}" drawn average "<b data-value="mean">{estimate(mean)}</b>"." })}
                {chosen.girth_can_rise.then(|| format!(" That is a single digit, so the girth can probably rise above {edges}."))}
                {curve.rough.then_some(" L is short beside m, so the forecast is rough.")}
            })
        };
        plot_figure("forecast", "Forecast", with_plot)
            .listen(KEYS, listener)
            .busy(Signal::derive(move || self.curve.busy.get() || drawn.busy.get()))
            .tool(button("chip", "Draw random codes", draw_codes))
            .menu_item("Save as CSV", move || {
                untrack(|| self.curve.get())
                    .iter()
                    .for_each(|curve| save_text("forecast.csv", &curve.csv))
            })
            .footer(view! { <p class="caption">{caption}</p>{extra} })
            .view()
    }

    pub fn distribution_figure(self, with_choice: bool) -> AnyView {
        let rows = move || self.chosen.get().map(|point| point.rows.clone()).unwrap_or_default();
        let figure = distribution_figure(rows).busy(self.chosen.busy);
        if !with_choice {
            return figure.view();
        }
        let options = [
            (Origin::Optimum, "Best"),
            (Origin::MdGrade, "MD-GRADE"),
            (Origin::Design, "This code"),
        ];
        figure
            .tool(segments(
                "Which P",
                &options,
                move || self.origin.get(),
                move |origin| self.origin.set(origin),
            ))
            .view()
    }
}

pub fn distribution_figure(
    rows: impl Fn() -> Vec<Vec<f64>> + Copy + Send + Sync + 'static,
) -> Figure {
    Figure::new(
        "distribution",
        "Shares P",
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
