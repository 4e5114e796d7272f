//! Channels, their levels of noise, and what they make of a frame.
//!
//! ```
//! use mdsc_core::channel::Channel;
//!
//! let channel: Channel = "awgn".parse()?;
//! assert_eq!(channel.parse_levels("2:0.5:3")?, [2.0, 2.5, 3.0]);
//! assert_eq!(channel.describe_level(2.5), "2.5 dB");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod capacity;
mod kind;
mod ladder;
mod noise;

pub use kind::Channel;

pub(crate) use capacity::{capacity, equivocation};
pub(crate) use kind::{MOST_DECIBELS, to_digits};
pub(crate) use ladder::Ladder;
pub(crate) use noise::normal_tail;
pub(crate) use noise::{Draws, GROUP, LARGEST_LLR, Noise, Sending, Transmission, segments};
