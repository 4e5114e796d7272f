//! One candidate in the Tanner graph, with a ring of nodes for each copy.
//!
//! While its relocations cancel, the walk closes after one turn. Otherwise it steps from ring to
//! ring, and needs several turns to come home.

use std::f64::consts::TAU;

use mdsc_core::code::{Cell, Design, Parameter};
use mdsc_core::text::grouped;

use super::legend::{Key, Legend};
use super::table::Table;
use crate::scene::{Anchor, Frame, Paint, Position, Rect, Scene, Text};

pub const LEAST_HEIGHT: f64 = 300.0;

/// A node that the walk visits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Node {
    pub is_bit: bool,
    /// The row or column of the full matrix, from 0.
    pub index: u64,
    pub copy: u32,
}

/// The nodes of the walk, from a check in copy 0 until just before it is back there. The cells'
/// sums of K and F must be zero.
pub fn follow(design: &Design, cells: &[Cell]) -> Vec<Node> {
    let [rows, columns, size, replicas, memory, copies] =
        Parameter::ALL.map(|name| i64::from(design.parameters().get(name)));
    let (mut position, mut offset, mut copy) = (0, 0, 0);
    let mut visits = Vec::new();
    for (step, &cell) in cells.iter().cycle().enumerate() {
        if step > 0 && step % cells.len() == 0 && copy == 0 {
            break;
        }
        let is_bit = step % 2 == 1;
        visits.push((is_bit, cell, position, offset, copy));
        let (label, sign) = (design.label(cell).unwrap_or_default(), if is_bit { 1 } else { -1 });
        position += sign * i64::from(label.component);
        offset = (offset + sign * i64::from(label.shift)).rem_euclid(size);
        copy = (copy + sign * i64::from(label.relocation)).rem_euclid(copies);
    }
    let first = visits.iter().filter(|visit| visit.0).map(|visit| visit.2).min().unwrap_or(0);
    let node = |(is_bit, cell, position, offset, copy): (bool, Cell, i64, i64, i64)| {
        let block = match is_bit {
            true => (copy * replicas + position - first) * columns + cell.column as i64,
            false => (copy * (replicas + memory) + position - first) * rows + cell.row as i64,
        };
        Node { is_bit, index: (block * size + offset) as u64, copy: copy as u32 }
    };
    visits.into_iter().map(node).collect()
}

fn name(node: Node) -> String {
    format!("{} {}", if node.is_bit { "bit" } else { "check" }, grouped(node.index + 1))
}

