//! The whole state, and its written form in the address.

use mdsc_core::cycles::CycleLength;
use mdsc_core::formats::Link;
use mdsc_core::optimise::{Method, Settings};
use mdsc_core::presets::Preset;

use super::answers::Answers;
use super::decoder::DecoderChoices;
use super::desk::Desk;
use super::display::{Display, HIDEABLE, THEMES, View};
use super::named::Named;
use super::work::Work;
use crate::lesson;

#[derive(Clone, Debug, PartialEq)]
pub struct State {
    pub work: Work,
    pub display: Display,
}

/// A state read from an address.
pub struct Arrival {
    pub state: State,
    /// Whether the address had parameters but no matrices, so that a code is still to be designed.
    pub unfinished: bool,
    pub defaulted: Vec<&'static str>,
}

impl Default for State {
    fn default() -> Self {
        let display = Display {
            view: View::Workbench,
            step: 0,
            hidden: Vec::new(),
            embed: false,
            theme: Vec::new(),
            answers: Answers::default(),
            decoder: DecoderChoices::default(),
            desk: Desk::default(),
        };
        Self { work: Work::of_preset(Preset::all()[0]), display }
    }
}

/// Each of a comma-separated list, which must all be among `known`.
fn choices(
    key: &str,
    text: Option<&str>,
    known: &[&'static str],
) -> Result<Vec<&'static str>, String> {
    let choose = |word: &str| {
        let start: String = word.chars().take(40).collect();
        let found = known.iter().copied().find(|known| *known == word);
        found.ok_or_else(|| {
            format!("in the link, {key} is “{start}”; use one of {}", known.join(", "))
        })
    };
    text.iter().flat_map(|text| text.split(',')).map(choose).collect()
}

impl State {
    pub fn read(address: &str) -> Result<Arrival, String> {
        let link = Link::parse_or(address, &Self::default().work.link())
            .map_err(|error| error.to_string())?;
        let option = |key, known: &[&'static str]| choices(key, link.page_option(key), known);
        let view = option("view", &View::ALL.map(|(_, key, _)| key))?;
        let step = option("step", &lesson::STEPS.iter().map(|step| step.key).collect::<Vec<_>>())?;
        let step = lesson::STEPS.iter().position(|known| step.contains(&known.key));
        let view =
            View::ALL.into_iter().find(|(_, key, _)| view.contains(key)).map(|(view, ..)| view);
        let display = Display {
            view: view.unwrap_or(if step.is_some() { View::Lesson } else { View::Workbench }),
            step: step.unwrap_or(0),
            hidden: option("hide", &HIDEABLE)?,
            embed: option("embed", &["0", "1"])? == ["1"],
            theme: option("theme", &THEMES)?,
            answers: Answers::read(&link)?,
            decoder: DecoderChoices::read(&link)?,
            desk: Desk::read(&link)?,
        };
        let pinned = link
            .page_option("pin")
            .map(Link::parse)
            .transpose()
            .map_err(|error| format!("pin=: {error}"))?;
        let (unfinished, defaulted) = (!link.finished, link.defaulted().to_vec());
        let work = Work { pinned: pinned.as_ref().map(Named::of_link), ..Work::of_link(&link)? };
        Ok(Arrival { state: Self { work, display }, unfinished, defaulted })
    }

    /// The text after `#`.
    pub fn fragment(&self) -> String {
        let Display { view, step, hidden, embed, theme, answers, decoder, desk } = &self.display;
        let options = [
            ("view", if *view == View::Workbench { "" } else { view.key() }.to_owned()),
            ("step", if *view == View::Lesson { lesson::STEPS[*step].key } else { "" }.to_owned()),
            ("hide", hidden.join(",")),
            ("embed", if *embed { "1" } else { "" }.to_owned()),
            ("theme", theme.join(",")),
        ];
        let options = options.into_iter().chain(answers.pairs()).chain(decoder.pairs());
        let options = options.chain(desk.pairs()).filter(|(_, value)| !value.is_empty());
        let mut link = self.work.link();
        options.for_each(|(key, value)| link.set_page_option(key, &value));
        // These views have their own codes, so their links can be short enough to type.
        if !view.has_workbench() && self.work == Self::default().work {
            return link.page_fragment();
        }
        self.work.simulation.write(&mut link);
        if let Some(pinned) = &self.work.pinned {
            let pinned = pinned.link(Settings::new(Method::Paper, CycleLength::Eight));
            link.set_page_option("pin", &pinned.fragment());
        }
        link.fragment()
    }
}

#[cfg(test)]
mod tests {
    use mdsc_core::optimise::Keep;

    use super::*;

    #[test]
    fn every_state_is_read_back_from_its_address() {
        let mut state = State::default();
        for (view, ..) in View::ALL.into_iter().rev() {
            (state.display.view, state.display.step) =
                (view, if view == View::Lesson { 3 } else { 0 });
            assert_eq!(
                State::read(&format!("https://example.org/#{}", state.fragment())).unwrap().state,
                state
            );
            state.work.pinned = Some(Named {
                name: Some("a&b=c".into()),
                punctured: vec![0, 2],
                ..Work::of_preset(Preset::all()[3]).code
            });
            state.work.simulation.set("levels", "2:0.5:3").unwrap();
            (state.display.hidden, state.display.embed, state.display.theme) =
                (vec!["tabs", "counts"], true, vec!["dark"]);
        }
        assert_eq!(State::read("https://example.org/mdsc/").unwrap().state, State::default());
    }

    #[test]
    fn a_bad_page_key_is_named() {
        assert!(
            State::read("#v=1&view=leson")
                .err()
                .unwrap()
                .contains("view is “leson”; use one of workbench,")
        );
        assert!(State::read("#v=1").err().unwrap().contains("cut off"));
    }

    #[test]
    fn a_link_keeps_its_own_settings_whatever_the_first_screen_has() {
        let typed = "#v=1&gamma=3&kappa=19&z=23&L=10&m=2&M=4&cycle=8&density=30&seed=1";
        let arrival = State::read(typed).unwrap();
        assert!(arrival.unfinished && arrival.state.work.settings.method == Method::Paper);

        let finished = State::default().fragment();
        let older = finished.replace("method=search", "keep=partition,lifting");
        let settings = State::read(&older).unwrap().state.work.settings;
        assert_eq!((settings.method, settings.keep), (Method::Paper, Keep::SC_CODE));

        let arrival = State::read("#v=1&view=algorithms").unwrap();
        assert!(!arrival.unfinished && arrival.state.work == State::default().work);
    }
}
