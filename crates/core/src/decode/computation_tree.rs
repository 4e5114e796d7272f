//! Unrolling the messages that a bit's belief is made of.
//!
//! A branch of the tree is a walk from the bit that never turns straight back. The walks are
//! counted by their last edge, so a tree of billions of nodes is never built. A walk that returns
//! to the bit is also one when reversed. So the edges that walks reach at each depth tell which
//! branches can still return in time, and only those need be followed.

use serde::{Deserialize, Serialize};

use crate::code::SparseMatrix;
use crate::job::{Pace, Stepped};

/// The depths of an edge are the bits of one word.
const MOST_ITERATIONS: u32 = 15;

/// A node of a computation tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TreeNode {
    /// Edges from the root. Bits are at even depths, and checks at odd ones.
    pub depth: u32,
    /// The bit or the check that this is a copy of, from 0.
    pub index: u32,
}

/// All that a bit's belief depends on after some iterations of flooding.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ComputationTree {
    /// Depth first, so a node's parent is the last one before it that is less deep. Unless the tree
    /// is whole, these are the first branches that end at a copy of the root.
    pub nodes: Vec<TreeNode>,
    /// Whether `nodes` has every node.
    pub is_whole: bool,
    /// The copies of bits in the whole tree, with the root. Past 2⁵³ it is rounded.
    pub bits: f64,
    /// For each iteration, the copies of the root that it adds: the ways in which the bit's own
    /// evidence comes back to it.
    pub returns: Vec<f64>,
}

impl ComputationTree {
    /// Unrolls up to 15 iterations, and lists no more than `most_leaves` branches. A bit outside the
    /// matrix has no checks.
    pub fn job(
        matrix: SparseMatrix,
        bit: u32,
        iterations: u32,
        most_leaves: usize,
    ) -> Stepped<Self> {
        Stepped::new("Unrolling the tree", move |mut pace| async move {
            let deepest = 2 * iterations.min(MOST_ITERATIONS);
            let walks = Walks::count(&matrix, bit, deepest, &mut pace).await;
            let list = |is_whole| {
                let mut listing =
                    Listing { walks: &walks, is_whole, nodes: Vec::new(), room: most_leaves };
                (listing.visit(TreeNode { depth: 0, index: bit }, None), listing.nodes)
            };
            let (is_whole, nodes) = match list(true) {
                (true, nodes) => (true, nodes),
                (false, _) => (false, list(false).1),
            };
            Self { nodes, is_whole, bits: walks.bits, returns: walks.returns }
        })
    }
}

struct Walks<'a> {
    matrix: &'a SparseMatrix,
    by_bit: SparseMatrix,
    deepest: u32,
    /// For each edge, row by row: bit d is set if some walk has it as its dth edge.
    depths: Vec<u32>,
    bits: f64,
    returns: Vec<f64>,
}

impl<'a> Walks<'a> {
    async fn count(matrix: &'a SparseMatrix, root: u32, deepest: u32, pace: &mut Pace) -> Self {
        let ends = || {
            (0..matrix.rows())
                .flat_map(|row| matrix.row(row).iter().map(move |&bit| [bit as usize, row]))
        };
        let (mut depths, mut by_edge) = (vec![0; matrix.ones()], vec![0.0; matrix.ones()]);
        let (mut bits, mut returns) = (1.0, Vec::new());
        let mut by_node: Vec<_> =
            (0..matrix.columns()).map(|bit| f64::from(bit == root as usize)).collect();
        for depth in 1..=deepest {
            let side = depth as usize % 2;
            let mut arrived = vec![0.0; [matrix.columns(), matrix.rows()][side]];
            for ((walks, depths), ends) in by_edge.iter_mut().zip(&mut depths).zip(ends()) {
                *walks = by_node[ends[1 - side]] - *walks;
                *depths |= u32::from(*walks > 0.0) << depth;
                arrived[ends[side]] += *walks;
            }
            by_node = arrived;
            if side == 0 {
                bits += by_node.iter().sum::<f64>();
                returns.push(by_node.get(root as usize).copied().unwrap_or(0.0));
            }
            pace.reach(f64::from(depth) / f64::from(deepest));
            pace.spend(5 * matrix.ones() as u64).await;
        }
        Self { matrix, by_bit: matrix.transposed(), deepest, depths, bits, returns }
    }