pub fn draw(frame: Frame, design: &Design, cells: &[Cell]) -> Scene {
    let (theme, mut scene) = (frame.theme, Scene::filling(frame, LEAST_HEIGHT));
    let (walk, copies, sides) = (follow(design, cells), design.parameters().copies(), cells.len());
    let mut legend = Legend::new(theme);
    legend.add(Key::Square(theme.ink), "check");
    legend.add(Key::Ring(theme.ink), "bit");
    legend.add(Key::Line(theme.highlight), "first turn");
    if walk.len() > sides {
        legend.add(Key::Dashed(theme.highlight), "later turns");
    }
    legend.add(Key::Line(theme.line), "other lifts");
    let height = scene.height - legend.height(frame.width);
    let centre = [frame.width / 2.0, height / 2.0];
    // In a narrow frame the labels at the sides take two lines, to leave the rings more room.
    let is_narrow = frame.width < 380.0;
    let margin = if is_narrow { 46.0 } else { 68.0 };
    let outer = (height / 2.0 - 26.0).min(frame.width / 2.0 - margin).max(30.0);
    let gap = (outer * 0.68 / f64::from(copies.max(2) - 1)).min(38.0);
    let polar = |side: f64, radius: f64| -> Position {
        let (sin, cos) = (TAU * side / sides as f64).sin_cos();
        [centre[0] + radius * sin, centre[1] - radius * cos]
    };
    let at = |step: usize, copy: u32| {
        polar((step % sides) as f64, outer - f64::from(copy % copies) * gap)
    };
    let edge = |step: usize, lift: u32| {
        [step, step + 1].map(|step| at(step, walk[step % walk.len()].copy + lift)).to_vec()
    };

    for (step, lift) in (0..sides).flat_map(|step| (0..copies).map(move |lift| (step, lift))) {
        scene.path(edge(step, lift), Paint::Stroke(theme.line, 1.5));
    }
    for step in 0..walk.len() {
        scene.path(
            edge(step, 0),
            if step < sides {
                Paint::Stroke(theme.highlight, 3.5)
            } else {
                Paint::Dashed(theme.highlight, 2.0)
            },
        );
    }
    let radius = (gap * 0.3).clamp(1.0, 7.0);
    for (side, copy) in (0..sides).flat_map(|side| (0..copies).map(move |copy| (side, copy))) {
        let visited = walk.iter().skip(side).step_by(sides).any(|node| node.copy == copy);
        let (rect, corner) =
            (Rect::around(at(side, copy), radius), if side % 2 == 1 { radius } else { 1.0 });
        scene.rect(
            rect,
            corner,
            Paint::Fill(if side == 0 && copy == 0 { theme.highlight } else { theme.paper }),
        );
        scene.rect(rect, corner, Paint::Stroke(if visited { theme.ink } else { theme.line }, 1.5));
    }
    for (side, &node) in walk.iter().take(sides).enumerate() {
        let at = polar(side as f64, outer + 14.0);
        let anchor = [Anchor::End, Anchor::Middle, Anchor::Start]
            [(((at[0] - centre[0]).round().clamp(-1.0, 1.0)) + 1.0) as usize];
        let (name, is_split) = (name(node), is_narrow && anchor != Anchor::Middle);
        let lines: Vec<_> = name.splitn(1 + usize::from(is_split), ' ').collect();
        for (index, line) in lines.iter().enumerate() {
            let y = at[1] + 12.0 * index as f64 - if is_split { 6.0 } else { 0.0 };
            let text =
                Text::new([at[0], y], *line, theme.ink).size(11.0).anchor(anchor).halo(theme.paper);
            let overhang =
                (text.bounds().right() - frame.width).max(0.0) + text.bounds().x.min(0.0);
            let lift = if overhang == 0.0 || is_split { 0.0 } else { 14.0 };
            scene.text(Text { at: [at[0] - overhang, y - lift], ..text });
        }
    }
    for copy in (0..copies).filter(|_| copies > 1).step_by((13.0 / gap).ceil() as usize) {
        let [x, y] = at(0, copy);
        scene.text(
            Text::new([x + radius + 4.0, y], format!("copy {copy}"), theme.muted)
                .size(10.5)
                .halo(theme.paper),
        );
    }
    legend.draw(&mut scene, [2.0, height], frame.width);
    scene
}

pub fn table(design: &Design, cells: &[Cell]) -> Table {
    let rows = follow(design, cells)
        .into_iter()
        .zip(1..)
        .map(|(node, step)| vec![format!("{step}"), name(node), node.copy.to_string()]);
    Table::new("The nodes of the walk, until it closes", ["Step", "Node", "Copy"], rows)
}

#[cfg(test)]
mod tests {
    use mdsc_core::code::Layer;
    use mdsc_core::cycles::{CycleLength, alternating_terms, candidates};

    use super::*;
    use crate::state::State;

    #[test]
    fn the_walk_runs_along_ones_of_the_matrix_until_it_closes() {
        let design = State::default().work.code.design;
        let matrix = design.expand().unwrap();
        for candidate in candidates(&design.sc_code(), CycleLength::Eight, 300) {
            let walk = follow(&design, &candidate.cells);
            let turns = [1, 4, 2, 4][alternating_terms(&design, &candidate.cells, Layer::Relocation)
                .iter()
                .sum::<i64>()
                .rem_euclid(4) as usize];
            assert_eq!(walk.len(), 8 * turns);
            for (&from, &to) in walk.iter().zip(walk.iter().cycle().skip(1)) {
                let (bit, check) = if from.is_bit { (from, to) } else { (to, from) };
                assert!(matrix.row(check.index as usize).contains(&(bit.index as u32)));
            }
        }
    }
}
