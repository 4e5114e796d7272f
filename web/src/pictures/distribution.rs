//! The probability matrix P as a heat map.

use super::legend::{Key, Legend};
use super::table::Table;
use crate::scene::{Anchor, Frame, Paint, Rect, Scene, Text};
use crate::wording::subscripted;

const LEAST_HEIGHT: f64 = 190.0;

pub fn draw(frame: Frame, rows: &[Vec<f64>]) -> Scene {
    let (theme, mut scene) = (frame.theme, Scene::filling(frame, LEAST_HEIGHT));
    let Some(copies) = rows.first().map(Vec::len) else { return scene };
    let area = Rect::new(
        30.0,
        17.0,
        frame.width - 31.0,
        (scene.height - 39.0).min(110.0 * rows.len() as f64),
    );
    let [wide, high] = [area.width / copies as f64, area.height / rows.len() as f64];
    let largest = rows.iter().flatten().copied().fold(0.0, f64::max);
    // The relocated shares are small, and a square-root scale keeps them apart.
    let color = |p: f64| theme.probability((p / largest).sqrt());
    let gap = (wide.min(high) * 0.06).min(1.25);
    for (component, row) in rows.iter().enumerate() {
        for (copy, &p) in row.iter().enumerate() {
            let rect = Rect::new(
                area.x + copy as f64 * wide,
                area.y + component as f64 * high,
                wide,
                high,
            );
            scene.rect(rect.inset(gap), 3.0 * gap, Paint::Fill(color(p)));
            if high >= 12.0 && wide >= 28.0 {
                let text = format!("{p:.3}");
                let text = if wide < 42.0 { text.trim_start_matches('0') } else { &text };
                scene.text(
                    Text::new(rect.centre(), text, color(p).ink())
                        .size((high * 0.7).min(wide / 3.0).min(13.0))
                        .centred(),
                );
            }
        }
    }
    let name = |at, letter, index: usize| {
        Text::new(at, subscripted(letter, index as u64), theme.muted).size(11.0)
    };
    for component in (0..rows.len()).step_by((13.0 / high).ceil() as usize) {
        scene.text(
            name([area.x - 5.0, area.y + (component as f64 + 0.5) * high], "H", component)
                .anchor(Anchor::End),
        );
    }
    for copy in (0..copies).step_by((26.0 / wide).ceil() as usize) {
        let text = name([area.x + (copy as f64 + 0.5) * wide, 7.0], "X", copy).centred();
        if text.bounds().right() < frame.width {
            scene.text(text);
        }
    }
    let mut legend = Legend::new(theme);
    let colors = (0..12).map(|stop| color(largest * f64::from(stop) / 11.0)).collect();
    legend.add(Key::Ramp("share: 0".into(), colors), format!("{largest:.2}"));
    legend.draw(&mut scene, [area.x, area.bottom() + 5.0], area.width);
    scene
}

/// A value for each component and auxiliary matrix.
pub(super) fn grid_table<T>(
    caption: String,
    rows: &[Vec<T>],
    text: impl Fn(&T) -> String,
) -> Table {
    let copies = (0..rows.first().map_or(0, Vec::len)).map(|copy| subscripted("X", copy as u64));
    let line = |(row, component): (&Vec<T>, u32)| {
        std::iter::once(subscripted("H", component)).chain(row.iter().map(&text)).collect()
    };
    Table::new(
        caption,
        std::iter::once("Component".into()).chain(copies),
        rows.iter().zip(0..).map(line),
    )
}

pub fn table(rows: &[Vec<f64>]) -> Table {
    grid_table("The share of cells in each component and auxiliary matrix".into(), rows, |p| {
        format!("{p:.5}")
    })
}
