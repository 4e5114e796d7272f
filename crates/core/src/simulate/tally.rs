//! What some frames came to.

use std::ops::AddAssign;

use serde::{Deserialize, Serialize};

use super::interval::clopper_pearson;

/// Sums over frames.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Tally {
    /// The frames.
    pub frames: u64,
    /// Those with a bit that is wrong or undecided.
    pub frame_errors: u64,
    /// The errors in which the decoder stopped early, satisfied with a wrong word.
    pub undetected_errors: u64,
    /// The wrong bits. An undecided bit counts as half, or as one on the erasure channel.
    pub bit_errors: u64,
    /// The sum of the squares of the frames' bit errors, which shows how they cluster.
    pub squared_bit_errors: u64,
    /// The iterations. With a window, they are summed over its places.
    pub iterations: u64,
}

impl AddAssign for Tally {
    fn add_assign(&mut self, other: Self) {
        let add = |sum: &mut u64, term: u64| *sum = sum.saturating_add(term);
        add(&mut self.frames, other.frames);
        add(&mut self.frame_errors, other.frame_errors);
        add(&mut self.undetected_errors, other.undetected_errors);
        add(&mut self.bit_errors, other.bit_errors);
        add(&mut self.squared_bit_errors, other.squared_bit_errors);
        add(&mut self.iterations, other.iterations);
    }
}

/// A measured rate, with its 95% confidence interval.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// The share that was seen. Where it is 0, only `upper` says anything.
    pub value: f64,
    /// The lower end.
    pub lower: f64,
    /// The upper end.
    pub upper: f64,
}

impl Estimate {
    /// The rate and its interval, for a table. With no errors there is only an upper bound.
    pub fn describe(&self) -> [String; 2] {
        match *self {
            Self { value: 0.0, upper, .. } => [format!("< {upper:.1e}"), String::new()],
            Self { value, lower, upper } => {
                [format!("{value:.2e}"), format!("{lower:.1e} to {upper:.1e}")]
            }
        }
    }
}

impl Tally {
    /// The frame error rate, with Clopper and Pearson's interval.
    pub fn fer(&self) -> Estimate {
        let [lower, upper] = clopper_pearson(self.frame_errors, self.frames);
        Estimate { value: self.frame_errors as f64 / self.frames.max(1) as f64, lower, upper }
    }

    /// The bit error rate, given the bits of a frame that count.
    ///
    /// Bit errors come in bursts, so they are not independent trials. The interval is that of
    /// bursts of one size that have the same mean and variance.
    pub fn ber(&self, bits: u64) -> Estimate {
        if self.bit_errors == 0 {
            return self.fer();
        }
        let (errors, bits) = (self.bit_errors as f64, bits as f64);
        let value = errors / bits / self.frames as f64;
        let bursts = errors * errors / self.squared_bit_errors as f64;
        let bursts = (libm::round(bursts) as u64).min(self.frames).max(1);
        let [lower, upper] = clopper_pearson(bursts, self.frames);
        let ratio = value / (bursts as f64 / self.frames as f64);
        // That interval cannot pass a burst in every frame, so there it is mirrored.
        let upper = (upper * ratio).max(2.0 * value - lower * ratio);
        Estimate { value, lower: lower * ratio, upper: upper.min(1.0) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::random;

    #[test]
    fn the_intervals_cover_the_truth_though_errors_come_in_bursts() {
        // A share of the frames fails, with 1 to 199 wrong bits of 1,000.
        for (share, frames) in [(0.01, 2000), (0.3, 100), (1.0, 30)] {
            let covers = |seed: &u64| {
                let (mut random, mut tally) = (random(*seed), Tally::default());
                for _ in 0..frames {
                    let bit_errors =
                        if random.unit() < share { 1 + u64::from(random.below(199)) } else { 0 };
                    let (frame_errors, squared_bit_errors) =
                        (bit_errors.min(1), bit_errors * bit_errors);
                    tally += Tally {
                        frames: 1,
                        frame_errors,
                        bit_errors,
                        squared_bit_errors,
                        ..Tally::default()
                    };
                }
                let within = |estimate: Estimate, truth: f64| {
                    (estimate.lower..=estimate.upper).contains(&truth)
                };
                within(tally.fer(), share) && within(tally.ber(1000), share / 10.0)
            };
            let covered = (0..400).filter(covers).count();
            assert!((368..400).contains(&covered), "{covered} of 400 at {share}");
        }
    }
}
