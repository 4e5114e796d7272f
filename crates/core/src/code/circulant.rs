//! Recognising circulant structure in an expanded matrix.

use super::{Design, Label, Parameters, SparseMatrix};

impl SparseMatrix {
    /// The largest z for which every z × z block is a circulant. It is 1 if there is no such structure.
    pub fn circulant_size(&self) -> usize {
        let (mut common, mut other) = (self.rows(), self.columns());
        while other > 0 {
            (common, other) = (other, common % other);
        }
        let small = (1..=common.isqrt()).filter(|size| common.is_multiple_of(*size));
        let mut divisors = small.clone().map(|size| common / size).chain(small.rev());
        divisors.find(|&size| self.has_circulants(size)).unwrap_or(1)
    }

    /// Whether turning every block of this size by one place leaves the matrix as it is.
    pub(crate) fn has_circulants(&self, size: usize) -> bool {
        let turned = |index: usize| {
            if (index + 1).is_multiple_of(size) { index + 1 - size } else { index + 1 }
        };
        let follows = |row: usize| {
            let (this, next) = (self.row(row), self.row(turned(row)));
            this.len() == next.len()
                && this
                    .iter()
                    .all(|&column| next.binary_search(&(turned(column as usize) as u32)).is_ok())
        };
        size == 1
            || (size > 0
                && self.rows().is_multiple_of(size)
                && self.columns().is_multiple_of(size)
                && (0..self.rows()).all(follows))
    }

    /// The design with z = 1, m = 0, L = 1 and M = 1 whose base is this matrix, if the matrix is within
    /// the limits on a base.
    pub fn as_base(&self) -> Option<Design> {
        self.as_block_code(1)
    }

    /// The design with m = 0, L = 1 and M = 1 that expands to this matrix, if there is one with z > 1.
    pub(crate) fn as_design(&self, size: usize) -> Option<Design> {
        self.as_block_code(size).filter(|_| size > 1)
    }

    fn as_block_code(&self, size: usize) -> Option<Design> {
        let parameters = Parameters::new(
            (self.rows() / size) as u32,
            (self.columns() / size) as u32,
            size as u32,
            1,
            0,
            1,
        )
        .ok()?;
        let design = Design::from_fn(parameters, |cell| {
            let first = self
                .row(cell.row * size)
                .iter()
                .find(|&&column| column as usize / size == cell.column)?;
            Some(Label {
                shift: ((size - *first as usize % size) % size) as u32,
                ..Label::default()
            })
        });
        design.ok().filter(|design| design.cell_count() * size == self.ones())
    }
}
