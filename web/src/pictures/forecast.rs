//! The forecast curve, with real counts on it.

use mdsc_core::forecast::Expectation;
use mdsc_core::text::{estimate, grouped};

use super::legend::{Key, Labels, Legend};
use super::table::Table;
use crate::jobs::{Curve, Point};
use crate::scene::{Anchor, Axis, Chart, Color, Frame, Paint, Position, Rect, Scene, Series, Text};
use crate::wording::compact;

pub const LEAST_HEIGHT: f64 = 250.0;

/// A code's density and count.
#[derive(Clone, Debug, PartialEq)]
pub struct Mark {
    pub name: String,
    pub density: f64,
    pub count: u128,
}

impl Mark {
    fn at(&self) -> Position {
        [self.density, self.count as f64]
    }
}

#[derive(Default)]
pub struct Plot<'a> {
    pub edges: u32,
    /// Drawn with its bounds and threshold.
    pub curve: Option<&'a Curve>,
    /// Further curves, each with its name and perhaps a code on it.
    pub others: Vec<(String, &'a Curve, Option<Mark>)>,
    pub design: Option<Mark>,
    pub printed: Option<Mark>,
    /// The P on show.
    pub chosen: Option<&'a Point>,
    pub samples: &'a [Position],
    /// The steps of MD-GRADE so far.
    pub trail: &'a [Point],
}

fn line(points: &[Point]) -> Vec<Position> {
    points.iter().map(|point| [point.density, point.expectation.expected]).collect()
}

