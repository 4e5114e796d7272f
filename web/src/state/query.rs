//! What the planner is asked for.

use mdsc_core::code::{Parameter, Parameters};
use mdsc_core::cycles::CycleLength;
use mdsc_core::forecast::parse_density;
use mdsc_core::formats::Link;
use mdsc_core::optimise::Requirements;

use super::aim::Aim;
use super::keys::{place, value};

/// Each quantity that is asked for as a range: its title, and its key in a link.
pub const RANGES: [(&str, &str); 5] = [
    ("Length", "plan-length"),
    ("Rate", "plan-rate"),
    ("z", "plan-z"),
    ("m", "plan-m"),
    ("M", "plan-M"),
];
pub const RATE: usize = 1;
const MAX_DENSITY: f64 = 35.0;

/// What the rows are ordered by.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Rank {
    #[default]
    Decoding,
    Cycles,
}

/// What was typed. The rest follows the design, so that the planner starts with codes like it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Query {
    pub rank: Rank,
    pub aim: Aim,
    pub base_rows: Option<u32>,
    pub max_density: Option<f64>,
    /// The two ends of each of [`RANGES`].
    pub ranges: [Option<[f64; 2]>; 5],
}

/// One end of one of [`RANGES`].
pub fn parse_end(index: usize, text: &str) -> Option<f64> {
    let number: f64 =
        text.trim().replace(',', if index == RATE { "." } else { "" }).parse().ok()?;
    (number.is_finite() && number >= 0.0 && (index == RATE || number.fract() == 0.0))
        .then_some(number.abs())
}

impl Query {
    pub fn base_rows(&self, like: Parameters) -> u32 {
        self.base_rows.unwrap_or(like.base_rows())
    }

    pub fn max_density(&self) -> f64 {
        self.max_density.unwrap_or(MAX_DENSITY)
    }

    pub fn range(&self, index: usize, like: Parameters) -> [f64; 2] {
        let (length, rate) =
            (like.length() as f64, (like.design_rate().clamp(0.2, 0.95) * 100.0).round());
        let defaults = [
            [(length * 0.95).round(), (length * 1.05).round()],
            [(rate - 1.0) / 100.0, (rate + 1.0) / 100.0],
            [5.0, 512.0],
            [1.0, 6.0],
            [2.0, 8.0],
        ];
        self.ranges[index].unwrap_or(defaults[index])
    }

    pub fn requirements(&self, like: Parameters, cycle: CycleLength) -> Requirements {
        let [bits, rate, size, memory, copies] =
            std::array::from_fn(|index| self.range(index, like));
        let whole = |[from, to]: [f64; 2]| from as u32..=to as u32;
        let mut requirements = Requirements::new(
            self.base_rows(like),
            bits[0] as u64..=bits[1] as u64,
            rate[0]..=rate[1],
            cycle,
        );
        requirements.max_density = self.max_density();
        (requirements.circulant_size, requirements.memory, requirements.copies) =
            (whole(size), whole(memory), whole(copies));
        requirements
    }

    pub(super) fn read(link: &Link) -> Result<Self, String> {
        let rows = format!("a whole number from 1 to {}", Parameter::BaseRows.range().end());
        let rank = place(link, "plan-rank", &["decoding", "cycles"])?;
        let mut query = Self {
            rank: [Rank::Decoding, Rank::Cycles][rank.unwrap_or(0)],
            aim: Aim::read(link)?,
            base_rows: value(link, "plan-gamma", &rows, |text| {
                Parameter::BaseRows.parse(text).ok()
            })?,
            max_density: value(link, "plan-density", "a percentage from 0 to 100", |text| {
                parse_density(text).ok()
            })?,
            ..Self::default()
        };
        for (index, (_, key)) in RANGES.into_iter().enumerate() {
            let remedy = match index {
                RATE => "the least and the most, such as 0.8-0.85",
                _ => "the least and the most as whole numbers, such as 2-8",
            };
            query.ranges[index] = value(link, key, remedy, |text| {
                let (from, to) = text.split_once('-').unwrap_or((text, text));
                Some([parse_end(index, from)?, parse_end(index, to)?])
                    .filter(|[from, to]| from <= to)
            })?;
        }
        Ok(query)
    }

    pub(super) fn pairs(&self) -> Vec<(&'static str, Option<String>)> {
        let ranges = RANGES.into_iter().zip(self.ranges);
        let ranges =
            ranges.map(|((_, key), range)| (key, range.map(|[from, to]| format!("{from}-{to}"))));
        let single = [
            ("plan-rank", (self.rank == Rank::Cycles).then(|| "cycles".to_owned())),
            ("plan-gamma", self.base_rows.map(|rows| rows.to_string())),
            ("plan-density", self.max_density.map(|density| density.to_string())),
        ];
        single.into_iter().chain(ranges).chain(self.aim.pairs()).collect()
    }
}
