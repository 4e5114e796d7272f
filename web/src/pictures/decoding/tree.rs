//! A bit's computation tree, with the places where its own evidence comes back.

use mdsc_core::decode::{ComputationTree, TreeNode};
use mdsc_core::text::{counted, grouped};

use crate::pictures::Table;
use crate::pictures::legend::{Key, Legend};
use crate::scene::{Frame, Paint, Position, Rect, Scene, Text};

const LEAST_HEIGHT: f64 = 200.0;

fn is_root_again(tree: &ComputationTree, node: TreeNode) -> bool {
    node.depth > 0 && node.depth.is_multiple_of(2) && node.index == tree.nodes[0].index
}

/// The place of each node's parent. The root is its own.
fn parents(nodes: &[TreeNode]) -> Vec<usize> {
    let parent =
        |place: usize| nodes[..place].iter().rposition(|above| above.depth < nodes[place].depth);
    (0..nodes.len()).map(|place| parent(place).unwrap_or(0)).collect()
}

pub fn draw(frame: Frame, tree: &ComputationTree) -> Scene {
    let (theme, nodes, parents) = (frame.theme, &tree.nodes, parents(&tree.nodes));
    if nodes.len() == 1 && !tree.is_whole {
        return Scene::message(
            frame,
            LEAST_HEIGHT,
            "Too large to draw, and no branch has returned yet.",
        );
    }
    let mut scene = Scene::filling(frame, LEAST_HEIGHT);
    let mut legend = Legend::new(theme);
    legend.add(Key::Ring(theme.ink), "bit");
    legend.add(Key::Square(theme.ink), "check");
    legend.add(Key::Dot(theme.highlight), format!("bit {} again", grouped(nodes[0].index + 1)));
    let height = scene.height - legend.height(frame.width);

    // Leaves stand evenly. Children come after their parent, so one pass back gathers each span.
    let is_leaf =
        |place: usize| nodes.get(place + 1).is_none_or(|next| next.depth <= nodes[place].depth);
    let leaves: Vec<_> = (0..nodes.len()).filter(|&place| is_leaf(place)).collect();
    let mut spans = vec![[usize::MAX, 0]; nodes.len()];
    leaves.iter().enumerate().for_each(|(slot, &place)| spans[place] = [slot; 2]);
    let mut returns: Vec<_> = nodes.iter().map(|&node| is_root_again(tree, node)).collect();
    for (place, &parent) in parents.iter().enumerate().rev() {
        spans[parent] =
            [spans[parent][0].min(spans[place][0]), spans[parent][1].max(spans[place][1])];
        returns[parent] |= returns[place];
    }
    let deepest = f64::from(nodes.iter().map(|node| node.depth).max().unwrap_or(0));
    let (slot, level) =
        ((frame.width - 16.0) / leaves.len() as f64, (height - 28.0) / deepest.max(1.0));
    let at = |place: usize| -> Position {
        let middle = (spans[place][0] + spans[place][1] + 1) as f64 / 2.0;
        [8.0 + slot * middle, 13.0 + level * f64::from(nodes[place].depth)]
    };
    for is_returning in [false, true] {
        let paint = if is_returning {
            Paint::Stroke(theme.highlight, 2.25)
        } else {
            Paint::Stroke(theme.muted.faded(0.5), 1.0)
        };
        for place in (1..nodes.len()).filter(|&place| returns[place] == is_returning) {
            scene.path(vec![at(parents[place]), at(place)], paint);
        }
    }
    for (place, &node) in nodes.iter().enumerate() {
        let room = slot * (spans[place][1] - spans[place][0] + 1) as f64;
        let (is_bit, radius) =
            (node.depth.is_multiple_of(2), (room * 0.45).min(level * 0.42).min(11.0));
        let fill = match place {
            0 => theme.accent,
            _ if is_root_again(tree, node) => theme.highlight,
            _ => theme.paper,
        };
        let name = Text::new(at(place), grouped(node.index + 1), fill.ink())
            .size((radius * 1.35).min(12.0))
            .centred();
        let is_named = radius >= 6.0 && name.width() + 3.0 < room;
        let wide = if is_named { radius.max(name.width() / 2.0 + 1.5) } else { radius };
        let rect = Rect::new(at(place)[0] - wide, at(place)[1] - radius, 2.0 * wide, 2.0 * radius);
        let corner = if is_bit { radius } else { 1.5 };
        scene.rect(rect, corner, Paint::Fill(fill));
        scene.rect(
            rect,
            corner,
            Paint::Stroke(if fill == theme.paper { theme.ink } else { fill }, 1.25),
        );
        if is_named {
            scene.text(name);
        }
    }
    legend.draw(&mut scene, [0.0, height], frame.width);
    scene
}

/// Counts past 10¹⁵ are not exact.
fn count(number: f64, noun: &str) -> String {
    if number < 1e15 { counted(number as u64, noun) } else { format!("about {number:.1e} {noun}s") }
}

pub fn caption(tree: &ComputationTree) -> String {
    let (bit, returns) = (grouped(tree.nodes[0].index + 1), tree.returns.iter().sum::<f64>());
    let (iterations, bits) = (counted(tree.returns.len(), "iteration"), count(tree.bits, "bit"));
    let echo = match tree.returns.iter().position(|&returns| returns > 0.0) {
        None => "Its own evidence has not come back.".into(),
        Some(first) => format!(
            "Its own evidence has come back {}, first in iteration {}.",
            count(returns, "time"),
            first + 1
        ),
    };
    let part =
        if tree.is_whole || returns == 0.0 { "" } else { " Only returning branches are drawn." };
    format!("After {iterations}, bit {bit}'s tree has {bits}. {echo}{part}")
}

pub fn table(tree: &ComputationTree) -> Table {
    let name = |node: TreeNode| {
        format!("{} {}", ["bit", "check"][node.depth as usize % 2], grouped(node.index + 1))
    };
    let rows = tree.nodes.iter().zip(parents(&tree.nodes)).skip(1).map(|(&node, parent)| {
        let again = if is_root_again(tree, node) { "yes" } else { "" };
        vec![name(node), node.depth.to_string(), name(tree.nodes[parent]), again.into()]
    });
    Table::new(
        format!("The computation tree of {}", name(tree.nodes[0])),
        ["Node", "Depth", "Sends to", "The root again"],
        rows,
    )
}
