//! The slow, plainly right count: a depth-first walk of the Tanner graph.

use super::CycleLength;
use crate::code::SparseMatrix;

/// Counts the cycles of one length by walking every path. It exists to check [`super::count`].
pub fn brute_force(matrix: &SparseMatrix, length: CycleLength) -> u128 {
    let mut total = 0;
    for_each_cycle(matrix, length.edges() as usize / 2, |_, _| total += 1);
    total
}

/// Visits each cycle through `size` bits once, as its bits and the check after each.
pub(crate) fn for_each_cycle(
    matrix: &SparseMatrix,
    size: usize,
    visit: impl FnMut(&[u32], &[u32]),
) {
    let by_bit = matrix.transposed();
    let mut search = Search { matrix, by_bit: &by_bit, size, bits: vec![], checks: vec![], visit };
    for bit in 0..matrix.columns() {
        search.enter(bit as u32);
    }
}

struct Search<'a, F> {
    matrix: &'a SparseMatrix,
    by_bit: &'a SparseMatrix,
    size: usize,
    bits: Vec<u32>,
    checks: Vec<u32>,
    visit: F,
}

impl<F: FnMut(&[u32], &[u32])> Search<'_, F> {
    /// A cycle is walked from its lowest bit, towards the lower of that bit's two checks.
    fn enter(&mut self, bit: u32) {
        self.bits.push(bit);
        let start = self.bits[0];
        for &check in self.by_bit.row(bit as usize) {
            if self.checks.contains(&check) {
                continue;
            }
            self.checks.push(check);
            if self.bits.len() < self.size {
                for &next in self.matrix.row(check as usize) {
                    if next > start && !self.bits.contains(&next) {
                        self.enter(next);
                    }
                }
            } else if check > self.checks[0] && self.by_bit.row(start as usize).contains(&check) {
                (self.visit)(&self.bits, &self.checks);
            }
            self.checks.pop();
        }
        self.bits.pop();
    }
}
