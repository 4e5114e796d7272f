//! The page's one state value. The views are functions of it, and the address is its written form.

use mdsc_core::code::{Design, Layer, Parameter};
use mdsc_core::cycles::CycleLength;
use mdsc_core::formats::Link;
use mdsc_core::optimise::{Keep, Method, Settings};
use mdsc_core::presets::Preset;

use crate::lesson;
use crate::setup::Setup;
use crate::wording::{counted, list};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View {
    Workbench,
    Matrix,
    Cycles,
    Algorithms,
    Compare,
    Simulate,
    Plan,
    Lesson,
}

impl View {
    /// Each view, with its name in links and its title.
    pub const ALL: [(Self, &'static str, &'static str); 8] = [
        (Self::Workbench, "workbench", "Workbench"),
        (Self::Matrix, "matrix", "Full matrix"),
        (Self::Cycles, "cycles", "Cycles"),
        (Self::Algorithms, "algorithms", "Algorithms"),
        (Self::Compare, "compare", "What if"),
        (Self::Simulate, "simulate", "Simulate"),
        (Self::Plan, "plan", "Planner"),
        (Self::Lesson, "lesson", "Lesson"),
    ];

    pub fn key(self) -> &'static str {
        Self::ALL[self as usize].1
    }
}

/// The parts of the page that a link can hide.
pub const HIDEABLE: [&str; 8] = [
    "controls",
    "tabs",
    "toolbar",
    "counts",
    "matrices",
    "forecast",
    "protographs",
    "distribution",
];
const THEMES: [&str; 3] = ["light", "dark", "projector"];

/// A design with its name.
#[derive(Clone, Debug, PartialEq)]
pub struct Named {
    pub design: Design,
    pub name: Option<String>,
    /// The base columns that are not sent.
    pub punctured: Vec<u32>,
}

impl Named {
    pub fn nameless(design: Design) -> Self {
        Self { design, name: None, punctured: Vec::new() }
    }

    pub fn of_link(link: &Link) -> Self {
        Self {
            design: link.design.clone(),
            name: link.name.clone(),
            punctured: link.punctured.clone(),
        }
    }

    pub fn link(&self, settings: Settings) -> Link {
        let mut link = Link::new(self.design.clone(), settings);
        (link.name, link.punctured) = (self.name.clone(), self.punctured.clone());
        link
    }

    pub fn title(&self) -> String {
        self.name
            .clone()
            .or_else(|| Some(preset_of(&self.design)?.title().into()))
            .unwrap_or("Your design".into())
    }
}

/// What undo brings back.
#[derive(Clone, Debug, PartialEq)]
pub struct Work {
    pub code: Named,
    pub settings: Settings,
    pub pinned: Option<Named>,
    pub simulation: Setup,
}

/// How the work is shown.
#[derive(Clone, Debug, PartialEq)]
pub struct Display {
    pub view: View,
    /// The lesson's step, from 0.
    pub step: usize,
    pub hidden: Vec<&'static str>,
    pub embed: bool,
    pub theme: Vec<&'static str>,
}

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

/// The preset that has exactly this design.
pub fn preset_of(design: &Design) -> Option<Preset> {
    static DESIGNS: std::sync::LazyLock<Vec<Design>> =
        std::sync::LazyLock::new(|| Preset::all().iter().map(Preset::design).collect());
    DESIGNS.iter().position(|known| known == design).map(|index| Preset::all()[index])
}

/// A design's own density as a setting, to the tenth of a percent that the control shows.
pub fn density_setting(design: &Design) -> Option<f64> {
    (design.relocated() > 0).then(|| (design.density() * 10.0).round() / 10.0)
}

impl Work {
    pub fn of_preset(preset: Preset) -> Self {
        let design = preset.design();
        let mut settings = Settings::new(Method::Search, preset.cycle());
        if preset.is_printed() {
            (settings.method, settings.keep) = (Method::Paper, Keep::SC_CODE);
        }
        settings.density = density_setting(&design);
        Self { code: Named::nameless(design), settings, pinned: None, simulation: Setup::default() }
    }

    /// Puts a changed design in place. It is no longer the one that was named.
    pub fn replace_design(&mut self, design: Design) {
        if design != self.code.design {
            let edited =
                |name: String| if name.ends_with(", edited") { name } else { name + ", edited" };
            self.code.punctured.retain(|&column| column < design.parameters().base_columns());
            (self.code.design, self.code.name) = (design, self.code.name.take().map(edited));
        }
    }

