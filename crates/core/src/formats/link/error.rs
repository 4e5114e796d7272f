//! What can be wrong with a link, and the limits that it must keep to.

use crate::code::{DesignError, Layer, ParameterError};
use crate::forecast::ForecastError;
use crate::formats::error::ReadError;
use crate::optimise::SettingsError;
use crate::text::grouped;

pub(super) const VERSION: &str = "1";
pub(super) const MOST_BYTES: usize = 1 << 20;

/// Why a link cannot be opened.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum LinkError {
    #[error("the link is cut off: {missing}. Copy it again in full, or ask for it again")]
    #[non_exhaustive]
    CutOff { missing: String },
    #[error(
        "the link's matrices do not match its check, so it is cut off or damaged. Copy it again in \
         full; if you changed a matrix on purpose, delete the “check=…&” part"
    )]
    Damaged,
    #[error(
        "the link has no {key}=, so it is incomplete or cut off. Copy it again in full, or add {key}="
    )]
    #[non_exhaustive]
    Missing { key: &'static str },
    #[error(
        "the link has format version “{version}”, and this mdsc reads version {VERSION}; update mdsc, or reload the page"
    )]
    #[non_exhaustive]
    Version { version: String },
    #[error(
        "the link has an unknown key “{key}”; the keys include gamma, kappa, z, L, m, M, cycle, density and seed, and their case matters"
    )]
    #[non_exhaustive]
    UnknownKey { key: String },
    #[error("the link gives “{key}” twice; remove one of them")]
    #[non_exhaustive]
    RepeatedKey { key: String },
    #[error(
        "the link's {layer} is not a matrix of γ × κ = {rows} × {columns} entries, so it is cut off, \
         or gamma or kappa was changed. Copy it again in full, or remove check and the three matrices"
    )]
    #[non_exhaustive]
    Shape { layer: Layer, rows: usize, columns: usize },
    #[error("the link is longer than the limit of {} characters; send a design file", grouped(MOST_BYTES as u64))]
    TooLong,
    #[error("in the link, {0}")]
    Value(String),
    #[error(
        "there are several links here, and only one can be opened at a time. For a list, use Import \
         under the page's Saved button, or mark them as answers to an exercise"
    )]
    Several,
}

macro_rules! value_errors {
    ($($source:ty),*) => {$(
        impl From<$source> for LinkError {
            fn from(error: $source) -> Self {
                Self::Value(error.to_string())
            }
        }
    )*};
}
value_errors!(ParameterError, DesignError, ForecastError, SettingsError, ReadError);
