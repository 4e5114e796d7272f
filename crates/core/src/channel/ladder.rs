//! A search for the level at which decoding starts to succeed.

use super::law::normal_tail;
use super::{Channel, to_digits};

/// The Eb/N0 between which the search looks, in dB.
const REACH: [f64; 2] = [-4.0, 28.0];

/// Levels in even steps of dB, and a bisection for the first at which decoding succeeds. The rungs
/// do not depend on the rate, so that the curves of different codes share their levels.
pub(crate) struct Ladder {
    channel: Channel,
    /// In dB.
    step: f64,
    /// A rung at which decoding fails, and one at which it succeeds.
    bracket: [i32; 2],
    /// How far apart they were at first.
    height: i32,
}

impl Ladder {
    pub fn new(channel: Channel, rate: f64, step: f64) -> Self {
        let shift = if channel.is_gaussian() { 0.0 } else { 10.0 * libm::log10(rate) };
        let bracket = REACH.map(|decibels| ((decibels + shift) / step) as i32);
        Self { channel, step, bracket, height: bracket[1] - bracket[0] }
    }

    /// The flips are those of a hard decision, and the erasures have the same Bhattacharyya parameter.
    pub fn level(&self, rung: i32) -> f64 {
        let decibels = f64::from(rung) * self.step;
        let symbol_energy = libm::pow(10.0, decibels / 10.0);
        match self.channel {
            Channel::Awgn | Channel::NoisyCopy => to_digits(decibels, 6),
            Channel::Bsc => to_digits(normal_tail(libm::sqrt(2.0 * symbol_energy)).max(1e-15), 3),
            Channel::Bec => to_digits(libm::exp(-symbol_energy).max(1e-15), 3),
        }
    }

    /// The rung to try next, until the search is over.
    pub fn trial(&self) -> Option<i32> {
        let [fails, succeeds] = self.bracket;
        (succeeds - fails > 1).then(|| fails.midpoint(succeeds))
    }

    pub fn note(&mut self, rung: i32, succeeded: bool) {
        self.bracket[usize::from(succeeded)] = rung;
    }

    /// The share of the trials that have been made.
    pub fn progress(&self) -> f64 {
        let [left, all] = [self.bracket[1] - self.bracket[0], self.height].map(f64::from);
        1.0 - libm::log(left) / libm::log(all)
    }

    pub fn lowest_success(&self) -> i32 {
        self.bracket[1]
    }
}
