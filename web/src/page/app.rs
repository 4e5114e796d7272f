//! What every view shares.

use leptos::prelude::*;

use crate::appearance::Appearance;
use crate::counted_code::CountedCode;
use crate::cycle_forecast::CycleForecast;
use crate::linked::{linked, tie};
use crate::run::{Run, Start};
use crate::simulation::Simulation;
use crate::store::Store;

#[derive(Clone, Copy)]
pub struct App {
    pub store: Store,
    pub code: CountedCode,
    pub forecast: CycleForecast,
    pub run: Run,
    pub simulation: Simulation,
    /// Whether the workbench colours each cell by the cycles through it.
    pub heat: RwSignal<bool>,
}

impl App {
    pub fn new() -> Self {
        let store = Store::new();
        provide_context(store);
        provide_context(Appearance::new(store));
        let code = CountedCode::new(
            store.design,
            store.cycle,
            Callback::new(move |design| store.commit(|work| work.replace_design(design))),
        );
        let set_density =
            Callback::new(move |density| store.adjust(|work| work.settings.density = density));
        let forecast = CycleForecast::new(
            code,
            Memo::new(move |_| store.settings.read().density),
            set_density,
        );
        let run = Run::new(store, code.analysis);
        tie(store, code.selected, |display| &mut display.choices.cell);
        tie(store, forecast.origin, |display| &mut display.choices.origin);
        tie(store, forecast.samples.draws, |display| &mut display.choices.draws);
        let heat = linked(store, |display| &mut display.choices.heat);
        Self { store, code, forecast, run, simulation: Simulation::new(store, run), heat }
    }

    /// Shows a link. If it is bad, says so and keeps the present design.
    pub fn open_link(self, address: &str, is_first: bool) {
        match self.store.arrive(address, is_first) {
            Ok(true) => self.run.start(Start::Parameters),
            Ok(false) => {}
            Err(message) => self.store.fail(&message),
        }
    }
}
