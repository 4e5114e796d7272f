//! How a planned code is to be decoded.

use serde::{Deserialize, Serialize};

use super::requirements::PlanError;
use crate::channel::{Channel, MOST_DECIBELS};
use crate::code::Parameter;
use crate::simulate;
use crate::waterfall::FER_RANGE;

/// The channel, the error rate and the latency at which codes are compared. The decoder is the
/// simulator's default.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Target {
    /// AWGN, or the noisy copy.
    pub channel: Channel,
    /// On the noisy-copy channel, the extra noise in dB.
    pub penalty: f64,
    /// On the noisy-copy channel, the first of this many equal parts of the frame is the noisy one,
    /// whatever the code. An MD code then has a multiple of this many copies.
    pub parts: u32,
    /// The frame error rate.
    pub fer: f64,
    /// The most bits that may arrive before the first is decided. A longer code gets a window.
    pub max_latency: Option<u64>,
}

impl Default for Target {
    /// AWGN at a FER of 10⁻³, with any latency. A noisy copy is a quarter of the frame, at 1 dB.
    fn default() -> Self {
        Self { channel: Channel::Awgn, penalty: 1.0, parts: 4, fer: 1e-3, max_latency: None }
    }
}

impl Target {
    /// Whether a plan can be made for it.
    pub fn check(&self) -> Result<(), PlanError> {
        let Self { channel, penalty, parts, fer, max_latency } = *self;
        let most_parts = *Parameter::Copies.range().end();
        let faults = [
            (
                !channel.is_gaussian(),
                "the channel",
                channel.to_string(),
                "awgn or noisy-copy, since plans are compared by Eb/N0",
            ),
            (
                !(0.0..=MOST_DECIBELS).contains(&penalty),
                "the penalty",
                penalty.to_string(),
                "from 0 to 100 dB",
            ),
            (
                !(2..=most_parts).contains(&parts),
                "the number of parts",
                parts.to_string(),
                "from 2 to 128",
            ),
            (
                !FER_RANGE.contains(&fer),
                "the target FER",
                fer.to_string(),
                "a number from 1e-5 to 0.5; below that, the error floor may decide",
            ),
            (max_latency == Some(0), "the latency", "0".into(), "a number of bits, such as 20000"),
        ];
        let fault = faults.into_iter().find(|fault| fault.0);
        fault.map_or(Ok(()), |(_, setting, value, allowed)| {
            Err(PlanError::Value { setting, value, allowed })
        })
    }

    /// The parts of the frame, if one of them is noisier.
    pub(super) fn noisy_parts(&self) -> Option<u32> {
        (self.channel == Channel::NoisyCopy).then_some(self.parts)
    }

    pub(super) fn simulation(&self, window: Option<u32>) -> simulate::Settings {
        let Self { channel, penalty, .. } = *self;
        let (parts, usual) = (self.noisy_parts(), simulate::Settings::default());
        let penalty = parts.map_or(usual.penalty, |_| penalty);
        simulate::Settings { channel, penalty, parts, window, ..usual }
    }
}
