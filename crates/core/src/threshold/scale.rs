//! From a channel's level to the reliability of its bits, and the level that Shannon allows.

use super::conditions::Conditions;
use super::error::ThresholdError;
use crate::channel::{Channel, capacity, equivocation};
use crate::code::Code;

/// The *reliability* of a bit, for each way of [sending](crate::channel::Sending) it, is minus the
/// logarithm of its Bhattacharyya parameter. That is Es/N0 on AWGN, and −ln ε on the BEC.
pub(super) type Reliabilities = [f64; 3];

/// A bit of this reliability is as good as known, and sums of such still have precision to spare.
pub(super) const MOST_RELIABLE: f64 = 32.0;

/// A decoder with a window or a cap never makes a bit certain. It succeeds at this error probability.
const TARGET: f64 = 1e-6;

/// The reliability of the Gaussian channel that has the capacity of a mixture of usual and noisier bits.
pub(super) fn mixed([usual, noisier, _]: Reliabilities, noisy_share: f64) -> f64 {
    if noisy_share == 0.0 || noisy_share == 1.0 {
        return if noisy_share == 0.0 { usual } else { noisier };
    }
    let unknown = noisy_share * equivocation(noisier) + (1.0 - noisy_share) * equivocation(usual);
    let [mut low, mut high] = [noisier, usual];
    while high - low > 1e-5 * high {
        let middle = low.midpoint(high);
        *if equivocation(middle) > unknown { &mut low } else { &mut high } = middle;
    }
    high
}

/// The levels of one channel, for a code of one rate.
#[derive(Clone, Copy, Debug)]
pub(super) struct Scale {
    pub conditions: Conditions,
    /// Information bits for each bit that is sent.
    pub rate: f64,
    /// Usually [`TARGET`].
    pub target: f64,
}

impl Scale {
    /// At the code's design rate, after checking the conditions against the code.
    pub fn new(code: &Code, conditions: &Conditions) -> Result<Self, ThresholdError> {
        let parameters = match code {
            Code::Design(file) => Some(file.design.parameters()),
            Code::Matrix(_) => None,
        };
        let conditions = conditions.checked(parameters, code.length())?;
        let sent = code.length().saturating_sub(code.punctured_bits());
        let rate = (code.length() as f64 - code.checks() as f64) / sent as f64;
        match conditions.channel {
            _ if sent == 0 => Err(ThresholdError::NothingSent),
            channel if channel.is_gaussian() && rate <= 0.0 => Err(ThresholdError::NoInformation),
            _ => Ok(Self { conditions, rate, target: TARGET }),
        }
    }

    pub fn is_erasure(&self) -> bool {
        self.conditions.channel == Channel::Bec
    }

    pub fn reliabilities(&self, level: f64) -> Reliabilities {
        let snr = |decibels: f64| self.rate * libm::pow(10.0, decibels / 10.0);
        let sent = match self.is_erasure() {
            true => [-libm::log(level); 2],
            false => [snr(level), snr(level - self.conditions.penalty)],
        };
        [sent[0].min(MOST_RELIABLE), sent[1].min(MOST_RELIABLE), 0.0]
    }

    /// The worst level at which the capacity is the rate. No capacity is enough for a rate of 1.
    pub fn shannon_limit(&self) -> f64 {
        if self.is_erasure() {
            return (1.0 - self.rate).clamp(0.0, 1.0);
        }
        let noisy_share = self.conditions.parts.map_or(0.0, |parts| 1.0 / f64::from(parts));
        // No code does better than −1.59 dB.
        let [mut short, mut enough] = [-1.6, 20.0 + self.conditions.penalty];
        while enough - short > 1e-5 {
            let level = f64::midpoint(short, enough);
            let [usual, noisier, _] = self.reliabilities(level);
            let mean = (1.0 - noisy_share) * capacity(usual) + noisy_share * capacity(noisier);
            *if mean < self.rate { &mut short } else { &mut enough } = level;
        }
        enough
    }
}
