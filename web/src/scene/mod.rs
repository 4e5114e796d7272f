//! A picture as plain shapes, so that one description serves the canvas, PNG and SVG.

mod chart;
mod svg;
mod theme;
mod ticks;

pub use chart::{Axis, Chart, OVERSAMPLING, Series};
pub use theme::{Color, Theme};

pub const FONT: &str = "Inter, system-ui, sans-serif";

/// x and y, in CSS pixels.
pub type Position = [f64; 2];

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub height: f64,
}

impl Rect {
    pub fn new(x: f64, y: f64, width: f64, height: f64) -> Self {
        Self { x, y, width, height }
    }

    pub fn around([x, y]: Position, radius: f64) -> Self {
        Self::new(x - radius, y - radius, 2.0 * radius, 2.0 * radius)
    }

    pub fn right(self) -> f64 {
        self.x + self.width
    }

    pub fn bottom(self) -> f64 {
        self.y + self.height
    }

    pub fn centre(self) -> Position {
        [self.x + self.width / 2.0, self.y + self.height / 2.0]
    }

    pub fn inset(self, by: f64) -> Self {
        Self::new(self.x + by, self.y + by, self.width - 2.0 * by, self.height - 2.0 * by)
    }

    pub fn contains(self, [x, y]: Position) -> bool {
        (self.x..self.right()).contains(&x) && (self.y..self.bottom()).contains(&y)
    }

    /// The part inside another, if there is any.
    pub fn within(self, other: Self) -> Option<Self> {
        let (x, y) = (self.x.max(other.x), self.y.max(other.y));
        let (width, height) =
            (self.right().min(other.right()) - x, self.bottom().min(other.bottom()) - y);
        (width > 0.0 && height > 0.0).then_some(Self::new(x, y, width, height))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Paint {
    Fill(Color),
    /// With its width.
    Stroke(Color, f64),
    Dashed(Color, f64),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

/// One line of text, centred on its y.
#[derive(Clone, Debug, PartialEq)]
pub struct Text {
    pub at: Position,
    pub text: String,
    pub size: f64,
    pub color: Color,
    pub anchor: Anchor,
    pub bold: bool,
    /// An outline, to keep it legible over lines.
    pub halo: Option<Color>,
}

impl Text {
    pub fn new(at: Position, text: impl Into<String>, color: Color) -> Self {
        Self {
            at,
            text: text.into(),
            size: 11.5,
            color,
            anchor: Anchor::Start,
            bold: false,
            halo: None,
        }
    }

    pub fn size(self, size: f64) -> Self {
        Self { size, ..self }
    }

    pub fn anchor(self, anchor: Anchor) -> Self {
        Self { anchor, ..self }
    }

    pub fn centred(self) -> Self {
        self.anchor(Anchor::Middle)
    }

    pub fn bold(self) -> Self {
        Self { bold: true, ..self }
    }

    pub fn halo(self, color: Color) -> Self {
        Self { halo: Some(color), ..self }
    }

    /// An estimate, a little on the wide side.
    pub fn width(&self) -> f64 {
        let em = |letter: char| match letter {
            ' ' | ',' | '.' | ':' | 'i' | 'l' | 'j' => 0.29,
            'f' | 't' | 'r' | '(' | ')' | '-' => 0.4,
            'm' | 'w' | 'M' | '%' => 0.92,
            '0'..='9' | 'A'..='Z' | '=' => 0.65,
            _ => 0.59,
        };
        self.text.chars().map(em).sum::<f64>() * self.size * if self.bold { 1.04 } else { 1.0 }
    }

    pub fn bounds(&self) -> Rect {
        let width = self.width();
        Rect::new(
            self.at[0] - width * self.anchor as u8 as f64 / 2.0,
            self.at[1] - self.size * 0.6,
            width,
            self.size * 1.2,
        )
    }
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
