//! A binary sparse matrix.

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
    pub fn row(&self, row: usize) -> &[u32] {
        match self.row_starts.get(row..) {
            Some(&[start, end, ..]) => &self.entries[start as usize..end as usize],
            _ => &[],
        }
    }

    /// The matrix with rows and columns exchanged.
    #[must_use]
    pub fn transposed(&self) -> Self {
        let mut row_starts = vec![0u32; self.columns + 1];
        for &column in &self.entries {
            row_starts[column as usize + 1] += 1;
        }
        for column in 0..self.columns {
            row_starts[column + 1] += row_starts[column];
        }
        let mut next = row_starts.clone();
        let mut entries = vec![0; self.ones()];
        for row in 0..self.rows() {
            for &column in self.row(row) {
                entries[next[column as usize] as usize] = row as u32;
                next[column as usize] += 1;
            }
        }
        Self { columns: self.rows(), row_starts, entries }
    }
}
