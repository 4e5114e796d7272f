//! What can be wrong with a file.

use std::fmt;

use crate::code::{DesignError, ExpandError, ParameterError};
use crate::forecast::ForecastError;
use crate::job::memory::MemoryError;

/// Why a file cannot be read. Its message names the place, the cause and the remedy.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError {
    line: Option<usize>,
    message: String,
}

impl ReadError {
    pub(super) fn new(message: impl Into<String>) -> Self {
        Self { line: None, message: message.into() }
    }

    pub(super) fn at(line: usize, message: impl Into<String>) -> Self {
        Self { line: Some(line), message: message.into() }
    }

    /// The line at fault, counted from 1, where the fault lies in one.
    pub fn line(&self) -> Option<usize> {
        self.line
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        if let Some(line) = self.line {
            write!(formatter, "line {line}: ")?;
        }
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for ReadError {}

impl From<DesignError> for ReadError {
    fn from(error: DesignError) -> Self {
        Self::new(error.to_string())
    }
}

impl From<ParameterError> for ReadError {
    fn from(error: ParameterError) -> Self {
        Self::new(error.to_string())
    }
}

impl From<ForecastError> for ReadError {
    fn from(error: ForecastError) -> Self {
        Self::new(error.to_string())
    }
}

impl From<MemoryError> for ReadError {
    fn from(error: MemoryError) -> Self {
        Self::new(error.to_string())
    }
}

/// Why a code cannot be written in a format.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum ExportError {
    #[error(transparent)]
    TooLarge(#[from] ExpandError),
    #[error(
        "this matrix has no partition, lifting and relocation to write; use alist, qc, mtx, npz or matlab"
    )]
    NotADesign,
    #[error(
        "the matrix has more than 200,000,000 blocks, and qc lists every one; use alist, mtx or npz"
    )]
    TooManyBlocks,
    #[error("dense tables are read but not written; use alist, mtx or npz")]
    NotWritten,
    #[error(transparent)]
    Memory(#[from] MemoryError),
}
