//! The shapes, and the scene that holds them.

use super::chart::Chart;
use super::geometry::{Position, Rect};
use super::text::Text;
use super::theme::{Color, Theme};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Paint {
    Fill(Color),
    /// With its width.
    Stroke(Color, f64),
    Dashed(Color, f64),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    /// With the radius of its corners. A radius of half its side makes a circle.
    Rect(Rect, f64, Paint),
    /// Many of one colour.
    Tiles(Vec<Rect>, Color),
    Path(Vec<Position>, Paint),
    Text(Text),
    Clipped(Rect, Vec<Shape>),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scene {
    pub width: f64,
    pub height: f64,
    /// The height below which it would be cramped. This never depends on the height offered.
    pub least_height: f64,
    /// Drawn by plotters, under the shapes.
    pub chart: Option<Chart>,
    pub shapes: Vec<Shape>,
}

/// The room that a picture is offered, and its colours.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frame {
    pub width: f64,
    pub height: f64,
    pub theme: &'static Theme,
}

impl Scene {
    /// As large as the frame, and no lower than `least_height`.
    pub fn filling(frame: Frame, least_height: f64) -> Self {
        Self {
            width: frame.width,
            height: frame.height.max(least_height),
            least_height,
            ..Self::default()
        }
    }

    /// A few words in place of a picture.
    pub fn message(frame: Frame, least_height: f64, text: &str) -> Self {
        let mut scene = Self::filling(frame, least_height);
        scene.text(
            Text::new([scene.width / 2.0, scene.height / 2.0], text, frame.theme.muted)
                .size(13.0)
                .centred(),
        );
        scene
    }

    pub fn rect(&mut self, rect: Rect, radius: f64, paint: Paint) {
        self.shapes.push(Shape::Rect(rect, radius, paint));
    }

    pub fn circle(&mut self, centre: Position, radius: f64, paint: Paint) {
        self.rect(Rect::around(centre, radius), radius, paint);
    }

    pub fn diamond(&mut self, [x, y]: Position, radius: f64, paint: Paint) {
        self.path(
            vec![
                [x, y - radius],
                [x + radius, y],
                [x, y + radius],
                [x - radius, y],
                [x, y - radius],
            ],
            paint,
        );
    }

    pub fn path(&mut self, points: Vec<Position>, paint: Paint) {
        self.shapes.push(Shape::Path(points, paint));
    }

    pub fn text(&mut self, text: Text) {
        self.shapes.push(Shape::Text(text));
    }

    /// Cuts what `draw` adds to a rectangle.
    pub fn clipped(&mut self, area: Rect, draw: impl FnOnce(&mut Self)) {
        let before = self.shapes.len();
        draw(self);
        let inside = self.shapes.split_off(before);
        self.shapes.push(Shape::Clipped(area, inside));
    }
}
