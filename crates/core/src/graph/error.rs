//! What can stand in the way of a count.

use crate::code::ExpandError;
use crate::job::memory::MemoryError;

/// The longest cycles that can be counted.
pub const LONGEST: u32 = 16;

/// Why cycles cannot be counted.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum CountError {
    #[error("cycles of length {length} cannot be counted; use an even length from 4 to {LONGEST}")]
    #[non_exhaustive]
    Length { length: u32 },
    #[error(
        "the matrix is too dense to count its cycles of length {length} within hours; count shorter ones"
    )]
    #[non_exhaustive]
    TooDense { length: u32 },
    #[error("cycles longer than 8 are counted on a stretch of the full matrix, and {0}")]
    TooLarge(#[from] ExpandError),
    #[error("the rank is found on the full matrix, and {0}")]
    Rank(ExpandError),
    #[error(transparent)]
    Memory(#[from] MemoryError),
}
