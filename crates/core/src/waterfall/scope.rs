//! Where the prediction applies, and where it is only rough.

use std::ops::RangeInclusive;

use crate::code::{Code, DesignFile, Parameters};
use crate::cycles::{Counts, CycleLength};
use crate::decode::{Options, Rule};
use crate::simulate::{Channel, Settings};
use crate::text::grouped;
use crate::threshold::ThresholdError;

/// The rates that the law is drawn for. It was fitted from 10⁻¹ to 10⁻³.
pub(crate) const FER_RANGE: RangeInclusive<f64> = 1e-5..=0.5;
/// The column weights, the lengths, the rates and the memories of the designs that it was fitted to.
pub(crate) const LIGHTEST_COLUMN: u32 = 3;
const HEAVIEST_FITTED_COLUMN: u32 = 4;
const LENGTHS: RangeInclusive<u64> = 2000..=200_000;
const RATES: RangeInclusive<f64> = 0.5..=0.9;
const MOST_MEMORY: u32 = 9;
/// Their windows were at least this many times m + 1 positions wide.
pub(crate) const NARROWEST_WINDOW: u32 = 2;

/// Why there is no prediction for a code and a decoder.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum PredictionError {
    #[error("the prediction is for Gaussian noise; choose the awgn or the noisy-copy channel")]
    Channel,
    #[error(
        "the prediction is for min-sum × {}, to which it was fitted; choose that decoder",
        Options::default().scale
    )]
    Decoder,
    #[error(
        "the prediction needs a design, or a quasi-cyclic matrix with one shift in a cell; simulate this matrix, or find its threshold"
    )]
    NotADesign,
    #[error(
        "the prediction is for codes that send every bit and have at least {LIGHTEST_COLUMN} checks on each; simulate this one, or find its threshold"
    )]
    LightColumns,
    #[error(transparent)]
    Threshold(#[from] ThresholdError),
}

/// The design, if the prediction is for it and for these settings.
pub(super) fn design_in_scope<'a>(
    code: &'a Code,
    settings: &Settings,
) -> Result<&'a DesignFile, PredictionError> {
    if !settings.channel.is_gaussian() {
        return Err(PredictionError::Channel);
    }
    if (settings.decoder, settings.scale) != (Rule::MinSum, Options::default().scale) {
        return Err(PredictionError::Decoder);
    }
    let Code::Design(file) = code else { return Err(PredictionError::NotADesign) };
    if code.punctured_bits() > 0 || weights(file).any(|weight| weight < LIGHTEST_COLUMN) {
        return Err(PredictionError::LightColumns);
    }
    Ok(file)
}

fn weights(file: &DesignFile) -> impl Iterator<Item = u32> {
    (0..file.design.columns()).map(|column| file.design.column(column).count() as u32)
}

/// Why the prediction is rough for a code with these column weights, in whole sentences.
pub(crate) fn roughness(
    parameters: Parameters,
    weights: RangeInclusive<u32>,
    settings: &Settings,
) -> Vec<String> {
    let usual = Options::default();
    let narrowest = NARROWEST_WINDOW * (parameters.memory() + 1);
    let is_narrow = |width: u32| width < narrowest.min(parameters.coupling_length());
    let unlike = [
        (*weights.end() > HEAVIEST_FITTED_COLUMN, "columns of weight above 4"),
        (weights.start() != weights.end(), "columns of unequal weights"),
        (!LENGTHS.contains(&parameters.length()), "a length outside 2,000 to 200,000 bits"),
        (!RATES.contains(&parameters.design_rate()), "a rate outside 0.5 to 0.9"),
        (parameters.memory() > MOST_MEMORY, "m above 9"),
        (
            parameters.memory() > 0 && settings.window.is_some_and(is_narrow),
            "a window narrower than 2(m + 1)",
        ),
        (
            (settings.schedule, settings.iterations) != (usual.schedule, usual.iterations),
            "this schedule and number of iterations",
        ),
        (
            settings.channel == Channel::NoisyCopy
                && settings.penalty != Settings::default().penalty,
            "this penalty",
        ),
    ];
    let unlike: Vec<_> = unlike.iter().filter(|(is, _)| *is).map(|(_, what)| *what).collect();
    let untested = (!unlike.is_empty()).then(|| {
        format!("The prediction was not fitted for {}, so it is rough.", unlike.join(", or "))
    });
    let slides = |width: u32| parameters.memory() > 0 && width < parameters.coupling_length();
    let window = (settings.window.is_some_and(slides)).then(|| {
        "With a window, the prediction often misses by 0.1 to 0.3 dB, so simulate to be sure."
            .into()
    });
    untested.into_iter().chain(window).collect()
}

/// All the reasons to trust it less.
pub(super) fn caveats(file: &DesignFile, settings: &Settings, counts: &Counts) -> Vec<String> {
    let four = counts.get(CycleLength::Four).unwrap_or(0);
    let cycles = (four > 0).then(|| {
        format!(
            "The prediction is for codes without 4-cycles, and this one has {}. Expect it to decode worse.",
            grouped(four)
        )
    });
    let weights = weights(file).min().unwrap_or(0)..=weights(file).max().unwrap_or(0);
    let counted = settings
        .counted_bits
        .map(|_| "The prediction counts errors in all the bits of a frame.".to_owned());
    let rough = roughness(file.design.parameters(), weights, settings);
    cycles.into_iter().chain(rough).chain(counted).collect()
}
