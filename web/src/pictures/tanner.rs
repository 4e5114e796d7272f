//! The whole Tanner graph of a code small enough that every node can be seen.

use mdsc_core::code::{Cell, Design, Parameter};

use super::legend::{Key, Legend};
use super::rings::Node;
use super::table::Table;
use crate::scene::{Anchor, Frame, Paint, Position, Rect, Scene, Text};
use crate::wording::subscripted;

/// Each copy is a row of bits above a row of checks. `cycle` is drawn bold.
pub fn draw(frame: Frame, design: &Design, cycle: &[Node], pointed: Option<Cell>) -> Scene {
    let [rows, columns, size, replicas, memory, copies] =
        Parameter::ALL.map(|name| design.parameters().get(name) as usize);
    let (theme, mut scene) = (frame.theme, Scene::filling(frame, 70.0 + 100.0 * copies as f64));
    let Ok(matrix) = design.expand() else { return scene };
    let mut legend = Legend::new(theme);
    legend.add(Key::Ring(theme.ink), "bit");
    legend.add(Key::Square(theme.ink), "check");
    if copies > 1 {
        legend.add(Key::Dashed(theme.auxiliary(2)), "relocated edge");
    } else if memory > 0 {
        (0..=memory as u32).for_each(|k| {
            legend.add(
                Key::Line(theme.component(k, memory as u32)),
                format!("component {k} ({})", subscripted("H", k)),
            )
        });
    }
    if !cycle.is_empty() {
        legend.add(Key::Line(theme.highlight), format!("a cycle of length {}", cycle.len()));
    }
    let area =
        Rect::new(8.0, 0.0, frame.width - 16.0, scene.height - legend.height(frame.width) - 4.0);
    let band = area.height / copies as f64;

    // Nodes are grouped by replica, or by base row and column where there is only one replica.
    let group = [rows, columns].map(|base| if replicas > 1 { base * size } else { size });
    let per_copy = [(replicas + memory) * rows * size, replicas * columns * size];
    let at = |is_bit: bool, index: usize| -> Position {
        let (count, group) = (per_copy[usize::from(is_bit)], group[usize::from(is_bit)]);
        let gap = if group > 1 { 0.7 } else { 0.0 };
        // A replica stands above the first checks that it reaches.
        let groups = if replicas > 1 { replicas + memory } else { count / group };
        let slot = (index % count) as f64 + gap * (index % count / group) as f64 + 0.5 + gap / 2.0;
        let top = (index / count) as f64 * band;
        [
            area.x + area.width * slot / (groups as f64 * (group as f64 + gap)),
            if is_bit { top + 36.0 } else { top + band - 24.0 },
        ]
    };
    let radius = (area.width / (per_copy[1] + memory * group[1]).max(per_copy[0]) as f64 * 0.3)
        .clamp(4.0, 13.0);

    for copy in (0..copies).filter(|_| copies > 1) {
        let top = copy as f64 * band;
        scene.rect(
            Rect::new(0.0, top + 4.0, frame.width, band - 12.0),
            10.0,
            Paint::Fill(theme.well),
        );
        scene.text(
            Text::new([frame.width - 10.0, top + 17.0], format!("copy {copy}"), theme.muted)
                .anchor(Anchor::End),
        );
    }
    for (check, bit) in (0..matrix.rows())
        .flat_map(|row| matrix.row(row).iter().map(move |&bit| (row, bit as usize)))
    {
        let cell = Cell { row: check / size % rows, column: bit / size % columns };
        let label = design.label(cell).unwrap_or_default();
        let paint = match () {
            () if label.relocation > 0 => Paint::Dashed(theme.auxiliary(2), 2.0),
            () if pointed == Some(cell) => Paint::Stroke(theme.ink, 2.5),
            () if memory > 0 && copies == 1 => {
                Paint::Stroke(theme.component(label.component, memory as u32), 1.75)
            }
            () => Paint::Stroke(theme.muted.faded(0.55), 1.25),
        };
        scene.path(vec![at(true, bit), at(false, check)], paint);
    }
    for (from, to) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
        let paint = if from.copy == to.copy { Paint::Stroke } else { Paint::Dashed };
        let ends = [from, to].map(|node| at(node.is_bit, node.index as usize));
        scene.path(ends.into(), paint(theme.highlight, 3.5));
    }
    for (is_bit, count) in [(false, matrix.rows()), (true, matrix.columns())] {
        for index in 0..count {
            let (centre, corner) = (at(is_bit, index), if is_bit { radius } else { 2.0 });
            let on_cycle =
                cycle.iter().any(|node| (node.is_bit, node.index as usize) == (is_bit, index));
            scene.rect(Rect::around(centre, radius), corner, Paint::Fill(theme.paper));
            scene.rect(
                Rect::around(centre, radius),
                corner,
                Paint::Stroke(if on_cycle { theme.highlight } else { theme.ink }, 1.75),
            );
            if radius >= 9.0 {
                scene.text(Text::new(centre, (index + 1).to_string(), theme.ink).centred());
            }
        }
    }
    let groups = per_copy[1] / group[1];
    for index in (0..groups).filter(|_| group[1] > 1 && copies == 1) {
        let x = area.x + area.width * (index as f64 + 0.5) / (groups + memory) as f64;
        let text =
            if replicas > 1 { format!("replica {index}") } else { format!("column {}", index + 1) };
        scene.text(Text::new([x, 12.0], text, theme.muted).centred());
    }
    for position in (0..replicas + memory).filter(|_| replicas > 1 && copies == 1) {
        let x = area.x + area.width * (position as f64 + 0.5) / (replicas + memory) as f64;
        scene.text(
            Text::new([x, band - 3.0], format!("position {position}"), theme.muted).centred(),
        );
    }
    legend.draw(&mut scene, [4.0, area.bottom() + 2.0], frame.width);
    scene
}

pub fn table(design: &Design) -> Table {
    let Ok(matrix) = design.expand() else { return Table::default() };
    let bits = |row: usize| {
        matrix.row(row).iter().map(|bit| (bit + 1).to_string()).collect::<Vec<_>>().join(", ")
    };
    Table::new(
        "The bits in each check",
        ["Check", "Bits"],
        (0..matrix.rows()).map(|row| vec![(row + 1).to_string(), bits(row)]),
    )
}
