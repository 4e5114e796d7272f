//! The channel and the decoder of a simulation.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::SimulateError;
use super::error::bad_value;

const MOST_ITERATIONS: u32 = 100_000;
const MOST_DECIBELS: f64 = 100.0;

/// An enum whose values have one name in flags, links and files.
macro_rules! named {
    ($(#[$doc:meta])* $name:ident, $setting:literal: $($(#[$variant_doc:meta])* $variant:ident = $key:literal,)+) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$variant_doc])* #[serde(rename = $key)] $variant,)+
        }

        impl $name {
            /// Every value.
            pub const ALL: &[Self] = &[$(Self::$variant),+];
        }

        impl fmt::Display for $name {
            fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
                formatter.write_str([$($key),+][*self as usize])
            }
        }

        impl FromStr for $name {
            type Err = SimulateError;

            fn from_str(text: &str) -> Result<Self, SimulateError> {
                let found = Self::ALL.iter().find(|each| each.to_string().eq_ignore_ascii_case(text));
                found.copied().ok_or_else(|| bad_value($setting, text, [$($key),+].join(" or ")))
            }
        }
    };
}

named! {
    /// A channel. Its *level* is Eb/N0 in dB, or else the probability of a flip or an erasure.
    Channel, "the channel":
    /// BPSK with additive white Gaussian noise.
    Awgn = "awgn",
    /// The binary symmetric channel.
    Bsc = "bsc",
    /// The binary erasure channel. Every rule decodes it alike.
    Bec = "bec",
    /// As [`Self::Awgn`], but the first copy has more noise. The level is that of the others.
    NoisyCopy = "noisy-copy",
}

named! {
    /// What a check node computes.
    Rule, "the decoder":
    /// Sum-product, in floating point.
    SumProduct = "spa",
    /// Normalised min-sum.
    MinSum = "min-sum",
}

named! {
    /// When a check's messages take effect.
    Schedule, "the schedule":
    /// At the end of the iteration.
    Flooding = "flooding",
    /// At once. The checks take turns in the order of the rows.
    Layered = "layered",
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

    /// Reads levels such as `1.5,2.0`, in which `2:0.25:3` stands for 2 to 3 in steps of 0.25.
    pub fn parse_levels(self, text: &str) -> Result<Vec<f64>, SimulateError> {
        let refuse = |part: &str| {
            bad_value(
                "a level",
                part,
                "numbers such as 1.5,2.0, or first:step:last, such as 2:0.25:3",
            )
        };
        let mut levels = Vec::new();
        for part in text.split(',') {
            let number = |word: &str| word.trim().replace('−', "-").parse().ok();
            match part.split(':').map(number).collect::<Option<Vec<f64>>>().as_deref() {
                Some(&[level]) => levels.push(level),
                Some(&[first, step, last])
                    if (last - first) / step >= 1.0 - 1e-9 && step != 0.0 =>
                {
                    // One past the limit is enough to be refused.
                    let steps = ((last - first) / step + 1e-9).min(MOST_LEVELS as f64) as u32;
                    let level = |index| first + step * f64::from(index);
                    let is_zero = |level: f64| level.abs() < step.abs() * 1e-9;
                    levels.extend(
                        (0..=steps)
                            .map(level)
                            .map(|level| if is_zero(level) { 0.0 } else { level }),
                    );
                }
                Some([_, _, _]) => {
                    let wanted = "first:step:last with a step that leads from the first to the last, such as 2:0.25:3";
                    return Err(bad_value("a range of levels", part, wanted));
                }
                _ => return Err(refuse(part)),
            }
            levels = self.checked_levels(&levels)?;
        }
        Ok(levels)
    }

    /// The levels from the noisiest on, each once and to nine digits, so that it survives a file.
    pub(super) fn checked_levels(self, levels: &[f64]) -> Result<Vec<f64>, SimulateError> {
        let refuse = |count: &str| {
            bad_value("the number of levels", count, format!("from 1 to {MOST_LEVELS}"))
        };
        let mut checked = Vec::new();
        for &level in levels {
            let level = self.checked_level(level)?;
            if let Err(place) = checked.binary_search_by(|&known| self.order(known, level)) {
                checked.insert(place, level);
            }
            if checked.len() > MOST_LEVELS {
                return Err(refuse(&format!("above {MOST_LEVELS}")));
            }
        }
        if checked.is_empty() { Err(refuse("0")) } else { Ok(checked) }
    }

    /// The noisier level comes first.
    fn order(self, a: f64, b: f64) -> std::cmp::Ordering {
        if self.is_gaussian() { a.total_cmp(&b) } else { b.total_cmp(&a) }
    }

    pub(super) fn checked_level(self, level: f64) -> Result<f64, SimulateError> {
        let (setting, least, most) = match self {
            Self::Awgn | Self::NoisyCopy => ("Eb/N0", -MOST_DECIBELS, MOST_DECIBELS),
            Self::Bsc => ("the crossover probability", 0.0, 0.5),
            Self::Bec => ("the erasure probability", 0.0, 1.0),
        };
        if !(least..=most).contains(&level) {
            return Err(bad_value(setting, level, format!("a number from {least} to {most}")));
        }
        Ok(to_digits(level, 9))
    }
}

