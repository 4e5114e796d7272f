//! The probabilistic framework of the paper's Section III, and MD-GRADE (Section IV-A).
//!
//! A [`Distribution`] P gives the chance that a cell lies in each component and auxiliary matrix. A
//! [`Model`] turns it into an expected number of cycles. Densities are in percent throughout.

mod convolution;
mod curve;
mod descent;
mod distribution;
mod error;
mod md_grade;
mod model;
mod patterns;
mod projection;
mod spectrum;

pub use curve::{Curve, CurveJob, Point};
pub use distribution::Distribution;
pub use error::{ForecastError, parse_density};
pub use md_grade::MdGrade;
pub use model::{Expectation, Model};

pub(crate) use error::check_density;
