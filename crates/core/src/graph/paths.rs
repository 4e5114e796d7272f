//! Counting cycles as pairs of half-length paths that meet.
//!
//! Each cycle is found from its lowest block column, starting at that block's first bit. It stands
//! for z turned copies, and is found once for each bit that it has in the block.

use super::{CountError, Graph};

pub(super) const MOST_EDGES: usize = 8;
/// Roughly, the most paths from one bit, and the most paths and pairs in all.
const MOST_PATHS: f64 = 1e7;
const MOST_WORK: f64 = 3e12;
const WORK_A_STEP: u64 = 3_000_000;

#[derive(Clone, Copy)]
struct Path {
    /// After the first bit: a check, a bit, a check and so on.
    nodes: [u32; MOST_EDGES],
    /// A bit for each node but the last. Most pairs are shown to be disjoint by these alone.
    signature: u64,
    /// Its bits in the first bit's block, besides that one.
    in_block: u8,
}

pub(super) struct Paths {
    graph: Graph,
    pub longest_path: usize,
    next_root: usize,
    /// The pairs by their edges in each path, and by how many bits they have in the first block.
    pairs: [[u64; MOST_EDGES + 1]; MOST_EDGES + 1],
    levels: [Vec<Path>; 2],
    order: Vec<u64>,
    meeting: Vec<Path>,
    work: u64,
}

fn mark(node: u32, depth: usize) -> u64 {
    1 << ((2 * node + depth as u32 % 2).wrapping_mul(0x9E37_79B9) >> 26)
}

/// The paths of one length from every bit: the most from one, and a guess at the pairs that meet.
fn estimate(graph: &Graph, edges: usize) -> [f64; 2] {
    let [checks, bits] = &graph.sides;
    let onward = |side: &crate::code::SparseMatrix| {
        let degrees = (0..side.rows()).map(|node| side.row(node).len() as f64);
        degrees.map(|degree| degree * (degree - 1.0)).sum::<f64>() / side.ones().max(1) as f64
    };
    let growth = [onward(checks), onward(bits)];
    let mean = (1..edges).fold(checks.ones() as f64 / checks.rows() as f64, |paths, depth| {
        paths * growth[depth % 2]
    });
    let pairs = (0..edges).fold(1.0, |pairs, _| pairs * growth[0] * growth[1]) / (2 * edges) as f64;
    [mean, (10.0 * mean * checks.rows() as f64 + pairs) / graph.symmetry as f64]
}

impl Paths {
    pub fn new(graph: Graph, length: u32) -> Result<Self, CountError> {
        if !length.is_multiple_of(2) || !(4..=super::LONGEST).contains(&length) {
            return Err(CountError::Length { length });
        }
        let longest_path = length as usize / 2;
        let [paths, work] = estimate(&graph, longest_path);
        if paths > MOST_PATHS || work > MOST_WORK {
            return Err(CountError::TooDense { length });
        }
        let (pairs, levels) = Default::default();
        Ok(Self {
            graph,
            longest_path,
            next_root: 0,
            pairs,
            levels,
            order: Vec::new(),
            meeting: Vec::new(),
            work: 0,
        })
    }

    pub fn progress(&self) -> f64 {
        // Later roots have fewer bits above them, and go faster.
        let left = 1.0 - self.next_root as f64 / self.graph.sides[0].rows() as f64;
        1.0 - left * left * left
    }

    pub fn cycles(&self, edges: usize) -> u128 {
        let share = |(&pairs, in_block): (&u64, u128)| {
            u128::from(pairs) * self.graph.symmetry as u128 / in_block
        };
        self.pairs[edges].iter().zip(1..).map(share).sum()
    }

    pub fn step(&mut self) -> bool {
        let (pause, roots) = (self.work + WORK_A_STEP, self.graph.sides[0].rows());
        while self.work < pause && self.next_root < roots {
            if self.graph.sides[0].row(self.next_root).len() > 1 {
                self.search(self.next_root as u32);
            }
            self.next_root += self.graph.symmetry;
        }
        self.next_root < roots
    }

    fn search(&mut self, root: u32) {
        self.levels[0].clear();
        let first = |&check: &u32| Path { nodes: [check; MOST_EDGES], signature: 0, in_block: 0 };
        self.levels[0].extend(self.graph.sides[0].row(root as usize).iter().map(first));
        for depth in 1..self.longest_path {
            self.extend(root, depth);
            if self.levels[0].len() < 2 {
                return;
            }
            self.join(root, depth);
        }
    }

    /// Adds the node at `depth` to every path, in every way that keeps it simple.
    fn extend(&mut self, root: u32, depth: usize) {
        let ([paths, longer], to_bit) = (&mut self.levels, depth % 2 == 1);
        let (side, block_end) = (&self.graph.sides[depth % 2], root + self.graph.symmetry as u32);
        longer.clear();
        for path in paths.iter() {
            let end = path.nodes[depth - 1];
            let mut onward = side.row(end as usize);
            if to_bit {
                onward = &onward[onward.partition_point(|&bit| bit <= root)..];
            }
            let signature = path.signature | mark(end, depth - 1);
            let in_block = path.in_block + u8::from(!to_bit && end < block_end);
            for &node in onward {
                if !path.nodes[..depth]
                    .iter()
                    .skip(depth % 2)
                    .step_by(2)
                    .any(|&earlier| earlier == node)
                {
                    let mut nodes = path.nodes;
                    nodes[depth] = node;
                    longer.push(Path { nodes, signature, in_block });
                }
            }
        }
        self.work += 20 * longer.len() as u64 + 50;
        self.levels.swap(0, 1);
    }

    /// Counts the pairs of paths that share their last node and no other.
    fn join(&mut self, root: u32, depth: usize) {
        let Self { levels: [paths, _], order, meeting, pairs, work, graph, .. } = self;
        order.clear();
        order.extend(
            paths.iter().zip(0..).map(|(path, index)| u64::from(path.nodes[depth]) << 32 | index),
        );
        order.sort_unstable();
        for entries in order.chunk_by(|a, b| a >> 32 == b >> 32).filter(|entries| entries.len() > 1)
        {
            meeting.clear();
            meeting.extend(entries.iter().map(|&entry| paths[entry as u32 as usize]));
            let end_in_block = usize::from(
                depth % 2 == 1 && meeting[0].nodes[depth] < root + graph.symmetry as u32,
            );
            // Paths are in the order of their first check, and those with the same one never pair.
            let mut rivals = 0;
            for (index, path) in meeting.iter().enumerate() {
                if path.nodes[0] != meeting[rivals].nodes[0] {
                    rivals = index;
                }
                let tally = &mut pairs[depth + 1][end_in_block + usize::from(path.in_block)..];
                for other in &meeting[..rivals] {
                    let shares = |a: usize| {
                        (a % 2..depth).step_by(2).any(|b| path.nodes[a] == other.nodes[b])
                    };
                    if path.signature & other.signature == 0 || !(0..depth).any(shares) {
                        tally[usize::from(other.in_block)] += 1;
                    }
                }
                *work += 2 * rivals as u64;
            }
        }
    }
}
