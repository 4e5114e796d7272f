//! What a planned code must meet.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use crate::code::{MAX_CELLS, Parameter, ParameterError, Parameters};
use crate::cycles::CycleLength;
use crate::forecast::{ForecastError, check_density};
use crate::text::grouped;

/// The most combinations of κ, m and M that one plan may weigh.
pub(super) const MOST_SHAPES: usize = 5000;
/// The most values of z that are tried for all of them together, which takes about a second.
pub(super) const MOST_TRIES: u64 = 20_000_000;

/// What a code must meet, and where to look for it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Requirements {
    /// γ.
    pub base_rows: u32,
    /// In bits.
    pub length: RangeInclusive<u64>,
    /// The design rate.
    pub rate: RangeInclusive<f64>,
    /// The cap on the MD density, in percent.
    pub max_density: f64,
    /// The length of the cycles to forecast.
    pub cycle: CycleLength,
    /// The values of m to try. A larger m always has fewer cycles, and a longer decoding window.
    pub memory: RangeInclusive<u32>,
    /// The values of M to try.
    pub copies: RangeInclusive<u32>,
    /// The values of z to try.
    pub circulant_size: RangeInclusive<u32>,
}

impl Requirements {
    /// No cap on the density, m from 1 to 10, M from 2 to 8 and z from 5 to 512.
    pub fn new(
        base_rows: u32,
        length: RangeInclusive<u64>,
        rate: RangeInclusive<f64>,
        cycle: CycleLength,
    ) -> Self {
        Self {
            base_rows,
            length,
            rate,
            max_density: 100.0,
            cycle,
            memory: 1..=10,
            copies: 2..=8,
            circulant_size: 5..=512,
        }
    }

    pub(super) fn check(&self) -> Result<(), PlanError> {
        let Requirements { length, rate, memory, copies, circulant_size, .. } = self;
        let parameters = Parameters::new(self.base_rows, 1, 1, 1, 0, 1)?;
        check_density(self.max_density, 2)?;
        let mut ends = vec![
            ("length", *length.start() as f64, *length.end() as f64),
            ("rate", *rate.start(), *rate.end()),
        ];
        for (parameter, range) in [
            (Parameter::Memory, memory),
            (Parameter::Copies, copies),
            (Parameter::CirculantSize, circulant_size),
        ] {
            parameters.with(parameter, *range.start())?.with(parameter, *range.end())?;
            ends.push((parameter.symbol(), (*range.start()).into(), (*range.end()).into()));
        }
        if let Some(&rate) =
            [rate.start(), rate.end()].into_iter().find(|rate| !(0.0..=1.0).contains(*rate))
        {
            return Err(PlanError::Rate { rate });
        }
        ends.into_iter()
            .find(|(_, from, to)| from > to)
            .map_or(Ok(()), |(what, from, to)| Err(PlanError::Reversed { what, from, to }))
    }

    /// The values of κ that give a positive rate, within the limits on a base.
    pub(super) fn base_columns(&self) -> RangeInclusive<u32> {
        let widest = *Parameter::BaseColumns.range().end();
        self.base_rows + 1..=widest.min(MAX_CELLS as u32 / self.base_rows)
    }

    /// The least L that reaches the lower end of the rates. The rate rises with L towards 1 − γ/κ.
    pub(super) fn shortest_chain(&self, columns: u32, memory: u32) -> Option<u64> {
        let spare = (1.0 - self.rate.start()) * f64::from(columns) - f64::from(self.base_rows);
        (spare >= if memory == 0 { -1e-9 } else { 1e-9 })
            .then(|| libm::ceil(f64::from(memory * self.base_rows) / spare.max(1e-9) - 1e-9) as u64)
    }
}

/// Why no plan can be made.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum PlanError {
    #[error(transparent)]
    Parameter(#[from] ParameterError),
    #[error(transparent)]
    Forecast(#[from] ForecastError),
    #[error("the range of {what} runs from {from} down to {to}; give the lower end first")]
    #[non_exhaustive]
    Reversed { what: &'static str, from: f64, to: f64 },
    #[error("the rate is {rate}; use a number from 0 to 1, such as 0.8")]
    #[non_exhaustive]
    Rate { rate: f64 },
    #[error(
        "more than {} combinations of κ, m and M fit; narrow the range of rate, m or M",
        grouped(MOST_SHAPES as u64)
    )]
    TooMany,
    #[error(
        "there are too many combinations of κ, z, m and M to try; narrow the range of z, m or M"
    )]
    TooWide,
    #[error("{setting} is “{value}”; use {allowed}")]
    #[non_exhaustive]
    Value { setting: &'static str, value: String, allowed: &'static str },
}
