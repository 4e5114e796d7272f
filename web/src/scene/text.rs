//! A line of text in a picture, and the room that it takes.

use super::geometry::{Position, Rect};
use super::theme::Color;

pub const FONT: &str = "Inter, system-ui, sans-serif";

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
