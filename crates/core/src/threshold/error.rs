//! What can be wrong with a request for a threshold.

use crate::job::memory::MemoryError;
use crate::text::grouped;

/// The most edges of a protograph. One iteration then takes a few hundredths of a second.
pub(super) const MOST_EDGES: u64 = 2_000_000;

/// Why density evolution cannot be started.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum ThresholdError {
    #[error("{setting} is “{value}”; use {allowed}")]
    #[non_exhaustive]
    Value { setting: &'static str, value: String, allowed: String },
    #[error(
        "a sliding window needs a coupled design, and this code has one position; use a design with L above 1"
    )]
    NotCoupled,
    #[error(
        "the design rate is not above 0, so there is no Eb/N0; raise L or κ, lower m or γ, or use the erasure channel"
    )]
    NoInformation,
    #[error("every bit of the code is punctured; send at least one column")]
    NothingSent,
    #[error("with one copy nothing can be relocated; raise M")]
    OneCopy,
    #[error(
        "the protograph has {} edges, and the limit for density evolution is {}; lower L, m or M",
        grouped(*edges),
        grouped(MOST_EDGES)
    )]
    #[non_exhaustive]
    TooLarge { edges: u64 },
    #[error(transparent)]
    Memory(#[from] MemoryError),
}

pub(super) fn bad_value(
    setting: &'static str,
    value: impl ToString,
    allowed: impl Into<String>,
) -> ThresholdError {
    ThresholdError::Value { setting, value: value.to_string(), allowed: allowed.into() }
}
