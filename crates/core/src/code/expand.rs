//! From a design to its parity-check matrix, equations (1) and (2) of the paper.

use super::{Design, MAX_EXPANDED, Size, SparseMatrix};
use crate::job::memory::{self, MemoryError};
use crate::text::grouped;

/// The parity-check matrix is too large to write out. Counting needs no expansion.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(transparent)]
pub struct ExpandError(Cause);

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
enum Cause {
    #[error(
        "the full matrix would have {} {what}, and the limit is {}; lower L, z or M, or save the \
         design as JSON",
        grouped(*size),
        grouped(MAX_EXPANDED)
    )]
    Limit { size: u64, what: &'static str },
    #[error(transparent)]
    Memory(MemoryError),
}

impl Size {
    /// Whether a matrix of this size is within the limit.
    pub fn check_limit(self) -> Result<(), ExpandError> {
        let above = self.above(MAX_EXPANDED);
        above.map_or(Ok(()), |(size, what)| Err(ExpandError(Cause::Limit { size, what })))
    }

    /// Whether there is room for a matrix of this size.
    pub fn check_memory(self) -> Result<(), ExpandError> {
        memory::check(self.own_bytes()).map_err(|error| ExpandError(Cause::Memory(error)))
    }
}

impl Design {
    /// The ones in the parity-check matrix.
    pub fn ones(&self) -> u64 {
        let parameters = self.parameters();
        parameters.lifts() * u64::from(parameters.coupling_length()) * self.cell_count() as u64
    }

    pub(crate) fn size(&self) -> Size {
        let parameters = self.parameters();
        Size { rows: parameters.checks(), columns: parameters.length(), ones: self.ones() }
    }

    /// The parity-check matrix H_MD.
    ///
    /// For each base cell (i, j), copy d < M, replica t < L and r < z it has a one at
    ///
    /// ```text
    /// row    = ((((d + R) mod M)·(L + m) + t + K)·γ + i)·z + r
    /// column = ((d·L + t)·κ + j)·z + (r − F) mod z
    /// ```
    pub fn expand(&self) -> Result<SparseMatrix, ExpandError> {
        let parameters = self.parameters();
        let replicas = parameters.coupling_length();
        self.size().check_limit()?;
        self.size().check_memory()?;

        let (size, copies) = (parameters.circulant_size(), parameters.copies());
        let (base_rows, positions) = (parameters.base_rows(), replicas + parameters.memory());
        let cells: Vec<Vec<_>> = (0..self.rows()).map(|row| self.row(row).collect()).collect();
        Ok(SparseMatrix::of_size(self.size(), |row, entries| {
            let (block, offset) = (row as u32 / size, row as u32 % size);
            let (position, copy) = (block / base_rows % positions, block / base_rows / positions);
            for &(column, label) in &cells[(block % base_rows) as usize] {
                let replica = position.wrapping_sub(label.component);
                if replica < replicas {
                    let source = (copy + copies - label.relocation) % copies;
                    let first = (source * replicas + replica) * parameters.base_columns();
                    entries.push(
                        (first + column as u32) * size + (offset + size - label.shift) % size,
                    );
                }
            }
        }))
    }
}

#[cfg(test)]
mod tests {
    use crate::code::{Design, Parameter, Parameters};
    use crate::testing::small_design;

    #[test]
    fn the_matrix_is_the_index_formula() {
        for design in (0..100).map(small_design) {
            let [gamma, kappa, z, l, m, copies] =
                Parameter::ALL.map(|p| design.parameters().get(p));
            let mut expected = Vec::new();
            for (cell, label) in design.cells() {
                for (d, t, r) in (0..copies * l * z).map(|n| (n / z / l, n / z % l, n % z)) {
                    let block = ((d + label.relocation) % copies) * (l + m) + t + label.component;
                    expected.push((
                        (block * gamma + cell.row as u32) * z + r,
                        ((d * l + t) * kappa + cell.column as u32) * z + (r + z - label.shift) % z,
                    ));
                }
            }
            expected.sort_unstable();
            let matrix = design.expand().unwrap();
            let ones: Vec<_> = (0..matrix.rows())
                .flat_map(|row| matrix.row(row).iter().map(move |&column| (row as u32, column)))
                .collect();
            assert_eq!(ones, expected);
            assert_eq!(matrix.transposed().transposed(), matrix);
        }
    }

    #[test]
    fn a_huge_matrix_is_refused() {
        let design = Design::blank(Parameters::new(8, 64, 4096, 100_000, 64, 64).unwrap()).unwrap();
        assert!(design.expand().unwrap_err().to_string().contains("13,421,772,800,000 ones"));
    }
}
