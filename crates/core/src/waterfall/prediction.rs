//! The predicted curve of one design.

use serde::{Deserialize, Serialize};

use super::law::Law;
use super::onset::Onset;
use super::scope::{FER_RANGE, PredictionError, caveats, design_in_scope};
use crate::channel::MOST_DECIBELS;
use crate::code::{Code, Design};
use crate::cycles::{Counts, CycleLength};
use crate::job::Stepped;
use crate::simulate::Settings;
use crate::threshold::Rough;

/// The points of [`Prediction::curve`].
const POINTS: u32 = 30;

/// Where a design's waterfall is predicted to lie. It knows nothing of the error floor.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Prediction {
    /// The threshold of sum-product with the decoder's schedule, window and cap, in dB.
    pub decoding_threshold: f64,
    /// The decoder that it is for, in words.
    pub decoder: String,
    /// The reasons to trust it less than usual, in whole sentences.
    pub caveats: Vec<String>,
    tail: f64,
    law: Law,
}

impl Prediction {
    /// The job that predicts a simulation with these settings. It takes a few hundredths of a second.
    pub fn job(code: &Code, settings: &Settings) -> Result<Stepped<Self>, PredictionError> {
        let (file, settings) = (design_in_scope(code, settings)?.clone(), settings.clone());
        let rough = Rough::new(&file, &settings.conditions())?;
        Ok(Stepped::new("Predicting the waterfall", move |mut pace| async move {
            // Every bit has three checks, so a channel good enough is always found.
            let never = Onset { threshold: MOST_DECIBELS, tail: 0.0 };
            let onset = Onset::of(&rough, &mut pace).await.unwrap_or(never);
            let mut counts = Counts::none();
            counts.extend(&file.design, CycleLength::Four, &mut pace).await;
            let window =
                settings.window.map(|width| format!(" at each place of a window of {width}"));
            let Settings { schedule, scale, iterations, .. } = settings;
            let law = Law::of(&file.design, rough.conditions());
            Self {
                decoding_threshold: onset.threshold + rate_shift(&file.design),
                tail: onset.tail,
                decoder: format!(
                    "{schedule} min-sum × {scale}, up to {iterations} iterations{}",
                    window.unwrap_or_default()
                ),
                caveats: caveats(&file, &settings, &counts),
                law,
            }
        }))
    }

    /// The Eb/N0 in dB at which the FER is predicted to have this value, from 10⁻⁵ to 0.5.
    pub fn level_at(&self, fer: f64) -> f64 {
        let fer = fer.clamp(*FER_RANGE.start(), *FER_RANGE.end());
        self.decoding_threshold + self.law.gap(fer, self.tail)
    }

    /// Eb/N0 and FER along the curve, from the noisy end on.
    pub fn curve(&self) -> Vec<(f64, f64)> {
        let (least, most) = FER_RANGE.into_inner();
        let fer = |index| most * libm::pow(least / most, f64::from(index) / f64::from(POINTS - 1));
        (0..POINTS).map(fer).map(|fer| (self.level_at(fer), fer)).collect()
    }

    /// What it is and what it leaves out, in two sentences.
    pub fn describe(&self) -> String {
        format!(
            "Predicted for {}, from its threshold of {:.2} dB and a fitted scaling law. It leaves out the error floor.",
            self.decoder, self.decoding_threshold
        )
    }

    /// Each term of the law at a FER, with its name, before its constant is applied. It is for the
    /// program that fits those constants, and may change with them.
    #[doc(hidden)]
    pub fn terms(&self, fer: f64) -> Vec<(&'static str, f64)> {
        self.law.terms(fer, self.tail).to_vec()
    }
}

/// From Eb/N0 at the design rate to the simulator's, which does not count the checks at the ends of
/// the chain that have no bits. The few other checks that are dependent make no visible difference.
fn rate_shift(design: &Design) -> f64 {
    let parameters = design.parameters();
    let replicas = parameters.coupling_length().min(parameters.memory() + 1);
    let empty_positions = |row: usize| {
        let has_bits = |position: &u32| {
            design.row(row).any(|(_, label)| position.wrapping_sub(label.component) < replicas)
        };
        (0..replicas + parameters.memory()).filter(|position| !has_bits(position)).count() as u64
    };
    let empty = (0..design.rows()).map(empty_positions).sum::<u64>() * parameters.lifts();
    let rate = parameters.design_rate();
    10.0 * libm::log10(rate / (rate + empty as f64 / parameters.length() as f64))
}
