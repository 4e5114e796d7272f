//! Error rates by Monte Carlo: channels, decoders and their results. `docs/simulation.md` has the method.
//!
//! A [`Run`] hands out frames and keeps the results, and each thread decodes them with a
//! [`Simulator`]. Every frame has noise of its own and results are counted in the order of the
//! frames, so they depend on neither the processor nor the number of threads.
//!
//! ```
//! use mdsc_core::formats::Code;
//! use mdsc_core::presets::Preset;
//! use mdsc_core::simulate::{Experiment, Limits, Run, Settings};
//!
//! let code = Code::Design(Preset::named("gd-md-code-3.1").unwrap().file());
//! let experiment = Experiment::new(&code, &Settings::default())?;
//! let mut run = Run::new(&experiment, &[2.0, 4.0], Limits::new(10, 50)?)?;
//! run.finish(&experiment)?;
//! let errors: Vec<_> = run.points().iter().map(|point| point.tally().frame_errors).collect();
//! assert_eq!(errors, [10, 0]);
//! # Ok::<(), mdsc_core::simulate::SimulateError>(())
//! ```

mod decoder;
mod error;
mod experiment;
mod interval;
mod limits;
mod noise;
mod plain;
mod range;
mod run;
mod settings;
mod simulator;
#[cfg(test)]
mod symmetry;
mod tally;
mod tuned;
mod wave;
mod window;

pub use error::SimulateError;
pub use experiment::{Experiment, Rate, Subject};
pub use limits::{Limits, Shard};
pub use range::RangeJob;
pub use run::{Point, Run};
pub use settings::{Channel, Rule, Schedule, Settings};
pub use simulator::{Batch, Simulator, Stretch};
pub use tally::{Estimate, Tally};
pub use wave::{Wave, WaveJob};
