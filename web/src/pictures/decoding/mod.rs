//! A decoder at work: on the Tanner graph, on H, against the posteriors, and unrolled.

pub mod graph;
pub mod matrix;
pub mod posteriors;
mod shot;
pub mod tree;

pub use shot::Shot;
