//! A binary sparse matrix.

use std::ops::Range;

/// A binary matrix, stored as the sorted column indices of each row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SparseMatrix {
    columns: usize,
    row_starts: Vec<u32>,
    entries: Vec<u32>,
}

impl SparseMatrix {
    /// `fill` appends one row's distinct column indices, in any order.
    pub(crate) fn from_rows(
        rows: usize,
        columns: usize,
        mut fill: impl FnMut(usize, &mut Vec<u32>),
    ) -> Self {
        let (mut row_starts, mut entries) = (vec![0], Vec::new());
        for row in 0..rows {
            let start = entries.len();
            fill(row, &mut entries);
            entries[start..].sort_unstable();
            row_starts.push(entries.len() as u32);
        }
        Self { columns, row_starts, entries }
    }

    /// From the row and column of each one, which must be in range. A repeat gives its index.
    pub(crate) fn from_ones(rows: usize, columns: usize, ones: &[[u32; 2]]) -> Result<Self, usize> {
        let matrix =
            Self::gathered(columns, rows, || ones.iter().map(|&[row, column]| [column, row]))
                .transposed();
        let repeated = |row: usize| {
            Some([row as u32, matrix.row(row).windows(2).find(|pair| pair[0] == pair[1])?[0]])
        };
        match (0..rows).find_map(repeated) {
            Some(place) => Err(ones.iter().rposition(|one| *one == place).unwrap_or(0)),
            None => Ok(matrix),
        }
    }

    /// Sorts ones into their rows, and keeps their order within each.
    fn gathered<I: Iterator<Item = [u32; 2]>>(
        rows: usize,
        columns: usize,
        ones: impl Fn() -> I,
    ) -> Self {
        let mut row_starts = vec![0u32; rows + 1];
        ones().for_each(|[row, _]| row_starts[row as usize + 1] += 1);
        for row in 0..rows {
            row_starts[row + 1] += row_starts[row];
        }
        let (mut next, mut entries) = (row_starts.clone(), vec![0; row_starts[rows] as usize]);
        ones().for_each(|[row, column]| {
            entries[next[row as usize] as usize] = column;
            next[row as usize] += 1;
        });
        Self { columns, row_starts, entries }
    }

    /// The number of rows (checks).
    pub fn rows(&self) -> usize {
        self.row_starts.len() - 1
    }

    /// The number of columns (bits).
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// The number of ones.
    pub fn ones(&self) -> usize {
        self.entries.len()
    }

    /// The columns of a row's ones, in rising order. A row outside the matrix has none.
    #[inline]
    pub fn row(&self, row: usize) -> &[u32] {
        match self.row_starts.get(row..) {
            Some(&[start, end, ..]) => &self.entries[start as usize..end as usize],
            _ => &[],
        }
    }

    /// The places of a row's ones among all the ones.
    #[inline]
    pub(crate) fn ones_of(&self, row: usize) -> Range<usize> {
        self.row_starts[row] as usize..self.row_starts[row + 1] as usize
    }

    /// The matrix with rows and columns exchanged.
    #[must_use]
    pub fn transposed(&self) -> Self {
        let flipped = |row: usize| self.row(row).iter().map(move |&column| [column, row as u32]);
        Self::gathered(self.columns, self.rows(), || (0..self.rows()).flat_map(flipped))
    }
}
