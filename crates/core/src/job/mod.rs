//! The stepped job that every long computation is.
//!
//! A [`Job`] does a few milliseconds of work at a time. Between steps, its caller can show
//! progress, save the result so far or stop. So the crate needs no clock and no threads of its own.
//!
//! ```
//! use mdsc_core::job::{Job, Stepped};
//!
//! // A new job is a plain loop that says how much work it has done.
//! let mut job = Stepped::new("Adding", |mut pace| async move {
//!     let mut sum = 0;
//!     for number in 1..=1000u32 {
//!         sum += number;
//!         pace.reach(f64::from(number) / 1000.0);
//!         pace.spend(1_000_000).await;
//!     }
//!     sum
//! });
//! job.advance();
//! assert!(job.status().fraction < 0.01 && job.output().is_none());
//! assert_eq!(job.run(), Some(500_500));
//! ```

mod contract;
pub mod memory;
mod pace;
mod stepped;

pub use contract::{Helper, Job, Status};
pub use pace::Pace;
pub use stepped::Stepped;

pub(crate) use pace::at_once;
pub(crate) use stepped::Shared;
