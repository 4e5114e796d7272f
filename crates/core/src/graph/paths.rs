//! Counting cycles as pairs of half-length paths that meet.
//!
//! Each cycle is found from its lowest block column, starting at that block's first bit. It stands
//! for z turned copies, and is found once for each bit that it has in the block.

use super::tanner::Graph;
use super::{CountError, LONGEST};
use crate::code::SparseMatrix;
use crate::job::{Pace, memory};

const MOST_EDGES: usize = LONGEST as usize / 2;
/// The most paths from one bit: on average, and from any. The second takes about 1.2 GB.
const MOST_MEAN_PATHS: f64 = 1e7;
const MOST_PATHS: f64 = 2e7;
/// The most work, in rough nanoseconds: an hour or two.
const MOST_WORK: f64 = 3e12;
/// A path, its place in the order, and its share of the level before.
const PATH_BYTES: f64 = 80.0;
/// Roughly the nanoseconds that it takes to make and sort one path, and to try one pair.
const PATH_WORK: u64 = 30;
const PAIR_WORK: u64 = 2;
/// The paths that are extended between two looks at the pace.
const CHUNK: usize = 256;

#[derive(Clone, Copy)]
struct Path {
    /// After the first bit: a check, a bit, a check and so on.
    nodes: [u32; MOST_EDGES],
    /// A bit for each node but the last. Most pairs are shown to be disjoint by these alone.
    signature: u64,
    /// Its bits in the first bit's block, besides that one.
    in_block: u8,
}

pub(super) fn check_length(length: u32) -> Result<(), CountError> {
    let is_known = length.is_multiple_of(2) && (4..=LONGEST).contains(&length);
    if is_known { Ok(()) } else { Err(CountError::Length { length }) }
}

/// Refuses a count that would take hours or too much memory. Otherwise gives its rough nanoseconds.
pub(super) fn check(graph: &Graph, length: u32) -> Result<f64, CountError> {
    check_length(length)?;
    let edges = length as usize / 2;
    let [mean_paths, work] = estimate(graph, edges);
    if mean_paths > MOST_MEAN_PATHS || work > MOST_WORK {
        return Err(CountError::TooDense { length });
    }
    let most_paths = most_paths(graph, edges)?;
    if most_paths > MOST_PATHS {
        return Err(CountError::TooDense { length });
    }
    memory::check((most_paths * PATH_BYTES) as u64)?;
    Ok(work)
}

fn degrees(side: &SparseMatrix) -> impl Iterator<Item = f64> {
    (0..side.rows()).map(|node| side.row(node).len() as f64)
}

/// The mean number of paths of one length from a bit, and a guess at the work of the whole count.
fn estimate(graph: &Graph, edges: usize) -> [f64; 2] {
    let [checks, bits] = &graph.sides;
    let onward = |side: &SparseMatrix| {
        degrees(side).map(|degree| degree * (degree - 1.0)).sum::<f64>() / side.ones().max(1) as f64
    };
    let growth = [onward(checks), onward(bits)];
    let mean = (1..edges).fold(checks.ones() as f64 / checks.rows() as f64, |paths, depth| {
        paths * growth[depth % 2]
    });
    let pairs = (0..edges).fold(1.0, |pairs, _| pairs * growth[0] * growth[1]) / (2 * edges) as f64;
    [mean, (10.0 * mean * checks.rows() as f64 + pairs) / graph.symmetry as f64]
}

