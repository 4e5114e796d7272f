//! The planner's trade-offs: the predicted Eb/N0 against latency, and against expected cycles.

use mdsc_core::optimise::DecodingPlan;
use mdsc_core::text::estimate;

use super::legend::{Key, Labels, Legend};
use super::table::Table;
use crate::jobs::Advised;
use crate::scene::{Axis, Chart, Color, Frame, Paint, Position, Rect, Scene, Text, Theme};
use crate::wording::compact;

const LEAST_HEIGHT: f64 = 230.0;
/// The least span of the axes, in decades and in dB. Any less would make rounding look like a gap.
const LEAST_SPAN: [f64; 2] = [0.4, 0.1];
const LEVEL_TITLE: &str = "Predicted Eb/N0, dB";
const KINDS: [&str; 3] = ["Block", "SC", "MD"];

/// What the Eb/N0 is set against.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cost {
    Latency,
    Cycles,
}

impl Cost {
    fn of(self, plan: &DecodingPlan) -> Option<f64> {
        match self {
            Self::Latency => Some(plan.latency as f64),
            Self::Cycles => plan.forecast.as_ref().map(|forecast| forecast.expectation.expected),
        }
    }

    fn title(self, advised: &Advised) -> String {
        match self {
            Self::Latency => "Latency, bits".into(),
            Self::Cycles => format!("Expected {}-cycles", advised.asked.requirements.cycle),
        }
    }

    /// The axis is logarithmic, and has nothing below 1.
    fn place(self, plan: &DecodingPlan) -> Option<Position> {
        Some([self.of(plan)?.max(1.0).log10(), plan.predicted_ebn0])
    }

    /// The codes at other limits on the latency, which say nothing about cycles.
    fn others(self, advised: &Advised) -> &[DecodingPlan] {
        if self == Self::Latency { &advised.trade_off } else { &[] }
    }
}

fn style(kind: &str, theme: &Theme) -> (Key, Color) {
    match kind {
        "Block" => (Key::Diamond(theme.highlight), theme.highlight),
        "SC" => (Key::Square(theme.ink), theme.ink),
        _ => (Key::Dot(theme.accent), theme.accent),
    }
}

/// The range of one coordinate, with a margin.
fn span(places: &[Position], axis: usize) -> [f64; 2] {
    let [least, most] = [f64::min, f64::max]
        .map(|pick| places.iter().map(|place| place[axis]).reduce(pick).unwrap_or(0.0));
    let half = 0.58 * (most - least).max(LEAST_SPAN[axis]);
    [least.midpoint(most) - half, least.midpoint(most) + half]
}

/// Ten to this power, with two digits.
fn power_label(exponent: f64) -> String {
    let unit = 10f64.powf(exponent.floor() - 1.0);
    compact((10f64.powf(exponent) / unit).round() * unit)
}

pub fn draw(frame: Frame, advised: &Advised, cost: Cost) -> Scene {
    let rows = || advised.rows.iter().filter_map(|row| Some((row, cost.place(&row.plan)?)));
    let others = cost.others(advised);
    let plans = advised.rows.iter().map(|row| &row.plan).chain(others);
    let places: Vec<_> = plans.filter_map(|plan| cost.place(plan)).collect();
    if places.is_empty() {
        return nothing(frame, advised.verdict.is_none());
    }
    let (theme, mut scene) = (frame.theme, Scene::filling(frame, LEAST_HEIGHT));
    let mut legend = Legend::new(theme);
    KINDS.into_iter().for_each(|kind| legend.add(style(kind, theme).0, kind));
    if !others.is_empty() {
        legend.add(Key::Line(theme.muted.faded(0.55)), "the best at each limit");
    }
    let height = scene.height - 14.0 - Chart::BELOW - legend.height(frame.width);
    let chart = Chart {
        area: Rect::new(Chart::LEFT, 8.0, frame.width - Chart::LEFT - 14.0, height),
        x: Axis { range: span(&places, 0), title: cost.title(advised), label: Some(power_label) },
        y: Axis {
            range: span(&places, 1),
            title: LEVEL_TITLE.into(),
            label: Some(|level| ((level * 1e3).round() / 1e3 + 0.0).to_string().replace('-', "−")),
        },
        series: Vec::new(),
        theme,
    };
    for kind in KINDS {
        let alike = others.iter().filter(|plan| plan.kind() == kind);
        let points = alike.filter_map(|plan| Some(chart.locate(cost.place(plan)?)));
        let color = style(kind, theme).1.faded(0.55);
        points.clone().for_each(|at| scene.circle(at, 2.0, Paint::Fill(color)));
        scene.path(points.collect(), Paint::Stroke(color, 1.5));
    }
    let mut labels = Labels::new(chart.area);
    for (row, place) in rows().rev() {
        style(row.plan.kind(), theme).0.mark(&mut scene, chart.locate(place));
        labels.avoid(Rect::around(chart.locate(place), 4.0));
    }
    for (row, place) in rows().filter(|(row, _)| row.rank.is_none_or(|rank| rank == 1)) {
        let color = style(row.plan.kind(), theme).1;
        labels.place(
            &mut scene,
            Text::new(chart.locate(place), &row.name, color).halo(theme.paper),
            1.0,
        );
    }
    legend.draw(&mut scene, [2.0, chart.area.bottom() + Chart::BELOW + 5.0], frame.width);
    Scene { chart: Some(chart), ..scene }
}

pub fn nothing(frame: Frame, is_planning: bool) -> Scene {
    let text = if is_planning { "Planning…" } else { "There is nothing to show." };
    Scene::message(frame, LEAST_HEIGHT, text)
}

pub fn tables(advised: &Advised, cost: Cost) -> Vec<Table> {
    let cells = |name: &str, plan: &DecodingPlan| {
        Some(vec![name.into(), estimate(cost.of(plan)?), format!("{:.2}", plan.predicted_ebn0)])
    };
    let heading = || ["Code".to_owned(), cost.title(advised), LEVEL_TITLE.into()];
    let rows = advised.rows.iter().filter_map(|row| cells(&row.name, &row.plan));
    let mut tables = vec![Table::new("The rows of the plan", heading(), rows)];
    if cost == Cost::Latency {
        let others = advised.trade_off.iter().filter_map(|plan| cells(plan.kind(), plan));
        tables.push(Table::new("The best code of each kind at each limit", heading(), others));
    }
    tables
}
