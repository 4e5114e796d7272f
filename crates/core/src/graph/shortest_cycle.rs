//! A shortest cycle through one bit.
//!
//! A breadth-first search remembers by which of the bit's checks it reached each node. The first
//! edge between two such branches closes a cycle, and the two paths to it share only the bit.

use std::collections::VecDeque;

use crate::code::SparseMatrix;

/// The nodes of a shortest cycle through a bit, or none if it lies on no cycle. They are bits and
/// checks in turn, counted from 0, and the first is the bit.
pub fn shortest_cycle(matrix: &SparseMatrix, bit: u32) -> Vec<u32> {
    let sides = [&matrix.transposed(), matrix];
    // For each bit and each check that has been reached: its parent, and the check of its branch.
    let mut found = sides.map(|side| vec![None::<[u32; 2]>; side.rows()]);
    let mut queue = VecDeque::new();
    for &check in sides[0].row(bit as usize) {
        found[1][check as usize] = Some([bit, check]);
        queue.push_back((1, check, [bit, check]));
    }
    while let Some((side, node, [parent, branch])) = queue.pop_front() {
        for &next in sides[side].row(node as usize).iter().filter(|&&next| next != parent) {
            match found[1 - side][next as usize] {
                None => {
                    found[1 - side][next as usize] = Some([node, branch]);
                    queue.push_back((1 - side, next, [node, branch]));
                }
                Some([_, other]) if other != branch => {
                    let up = |&(side, node): &(usize, u32)| {
                        Some((1 - side, found[side][node as usize]?[0]))
                    };
                    let path = |start| std::iter::successors(Some(start), up).map(|(_, node)| node);
                    let mut cycle: Vec<_> = path((side, node)).collect();
                    cycle.reverse();
                    cycle.extend(path((1 - side, next)));
                    cycle.pop();
                    return cycle;
                }
                Some(_) => {}
            }
        }
    }
    Vec::new()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::random_matrix;

    /// Whether a path that visits no node twice can be closed with exactly this length.
    fn closes(sides: &[SparseMatrix; 2], path: &[u32], length: usize) -> bool {
        let next = sides[(path.len() - 1) % 2].row(path[path.len() - 1] as usize);
        let is_new =
            |node: &&u32| !path.iter().skip(path.len() % 2).step_by(2).any(|seen| seen == *node);
        match path.len() == length {
            true => next.contains(&path[0]),
            false => next
                .iter()
                .filter(is_new)
                .any(|&node| closes(sides, &[path, &[node]].concat(), length)),
        }
    }

    #[test]
    fn no_cycle_through_the_bit_is_shorter() {
        for matrix in (0..60).map(random_matrix) {
            let sides = [matrix.transposed(), matrix.clone()];
            for bit in 0..matrix.columns() as u32 {
                let cycle = shortest_cycle(&matrix, bit);
                let least = (4..=2 * matrix.rows())
                    .step_by(2)
                    .find(|&length| closes(&sides, &[bit], length));
                assert_eq!(cycle.len(), least.unwrap_or(0));
                for (place, &node) in cycle.iter().enumerate() {
                    assert!(
                        sides[place % 2]
                            .row(node as usize)
                            .contains(&cycle[(place + 1) % cycle.len()])
                    );
                    assert!(
                        cycle[0] == bit
                            && cycle.iter().skip(place + 2).step_by(2).all(|&other| other != node)
                    );
                }
            }
            assert!(shortest_cycle(&matrix, 1000).is_empty());
        }
    }
}