/// A bound on the paths of up to so many edges from any one bit.
///
/// The largest degrees give one at once. Where that is large, the walks that never turn back are
/// counted: those of d edges from a node are those of d − 1 from its neighbours, less the ones
/// that come straight back.
fn most_paths(graph: &Graph, edges: usize) -> Result<f64, CountError> {
    let widest = graph.sides.each_ref().map(|side| degrees(side).fold(0.0, f64::max));
    let onward = |depth: usize| (widest[depth % 2] - 1.0).max(1.0);
    let rough = widest[0] * (1..edges).map(onward).product::<f64>();
    if rough < MOST_PATHS / 20.0 {
        return Ok(rough);
    }
    memory::check(graph.sides[0].size().bytes(0, 16))?;
    let mut before = graph.sides.each_ref().map(|side| vec![1.0; side.rows()]);
    let mut walks = graph.sides.each_ref().map(|side| degrees(side).collect::<Vec<_>>());
    let mut most = widest[0];
    for depth in 2..=edges {
        for (side, matrix) in graph.sides.iter().enumerate() {
            for (node, older) in before[side].iter_mut().enumerate() {
                let neighbours = matrix.row(node);
                let returns = neighbours.len() as f64 - if depth > 2 { 1.0 } else { 0.0 };
                let onward = neighbours.iter().map(|&next| walks[1 - side][next as usize]);
                *older = onward.sum::<f64>() - returns * *older;
            }
        }
        std::mem::swap(&mut before, &mut walks);
        most = walks[0].iter().copied().fold(most, f64::max);
    }
    Ok(most)
}

/// The cycles of each length from 4 on. The graph must have passed [`check`].
pub(super) async fn count(graph: &Graph, length: u32, pace: &mut Pace) -> Vec<u128> {
    let (edges, roots) = (length as usize / 2, graph.sides[0].rows());
    let (pairs, levels, order, meeting) = Default::default();
    let mut paths = Paths { graph, root: 0, pairs, levels, order, meeting };
    // Later roots have fewer bits above them, and go faster.
    let reached = |root: usize| {
        let left = 1.0 - root.min(roots) as f64 / roots as f64;
        1.0 - left * left * left
    };
    for root in (0..roots).step_by(graph.symmetry) {
        let part = [root, root + graph.symmetry].map(reached);
        pace.reach(part[0]);
        pace.spend(PATH_WORK).await;
        paths.start(root as u32);
        for depth in 1..edges {
            if paths.levels[0].len() < 2 {
                break;
            }
            paths.extend(depth, pace).await;
            // Nearly all the work is in the last join.
            paths.join(depth, if depth + 1 == edges { part } else { [part[0]; 2] }, pace).await;
        }
    }
    let cycles = |pairs: &[u64; MOST_EDGES + 1]| {
        let symmetry = graph.symmetry as u128;
        pairs
            .iter()
            .zip(1..)
            .map(|(&pairs, in_block)| u128::from(pairs) * symmetry / in_block)
            .sum()
    };
    paths.pairs[2..=edges].iter().map(cycles).collect()
}

struct Paths<'a> {
    graph: &'a Graph,
    root: u32,
    /// The pairs by their edges in each path, and by how many bits they have in the first block.
    pairs: [[u64; MOST_EDGES + 1]; MOST_EDGES + 1],
    /// The paths so far, and room for the longer ones.
    levels: [Vec<Path>; 2],
    order: Vec<u64>,
    meeting: Vec<Path>,
}

fn mark(node: u32, depth: usize) -> u64 {
    1 << ((2 * node + depth as u32 % 2).wrapping_mul(0x9E37_79B9) >> 26)
}

