//! The options of one FL-AO move, as bars.

use mdsc_core::text::grouped;

use super::table::Table;
use crate::scene::{Anchor, Frame, Paint, Rect, Scene, Text};
use crate::wording::{signed, subscripted};

/// `options` is the count with the cell in each auxiliary matrix. Bars run from the present count.
pub fn draw(frame: Frame, options: &[u128], present: usize, chosen: Option<usize>) -> Scene {
    let theme = frame.theme;
    let mut scene = Scene::filling(frame, (15.0 * options.len() as f64).max(110.0));
    let Some(&now) = options.get(present) else { return scene };
    let changes: Vec<_> = options.iter().map(|&option| option as i128 - now as i128).collect();
    let [least, most] =
        [changes.iter().min(), changes.iter().max()].map(|end| end.map_or(0.0, |&end| end as f64));
    let (left, width) = (34.0, (frame.width - 204.0).max(30.0));
    let place = |change: f64| left + width * (change - least) / (most - least).max(1.0);
    let high = (scene.height / options.len() as f64).min(34.0);
    for (index, &change) in changes.iter().enumerate() {
        let (y, is_chosen) = ((index as f64 + 0.5) * high, chosen == Some(index));
        let [from, to] = [place(0f64.min(change as f64)), place(0f64.max(change as f64))];
        scene.rect(
            Rect::new(from, y - high * 0.3, (to - from).max(1.0), high * 0.6),
            2.0,
            Paint::Fill(theme.auxiliary(index as u32)),
        );
        scene.text(
            Text::new([left - 8.0, y], subscripted("X", index as u64), theme.ink)
                .size(12.5)
                .anchor(Anchor::End),
        );
        let remark = if index == present { "now".into() } else { signed(change) };
        let text =
            format!("{}{} ({remark})", if is_chosen { "✓ " } else { "" }, grouped(options[index]));
        let text = Text::new(
            [frame.width - 2.0, y],
            text,
            if is_chosen { theme.ink } else { theme.muted },
        )
        .size(12.5)
        .anchor(Anchor::End);
        scene.text(if is_chosen { text.bold() } else { text });
    }
    scene.path(
        vec![[place(0.0), 0.0], [place(0.0), high * options.len() as f64]],
        Paint::Stroke(theme.muted, 1.0),
    );
    scene
}

pub fn table(options: &[u128]) -> Table {
    let rows = options
        .iter()
        .zip(0u32..)
        .map(|(&cycles, index)| vec![subscripted("X", index), grouped(cycles)]);
    Table::new("The count with the chosen cell in each auxiliary matrix", ["Place", "Cycles"], rows)
}
