//! Finding circles among the links: between files, and between sibling modules taken whole.

use std::collections::{BTreeMap, BTreeSet};

use crate::links::Link;
use crate::tree::Tree;

/// How many of the items that tie one module to another are listed.
const ITEMS_SHOWN: usize = 6;

/// The links that make each arrow.
type Arrows<'a> = BTreeMap<(String, String), Vec<&'a Link>>;

pub fn among_files(tree: &Tree, links: &BTreeSet<Link>) -> Vec<String> {
    let mut arrows = Arrows::new();
    for link in links {
        arrows.entry((tree.file_of(&link.from), tree.file_of(&link.to))).or_default().push(link);
    }
    report(tree, "files", &arrows)
}

pub fn among_siblings(tree: &Tree, links: &BTreeSet<Link>) -> Vec<String> {
    let mut arrows = Arrows::new();
    for link in links {
        if let Some(fork) = link.from.iter().zip(&link.to).position(|(from, to)| from != to) {
            let ends = (link.from[..=fork].join("::"), link.to[..=fork].join("::"));
            arrows.entry(ends).or_default().push(link);
        }
    }
    // A circle of modules that are single files has been reported as one of files.
    let folders: BTreeSet<_> = (tree.0.iter())
        .filter_map(|(path, module)| Some((path.split_last()?.1, module)))
        .filter(|(parent, module)| tree.0[*parent].file != module.file)
        .map(|(parent, _)| parent.join("::"))
        .collect();
    let plain: Vec<_> = knots(&arrows).into_iter().filter(|k| k.is_disjoint(&folders)).collect();
    arrows.retain(|(from, _), _| !plain.iter().any(|knot| knot.contains(from)));
    report(tree, "modules", &arrows)
}

/// The largest sets in which each member leads to every other.
fn knots(arrows: &Arrows) -> BTreeSet<BTreeSet<String>> {
    let reached_from = |start: &String| {
        let (mut reached, mut waiting) = (BTreeSet::new(), vec![start]);
        while let Some(node) = waiting.pop() {
            let next = arrows.keys().filter(|(from, _)| from == node).map(|(_, to)| to);
            waiting.extend(next.filter(|&to| reached.insert(to.clone())));
        }
        reached
    };
    let starts: BTreeSet<_> = arrows.keys().map(|(from, _)| from).collect();
    let reach: BTreeMap<_, _> = starts.into_iter().map(|node| (node, reached_from(node))).collect();
    let knot_of = |(start, reached): (&&String, &BTreeSet<String>)| -> BTreeSet<String> {
        let returns = |node: &&String| reach.get(node).is_some_and(|next| next.contains(*start));
        reached.iter().filter(returns).cloned().collect()
    };
    reach.iter().map(knot_of).filter(|knot| !knot.is_empty()).collect()
}

fn report(tree: &Tree, kind: &str, arrows: &Arrows) -> Vec<String> {
    let describe = |knot: BTreeSet<String>| {
        let members = Vec::from_iter(knot.iter().map(String::as_str)).join(", ");
        let mut lines = vec![format!("a circle among the {kind} {members}")];
        for ((from, to), links) in arrows {
            if knot.contains(from) && knot.contains(to) {
                lines.extend(links.iter().take(ITEMS_SHOWN).map(|link| link.describe(tree)));
                if links.len() > ITEMS_SHOWN {
                    lines.push(format!(
                        "and {} more from {from} to {to}",
                        links.len() - ITEMS_SHOWN
                    ));
                }
            }
        }
        lines.join("\n    ")
    };
    knots(arrows).into_iter().map(describe).collect()
}
