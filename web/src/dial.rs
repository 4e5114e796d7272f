//! The levels on offer around a decoding threshold.

use mdsc_core::simulate::Channel;

/// How far the dial reaches on each side: in dB, and as a share of a probability. On each channel
/// that runs from a wave that never starts to one that is over in a few iterations.
const REACH: [f64; 2] = [1.0, 0.3];
/// The level to start at, as a share of the reach on the good side. A real frame of a few thousand
/// bits at a position usually decodes there, yet slowly enough to be watched.
const START: f64 = 0.15;

/// A slider's levels. Each is a whole number of its steps.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Dial {
    pub least: f64,
    pub most: f64,
    pub step: f64,
    pub start: f64,
}

impl Dial {
    pub fn around(channel: Channel, threshold: f64) -> Self {
        let (reach, good_side, limits) = match channel.is_gaussian() {
            true => (REACH[0], 1.0, [-100.0, 100.0]),
            false => (REACH[1] * threshold, -1.0, [0.0, 1.0]),
        };
        // From 20 to 200 steps on each side.
        let decimals = (20.0 / reach).log10().ceil().clamp(0.0, 9.0);
        let scale = 10f64.powi(decimals as i32);
        let at = |share: f64| {
            (((threshold + share * reach) * scale).round() / scale + 0.0)
                .clamp(limits[0], limits[1])
        };
        Self { least: at(-1.0), most: at(1.0), step: 1.0 / scale, start: at(good_side * START) }
    }

    /// Where a level lies along it, from 0 to 1.
    pub fn share(&self, level: f64) -> f64 {
        ((level - self.least) / (self.most - self.least).max(self.step)).clamp(0.0, 1.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_spans_the_threshold_in_round_steps_and_starts_on_the_good_side() {
        let levels = |channel, threshold| {
            let Dial { least, most, step, start } = Dial::around(channel, threshold);
            [least, most, step, start]
        };
        assert_eq!(levels(Channel::Awgn, 2.826), [1.83, 3.83, 0.01, 2.98]);
        assert_eq!(levels(Channel::Bec, 0.1516), [0.106, 0.197, 0.001, 0.145]);
        assert_eq!(levels(Channel::Bec, 0.0181), [0.0127, 0.0235, 0.0001, 0.0173]);
        assert_eq!(levels(Channel::Bec, 0.95)[1], 1.0);
        assert_eq!(Dial::around(Channel::Bec, 0.0).share(0.0), 0.0);
    }
}