const MOST_LEVELS: usize = 200;

/// Rounds to so many significant digits. Adding 0 turns −0 into 0.
pub(super) fn to_digits(number: f64, digits: usize) -> f64 {
    format!("{number:.*e}", digits - 1).parse().unwrap_or(number) + 0.0
}

/// Everything but the code and the level that decides what becomes of a frame.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Settings {
    /// The channel.
    pub channel: Channel,
    /// On the noisy-copy channel, the extra noise of the first copy, in dB.
    pub penalty: f64,
    /// On the noisy-copy channel, the first of this many equal parts of the frame is the noisy one.
    /// By default they are the M copies.
    pub parts: Option<u32>,
    /// The rule of the check nodes.
    pub decoder: Rule,
    /// What min-sum multiplies its messages by.
    pub scale: f64,
    /// Whether min-sum works in floating point, and not in 8-bit SIMD.
    pub float: bool,
    /// The schedule.
    pub schedule: Schedule,
    /// The most iterations for a frame, or for each place of a sliding window.
    pub iterations: u32,
    /// The positions in a sliding window. `None` decodes the whole frame at once.
    pub window: Option<u32>,
    /// Count errors in the first so many bits alone, as for a systematic code. By default all count.
    pub counted_bits: Option<u32>,
    /// Decides the noise.
    pub seed: u64,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            channel: Channel::Awgn,
            penalty: 1.0,
            parts: None,
            decoder: Rule::MinSum,
            scale: 0.8125,
            float: false,
            schedule: Schedule::Layered,
            iterations: 50,
            window: None,
            counted_bits: None,
            seed: 1,
        }
    }
}

impl Settings {
    /// The keys with which a link says how to simulate.
    pub const KEYS: &[&str] =
        &["channel", "penalty", "levels", "decoder", "scale", "schedule", "iterations", "window"];

