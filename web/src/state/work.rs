//! The user's work: the design, and the settings for designing and simulating it.

use mdsc_core::code::{Design, Layer, Parameter};
use mdsc_core::formats::Link;
use mdsc_core::optimise::{Keep, Method, Settings};
use mdsc_core::presets::Preset;

use super::named::Named;
use crate::setup::Setup;
use crate::wording::{counted, list};

/// What undo brings back.
#[derive(Clone, Debug, PartialEq)]
pub struct Work {
    pub code: Named,
    pub settings: Settings,
    pub pinned: Option<Named>,
    pub simulation: Setup,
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

    pub(super) fn link(&self) -> Link {
        self.code.link(self.settings.clone())
    }
}