    /// Changes a parameter, keeps what still fits, and says what did not.
    pub fn set_parameter(
        &mut self,
        parameter: Parameter,
        text: &str,
    ) -> Result<Option<String>, String> {
        let value = parameter.parse(text).map_err(|error| error.to_string())?;
        let before = self.code.design.parameters();
        let parameters = before.with(parameter, value).map_err(|error| error.to_string())?;
        let fitted = self.code.design.fitted(parameters).map_err(|error| error.to_string())?;

        let mut changes = Vec::new();
        if fitted.added > 0 {
            changes.push(format!("added {} with random entries", counted(fitted.added, "cell")));
        }
        if fitted.removed > 0 {
            changes.push(format!("dropped {}", counted(fitted.removed, "cell")));
        }
        for layer in Layer::ALL.into_iter().filter(|&layer| fitted.wrapped(layer) > 0) {
            let cells = counted(fitted.wrapped(layer), "cell");
            changes.push(format!(
                "reduced the {layer} of {cells} modulo {}",
                layer.values(parameters)
            ));
        }
        let settings = &mut self.settings;
        // A matrix made for other parameters is no longer worth keeping, except a lifting that is being coupled.
        let reshaped = parameters != before
            && !matches!(parameter, Parameter::CouplingLength | Parameter::Copies);
        let only_lifting = parameter == Parameter::Memory
            && settings.keep == Keep::NOTHING.with(Layer::Lifting, true);
        if reshaped && !only_lifting && std::mem::take(&mut settings.keep) != Keep::NOTHING {
            changes.push("set Design to make all three matrices anew".into());
        }
        if settings.pattern.iter().any(|&component| component > parameters.memory()) {
            (settings.pattern, settings.construction) = (Vec::new(), None);
            changes.push("cleared the pattern".into());
        }
        self.replace_design(fitted.design);
        Ok((!changes.is_empty()).then(|| {
            format!(
                "Setting {} = {value} {}. The rest is as it was.",
                parameter.symbol(),
                list(&changes)
            )
        }))
    }

    fn link(&self) -> Link {
        self.code.link(self.settings.clone())
    }
}

impl Default for State {
    fn default() -> Self {
        let display = Display {
            view: View::Workbench,
            step: 0,
            hidden: Vec::new(),
            embed: false,
            theme: Vec::new(),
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
        let step = option("step", &lesson::STEPS.map(|step| step.key))?;
        let step = lesson::STEPS.iter().position(|known| step.contains(&known.key));
        let view =
            View::ALL.into_iter().find(|(_, key, _)| view.contains(key)).map(|(view, ..)| view);
        let display = Display {
            view: view.unwrap_or(if step.is_some() { View::Lesson } else { View::Workbench }),
            step: step.unwrap_or(0),
            hidden: option("hide", &HIDEABLE)?,
            embed: option("embed", &["0", "1"])? == ["1"],
            theme: option("theme", &THEMES)?,
        };
        let pinned = link
            .page_option("pin")
            .map(Link::parse)
            .transpose()
            .map_err(|error| format!("pin=: {error}"))?;
        let (unfinished, defaulted) = (!link.finished, link.defaulted().to_vec());
        let work = Work {
            code: Named::of_link(&link),
            simulation: Setup::of_link(&link).map_err(|error| format!("in the link, {error}"))?,
            settings: link.settings,
            pinned: pinned.as_ref().map(Named::of_link),
        };
        Ok(Arrival { state: Self { work, display }, unfinished, defaulted })
    }

    /// The text after `#`.
    pub fn fragment(&self) -> String {
        let Display { view, step, hidden, embed, theme } = &self.display;
        let options = [
            ("view", if *view == View::Workbench { "" } else { view.key() }.to_owned()),
            ("step", if *view == View::Lesson { lesson::STEPS[*step].key } else { "" }.to_owned()),
            ("hide", hidden.join(",")),
            ("embed", if *embed { "1" } else { "" }.to_owned()),
            ("theme", theme.join(",")),
        ];
        let options = options.into_iter().filter(|(_, value)| !value.is_empty());
        // The lesson has its own codes, so its links can be short enough to type.
        if *view == View::Lesson && self.work == Self::default().work {
            return options
                .fold("v=1".into(), |text, (key, value)| format!("{text}&{key}={value}"));
        }
        let mut link = self.work.link();
        options.for_each(|(key, value)| link.set_page_option(key, &value));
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
    fn a_new_parameter_says_what_it_changed() {
        let mut work = State::default().work;
        assert_eq!(work.set_parameter(Parameter::CouplingLength, "20"), Ok(None));
        let said = work.set_parameter(Parameter::Copies, "3").unwrap().unwrap();
        assert_eq!(
            said,
            "Setting M = 3 reduced the relocation of 5 cells modulo 3. The rest is as it was."
        );
        assert_eq!(work.settings.keep, Keep::SC_CODE);
        let before = work.clone();
        assert!(work.set_parameter(Parameter::BaseRows, "0").is_err());
        assert_eq!(work, before);
    }
}
