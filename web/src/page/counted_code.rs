//! A code on show, with its cycle counts.

use leptos::prelude::*;
use mdsc_core::code::{Cell, Design, Layer};
use mdsc_core::cycles::CycleLength;
use mdsc_web::jobs::{Analyse, Analysis};
use mdsc_web::sheet::{Sheet, toggled};

use crate::computed::Computed;
use crate::lanes::Lane;
use crate::store::Store;

/// A design that is on show, with what all of its views share.
#[derive(Clone, Copy)]
pub struct CountedCode {
    pub design: Memo<Design>,
    pub cycle: Memo<CycleLength>,
    pub edit: Callback<Design>,
    pub analysis: Computed<Analysis>,
    pub pointed: RwSignal<Option<Cell>>,
    pub selected: RwSignal<Option<(Cell, Sheet)>>,
}

impl CountedCode {
    pub fn new(design: Memo<Design>, cycle: Memo<CycleLength>, edit: Callback<Design>) -> Self {
        let analysis = Computed::awaited(Lane::Quick, move || Some(Analyse(design.get())));
        Self {
            design,
            cycle,
            edit,
            analysis,
            pointed: RwSignal::new(None),
            selected: RwSignal::new(None),
        }
    }

    pub fn point(self, cell: Option<Cell>) {
        self.pointed.maybe_update(|pointed| std::mem::replace(pointed, cell) != cell);
    }

    /// The cell that the other views light up.
    pub fn lit(self) -> Option<Cell> {
        self.pointed.get().or(self.selected.get().map(|(cell, _)| cell))
    }

    /// Whether it is the answer to an exercise. Only the user's own design can be.
    pub fn is_answer(self, store: Store) -> bool {
        self.design == store.design && store.exercise.read().is_some()
    }

    pub fn is_locked(self, store: Store, layer: Layer) -> bool {
        self.is_answer(store) && store.is_locked(layer)
    }

    /// The length of the cycles that the editor shows. A goal may be about 4-cycles, which the
    /// settings of a design run cannot be.
    pub fn shown_length(self, store: Store) -> CycleLength {
        let goal = store.exercise.read().as_ref().and_then(|exercise| exercise.goal);
        match goal.filter(|_| self.is_answer(store)) {
            Some(goal) if goal.length == CycleLength::Four => goal.length,
            _ => self.cycle.get(),
        }
    }

    /// Changes one entry, or says why not.
    pub fn set(self, store: Store, (cell, sheet): (Cell, Sheet), value: u32) {
        let mut design = self.design.get_untracked();
        match sheet {
            Sheet::Base if design.label(cell).is_some() == (value > 0) => {}
            Sheet::Base => {
                toggled(&design, cell).into_iter().for_each(|design| self.edit.run(design))
            }
            Sheet::Of(layer) => match design.set(cell, layer, value) {
                Ok(()) => self.edit.run(design),
                Err(error) => store.fail(&error.to_string()),
            },
        }
    }
}
