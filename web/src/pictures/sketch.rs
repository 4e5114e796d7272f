//! Where the ones of any matrix lie.

use mdsc_core::text::grouped;

use super::table::Table;
use crate::jobs::Sketch;
use crate::scene::{Frame, Paint, Rect, Scene, Shape, Text};

/// How many shades there are.
const SHADES: usize = 4;

pub fn draw(frame: Frame, sketch: &Sketch) -> Scene {
    let ([rows, columns], theme) = (sketch.shape, frame.theme);
    let height = (frame.width * rows as f64 / columns as f64).clamp(90.0, 260.0);
    let mut scene = Scene {
        width: frame.width,
        height: height + 20.0,
        least_height: height + 20.0,
        ..Scene::default()
    };
    let area = Rect::new(1.0, 1.0, frame.width - 2.0, height);
    let (wide, high) = (
        area.width / sketch.across as f64,
        height * sketch.across as f64 / sketch.filled.len() as f64,
    );
    let fullest = usize::from(sketch.filled.iter().copied().max().unwrap_or(1).max(1));
    let mut shades: [Vec<Rect>; SHADES] = Default::default();
    for (index, &ones) in sketch.filled.iter().enumerate().filter(|(_, ones)| **ones > 0) {
        let tile = Rect::new(
            area.x + (index % sketch.across) as f64 * wide,
            area.y + (index / sketch.across) as f64 * high,
            wide,
            high,
        );
        shades[(usize::from(ones) * SHADES - 1) / fullest]
            .push(tile.inset(if wide.min(high) > 6.0 { 1.0 } else { 0.0 }));
    }
    scene.shapes.extend(
        shades
            .into_iter()
            .zip(2..)
            .map(|(tiles, shade)| Shape::Tiles(tiles, theme.accent.faded(f64::from(shade) / 5.0))),
    );
    scene.rect(area, 0.0, Paint::Stroke(theme.line, 1.0));
    let key = if fullest > 1 { "Stronger colour is more ones." } else { "Each mark is a one." };
    scene.text(
        Text::new(
            [1.0, height + 12.0],
            format!("Checks run down, and bits across. {key}"),
            theme.muted,
        )
        .size(11.0),
    );
    scene
}

pub fn table(sketch: &Sketch) -> Table {
    Table::new(
        "The matrix",
        ["Checks", "Bits", "Ones"],
        [[sketch.shape[0], sketch.shape[1], sketch.ones].map(|size| grouped(size as u64)).to_vec()],
    )
}
