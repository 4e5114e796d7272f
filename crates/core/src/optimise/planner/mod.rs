//! The planner: which parameters fit a length and a rate, and how good a code each promises.
//!
//! It ranks them by their expected cycles, as the paper does, or by how they are predicted to decode.

mod advice;
mod by_cycles;
mod by_decoding;
mod candidates;
mod forecast;
mod ranking;
mod requirements;
mod target;
#[cfg(test)]
mod tests;
mod typical;

pub use advice::{Advice, DecodingPlan};
pub use by_cycles::PlanJob;
pub use by_decoding::DecodingPlanJob;
pub use forecast::Plan;
pub use requirements::{PlanError, Requirements};
pub use target::Target;
