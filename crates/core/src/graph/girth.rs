//! The shortest cycle of any Tanner graph, by breadth-first search.
//!
//! Once a bit has been searched from, no shortest cycle through it is left to find. So it is taken
//! out, with every node that then lies on no cycle, which keeps long rings from taking quadratic time.

use super::tanner::Graph;
use crate::code::SparseMatrix;
use crate::cycles::Girth;
use crate::job::{Pace, at_once};

/// Roughly the nanoseconds that it takes to visit one edge.
const EDGE_WORK: u64 = 10;

/// 0 for a bit or 1 for a check, and its index.
type Node = (usize, u32);

struct Search<'a> {
    graph: &'a Graph,
    /// Of each node, among those still in. It is 0 once the node is out.
    degrees: [Vec<u32>; 2],
    /// The last search that reached each node.
    seen: [Vec<u32>; 2],
    /// The edges visited since the pace was last told.
    edges: u64,
}

impl Search<'_> {
    fn take_work(&mut self) -> u64 {
        EDGE_WORK * (1 + std::mem::take(&mut self.edges))
    }

    fn remove(&mut self, node: Node) {
        let mut leaving = vec![node];
        while let Some((side, index)) = leaving.pop() {
            if std::mem::take(&mut self.degrees[side][index as usize]) == 0 {
                continue;
            }
            for &next in self.graph.sides[side].row(index as usize) {
                self.edges += 1;
                let degree = &mut self.degrees[1 - side][next as usize];
                match *degree {
                    0 => {}
                    1 | 2 => leaving.push((1 - side, next)),
                    _ => *degree -= 1,
                }
            }
        }
    }

    /// The length of a closed walk that is no longer than any cycle through `root`, if below `bound`.
    fn shortest_from(&mut self, root: u32, bound: u32) -> Option<u32> {
        self.seen[0][root as usize] = root;
        let mut level = vec![(root, u32::MAX)];
        for depth in (1..).take_while(|depth| 2 * depth < bound) {
            let (side, mut next_level) = (depth as usize % 2, Vec::new());
            for (node, parent) in level {
                for &next in self.graph.sides[1 - side].row(node as usize) {
                    self.edges += 1;
                    if next != parent && self.degrees[side][next as usize] > 0 {
                        if std::mem::replace(&mut self.seen[side][next as usize], root) == root {
                            return Some(2 * depth);
                        }
                        next_level.push((next, node));
                    }
                }
            }
            level = Some(next_level).filter(|level| !level.is_empty())?;
        }
        None
    }
}

/// The length of the shortest cycle, whatever it is. `circulant_size` only saves time, and may be 1.
pub fn girth(matrix: &SparseMatrix, circulant_size: usize) -> Girth {
    let graph = Graph::new(matrix.clone(), circulant_size);
    at_once(async |pace| search(&graph, pace).await)
}

pub(super) async fn search(graph: &Graph, pace: &mut Pace) -> Girth {
    let degrees = graph
        .sides
        .each_ref()
        .map(|side| (0..side.rows()).map(|node| side.row(node).len() as u32).collect::<Vec<_>>());
    let mut search = Search {
        graph,
        seen: degrees.each_ref().map(|side| vec![u32::MAX; side.len()]),
        degrees,
        edges: 0,
    };
    for side in 0..2 {
        for node in 0..graph.sides[side].rows() {
            if search.degrees[side][node] == 1 {
                search.remove((side, node as u32));
            }
            pace.spend(search.take_work()).await;
        }
    }
    let mut shortest = u32::MAX;
    for root in (0..graph.sides[0].rows()).step_by(graph.symmetry) {
        if search.degrees[0][root] > 0 && shortest > 4 {
            shortest = search.shortest_from(root as u32, shortest).unwrap_or(shortest);
            (root..root + graph.symmetry).for_each(|bit| search.remove((0, bit as u32)));
            pace.reach(root as f64 / graph.sides[0].rows() as f64);
        }
        pace.spend(search.take_work()).await;
    }
    if shortest == u32::MAX { Girth::Acyclic } else { Girth::Exactly(shortest) }
}
