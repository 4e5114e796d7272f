//! A code that is only a matrix, and the limits on one.

use crate::code::{MAX_EXPANDED, SparseMatrix};
use crate::text::grouped;

/// A matrix may have this many more rows or columns than it has ones.
const MOST_EMPTY: u64 = 4_000_000;

/// A parity-check matrix that is not a design.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MatrixFile {
    /// The matrix.
    pub matrix: SparseMatrix,
    /// The size of the circulants that it is made of. It is 1 if it has no such structure.
    pub circulant_size: usize,
    /// The block columns that are not sent, counted from 0.
    pub punctured: Vec<u32>,
}

impl MatrixFile {
    /// Looks for circulant structure in the matrix.
    pub fn new(matrix: SparseMatrix) -> Self {
        Self { circulant_size: matrix.circulant_size(), matrix, punctured: Vec::new() }
    }
}

pub(super) fn check_side(value: i64, what: &str) -> Result<usize, String> {
    if !(1..=MAX_EXPANDED as i64).contains(&value) {
        return Err(format!(
            "the header gives {value} {what}; use from 1 to the limit of {}",
            grouped(MAX_EXPANDED)
        ));
    }
    Ok(value as usize)
}

/// For formats whose header alone could ask for much memory.
pub(super) fn check_filling(rows: usize, columns: usize, ones: usize) -> Result<(), String> {
    if ones as u64 > MAX_EXPANDED {
        return Err(format!(
            "the matrix has {} ones, and the limit is {}; use a smaller code",
            grouped(ones as u64),
            grouped(MAX_EXPANDED)
        ));
    }
    if rows.max(columns) as u64 > ones as u64 + MOST_EMPTY {
        let [rows, columns, ones, limit] =
            [rows as u64, columns as u64, ones as u64, MOST_EMPTY].map(grouped);
        return Err(format!(
            "the header gives {rows} × {columns} for {ones} ones, past the limit of {limit} empty rows or columns; mend the header"
        ));
    }
    Ok(())
}