    /// Whether some branch through this child ends at a copy of the root.
    fn can_return(&self, parent: TreeNode, child: TreeNode) -> bool {
        let (check, bit) = if child.depth % 2 == 1 { (child, parent) } else { (parent, child) };
        let place =
            self.matrix.row(check.index as usize).partition_point(|&other| other < bit.index);
        let depths = self.depths[self.matrix.ones_of(check.index as usize).start + place];
        let mut reversed = (1 + child.depth % 2..=self.deepest + 1 - child.depth).step_by(2);
        reversed.any(|depth| depths >> depth & 1 == 1)
    }
}

struct Listing<'a> {
    walks: &'a Walks<'a>,
    is_whole: bool,
    nodes: Vec<TreeNode>,
    /// The leaves that may still be added.
    room: usize,
}

impl Listing<'_> {
    /// Adds a node and what is below it. Returns `false` once there was no room for a branch.
    fn visit(&mut self, node: TreeNode, parent: Option<u32>) -> bool {
        if self.room == 0 && node.depth > 0 {
            return false;
        }
        self.nodes.push(node);
        let (walks, listed, is_whole) = (self.walks, self.nodes.len(), self.is_whole);
        let side = if node.depth.is_multiple_of(2) { &walks.by_bit } else { walks.matrix };
        let is_last = node.depth == walks.deepest;
        let others = side
            .row(node.index as usize)
            .iter()
            .filter(|&&index| !is_last && Some(index) != parent);
        let fits = others
            .map(|&index| TreeNode { depth: node.depth + 1, index })
            .filter(|&child| is_whole || walks.can_return(node, child))
            .all(|child| self.visit(child, Some(node.index)));
        self.room = self.room.saturating_sub(usize::from(self.nodes.len() == listed));
        fits
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::job::Job;
    use crate::testing::random_matrix;

    /// Every walk from the last node of `walk` on, depth first.
    fn walks(sides: &[SparseMatrix; 2], walk: Vec<u32>, deepest: usize) -> Vec<Vec<u32>> {
        let (mut all, depth) = (vec![walk.clone()], walk.len() - 1);
        for &next in sides[depth % 2].row(walk[depth] as usize) {
            if depth < deepest && (depth == 0 || next != walk[depth - 1]) {
                all.extend(walks(sides, [&walk[..], &[next]].concat(), deepest));
            }
        }
        all
    }

    #[test]
    fn the_tree_is_that_of_all_walks_that_never_turn_back() {
        let mut pruned = 0;
        for (seed, matrix) in (0..120).map(|seed| (seed as u32, random_matrix(seed))) {
            let (bit, iterations) = (seed % matrix.columns() as u32, seed % 4);
            let all =
                walks(&[matrix.transposed(), matrix.clone()], vec![bit], 2 * iterations as usize);
            let node = |walk: &Vec<u32>| TreeNode {
                depth: walk.len() as u32 - 1,
                index: walk[walk.len() - 1],
            };
            let tree =
                |most| ComputationTree::job(matrix.clone(), bit, iterations, most).run().unwrap();
            let whole = tree(usize::MAX);
            assert!(whole.is_whole && whole.nodes.iter().copied().eq(all.iter().map(node)));
            assert_eq!(whole.bits, all.iter().filter(|walk| walk.len() % 2 == 1).count() as f64);
            let returns = |depth| {
                all.iter().filter(|walk| node(walk) == TreeNode { depth, index: bit }).count()
            };
            assert!(
                whole.returns.iter().copied().eq((1..=iterations).map(|k| returns(2 * k) as f64))
            );

            let part = tree(3);
            if !part.is_whole {
                let has_returned =
                    |walk: &&Vec<u32>| walk.len() % 2 == 1 && walk[walk.len() - 1] == bit;
                let returning: Vec<_> = all.iter().skip(1).filter(has_returned).collect();
                let is_longest = |walk: &&&Vec<u32>| {
                    returning.iter().filter(|other| other.starts_with(walk)).count() == 1
                };
                let first: Vec<_> = returning.iter().filter(is_longest).take(3).collect();
                let is_kept = |walk: &&Vec<u32>| {
                    walk.len() == 1 || first.iter().any(|kept| kept.starts_with(walk))
                };
                assert_eq!(part.nodes, Vec::from_iter(all.iter().filter(is_kept).map(node)));
                pruned += first.len();
            }
        }
        assert!(pruned > 30);
    }
}
