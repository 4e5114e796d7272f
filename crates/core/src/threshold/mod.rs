//! Decoding thresholds by density evolution. `docs/thresholds.md` has the method and its accuracy.
//!
//! The threshold is the worst channel on which belief propagation succeeds as z grows without
//! bound. It depends on the protograph, and not on the lifting.
//!
//! ```
//! use mdsc_core::channel::Channel;
//! use mdsc_core::code::Code;
//! use mdsc_core::presets::Preset;
//! use mdsc_core::threshold::{Conditions, Threshold};
//!
//! let code = Code::Design(Preset::named("gd-md-code-3.1").unwrap().file());
//! let threshold = Threshold::of(&code, &Conditions::on(Channel::Bec))?;
//! assert!((threshold.level.unwrap() - 0.1516).abs() < 2e-4);
//! assert!(threshold.gap().unwrap() > 0.03);
//! # Ok::<(), mdsc_core::threshold::ThresholdError>(())
//! ```

mod conditions;
mod degrees;
mod density;
mod density_sweep;
mod error;
mod evolution;
mod protograph;
mod reciprocal;
mod recursion;
mod report;
mod rough;
mod scale;
mod search;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod twin;

pub use conditions::Conditions;
pub use density_sweep::DensitySweep;
pub use error::ThresholdError;
pub use evolution::Evolution;
pub use report::{Basis, Threshold};

pub(crate) use protograph::SHORT_SLIDE;
pub(crate) use rough::Rough;
