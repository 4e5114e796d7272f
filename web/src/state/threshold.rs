//! What the Threshold view is asked: the channel and the decoder, and the decoding that it plays.

use mdsc_core::formats::Link;
use mdsc_core::simulate::{Channel, Schedule};
use mdsc_core::threshold::Conditions;

use super::keys::{place, refusal, value, whole};
use crate::wording::excerpt;

/// The limits of a simulation, since a real frame is decoded under the same conditions.
const MOST_PENALTY: f64 = 100.0;
const MOST_ITERATIONS: u32 = 100_000;
const PANELS: [&str; 2] = ["chain", "relocation"];

/// One of the conditions that the user sets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Condition {
    Channel,
    Penalty,
    Schedule,
    Iterations,
    Window,
}

impl Condition {
    const ALL: [Self; 5] =
        [Self::Channel, Self::Penalty, Self::Schedule, Self::Iterations, Self::Window];

    /// Its key in a link, its name in a sentence, and the values that it takes.
    fn words(self) -> [&'static str; 3] {
        match self {
            Self::Channel => ["threshold-channel", "the channel", "awgn, noisy-copy or bec"],
            Self::Penalty => ["threshold-penalty", "the extra noise", "from 0 to 100 dB"],
            Self::Schedule => ["threshold-schedule", "the schedule", "flooding or layered"],
            Self::Iterations => [
                "threshold-iterations",
                "the cap on the iterations",
                "a whole number from 1 to 100,000, or nothing for no cap",
            ],
            Self::Window => [
                "threshold-window",
                "the window",
                "a whole number of positions from 1, or nothing for no window",
            ],
        }
    }

    /// Its value as it is typed. No cap and no window are empty.
    pub fn text(self, conditions: &Conditions) -> String {
        let optional = |number: Option<u32>| number.map_or(String::new(), |n| n.to_string());
        match self {
            Self::Channel => conditions.channel.to_string(),
            Self::Penalty => conditions.penalty.to_string(),
            Self::Schedule => conditions.schedule.to_string(),
            Self::Iterations => optional(conditions.iterations),
            Self::Window => optional(conditions.window),
        }
    }

    /// An empty text brings back the default.
    pub fn set(self, conditions: &mut Conditions, text: &str) -> Result<(), String> {
        let [_, name, remedy] = self.words();
        self.read(conditions, text.trim())
            .ok_or_else(|| format!("{name} is “{}”; use {remedy}", excerpt(text)))
    }

    fn read(self, conditions: &mut Conditions, text: &str) -> Option<()> {
        let default = self.text(&Conditions::default());
        let text = if text.is_empty() { &default } else { text };
        let up_to = |most: u32| match text {
            "" => Some(None),
            _ => text.parse().ok().filter(|number| (1..=most).contains(number)).map(Some),
        };
        match self {
            Self::Channel => {
                conditions.channel =
                    text.parse().ok().filter(|channel| Conditions::CHANNELS.contains(channel))?
            }
            Self::Penalty => {
                conditions.penalty =
                    text.parse().ok().filter(|extra| (0.0..=MOST_PENALTY).contains(extra))?
            }
            Self::Schedule => conditions.schedule = text.parse::<Schedule>().ok()?,
            Self::Iterations => conditions.iterations = up_to(MOST_ITERATIONS)?,
            Self::Window => conditions.window = up_to(u32::MAX)?,
        }
        Some(())
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Panel {
    /// Density evolution beside a real frame.
    #[default]
    Chain,
    /// The noisy-copy threshold against the MD density.
    Relocation,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct ThresholdChoices {
    pub conditions: Conditions,
    pub panel: Panel,
    /// By default it follows the threshold. A level means nothing on another channel.
    pub level: Option<(Channel, f64)>,
    pub frame: u32,
    /// Where the films are paused, if that is before their end.
    pub step: Option<usize>,
}

impl ThresholdChoices {
    fn chosen_level(&self) -> Option<f64> {
        self.level.filter(|(of, _)| *of == self.conditions.channel).map(|(_, level)| level)
    }

    pub(super) fn read(link: &Link) -> Result<Self, String> {
        let mut conditions = Conditions::default();
        for condition in Condition::ALL {
            let [key, _, remedy] = condition.words();
            if let Some(text) = link.page_option(key) {
                condition.read(&mut conditions, text).ok_or_else(|| refusal(key, text, remedy))?;
            }
        }
        let channel = conditions.channel;
        let level =
            value(link, "threshold-level", "one level that the channel can have", |text| {
                let levels = channel.parse_levels(text).ok().filter(|levels| levels.len() == 1)?;
                Some((channel, levels[0]))
            })?;
        let panel = place(link, "threshold-panel", &PANELS)?.unwrap_or(0);
        Ok(Self {
            conditions,
            panel: [Panel::Chain, Panel::Relocation][panel],
            level,
            frame: whole(link, "threshold-frame")?.unwrap_or(0),
            step: whole(link, "threshold-step")?,
        })
    }

    pub(super) fn pairs(&self) -> Vec<(&'static str, Option<String>)> {
        let changed = |condition: Condition| {
            let text = condition.text(&self.conditions);
            (condition.words()[0], (text != condition.text(&Conditions::default())).then_some(text))
        };
        let panel = (self.panel != Panel::Chain).then(|| PANELS[self.panel as usize].into());
        let films = [
            ("threshold-panel", panel),
            ("threshold-level", self.chosen_level().map(|level| level.to_string())),
            ("threshold-frame", (self.frame > 0).then(|| self.frame.to_string())),
            ("threshold-step", self.step.map(|step| step.to_string())),
        ];
        Condition::ALL.map(changed).into_iter().chain(films).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bad_value_changes_nothing_and_an_empty_one_brings_back_the_default() {
        let mut conditions = Conditions::default();
        for (condition, text) in
            Condition::ALL.into_iter().zip(["bec", " 2.5", "flooding", "7", "4"])
        {
            condition.set(&mut conditions, text).unwrap();
            let refusal = condition.set(&mut conditions, "-1").unwrap_err();
            assert!(refusal.contains(" is “-1”; use "), "{refusal}");
            assert_eq!(condition.text(&conditions), text.trim());
        }
        Condition::ALL.iter().for_each(|condition| condition.set(&mut conditions, "").unwrap());
        assert_eq!(conditions, Conditions::default());
    }
}