impl Paths<'_> {
    fn start(&mut self, root: u32) {
        self.root = root;
        self.levels[0].clear();
        let first = |&check: &u32| Path { nodes: [check; MOST_EDGES], signature: 0, in_block: 0 };
        self.levels[0].extend(self.graph.sides[0].row(root as usize).iter().map(first));
    }

    fn block_end(&self) -> u32 {
        self.root + self.graph.symmetry as u32
    }

    /// Adds the node at `depth` to every path, in every way that keeps it simple.
    async fn extend(&mut self, depth: usize, pace: &mut Pace) {
        self.levels[1].clear();
        for first in (0..self.levels[0].len()).step_by(CHUNK) {
            let before = self.levels[1].len();
            self.extend_chunk(first, depth);
            pace.spend(PATH_WORK * (self.levels[1].len() - before) as u64).await;
        }
        self.levels.swap(0, 1);
    }

    fn extend_chunk(&mut self, first: usize, depth: usize) {
        let (root, block_end, to_bit) = (self.root, self.block_end(), depth % 2 == 1);
        let ([paths, longer], side) = (&mut self.levels, &self.graph.sides[depth % 2]);
        for path in paths[first..].iter().take(CHUNK) {
            let end = path.nodes[depth - 1];
            let mut onward = side.row(end as usize);
            if to_bit {
                onward = &onward[onward.partition_point(|&bit| bit <= root)..];
            }
            // Doubling could take twice the memory that was checked for.
            if longer.capacity() - longer.len() < onward.len() {
                longer.reserve_exact(onward.len() + longer.len() / 4);
            }
            let signature = path.signature | mark(end, depth - 1);
            let in_block = path.in_block + u8::from(!to_bit && end < block_end);
            for &node in onward {
                let mut same_side = path.nodes[..depth].iter().skip(depth % 2).step_by(2);
                if !same_side.any(|&earlier| earlier == node) {
                    let mut nodes = path.nodes;
                    nodes[depth] = node;
                    longer.push(Path { nodes, signature, in_block });
                }
            }
        }
    }

    /// Counts the pairs of paths that share their last node and no other. `part` is where this
    /// starts and ends in the progress of the count.
    async fn join(&mut self, depth: usize, part: [f64; 2], pace: &mut Pace) {
        let ends = self.levels[0].iter().map(|path| u64::from(path.nodes[depth]) << 32);
        self.order.clear();
        self.order.extend(ends.zip(0..).map(|(end, index)| end | index));
        self.order.sort_unstable();
        let mut next = 0;
        while self.next_meeting(&mut next) {
            // Paths are in the order of their first check, and those with the same one never pair.
            let (size, mut rivals) = (self.meeting.len(), 0);
            for index in 1..size {
                if self.meeting[index].nodes[0] != self.meeting[rivals].nodes[0] {
                    rivals = index;
                }
                self.pair_up(index, rivals, depth);
                if rivals >= CHUNK {
                    let done = (next - size) as f64 + (index as f64 * index as f64) / size as f64;
                    pace.reach(part[0] + (part[1] - part[0]) * done / self.order.len() as f64);
                }
                pace.spend(PAIR_WORK * rivals as u64).await;
            }
        }
    }

    /// Gathers the next two or more paths that end at one node, from `next` on in the order.
    fn next_meeting(&mut self, next: &mut usize) -> bool {
        let mut groups = self.order[*next..].chunk_by(|a, b| a >> 32 == b >> 32);
        let found = groups.find(|entries| {
            *next += entries.len();
            entries.len() > 1
        });
        let Some(entries) = found else { return false };
        self.meeting.clear();
        self.meeting.extend(entries.iter().map(|&entry| self.levels[0][entry as u32 as usize]));
        true
    }

    /// Tries one path of the meeting with each of its first `rivals`.
    #[inline]
    fn pair_up(&mut self, index: usize, rivals: usize, depth: usize) {
        let path = &self.meeting[index];
        let end_in_block = usize::from(depth % 2 == 1 && path.nodes[depth] < self.block_end());
        let tally = &mut self.pairs[depth + 1][end_in_block + usize::from(path.in_block)..];
        for other in &self.meeting[..rivals] {
            let shares =
                |a: usize| (a % 2..depth).step_by(2).any(|b| path.nodes[a] == other.nodes[b]);
            if path.signature & other.signature == 0 || !(0..depth).any(shares) {
                tally[usize::from(other.in_block)] += 1;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bound_on_the_paths_is_the_number_of_walks_that_never_turn_back() {
        let full = SparseMatrix::from_rows(40, 50, |_, entries| entries.extend(0..50));
        assert_eq!(most_paths(&Graph::new(full, 1), 4), Ok(40.0 * 49.0 * 39.0 * 49.0));
    }
}
