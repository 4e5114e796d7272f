//! A Tanner graph, in the form that is quick to walk.

use crate::code::SparseMatrix;

pub(super) struct Graph {
    /// The checks of each bit, and the bits of each check.
    pub sides: [SparseMatrix; 2],
    /// Turning all blocks of this size by one place maps the graph onto itself.
    pub symmetry: usize,
}

impl Graph {
    pub fn new(matrix: SparseMatrix, circulant_size: usize) -> Self {
        let symmetry = if matrix.has_circulants(circulant_size) { circulant_size } else { 1 };
        Self { sides: [matrix.transposed(), matrix], symmetry }
    }
}
