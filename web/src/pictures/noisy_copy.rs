//! The decoding threshold with one noisy copy, against the MD density.

use super::legend::{Key, Labels, Legend};
use super::table::Table;
use crate::scene::{Axis, Chart, Frame, Paint, Position, Rect, Scene, Series, Text};

pub const LEAST_HEIGHT: f64 = 250.0;
/// The axis spans at least this many dB, so that a flat curve looks flat.
const LEAST_SPAN: f64 = 0.2;

/// Densities are in percent, and thresholds in dB.
pub struct Plot<'a> {
    /// As far as it is known.
    pub curve: &'a [(f64, f64)],
    pub design: Option<Position>,
    /// The threshold when no copy is noisier than the others.
    pub uniform: Option<f64>,
}

fn decibels(level: f64) -> String {
    format!("{level:.2}").replace('-', "−")
}

impl Plot<'_> {
    fn legend(&self, frame: Frame) -> Legend {
        let (theme, mut legend) = (frame.theme, Legend::new(frame.theme));
        legend.add(Key::Line(theme.accent), "cells relocated evenly");
        legend.add(Key::Diamond(theme.highlight), "this design");
        legend.add(Key::Dashed(theme.muted), "no noisy copy");
        legend
    }

    fn chart(&self, frame: Frame, line: Vec<Position>) -> Chart {
        let levels =
            || line.iter().chain(&self.design).map(|[_, level]| *level).chain(self.uniform);
        let (low, high) = (levels().fold(f64::MAX, f64::min), levels().fold(f64::MIN, f64::max));
        let margin = (0.1 * (high - low)).max((LEAST_SPAN - (high - low)) / 2.0);
        let height = frame.height.max(LEAST_HEIGHT)
            - 10.0
            - Chart::BELOW
            - self.legend(frame).height(frame.width - 8.0);
        Chart {
            area: Rect::new(Chart::LEFT, 6.0, (frame.width - Chart::LEFT - 18.0).max(10.0), height),
            x: Axis {
                range: [0.0, 100.0],
                title: "MD density: share of cells relocated".into(),
                label: Some(|x| format!("{x:.0}%")),
            },
            y: Axis {
                range: [low - margin, high + margin],
                title: "Eb/N0 (dB): lower is better".into(),
                label: Some(decibels),
            },
            series: vec![
                Series::Line(line.clone(), frame.theme.accent, 2.25),
                Series::Dots(line, frame.theme.accent),
            ],
            theme: frame.theme,
        }
    }

    /// The curve must have a point.
    pub fn draw(&self, frame: Frame) -> Scene {
        let line: Vec<Position> = self.curve.iter().map(|&point| point.into()).collect();
        let (theme, chart) = (frame.theme, self.chart(frame, line.clone()));
        let (area, mut scene) = (chart.area, Scene::filling(frame, LEAST_HEIGHT));
        let mut labels = Labels::new(area);
        for pair in line.windows(2) {
            let ([x0, y0], [x1, y1]) = (chart.locate(pair[0]), chart.locate(pair[1]));
            for share in [0.0, 0.25, 0.5, 0.75, 1.0] {
                labels.avoid(Rect::around([x0 + share * (x1 - x0), y0 + share * (y1 - y0)], 3.0));
            }
        }
        let label = |point @ [_, level]: Position, color| {
            Text::new(chart.locate(point), format!("{} dB", decibels(level)), color)
                .halo(theme.paper)
        };
        let mut named = Vec::new();
        if let Some(point) = self.design {
            scene.diamond(chart.locate(point), 8.0, Paint::Fill(theme.paper));
            scene.diamond(chart.locate(point), 6.5, Paint::Fill(theme.highlight));
            named.push(label(point, theme.highlight).bold());
        }
        named.extend(line.first().map(|&point| label(point, theme.accent)));
        if let Some(level) = self.uniform {
            let [_, y] = chart.locate([0.0, level]);
            scene.path(vec![[area.x, y], [area.right(), y]], Paint::Dashed(theme.muted, 1.5));
            labels.avoid(Rect::new(area.x, y - 1.0, area.width, 2.0));
            named.push(label([0.0, level], theme.muted));
        }
        named.into_iter().for_each(|text| labels.place(&mut scene, text, -1.0));
        let below = area.bottom() + Chart::BELOW + 3.0;
        self.legend(frame).draw(&mut scene, [6.0, below], frame.width - 8.0);
        Scene { chart: Some(chart), ..scene }
    }

    pub fn table(&self) -> Table {
        let row = |name: &str, density: f64, level: f64| {
            vec![name.into(), format!("{density:.1}%"), decibels(level)]
        };
        let curve = self.curve.iter().map(|&(x, y)| row("Relocated evenly", x, y));
        let design = self.design.map(|[x, y]| row("This design", x, y));
        let uniform = self.uniform.map(|y| vec!["No noisy copy".into(), "any".into(), decibels(y)]);
        Table::new(
            "The decoding threshold with one noisy copy",
            ["Code", "MD density", "Eb/N0 (dB)"],
            curve.chain(design).chain(uniform),
        )
    }

    /// What the design's relocation is worth, once all three thresholds are known.
    pub fn verdict(&self) -> Option<String> {
        let (&(_, alone), [_, own]) =
            (self.curve.first().filter(|(density, _)| *density == 0.0)?, self.design?);
        let cost = |level: f64| Some(format!("{:.2} dB", (level - self.uniform?).max(0.0)));
        Some(format!(
            "With no relocation the noisy copy stands alone, and costs {}. In this design it costs {}. Simulate compares the fair baseline.",
            cost(alone)?,
            cost(own)?
        ))
    }
}
