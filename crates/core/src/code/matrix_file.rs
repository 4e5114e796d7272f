//! A code that is only a matrix.

use super::SparseMatrix;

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

    /// As [`Self::new`], with the columns that are not sent. Punctured columns are kept by block,
    /// so the blocks are made smaller if need be. A column outside the matrix is ignored.
    pub fn with_punctured_columns(matrix: SparseMatrix, columns: &[u32]) -> Self {
        let mut columns = columns.to_vec();
        columns.retain(|&column| (column as usize) < matrix.columns());
        columns.sort_unstable();
        columns.dedup();
        let mut file = Self::new(matrix);
        let size = file.circulant_size as u32;
        let mut blocks = columns.chunk_by(|a, b| a / size == b / size);
        if blocks.any(|block| block.len() < file.circulant_size) {
            file.circulant_size = 1;
        }
        file.punctured = columns.iter().map(|column| column / file.circulant_size as u32).collect();
        file.punctured.dedup();
        file
    }

    /// The columns that are not sent, counted from 0.
    pub fn punctured_columns(&self) -> impl Iterator<Item = u32> + '_ {
        let size = self.circulant_size as u32;
        self.punctured.iter().flat_map(move |block| block * size..(block + 1) * size)
    }
}
