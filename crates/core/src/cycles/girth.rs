//! The length of the shortest cycle, also where it is above 8.

use std::fmt;

use super::{CycleLength, Group, Offset, count_paced};
use crate::code::Design;
use crate::job::{Pace, at_once};

/// The most nodes that the search beyond length 8 visits, in all and at one depth.
const BUDGET: usize = 6_000_000;
const WIDEST_LEVEL: usize = 2_000_000;
/// Roughly the nanoseconds that one node takes.
const NODE_WORK: u64 = 80;

/// The length of the shortest cycle of a Tanner graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Girth {
    /// The shortest cycle has this length.
    Exactly(u32),
    /// No cycle is shorter than this, and the graph is too large to look further.
    AtLeast(u32),
    /// The graph has no cycle.
    Acyclic,
}

impl fmt::Display for Girth {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Exactly(length) => write!(formatter, "{length}"),
            Self::AtLeast(length) => write!(formatter, "≥ {length}"),
            Self::Acyclic => write!(formatter, "∞"),
        }
    }
}

/// The girth of a design's Tanner graph, without expanding it.
pub fn girth(design: &Design) -> Girth {
    at_once(async |pace| girth_from(design, 4, pace).await)
}

/// The girth of a design that is known to have no cycle shorter than `least`.
pub(super) async fn girth_from(design: &Design, least: u32, pace: &mut Pace) -> Girth {
    for length in CycleLength::ALL {
        if length.edges() >= least && count_paced(design, length, pace).await.total() > 0 {
            return Girth::Exactly(length.edges());
        }
    }
    search(design, 10, pace).await
}

/// A breadth-first search from each bit of the first replica. By symmetry, a shortest cycle can be
/// moved to pass through one of them.
async fn search(design: &Design, known_least: u32, pace: &mut Pace) -> Girth {
    let group = Group::new(design.parameters());
    let replicas = design.parameters().coupling_length() as i32;
    let from_bit = |column| design.column(column).map(|(row, label)| (row, label.into())).collect();
    let from_check =
        |row| design.row(row).map(|(column, label)| (column, group.negate(label.into()))).collect();
    let edges: [Vec<Vec<(usize, Offset)>>; 2] = [
        (0..design.rows()).map(from_check).collect(),
        (0..design.columns()).map(from_bit).collect(),
    ];

    let (mut shortest, mut unexplored, mut visited) = (u32::MAX, u32::MAX, 0);
    for column in 0..design.columns() {
        // Each node is its base index, its offset and the base index that it was reached from.
        let mut level = vec![(column as u16, Offset::ZERO, u16::MAX)];
        let mut depth = 1;
        while !level.is_empty() && 2 * depth < shortest && shortest > known_least {
            let edges = &edges[depth as usize % 2];
            let size: usize = level.iter().map(|node| edges[usize::from(node.0)].len()).sum();
            if size > WIDEST_LEVEL || visited + size > BUDGET {
                unexplored = unexplored.min(2 * depth);
                break;
            }
            visited += size;
            let mut next = Vec::with_capacity(size);
            for &(index, offset, parent) in &level {
                for &(neighbour, step) in &edges[usize::from(index)] {
                    let reached = group.add(offset, step);
                    let inside = depth % 2 == 1 || (0..replicas).contains(&reached.position);
                    if neighbour != usize::from(parent) && inside {
                        next.push((neighbour as u16, reached, index));
                    }
                }
            }
            let name = |(index, offset, _): &(u16, Offset, u16)| {
                (offset.position, offset.node(usize::from(*index)))
            };
            next.sort_unstable_by_key(name);
            if next.windows(2).any(|pair| name(&pair[0]) == name(&pair[1])) {
                shortest = 2 * depth;
            }
            level = next;
            depth += 1;
            pace.spend(NODE_WORK * size as u64).await;
        }
    }
    match unexplored.max(known_least) {
        u32::MAX if shortest == u32::MAX => Girth::Acyclic,
        bound if shortest <= bound => Girth::Exactly(shortest),
        bound => Girth::AtLeast(bound),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::code::{Cell, Layer, Parameters};
    use crate::cycles::brute_force::for_each_cycle;
    use crate::testing::small_design;

    #[test]
    fn the_girth_matches_the_expanded_graph() {
        let mut above_eight = 0;
        for design in (0..300).map(small_design) {
            let matrix = design.expand().unwrap();
            let slow = (2..=7).find(|&size| {
                let mut found = false;
                for_each_cycle(&matrix, size, |_, _| found = true);
                found
            });
            assert_eq!(at_once(async |pace| search(&design, 4, pace).await), girth(&design));
            match (slow, girth(&design)) {
                (Some(size), fast) => assert_eq!(fast, Girth::Exactly(2 * size as u32)),
                (None, fast) => assert!(matches!(fast, Girth::Exactly(16..) | Girth::Acyclic)),
            }
            above_eight += usize::from(slow > Some(4));
        }
        assert!(above_eight > 5);
    }

    #[test]
    fn one_long_ring_has_its_whole_length_as_girth() {
        let mut design = Design::blank(Parameters::new(2, 2, 4096, 1, 0, 1).unwrap()).unwrap();
        design.set(Cell { row: 0, column: 0 }, Layer::Lifting, 1).unwrap();
        assert_eq!(girth(&design), Girth::Exactly(4 * 4096));
    }
}
