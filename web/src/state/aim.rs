//! The channel, the error rate and the latency that the planner aims at, as fields and link keys.

use mdsc_core::formats::Link;
use mdsc_core::optimise::Target;
use mdsc_core::simulate::Channel;

use super::keys::{place, refusal};
use crate::wording::excerpt;

const CHANNEL_KEY: &str = "plan-channel";

/// One number of a [`Target`].
pub struct Field {
    pub title: &'static str,
    /// Whether it needs room for many digits.
    pub is_long: bool,
    key: &'static str,
    remedy: &'static str,
    text: fn(&Target) -> String,
    /// `None` if the text is no such number. Core checks its range.
    set: fn(&mut Target, &str) -> Option<()>,
}

pub const PENALTY: Field = Field {
    title: "Extra dB",
    is_long: false,
    key: "plan-penalty",
    remedy: "a number of dB from 0 to 100",
    text: |target| target.penalty.to_string(),
    set: |target, text| text.parse().ok().map(|penalty| target.penalty = penalty),
};

pub const PARTS: Field = Field {
    title: "Parts",
    is_long: false,
    key: "plan-parts",
    remedy: "a whole number from 2 to 128, such as 4 if a quarter of the frame is noisier",
    text: |target| target.parts.to_string(),
    set: |target, text| text.parse().ok().map(|parts| target.parts = parts),
};

pub const FER: Field = Field {
    title: "Target FER",
    is_long: true,
    key: "plan-fer",
    remedy: "a number from 1e-5 to 0.5, such as 0.001; below that, the error floor may decide",
    text: |target| {
        if target.fer < 1e-4 { format!("{:e}", target.fer) } else { target.fer.to_string() }
    },
    set: |target, text| text.parse().ok().map(|fer| target.fer = fer),
};

pub const LATENCY: Field = Field {
    title: "Most latency, bits",
    is_long: true,
    key: "plan-latency",
    remedy: "a whole number of bits from 1, or nothing for no limit",
    text: |target| target.max_latency.map_or(String::new(), |bits| bits.to_string()),
    set: |target, text| {
        let bits = (!text.is_empty()).then(|| text.replace(',', "").parse());
        bits.transpose().ok().map(|bits| target.max_latency = bits)
    },
};

const FIELDS: [&Field; 4] = [&PENALTY, &PARTS, &FER, &LATENCY];

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Aim(pub Target);

impl Aim {
    /// Those for which a waterfall can be predicted. The first is the default.
    pub const CHANNELS: [(Channel, &str); 2] =
        [(Channel::Awgn, "AWGN"), (Channel::NoisyCopy, "Noisy copy")];

    pub fn text(&self, field: &Field) -> String {
        (field.text)(&self.0)
    }

    /// An empty text brings back the default.
    pub fn set(&mut self, field: &Field, text: &str) -> Result<(), String> {
        let (usual, mut target) = (Self::default().text(field), self.0);
        let given = Some(text.trim()).filter(|text| !text.is_empty()).unwrap_or(&usual);
        if (field.set)(&mut target, given).is_none() || target.check().is_err() {
            return Err(format!("{} is “{}”; use {}", field.title, excerpt(text), field.remedy));
        }
        self.0 = target;
        Ok(())
    }

    pub(super) fn read(link: &Link) -> Result<Self, String> {
        let mut aim = Self::default();
        let channel = place(link, CHANNEL_KEY, &["awgn", "noisy-copy"])?;
        aim.0.channel = Self::CHANNELS[channel.unwrap_or(0)].0;
        for field in FIELDS {
            if let Some(text) = link.page_option(field.key) {
                aim.set(field, text).map_err(|_| refusal(field.key, text, field.remedy))?;
            }
        }
        Ok(aim)
    }

    pub(super) fn pairs(&self) -> impl Iterator<Item = (&'static str, Option<String>)> {
        let usual = Self::default();
        let channel = (self.0.channel != usual.0.channel).then(|| self.0.channel.to_string());
        let pair = |field: &Field| {
            (field.key, Some(self.text(field)).filter(|text| *text != usual.text(field)))
        };
        [(CHANNEL_KEY, channel)].into_iter().chain(FIELDS.map(pair))
    }
}

#[cfg(test)]
mod tests {
    use crate::state::State;

    use super::*;

    fn read(keys: &str) -> Result<Aim, String> {
        Ok(State::read(&format!("#v=1&view=plan&{keys}"))?.state.display.choices.query.aim)
    }

    #[test]
    fn an_aim_comes_back_from_its_keys_and_a_bad_one_is_named() {
        let keys =
            "plan-channel=noisy-copy&plan-penalty=2.5&plan-parts=3&plan-fer=1e-5&plan-latency=9000";
        let mut aim = read(keys).unwrap();
        assert_eq!((aim.0.parts, aim.0.fer, aim.0.max_latency), (3, 1e-5, Some(9000)));
        let pairs = aim.pairs().map(|(key, text)| format!("{key}={}", text.unwrap()));
        assert_eq!(pairs.collect::<Vec<_>>().join("&"), keys);
        for bad in ["channel=bec", "penalty=NaN", "parts=1", "fer=1", "fer=0", "latency=-5"] {
            let (key, text) = bad.split_once('=').unwrap();
            let message = read(&format!("plan-{bad}")).unwrap_err();
            assert!(message.contains(&format!("plan-{key} is “{text}”; use")), "{message}");
        }
        FIELDS.into_iter().for_each(|field| aim.set(field, " ").unwrap());
        assert_eq!(aim.pairs().filter_map(|(_, text)| text).collect::<Vec<_>>(), ["noisy-copy"]);
    }
}