impl Plot<'_> {
    fn other_color(frame: Frame, index: usize) -> Color {
        frame.theme.category([3, 2, 0, 4, 6][index % 5])
    }

    fn legend(&self, frame: Frame) -> Legend {
        let (theme, mut legend) = (frame.theme, Legend::new(frame.theme));
        if self.curve.is_some() {
            legend.add(Key::Line(theme.accent), "forecast");
            legend.add(Key::Swatch(theme.accent.faded(0.2)), "bounds");
        }
        let extras = [
            (self.design.is_some(), Key::Diamond(theme.highlight), "this design"),
            (self.printed.is_some(), Key::Square(theme.ink), "printed in the paper"),
            (!self.samples.is_empty(), Key::Dot(theme.category(3)), "random codes"),
            (!self.trail.is_empty(), Key::Dot(theme.highlight), "steps of MD-GRADE"),
        ];
        extras
            .into_iter()
            .filter(|(shown, ..)| *shown)
            .for_each(|(_, key, label)| legend.add(key, label));
        for (index, (name, ..)) in self.others.iter().enumerate() {
            legend.add(Key::Line(Self::other_color(frame, index)), name);
        }
        legend
    }

    /// The axes and curves alone, which is all that pointing needs.
    pub fn chart(&self, frame: Frame) -> Chart {
        let theme = frame.theme;
        let mut series = Vec::new();
        if let Some(Curve { points, .. }) = self.curve {
            let upper = points.iter().map(|point| [point.density, point.expectation.upper]);
            let band = upper
                .chain(points.iter().rev().map(|point| [point.density, point.expectation.lower]));
            series.push(Series::Area(band.collect(), theme.accent.faded(0.14)));
            series.push(Series::Line(line(points), theme.accent, 2.25));
        }
        for (index, (_, curve, _)) in self.others.iter().enumerate() {
            series.push(Series::Line(line(&curve.points), Self::other_color(frame, index), 2.0));
        }
        series.push(Series::Dots(self.samples.to_vec(), theme.category(3).faded(0.6)));
        series.push(Series::Line(line(self.trail), theme.highlight, 1.0));
        series.push(Series::Dots(line(self.trail), theme.highlight));

        let drawn = series.iter().flat_map(
            |(Series::Area(points, _) | Series::Line(points, ..) | Series::Dots(points, _))| points,
        );
        let marks = self
            .design
            .iter()
            .chain(&self.printed)
            .chain(self.others.iter().filter_map(|(_, _, mark)| mark.as_ref()));
        let all = drawn
            .copied()
            .chain(marks.map(Mark::at))
            .chain(self.chosen.map(|point| [point.density, point.expectation.expected]));
        let [right, top] =
            all.fold([50.0, 1.0], |[right, top]: Position, [x, y]| [right.max(x), top.max(y)]);
        let height = frame.height.max(LEAST_HEIGHT)
            - 10.0
            - Chart::BELOW
            - self.legend(frame).height(frame.width - 8.0);
        Chart {
            area: Rect::new(Chart::LEFT, 6.0, (frame.width - Chart::LEFT - 14.0).max(10.0), height),
            x: Axis {
                range: [0.0, right + 1e-6],
                title: "MD density: share of cells relocated".into(),
                label: Some(|x| format!("{x:.0}%")),
            },
            y: Axis {
                range: [0.0, top * 1.04],
                title: format!("Cycles of length {}", self.edges),
                label: Some(compact),
            },
            series,
            theme,
        }
    }

    pub fn draw(&self, frame: Frame) -> Scene {
        let (theme, chart) = (frame.theme, self.chart(frame));
        let (area, mut scene) = (chart.area, Scene::filling(frame, LEAST_HEIGHT));
        let mut labels = Labels::new(area);
        let label = |at, text: String, color| Text::new(at, text, color).halo(theme.paper);
        let curves = self.curve.into_iter().chain(self.others.iter().map(|(_, curve, _)| *curve));
        for at in curves.flat_map(|curve| line(&curve.points)) {
            labels.avoid(Rect::around(chart.locate(at), 3.0));
        }

        if let Some(curve) = self.curve.filter(|curve| curve.points.len() > 1) {
            let [x, _] = chart.locate([curve.threshold.density, 0.0]);
            scene.path(vec![[x, area.y], [x, area.bottom()]], Paint::Dashed(theme.muted, 1.0));
            let text = label(
                [x + 6.0, area.y + 9.0],
                format!("threshold density {:.1}%", curve.threshold.density),
                theme.muted,
            );
            let text = if text.bounds().right() > area.right() {
                let end = if x - 6.0 - text.width() < area.x { area.right() } else { x - 6.0 };
                Text { at: [end, text.at[1]], ..text }.anchor(Anchor::End)
            } else {
                text
            };
            labels.avoid(text.bounds());
            scene.text(text);
        }
        let mut named = Vec::new();
        if let Some(mark) = &self.printed {
            scene.rect(
                Rect::around(chart.locate(mark.at()), 4.5),
                1.0,
                Paint::Stroke(theme.ink, 1.5),
            );
            named.push(label(
                chart.locate(mark.at()),
                format!("{} {}", mark.name, grouped(mark.count)),
                theme.ink,
            ));
        }
        for (index, (name, curve, mark)) in self.others.iter().enumerate() {
            let end = line(&curve.points).last().copied().unwrap_or_default();
            let at = chart.locate(mark.as_ref().map_or(end, Mark::at));
            scene.circle(
                at,
                if mark.is_some() { 5.0 } else { 3.0 },
                Paint::Fill(Self::other_color(frame, index)),
            );
            let text = mark
                .as_ref()
                .map_or(name.clone(), |mark| format!("{} {}", mark.name, grouped(mark.count)));
            named.push(label(at, text, theme.ink));
        }
        if let Some(point) = self.chosen {
            let at = chart.locate([point.density, point.expectation.expected]);
            scene.circle(at, 6.0, Paint::Fill(theme.paper));
            scene.circle(at, 5.0, Paint::Stroke(theme.accent, 2.5));
            named.insert(
                0,
                label(
                    at,
                    format!("expected {}", estimate(point.expectation.expected)),
                    theme.accent,
                )
                .bold(),
            );
        }
        if let Some(mark) = &self.design {
            let at = chart.locate(mark.at());
            scene.diamond(at, 8.0, Paint::Fill(theme.paper));
            scene.diamond(at, 6.5, Paint::Fill(theme.highlight));
            named.insert(
                0,
                label(at, format!("{} {}", mark.name, grouped(mark.count)), theme.highlight).bold(),
            );
        }
        named.iter().for_each(|text| labels.avoid(Rect::around(text.at, 6.0)));
        for text in named {
            // Real counts lie below the curve, so the forecast's own label goes above it.
            let lean = if text.color == theme.accent { -1.0 } else { 1.0 };
            labels.place(&mut scene, text, lean);
        }

        self.legend(frame).draw(
            &mut scene,
            [6.0, area.bottom() + Chart::BELOW + 3.0],
            frame.width - 8.0,
        );
        Scene { chart: Some(chart), ..scene }
    }

    pub fn tables(&self) -> Vec<Table> {
        let row = |point: &Point| point.expectation.row(point.density);
        let table = |caption: String, points: &[Point]| {
            Table::new(caption, Expectation::HEADINGS, points.iter().map(row))
        };
        let named = self
            .curve
            .map(|curve| ("Forecast", curve))
            .into_iter()
            .chain(self.others.iter().map(|(name, curve, _)| (name.as_str(), *curve)));
        let mut tables: Vec<_> = named
            .map(|(name, curve)| {
                table(
                    format!(
                        "{name}: cycles of length {}. The threshold density is {:.1}%.",
                        self.edges, curve.threshold.density
                    ),
                    &curve.points,
                )
            })
            .collect();
        tables.extend(
            (!self.trail.is_empty()).then(|| table("Steps of MD-GRADE".into(), self.trail)),
        );
        let sample =
            |&[density, count]: &Position| vec![format!("{density:.2}%"), grouped(count as u128)];
        tables.extend((!self.samples.is_empty()).then(|| {
            Table::new("Random codes", ["Density", "Counted"], self.samples.iter().map(sample))
        }));
        tables
    }
}
