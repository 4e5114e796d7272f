//! A binary sparse matrix.

use std::ops::Range;

use crate::job::memory::{self, MemoryError};
use crate::text::grouped;

/// The most rows, columns or ones that a sparse matrix may have.
pub const MAX_EXPANDED: u64 = 50_000_000;

/// Why some ones do not make a matrix. Rows and columns count from 0, in the messages too.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum MatrixError {
    #[error(
        "the matrix is {rows} × {columns}; use from 1 to {} rows and columns",
        grouped(MAX_EXPANDED)
    )]
    #[non_exhaustive]
    Shape { rows: usize, columns: usize },
    #[error("the matrix has more than {} ones; use a smaller code", grouped(MAX_EXPANDED))]
    TooManyOnes,
    #[error(
        "the one at index ({row}, {column}) is outside the matrix; count from 0, or enlarge it"
    )]
    #[non_exhaustive]
    Outside { row: usize, column: usize },
    #[error("the one at index ({row}, {column}) is given twice; remove the repeated entry")]
    #[non_exhaustive]
    Repeated { row: usize, column: usize },
    #[error(transparent)]
    Memory(#[from] MemoryError),
}

/// The size of a matrix, which may be one that is too large to make.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Size {
    pub rows: u64,
    pub columns: u64,
    pub ones: u64,
}

impl Size {
    /// The first of its figures that is above a limit, and what that counts.
    pub fn above(self, limit: u64) -> Option<(u64, &'static str)> {
        let figures = [(self.ones, "ones"), (self.columns, "columns"), (self.rows, "rows")];
        figures.into_iter().find(|(figure, _)| *figure > limit)
    }

    /// The memory of a job that takes so many bytes for each one, and for each row and column.
    pub fn bytes(self, for_one: u64, for_node: u64) -> u64 {
        for_one * self.ones + for_node * (self.rows + self.columns)
    }

    /// The memory of the matrix itself.
    pub fn own_bytes(self) -> u64 {
        4 * (self.rows + self.ones)
    }
}

/// A binary matrix, stored as the sorted column indices of each row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SparseMatrix {
    columns: usize,
    row_starts: Vec<u32>,
    entries: Vec<u32>,
}

impl SparseMatrix {
    /// A matrix from the row and column of each one, counted from 0, in any order.
    pub fn from_ones(
        rows: usize,
        columns: usize,
        ones: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<Self, MatrixError> {
        if [rows, columns].iter().any(|&side| !(1..=MAX_EXPANDED).contains(&(side as u64))) {
            return Err(MatrixError::Shape { rows, columns });
        }
        let mut places = Vec::new();
        for (row, column) in ones {
            if row >= rows || column >= columns {
                return Err(MatrixError::Outside { row, column });
            }
            if places.len() as u64 == MAX_EXPANDED {
                return Err(MatrixError::TooManyOnes);
            }
            places.push([row as u32, column as u32]);
        }
        let size = Size { rows: rows as u64, columns: columns as u64, ones: places.len() as u64 };
        memory::check(size.bytes(8, 8))?;
        Self::from_places(rows, columns, &places).map_err(|repeat| {
            let [row, column] = places[repeat].map(|index| index as usize);
            MatrixError::Repeated { row, column }
        })
    }

    /// `fill` appends one row's distinct column indices, in any order.
    pub(crate) fn from_rows(
        rows: usize,
        columns: usize,
        fill: impl FnMut(usize, &mut Vec<u32>),
    ) -> Self {
        Self::of_size(Size { rows: rows as u64, columns: columns as u64, ones: 0 }, fill)
    }

    /// As [`Self::from_rows`]. With the number of ones known, it allocates no more than it needs.
    pub(crate) fn of_size(size: Size, mut fill: impl FnMut(usize, &mut Vec<u32>)) -> Self {
        let (rows, columns) = (size.rows as usize, size.columns as usize);
        let (mut row_starts, mut entries) =
            (Vec::with_capacity(rows + 1), Vec::with_capacity(size.ones as usize));
        row_starts.push(0);
        for row in 0..rows {
            let start = entries.len();
            fill(row, &mut entries);
            entries[start..].sort_unstable();
            row_starts.push(entries.len() as u32);
        }
        Self { columns, row_starts, entries }
    }

    /// From the row and column of each one, which must be in range. A repeat gives its index.
    pub(crate) fn from_places(
        rows: usize,
        columns: usize,
        ones: &[[u32; 2]],
    ) -> Result<Self, usize> {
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

    pub(crate) fn size(&self) -> Size {
        Size { rows: self.rows() as u64, columns: self.columns as u64, ones: self.ones() as u64 }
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{random, random_matrix};

    #[test]
    fn a_matrix_is_built_from_its_ones_in_any_order() {
        for (seed, matrix) in (0..50).map(|seed| (seed, random_matrix(seed))) {
            let in_row = |row| matrix.row(row).iter().map(move |&column| (row, column as usize));
            let mut ones: Vec<_> = (0..matrix.rows()).flat_map(in_row).collect();
            random(seed).shuffle(&mut ones);
            assert_eq!(SparseMatrix::from_ones(matrix.rows(), matrix.columns(), ones), Ok(matrix));
        }
    }

    #[test]
    fn a_bad_one_is_named() {
        let error = |rows, ones: &[_]| SparseMatrix::from_ones(rows, 3, ones.to_vec()).unwrap_err();
        assert_eq!(error(2, &[(2, 0)]), MatrixError::Outside { row: 2, column: 0 });
        assert_eq!(
            error(2, &[(1, 2), (0, 0), (1, 2)]),
            MatrixError::Repeated { row: 1, column: 2 }
        );
        assert_eq!(error(0, &[]), MatrixError::Shape { rows: 0, columns: 3 });
        assert!(matches!(error(usize::MAX, &[]), MatrixError::Shape { .. }));
    }
}
