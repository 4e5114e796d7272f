//! The finite-length scaling law: how far above its threshold a code reaches a FER.
//!
//! A frame fails when its own noise is worse than the threshold. Over n bits that noise varies by
//! about 10/√n dB, so a block code needs Q⁻¹(FER) such deviations to spare. A chain can also fail
//! in any one stretch, where the wave must cross the noise of far fewer bits. The gap is a weighted
//! sum of terms of these two kinds, and of what min-sum loses to sum-product. The weights are
//! fitted to simulations.

use serde::{Deserialize, Serialize};

use super::constants::WEIGHTS;
use super::pieces::unjoined_groups;
use super::scope::LIGHTEST_COLUMN;
use crate::channel::normal_deviate;
use crate::code::{Design, Parameters};
use crate::threshold::Conditions;

/// The standard deviation of the noise of one bit, as dB of Eb/N0. From the dispersion of the
/// Gaussian channel, it is 9.5 to 11 at all rates from 0.5 to 0.9.
const DEVIATION: f64 = 10.0;
/// Copies act as one code once the MD density is a few times this, in percent.
const JOINING_DENSITY: f64 = 4.0;
/// Past this a code has 4-cycles, and the law has not been fitted.
const MOST_CROWDING: f64 = 1.5;

/// All that the law knows of a code and its decoder.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Law {
    /// γ/κ, and how far γ is above 3.
    checks_per_bit: f64,
    extra_weight: f64,
    /// The parts of a frame that are decoded apart and may each fail: blocks, or unjoined copies.
    pieces: f64,
    /// The stretches of m + 1 positions in a piece.
    stretches: f64,
    /// The standard deviation of the noise over a piece, and over a stretch, in dB.
    piece_deviation: f64,
    stretch_deviation: f64,
    /// κ over the labels that a cell can take in a stretch. Short cycles multiply as it grows.
    crowding: f64,
    /// The share of the chain that a window slides over, and m + 1.
    slide: f64,
    width: f64,
}

/// In effect, how many separate codes the copies are at this MD density.
fn apart(parameters: Parameters, density: f64) -> f64 {
    1.0 + f64::from(parameters.copies() - 1) * libm::exp(-density / JOINING_DENSITY)
}

impl Law {
    pub fn of(design: &Design, conditions: &Conditions) -> Self {
        let weight = design.cell_count() as f64 / design.columns() as f64;
        let parameters = design.parameters();
        let apart = apart(parameters, design.density()).max(unjoined_groups(design).into());
        Self {
            extra_weight: weight - f64::from(LIGHTEST_COLUMN),
            ..Self::new(parameters, apart, conditions)
        }
    }

    /// `density` is the MD density in percent.
    pub fn of_full_base(parameters: Parameters, density: f64, conditions: &Conditions) -> Self {
        Self::new(parameters, apart(parameters, density), conditions)
    }

    fn new(parameters: Parameters, apart: f64, conditions: &Conditions) -> Self {
        let [rows, columns, replicas, memory, copies] = [
            parameters.base_rows(),
            parameters.base_columns(),
            parameters.coupling_length(),
            parameters.memory(),
            parameters.copies(),
        ]
        .map(f64::from);
        let position = parameters.length() as f64 / replicas / apart;
        let noisy_share = conditions.parts.map_or(1.0, |parts| 1.0 / f64::from(parts));
        // Where only a part of the frame is noisier, only the pieces or positions there are at risk.
        let (pieces, positions) = match (memory == 0.0, copies == 1.0) {
            (true, _) => (apart * replicas * noisy_share, 1.0),
            (false, true) => (1.0, replicas.min(replicas * noisy_share + memory)),
            (false, false) => (apart * noisy_share, replicas),
        };
        let window = conditions.window.filter(|_| memory > 0.0).map_or(replicas, f64::from);
        Self {
            checks_per_bit: rows / columns,
            extra_weight: rows - f64::from(LIGHTEST_COLUMN),
            pieces: pieces.max(1.0),
            stretches: (positions / (memory + 1.0)).max(1.0),
            piece_deviation: DEVIATION / libm::sqrt(position * positions),
            // The positions at the two ends of a stretch count for less.
            stretch_deviation: DEVIATION / libm::sqrt(position * (memory + 0.5)),
            crowding: (columns * columns / position / (memory + 0.5)).min(MOST_CROWDING),
            slide: (1.0 - window / replicas).max(0.0),
            width: memory + 1.0,
        }
    }

    /// `tail` is that of the [onset](super::Onset).
    pub fn terms(&self, fer: f64, tail: f64) -> [(&'static str, f64); WEIGHTS.len()] {
        let Self { checks_per_bit, extra_weight, stretch_deviation, .. } = *self;
        let [for_piece, for_stretch] =
            [1.0, self.stretches].map(|places| normal_deviate(fer / self.pieces / places));
        let (chain, local) = (1.0 - 1.0 / self.stretches, stretch_deviation * for_stretch);
        [
            ("min-sum's loss", 1.0),
            ("its rise at low rates", checks_per_bit),
            ("its rise with γ at low rates", checks_per_bit * extra_weight),
            ("its rise with γ in a chain", chain * extra_weight),
            ("the noise of the whole frame", self.piece_deviation * for_piece),
            ("the wave's delay by small positions", chain * stretch_deviation),
            (
                "small trapping sets at γ = 3",
                chain * self.crowding * for_stretch * (1.0 - extra_weight).max(0.0),
            ),
            ("the noise of the worst stretch", chain * local * local),
            ("the same, which a window cannot go round", self.slide * local),
            ("a window on a chain of small m", self.slide * for_stretch * for_stretch / self.width),
            ("a window's tail", tail),
            ("the slope of that tail", tail * for_piece),
        ]
    }

    /// The dB from the threshold to the FER.
    pub fn gap(&self, fer: f64, tail: f64) -> f64 {
        self.terms(fer, tail).iter().zip(WEIGHTS).map(|((_, term), weight)| term * weight).sum()
    }
}
