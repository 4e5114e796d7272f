//! What density evolution contributes to a prediction.

use serde::{Deserialize, Serialize};

use crate::job::Pace;
use crate::threshold::Rough;

/// About the error probability that a bit must have for a long frame to have a low FER.
const STRICT_TARGET: f64 = 1e-10;

/// Where a decoder starts to succeed as z grows without bound.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Onset {
    /// The threshold of sum-product with the decoder's schedule, window and cap, in dB.
    pub threshold: f64,
    /// The further dB that it takes to reach [`STRICT_TARGET`]. A narrow window leaves errors behind
    /// it that fade only slowly as the channel improves, and this measures them.
    pub tail: f64,
}

impl Onset {
    pub async fn of(design: &Rough, pace: &mut Pace) -> Option<Self> {
        let threshold = design.threshold(pace).await?;
        let strict = match design.conditions().window {
            Some(_) => design.level_for(STRICT_TARGET, threshold, pace).await?,
            None => threshold,
        };
        Some(Self { threshold, tail: (strict - threshold).max(0.0) })
    }
}
