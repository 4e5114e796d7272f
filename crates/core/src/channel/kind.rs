//! The kinds of channel, and what their levels mean.

use std::cmp::Ordering;
use std::ops::RangeInclusive;

use crate::names::named;

pub(crate) const MOST_DECIBELS: f64 = 100.0;

named! {
    /// A channel. Its *level* is Eb/N0 in dB, or else the probability of a flip or an erasure.
    Channel:
    /// BPSK with additive white Gaussian noise.
    Awgn = "awgn",
    /// The binary symmetric channel.
    Bsc = "bsc",
    /// The binary erasure channel. Every rule decodes it alike.
    Bec = "bec",
    /// As [`Self::Awgn`], but the first copy has more noise. The level is that of the others.
    NoisyCopy = "noisy-copy",
}

impl Channel {
    /// Whether its level is Eb/N0 in dB, and not a probability.
    pub fn is_gaussian(self) -> bool {
        matches!(self, Self::Awgn | Self::NoisyCopy)
    }

    /// What its level is called.
    pub fn level_name(self) -> &'static str {
        match self {
            Self::Awgn | Self::NoisyCopy => "Eb/N0 (dB)",
            Self::Bsc => "Crossover probability",
            Self::Bec => "Erasure probability",
        }
    }

    /// A level with its unit: `3.2 dB`, or `probability 0.05`.
    pub fn describe_level(self, level: f64) -> String {
        if self.is_gaussian() { format!("{level} dB") } else { format!("probability {level}") }
    }

    /// The channel in words. The penalty and the parts are those of a noisy copy.
    pub(crate) fn describe(self, penalty: f64, parts: Option<u32>) -> String {
        match (self, parts) {
            (Self::Awgn, _) => "BPSK over AWGN".into(),
            (Self::Bsc, _) => "binary symmetric".into(),
            (Self::Bec, _) => "binary erasure".into(),
            (Self::NoisyCopy, None) => {
                format!("BPSK over AWGN, with the first copy {penalty} dB noisier")
            }
            (Self::NoisyCopy, Some(parts)) => {
                format!(
                    "BPSK over AWGN, with the first 1/{parts} of the frame {penalty} dB noisier"
                )
            }
        }
    }

    /// What its level is called within a sentence, and the values that it can take.
    pub(crate) fn levels(self) -> (&'static str, RangeInclusive<f64>) {
        match self {
            Self::Awgn | Self::NoisyCopy => ("Eb/N0", -MOST_DECIBELS..=MOST_DECIBELS),
            Self::Bsc => ("the crossover probability", 0.0..=0.5),
            Self::Bec => ("the erasure probability", 0.0..=1.0),
        }
    }

    /// The noisier level comes first.
    pub(crate) fn order(self, a: f64, b: f64) -> Ordering {
        if self.is_gaussian() { a.total_cmp(&b) } else { b.total_cmp(&a) }
    }
}

/// Rounds a level to so many significant digits. Adding 0 turns −0 into 0.
pub(crate) fn to_digits(number: f64, digits: usize) -> f64 {
    format!("{number:.*e}", digits - 1).parse().unwrap_or(number) + 0.0
}