    /// Reads the settings and the levels, given the text of each of [`Self::KEYS`] that has one.
    pub fn from_keys<'a>(
        text: impl Fn(&str) -> Option<&'a str>,
    ) -> Result<(Self, Vec<f64>), SimulateError> {
        fn number<T: FromStr>(
            setting: &'static str,
            text: Option<&str>,
            allowed: &str,
        ) -> Result<Option<T>, SimulateError> {
            text.map(|text| text.trim().parse().map_err(|_| bad_value(setting, text, allowed)))
                .transpose()
        }
        let default = Self::default();
        let settings = Self {
            channel: text("channel").map_or(Ok(default.channel), str::parse)?,
            decoder: text("decoder").map_or(Ok(default.decoder), str::parse)?,
            schedule: text("schedule").map_or(Ok(default.schedule), str::parse)?,
            penalty: number("the penalty", text("penalty"), "a number of dB")?
                .unwrap_or(default.penalty),
            scale: number("the scale", text("scale"), "a number such as 0.75")?
                .unwrap_or(default.scale),
            iterations: number("the number of iterations", text("iterations"), "a whole number")?
                .unwrap_or(default.iterations),
            window: number("the window", text("window"), "a whole number of positions")?,
            ..default
        };
        settings.check()?;
        let levels =
            text("levels").map_or(Ok(Vec::new()), |text| settings.channel.parse_levels(text))?;
        Ok((settings, levels))
    }

    /// Checks what can be checked without a code.
    pub fn check(&self) -> Result<(), SimulateError> {
        if !(self.scale > 0.0 && self.scale <= 1.0) {
            return Err(bad_value("the scale", self.scale, "a number above 0 and up to 1"));
        }
        if !(1..=MOST_ITERATIONS).contains(&self.iterations) {
            return Err(bad_value(
                "the number of iterations",
                self.iterations,
                "from 1 to 100,000",
            ));
        }
        if !(0.0..=MOST_DECIBELS).contains(&self.penalty) {
            return Err(bad_value("the penalty", self.penalty, "from 0 to 100 dB"));
        }
        Ok(())
    }

    /// The rule and its scale. On the erasure channel only the sign of a message matters, and
    /// plain min-sum is exact there, where the others would let a message dwindle to nothing.
    pub(super) fn rule(&self) -> (Rule, f64) {
        if self.channel == Channel::Bec { (Rule::MinSum, 1.0) } else { (self.decoder, self.scale) }
    }

    pub(super) fn is_tuned(&self) -> bool {
        self.rule().0 == Rule::MinSum && !self.float
    }

    /// The channel, in words.
    pub fn describe_channel(&self) -> String {
        match (self.channel, self.parts) {
            (Channel::Awgn, _) => "BPSK over AWGN".into(),
            (Channel::Bsc, _) => "binary symmetric".into(),
            (Channel::Bec, _) => "binary erasure".into(),
            (Channel::NoisyCopy, None) => {
                format!("BPSK over AWGN, with the first copy {} dB noisier", self.penalty)
            }
            (Channel::NoisyCopy, Some(parts)) => {
                format!(
                    "BPSK over AWGN, with the first 1/{parts} of the frame {} dB noisier",
                    self.penalty
                )
            }
        }
    }

    /// The decoder, in words.
    pub fn describe_decoder(&self) -> String {
        let rule = match self.decoder {
            _ if self.channel == Channel::Bec => "erasure decoding".into(),
            Rule::SumProduct => "sum-product".into(),
            Rule::MinSum => {
                format!(
                    "min-sum × {} in {}",
                    self.scale,
                    if self.float { "floating point" } else { "8 bits" }
                )
            }
        };
        let window = self
            .window
            .map_or(String::new(), |width| format!(" at each place of a window of {width}"));
        format!("{} {rule}, up to {} iterations{window}", self.schedule, self.iterations)
    }

    /// Each setting with its value, for saying which differs.
    pub(super) fn named_values(&self) -> [(&'static str, String); 11] {
        let optional = |value: Option<u32>| value.map_or("none".into(), |value| value.to_string());
        let Self {
            channel,
            penalty,
            parts,
            decoder,
            scale,
            float,
            schedule,
            iterations,
            window,
            counted_bits,
            seed,
        } = *self;
        [
            ("channel", channel.to_string()),
            ("penalty", penalty.to_string()),
            ("number of parts", optional(parts)),
            ("decoder", decoder.to_string()),
            ("scale", scale.to_string()),
            ("use of floating point", float.to_string()),
            ("schedule", schedule.to_string()),
            ("number of iterations", iterations.to_string()),
            ("window", optional(window)),
            ("number of counted bits", optional(counted_bits)),
            ("seed", seed.to_string()),
        ]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn levels_are_read_and_put_in_order() {
        let read = |channel: Channel, text| channel.parse_levels(text).unwrap();
        assert_eq!(read(Channel::Awgn, "2.0, 1.5,2,−1"), [-1.0, 1.5, 2.0]);
        assert_eq!(read(Channel::Awgn, "-0.3:0.1:0.3"), [-0.3, -0.2, -0.1, 0.0, 0.1, 0.2, 0.3]);
        assert_eq!(read(Channel::Bec, "0.1,0.4:-0.1:0.2"), [0.4, 0.3, 0.2, 0.1]);
    }

    #[test]
    fn bad_levels_are_refused() {
        // The last is first:last:step, which would silently give one level.
        for text in
            ["", "1,,2", "nan", "inf", "101", "1:2", "1:0:2", "2:1:1", "0:1e-300:1", "1:3:1.5"]
        {
            assert!(Channel::Awgn.parse_levels(text).is_err(), "{text}");
        }
        assert_eq!(
            Channel::Bsc.parse_levels("0.6").unwrap_err().to_string(),
            "the crossover probability is “0.6”; use a number from 0 to 0.5"
        );
    }
}
