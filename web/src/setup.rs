//! How the page is asked to simulate: the channel, the decoder and the levels.

use mdsc_core::formats::Link;
use mdsc_core::simulate::{Channel, Settings, SimulateError};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Setup {
    /// The keys of the link, as they were typed. The rest follows from them.
    texts: Vec<(&'static str, String)>,
    pub settings: Settings,
    /// Empty if the page is to choose.
    pub levels: Vec<f64>,
}

impl Setup {
    pub fn of_link(link: &Link) -> Result<Self, SimulateError> {
        Self::read(&|key| link.page_option(key))
    }

    /// It keeps what a link can say, and names only what is not at its default.
    pub fn of_settings(settings: &Settings) -> Result<Self, SimulateError> {
        let texts = |settings: &Settings| {
            let optional =
                |number: Option<u32>| number.map_or(String::new(), |number| number.to_string());
            [
                ("channel", settings.channel.to_string()),
                ("penalty", settings.penalty.to_string()),
                ("parts", optional(settings.parts)),
                ("decoder", settings.decoder.to_string()),
                ("scale", settings.scale.to_string()),
                ("schedule", settings.schedule.to_string()),
                ("iterations", settings.iterations.to_string()),
                ("window", optional(settings.window)),
            ]
        };
        let (own, usual) = (texts(settings), texts(&Settings::default()));
        Self::read(&|key| {
            let pair = own.iter().find(|pair| pair.0 == key && !usual.contains(pair))?;
            Some(pair.1.as_str())
        })
    }

    pub fn write(&self, link: &mut Link) {
        self.texts.iter().for_each(|(key, text)| link.set_page_option(key, text));
    }

    pub fn text(&self, key: &str) -> Option<&str> {
        self.texts.iter().find(|(known, _)| *known == key).map(|(_, text)| text.as_str())
    }

    /// An empty text brings back the default. Levels do not carry over to a channel of another kind.
    pub fn set(&mut self, changed: &str, text: &str) -> Result<(), SimulateError> {
        let now = self.settings.channel;
        let keeps_levels = changed != "channel"
            || text
                .parse::<Channel>()
                .is_ok_and(|new| now == new || (now.is_gaussian() && new.is_gaussian()));
        *self = Self::read(&|key| match key {
            _ if key == changed => Some(text.trim()).filter(|text| !text.is_empty()),
            "levels" if !keeps_levels => None,
            _ => self.text(key),
        })?;
        Ok(())
    }

    fn read<'a>(text: &dyn Fn(&str) -> Option<&'a str>) -> Result<Self, SimulateError> {
        let (settings, levels) = Settings::from_keys(text)?;
        let texts = Settings::KEYS.iter().filter_map(|&key| Some((key, text(key)?.to_owned())));
        Ok(Self { texts: texts.collect(), settings, levels })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bad_value_changes_nothing_and_levels_stay_with_their_kind_of_channel() {
        let mut setup = Setup::default();
        setup.set("levels", "2:0.5:3").unwrap();
        setup.set("channel", "noisy-copy").unwrap();
        let before = setup.clone();
        let refusal = setup.set("iterations", "many").unwrap_err().to_string();
        assert_eq!(refusal, "the number of iterations is “many”; use a whole number");
        assert_eq!((&setup, &setup.levels[..]), (&before, &[2.0, 2.5, 3.0][..]));
        setup.set("channel", "bsc").unwrap();
        assert!(setup.levels.is_empty() && setup.set("levels", "2").is_err());
    }
}
