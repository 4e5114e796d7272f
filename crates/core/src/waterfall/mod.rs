//! Predicting the frame error rate (FER) of a design at its real length, without simulating it.
//!
//! The prediction is the threshold of the decoder plus a gap, which a finite-length scaling law
//! gives. `docs/thresholds.md` has the law and its measured error.
//!
//! ```
//! use mdsc_core::code::Code;
//! use mdsc_core::job::Job;
//! use mdsc_core::presets::Preset;
//! use mdsc_core::simulate::Settings;
//! use mdsc_core::waterfall::Prediction;
//!
//! let code = Code::Design(Preset::named("gd-md-code-3.1").unwrap().file());
//! let prediction = Prediction::job(&code, &Settings::default())?.run().unwrap();
//! // Simulation gives 3.20 dB.
//! assert!((prediction.level_at(1e-3) - 3.20).abs() < 0.1);
//! # Ok::<(), mdsc_core::waterfall::PredictionError>(())
//! ```

mod constants;
mod law;
mod onset;
mod pieces;
mod prediction;
mod scope;
#[cfg(test)]
mod tests;

pub use prediction::Prediction;
pub use scope::PredictionError;

pub(crate) use law::Law;
pub(crate) use onset::Onset;
pub(crate) use scope::{FER_RANGE, LIGHTEST_COLUMN, NARROWEST_WINDOW, roughness};
