//! Decoders in 8-bit and 16-bit fixed point, with a frame in each SIMD lane.
//!
//! They share the schedules and the stopping rule, and differ in what a check computes. Every
//! operation is exact or is rounded as IEEE 754 says, so all processors give the same result.

mod check;
mod decoder;
mod min_sum;
mod sum_product;
#[cfg(test)]
mod tests;
mod width;

pub(super) use width::{bytes, decoder, level_for};

pub(crate) use min_sum::{SCALE_STEPS, scale_in_steps};
