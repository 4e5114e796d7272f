//! Designing codes: the paper's method, the joint search and the planner.
//!
//! ```
//! use mdsc_core::code::{Design, Parameters};
//! use mdsc_core::cycles::CycleLength;
//! use mdsc_core::optimise::{DesignJob, Method, Settings};
//!
//! let start = Design::blank(Parameters::new(3, 7, 11, 10, 1, 3)?)?;
//! let mut settings = Settings::new(Method::Search, CycleLength::Six);
//! settings.runs = Some(1);
//! let best = DesignJob::new(&start, &settings)?.finish();
//! assert_eq!(best.counts.get(CycleLength::Six), Some(0));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod entrywise;
mod gauge;
mod job;
mod outcome;
mod paper;
mod planner;
mod search;
mod settings;
mod tables;

pub use job::{DesignJob, Progress, Stage};
pub use outcome::Outcome;
pub use paper::{Iteration, PaperReport, Trace};
pub use planner::{Plan, PlanError, PlanJob, Requirements};
pub use settings::{Construction, Keep, Method, Settings, SettingsError};
