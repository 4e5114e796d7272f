//! Reading and writing files, under one rule for every command:
//!
//! - Two outputs that are one file are refused, however they are spelt.
//! - An input, a design or the results of a simulation are never replaced without being kept.
//!
//! Every file is read by [`read`] and written through a [`Destination`], so no command can forget it.

mod backup;
mod destination;
mod identity;
mod keeper;
mod outputs;
mod reading;

pub use destination::Destination;
pub use keeper::Keeper;
pub use reading::read;
