//! A code of either kind.

use super::{DesignFile, ExpandError, MatrixFile, Size};

/// A design, or any other parity-check matrix.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Code {
    /// A design. A quasi-cyclic matrix becomes one, with m = 0, L = 1 and M = 1.
    Design(DesignFile),
    /// Any other matrix.
    Matrix(MatrixFile),
}

impl Code {
    /// The code's parity-check matrix.
    pub fn to_matrix(&self) -> Result<MatrixFile, ExpandError> {
        match self {
            Self::Design(file) => expanded(file),
            Self::Matrix(file) => self.size().check_memory().map(|()| file.clone()),
        }
    }

    /// As [`Self::to_matrix`], without making a copy.
    pub fn into_matrix(self) -> Result<MatrixFile, ExpandError> {
        match self {
            Self::Design(file) => expanded(&file),
            Self::Matrix(file) => Ok(file),
        }
    }

    /// The length in bits.
    pub fn length(&self) -> u64 {
        self.size().columns
    }

    /// The number of parity checks.
    pub fn checks(&self) -> u64 {
        self.size().rows
    }

    /// The ones in the parity-check matrix.
    pub fn ones(&self) -> u64 {
        self.size().ones
    }

    /// The bits that are not sent.
    pub fn punctured_bits(&self) -> u64 {
        match self {
            Self::Design(file) => {
                let columns = file.design.parameters().base_columns();
                let punctured = (0..columns).filter(|column| file.punctured.contains(column));
                punctured.count() as u64 * (self.length() / u64::from(columns))
            }
            Self::Matrix(file) => file.punctured.len() as u64 * file.circulant_size as u64,
        }
    }

    pub(crate) fn size(&self) -> Size {
        match self {
            Self::Design(file) => file.design.size(),
            Self::Matrix(file) => file.matrix.size(),
        }
    }
}

fn expanded(file: &DesignFile) -> Result<MatrixFile, ExpandError> {
    let (matrix, parameters) = (file.design.expand()?, file.design.parameters());
    let (size, columns) = (parameters.circulant_size() as usize, parameters.base_columns());
    let unsent: Vec<_> = (0..columns).filter(|column| file.punctured.contains(column)).collect();
    let replicas = (0..(matrix.columns() / size) as u32).step_by(columns as usize);
    let punctured = replicas.flat_map(|first| unsent.iter().map(move |column| first + column));
    Ok(MatrixFile { punctured: punctured.collect(), matrix, circulant_size: size })
}
