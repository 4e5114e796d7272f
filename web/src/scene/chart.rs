//! Axes, bands and curves, drawn by plotters on any of its backends.

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::Color as _;

use super::geometry::{Position, Rect};
use super::text::FONT;
use super::theme::{Color, Theme};
use super::ticks::Ticked;

/// plotters works in whole pixels, so it is given a finer grid than the screen's.
pub const OVERSAMPLING: f64 = 4.0;

#[derive(Clone, Debug)]
pub struct Axis {
    pub range: [f64; 2],
    pub title: String,
    /// Without it there are no ticks and no grid.
    pub label: Option<fn(f64) -> String>,
}

impl PartialEq for Axis {
    fn eq(&self, other: &Self) -> bool {
        (self.range, &self.title) == (other.range, &other.title)
    }
}

impl Axis {
    fn text(&self, value: f64) -> String {
        self.label.map_or(String::new(), |label| label(value))
    }

    fn share(&self, value: f64) -> f64 {
        (value - self.range[0]) / (self.range[1] - self.range[0])
    }
}

/// In the chart's own units. plotters would pull a point outside the axes onto them, so the caller
/// keeps every point inside.
#[derive(Clone, Debug, PartialEq)]
pub enum Series {
    Area(Vec<Position>, Color),
    Line(Vec<Position>, Color, f64),
    Dots(Vec<Position>, Color),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Chart {
    /// Inside the axes. Their labels go to its left and below it.
    pub area: Rect,
    pub x: Axis,
    pub y: Axis,
    pub series: Vec<Series>,
    pub theme: &'static Theme,
}

fn rgba(color: Color) -> RGBAColor {
    RGBAColor(color.rgb[0], color.rgb[1], color.rgb[2], color.alpha)
}

impl Chart {
    /// The room that the labels of the two axes take.
    pub const LEFT: f64 = 60.0;
    pub const BELOW: f64 = 38.0;

    pub fn locate(&self, [x, y]: Position) -> Position {
        [
            self.area.x + self.area.width * self.x.share(x),
            self.area.bottom() - self.area.height * self.y.share(y),
        ]
    }

    /// The value on the x axis under a position.
    pub fn x_at(&self, position: f64) -> f64 {
        let share = ((position - self.area.x) / self.area.width).clamp(0.0, 1.0);
        self.x.range[0] + share * (self.x.range[1] - self.x.range[0])
    }

    /// Draws on a surface that is [`OVERSAMPLING`] times the scene's size.
    pub fn draw<B: DrawingBackend>(&self, surface: &DrawingArea<B, Shift>) -> Option<()> {
        let fine = |pixels: f64| (pixels * OVERSAMPLING).round().max(0.0) as u32;
        let Self { area, x, y, theme, .. } = self;
        let (left, below) = (fine(area.x.min(Self::LEFT)), fine(Self::BELOW));
        let size = (left + fine(area.width), fine(area.height) + below);
        let surface = surface.clone().shrink((fine(area.x) - left, fine(area.y)), size);
        let mut chart = ChartBuilder::on(&surface)
            .y_label_area_size(left)
            .x_label_area_size(below)
            .build_cartesian_2d(Ticked(x.range), Ticked(y.range))
            .ok()?;
        let font = |size: f64| (FONT, size * OVERSAMPLING).into_font().color(&rgba(theme.muted));
        chart
            .configure_mesh()
            .disable_x_mesh()
            .max_light_lines(0)
            .bold_line_style(rgba(theme.line.faded(0.6)).stroke_width(fine(1.0)))
            .axis_style(rgba(theme.line).stroke_width(fine(1.0)))
            .set_all_tick_mark_size(fine(3.0) as i32)
            .x_labels((area.width / 46.0).max(3.0) as usize)
            .y_labels(y.label.map_or(0, |_| (area.height / 26.0).clamp(3.0, 9.0) as usize))
            .x_label_formatter(&|value| x.text(*value))
            .y_label_formatter(&|value| y.text(*value))
            .label_style(font(11.0))
            .axis_desc_style(font(11.5))
            .x_desc(&x.title)
            .y_desc(&y.title)
            .draw()
            .ok()?;
        let pairs = |points: &[Position]| points.iter().map(|&[x, y]| (x, y)).collect::<Vec<_>>();
        for series in &self.series {
            match series {
                Series::Area(points, color) => {
                    chart.draw_series([Polygon::new(pairs(points), rgba(*color))])
                }
                Series::Line(points, color, width) => chart.draw_series([PathElement::new(
                    pairs(points),
                    rgba(*color).stroke_width(fine(*width)),
                )]),
                Series::Dots(points, color) => chart.draw_series(
                    pairs(points)
                        .into_iter()
                        .map(|at| Circle::new(at, fine(2.25), rgba(*color).filled())),
                ),
            }
            .ok()?;
        }
        surface.present().ok()
    }
}
