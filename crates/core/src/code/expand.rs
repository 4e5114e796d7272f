//! From a design to its parity-check matrix, equations (1) and (2) of the paper.

use super::{Design, SparseMatrix};
use crate::text::grouped;

/// The most rows, columns or ones that an expanded matrix may have.
pub const MAX_EXPANDED: u64 = 50_000_000;

/// The parity-check matrix is too large to write out. Counting needs no expansion.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "the full matrix would have {} {what}, and the limit is {}; lower L, z or M, or save the \
     design as JSON",
    grouped(*size),
    grouped(MAX_EXPANDED)
)]
pub struct ExpandError {
    size: u64,
    what: &'static str,
}

impl Design {
    /// The ones in the parity-check matrix.
    pub fn ones(&self) -> u64 {
        let parameters = self.parameters();
        parameters.lifts() * u64::from(parameters.coupling_length()) * self.cell_count() as u64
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
        let sizes = [
            (self.ones(), "ones"),
            (parameters.length(), "columns"),
            (parameters.checks(), "rows"),
        ];
        if let Some((size, what)) = sizes.into_iter().find(|(size, _)| *size > MAX_EXPANDED) {
            return Err(ExpandError { size, what });
        }

        let (size, copies) = (parameters.circulant_size(), parameters.copies());
        let (base_rows, positions) = (parameters.base_rows(), replicas + parameters.memory());
        let cells: Vec<Vec<_>> = (0..self.rows()).map(|row| self.row(row).collect()).collect();
        let (rows, columns) = (parameters.checks() as usize, parameters.length() as usize);
        Ok(SparseMatrix::from_rows(rows, columns, |row, entries| {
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
