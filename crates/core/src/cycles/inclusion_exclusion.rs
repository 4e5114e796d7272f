//! Counting the 8-cycles among very many paths with the same ends, without listing them.
//!
//! With a small z a full 8 × 64 base has billions. Two paths make a cycle unless they share a bit
//! or their middle check, so inclusion and exclusion over what they share gives the count.

use super::hops::{Extent, placements};
use super::walks::Half;

/// Below this many paths it is quicker to try every pair.
pub(super) const FEWEST_PATHS: usize = 200;

pub(super) struct Pairs {
    /// The pairs that make a cycle, by span − 1.
    pub by_span: Vec<i64>,
    /// For each path, the placements of all the cycles that it is half of.
    pub by_path: Vec<i64>,
}

pub(super) fn pairs(paths: &[Half], replicas: u32, widest_span: usize) -> Pairs {
    const ANY: u64 = u64::MAX;
    let mut pairs = Pairs { by_span: vec![0; widest_span], by_path: vec![0; paths.len()] };
    let mut members = Vec::new();
    for (shared_bits, same_check) in (0..3).flat_map(|bits| [(bits, false), (bits, true)]) {
        members.clear();
        for (index, path) in paths.iter().enumerate() {
            let check = if same_check { path.check } else { ANY };
            let [near, far] = path.bits;
            let mut join = |shared: [u64; 3]| members.push((shared, path.extent, index));
            match shared_bits {
                0 => join([check, ANY, ANY]),
                1 => path.bits.into_iter().for_each(|bit| join([check, bit, ANY])),
                _ => join([check, near.min(far), near.max(far)]),
            }
        }
        members.sort_unstable();
        let sign = if (shared_bits == 1) == same_check { 1 } else { -1 };
        for sharing in members.chunk_by(|a, b| a.0 == b.0) {
            add_all_pairs(sharing, sign, replicas, &mut pairs);
        }
    }
    // Both orders of each pair were counted.
    pairs.by_span.iter_mut().for_each(|count| *count /= 2);
    pairs
}

fn add_all_pairs(
    members: &[([u64; 3], Extent, usize)],
    sign: i64,
    replicas: u32,
    pairs: &mut Pairs,
) {
    let classes: Vec<_> = members.chunk_by(|a, b| a.1 == b.1).collect();
    for class in &classes {
        let mut placed = 0;
        for other in &classes {
            let span = class[0].1.union(other[0].1).span();
            let partners = sign * other.len() as i64;
            pairs.by_span[span as usize - 1] += partners * class.len() as i64;
            placed += partners * i64::from(placements(replicas, span));
        }
        for &(_, _, index) in *class {
            pairs.by_path[index] += placed;
        }
    }
}
