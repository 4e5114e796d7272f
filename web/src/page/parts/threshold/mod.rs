//! Decoding thresholds and density evolution, wherever the page shows them.

pub mod films;
pub mod form;
pub mod readout;
