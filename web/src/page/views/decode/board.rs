//! The view's ties to the state, and the changes that its controls make.

use leptos::prelude::*;
use mdsc_core::decode::Algorithm;
use mdsc_web::scenario::Scenario;
use mdsc_web::state::decoder::{DecoderChoices, Noise, Source};
use mdsc_web::state::{Named, View};

use crate::linked::linked;
use crate::parts::decoder::{Watched, Watcher};
use crate::store::Store;

#[derive(Clone, Copy)]
pub struct Board {
    pub store: Store,
    pub scenario: Memo<Scenario>,
    pub watcher: Watcher,
    pub bit: RwSignal<Option<u32>>,
    pub erases: Memo<bool>,
}

/// The source is written down with each change, so that a word stays with its code.
fn change(store: Store, scenario: Memo<Scenario>, change: impl FnOnce(&mut DecoderChoices)) {
    let source = scenario.read_untracked().source;
    store.show(|display| {
        display.decoder.source = Some(source);
        change(&mut display.decoder);
    });
}

impl Board {
    pub fn new(store: Store) -> Self {
        let scenario = Memo::new(move |_| {
            store.state.with(|state| Scenario::new(&state.work, &state.display.decoder))
        });
        let rules = Memo::new(move |_| scenario.read().rules);
        let erases = Memo::new(move |_| {
            store
                .display
                .read()
                .decoder
                .erases
                .unwrap_or(rules.get().algorithm == Algorithm::Peeling)
        });
        let edit = Callback::new(move |(bit, llr)| {
            let mut received = scenario.read_untracked().received.clone();
            received.set(bit, llr);
            change(store, scenario, |choices| choices.edits = Some(received.edits));
        });
        let bit = linked(store, |display| &mut display.decoder.bit);
        let watcher = Watcher::of(Watched {
            codes: Memo::new(move |_| scenario.read().codes.clone()).into(),
            received: Memo::new(move |_| scenario.read().received.clone()).into(),
            rules: rules.into(),
            half: linked(store, |display| &mut display.decoder.half),
            bit,
            edit: Some(edit),
            erases: erases.into(),
        });
        Self { store, scenario, watcher, bit, erases }
    }

    pub fn change(self, action: impl FnOnce(&mut DecoderChoices)) {
        change(self.store, self.scenario, action);
    }

    pub fn choose(self, source: Source) {
        self.store.navigate(|display| {
            let panel = display.decoder.panel;
            display.decoder =
                DecoderChoices { source: Some(source), panel, ..DecoderChoices::default() };
        });
    }

    /// Whether there is anything for [`Self::restart`] to undo.
    pub fn is_changed(self) -> bool {
        let choices = &self.store.display.read().decoder;
        self.scenario.read().is_changed
            && (choices.edits.is_some() || choices.noise.is_some() || choices.algorithm.is_some())
    }

    pub fn restart(self) {
        let source = self.scenario.read_untracked().source;
        self.choose(source);
    }

    /// Another seed is another word, so the bits that were set by hand go.
    pub fn set_noise(self, set: impl FnOnce(&mut Noise)) {
        let mut noise = self.scenario.read_untracked().noise;
        let seed = noise.seed;
        set(&mut noise);
        self.change(|choices| {
            choices.noise = Some(noise);
            choices.edits = choices.edits.take().filter(|_| noise.seed == seed);
        });
    }

    /// Takes away the noise, and makes exactly these bits wrong.
    pub fn set_word(self, mut wrong: Vec<u32>) {
        wrong.sort_unstable();
        self.set_noise(|noise| noise.seed = None);
        self.change(|choices| {
            choices.edits =
                Some(wrong.iter().map(|&bit| (bit, -self.watcher.clean_llr())).collect())
        });
    }

    /// Makes the bits wrong on the followed bit's shortest cycle, in the first code.
    pub fn spoil_cycle(self) {
        let bits = untrack(|| {
            self.watcher.unrolled(0, |found| Vec::from_iter(found.cycle.iter().step_by(2).copied()))
        });
        match bits.filter(|bits| !bits.is_empty()) {
            Some(bits) => self.set_word(bits),
            None => self.store.tell("This bit lies on no cycle."),
        }
    }

    /// Makes an example's first code the design, with the same word.
    pub fn adopt(self) {
        let scenario = self.scenario.get_untracked();
        let Some((file, title)) = scenario.codes.first().zip(scenario.titles.first()) else {
            return;
        };
        let code = Named { name: Some(title.clone()), ..Named::nameless(file.design.clone()) };
        if self.store.try_commit(|work| drop(work.replace_code(code))) {
            self.store.navigate(|display| {
                let choices = &mut display.decoder;
                (choices.source, choices.algorithm) =
                    (Some(Source::Design), Some(scenario.rules.algorithm));
                (choices.edits, display.view) = (Some(scenario.received.edits), View::Workbench);
            });
            self.store.tell("The example is now the design. Change it, and go back to Decode to try the same word.");
        }
    }
}
