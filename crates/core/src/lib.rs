//! Multi-dimensional spatially-coupled (MD-SC) LDPC codes, after İrimağzı, Tanrıkulu and Hareedy,
//! *Probabilistic Design of Multi-Dimensional Spatially-Coupled Codes* (arXiv 2401.15166), which
//! these docs call "the paper".
//!
//! The crate knows no browser, terminal, file system or clock. A long job is a value that is
//! stepped, and the same settings and seed give the same result on every target.
//!
//! ```
//! use mdsc_core::cycles::{self, CycleLength};
//! use mdsc_core::presets::Preset;
//!
//! let design = Preset::named("gd-md-code-3.1").unwrap().design();
//! assert_eq!(cycles::count(&design, CycleLength::Eight).total(), 239_752);
//! ```
#![warn(missing_docs)]

pub mod code;
pub mod cycles;
pub mod forecast;
pub mod formats;
pub mod graph;
pub mod optimise;
pub mod presets;
pub mod simulate;
pub mod text;

mod random;
#[cfg(test)]
mod testing;
