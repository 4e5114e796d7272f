//! The H of a small lifted block code, entry by entry, with each circulant in its cell's colour.

use mdsc_core::code::{Cell, Design};

use crate::scene::{Anchor, Frame, Paint, Rect, Scene, Text};

/// The room for the numbers of the checks and of the bits.
const MARGINS: [f64; 2] = [54.0, 17.0];

/// `outlined` is a row and a column of H.
pub fn draw_lifted(
    frame: Frame,
    design: &Design,
    outlined: [usize; 2],
    lit: Option<Cell>,
) -> Scene {
    let Ok(matrix) = design.expand() else { return Scene::filling(frame, 0.0) };
    let (rows, columns) = (matrix.rows(), matrix.columns());
    let (theme, mut scene) =
        (frame.theme, Scene::filling(frame, MARGINS[1] + 24.0 * rows as f64 + 2.0));
    let size = design.parameters().circulant_size() as usize;
    let wide = ((frame.width - MARGINS[0] - 2.0) / columns as f64).min(36.0);
    let high = ((scene.height - MARGINS[1] - 2.0) / rows as f64).min(wide);
    let block = |row: usize, column: usize, side: usize| {
        let [x, y] = [MARGINS[0] + wide * column as f64, MARGINS[1] + high * row as f64];
        Rect::new(x, y, wide * side as f64, high * side as f64)
    };
    for (cell, label) in design.cells() {
        let rect = block(cell.row * size, cell.column * size, size).inset(1.5);
        scene.rect(rect, 4.0, Paint::Fill(theme.shift(label.shift, size as u32)));
        let edge = if lit == Some(cell) {
            Paint::Stroke(theme.ink, 2.0)
        } else {
            Paint::Stroke(theme.line, 1.0)
        };
        scene.rect(rect, 4.0, edge);
    }
    let label = |at, text: String| Text::new(at, text, theme.muted).size(11.0);
    for row in 0..rows {
        let at = [MARGINS[0] - 5.0, block(row, 0, 1).centre()[1]];
        scene.text(label(at, format!("check {}", row + 1)).anchor(Anchor::End));
        for column in 0..columns {
            let centre = block(row, column, 1).centre();
            match matrix.row(row).contains(&(column as u32)) {
                true => scene.text(Text::new(centre, "1", theme.ink).size(14.0).bold().centred()),
                false => scene.circle(centre, 1.1, Paint::Fill(theme.muted)),
            }
        }
    }
    scene.text(label([MARGINS[0] - 5.0, 7.0], "bit".into()).anchor(Anchor::End));
    for column in 0..columns {
        scene.text(
            label([block(0, column, 1).centre()[0], 7.0], (column + 1).to_string()).centred(),
        );
    }
    scene.rect(
        block(outlined[0], outlined[1], 1).inset(1.5),
        4.0,
        Paint::Stroke(theme.highlight, 2.5),
    );
    scene
}
