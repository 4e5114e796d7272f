//! The state, and its ties to the address bar, Back and undo.

use std::time::Duration;

use leptos::prelude::*;
use mdsc_core::code::Design;
use mdsc_core::cycles::CycleLength;
use mdsc_core::optimise::Settings;
use mdsc_web::state::{Display, State, Work};
use mdsc_web::wording::sentence;
use wasm_bindgen::JsValue;

const MOST_UNDO: usize = 200;
/// Browsers refuse to rewrite the address more than a few times a second.
const ADDRESS_INTERVAL: Duration = Duration::from_millis(350);

#[derive(Clone, PartialEq)]
pub struct Notice {
    pub is_error: bool,
    pub text: String,
}

#[derive(Clone, Copy)]
pub struct Store {
    pub state: ReadSignal<State>,
    pub design: Memo<Design>,
    pub settings: Memo<Settings>,
    pub cycle: Memo<CycleLength>,
    pub display: Memo<Display>,
    pub notice: RwSignal<Option<Notice>>,
    /// Counts the changes that a design run must not overwrite.
    pub epoch: RwSignal<u32>,
    write: WriteSignal<State>,
    /// The work before and after the present one.
    history: RwSignal<[Vec<Work>; 2]>,
    /// Whether the address was written a moment ago, and whether it has fallen behind since.
    throttle: StoredValue<(bool, bool)>,
}

impl Store {
    pub fn new() -> Self {
        let (state, write) = signal(State::default());
        Self {
            state,
            design: Memo::new(move |_| state.read().work.code.design.clone()),
            settings: Memo::new(move |_| state.read().work.settings.clone()),
            cycle: Memo::new(move |_| state.read().work.settings.cycle),
            display: Memo::new(move |_| state.read().display.clone()),
            notice: RwSignal::new(None),
            epoch: RwSignal::new(0),
            write,
            history: RwSignal::default(),
            throttle: StoredValue::default(),
        }
    }

    /// Shows what an address holds. Returns whether it asks for a code to be designed.
    pub fn arrive(self, address: &str, is_first: bool) -> Result<bool, String> {
        self.throttle.update_value(|(_, behind)| *behind = false);
        let arrival = State::read(address)?;
        if is_first {
            self.write.set(arrival.state);
        } else {
            self.remember(arrival.state.work);
            self.write.update(|state| state.display = arrival.state.display);
        }
        self.notice.set(None);
        if !arrival.defaulted.is_empty() {
            let keys = arrival.defaulted.join(" or ");
            self.tell(format!(
                "The link gives no {keys}, so the default is used. If it should, it was cut off."
            ));
        }
        if !arrival.unfinished {
            self.write_address(false);
        }
        Ok(arrival.unfinished)
    }

    /// A change that is one step of undo, and of Back.
    pub fn commit(self, change: impl FnOnce(&mut Work)) {
        let mut work = self.work();
        change(&mut work);
        self.catch_up();
        if self.remember(work) {
            self.notice.set(None);
            self.write_address(true);
        }
    }

    /// A change that belongs to the present step.
    pub fn adjust(self, change: impl FnOnce(&mut Work)) {
        self.write.update(|state| change(&mut state.work));
        self.throttle.update_value(|(_, behind)| *behind = true);
        self.write_soon();
    }

    /// A change of view, which is a step of Back but not of undo.
    pub fn navigate(self, change: impl FnOnce(&mut Display)) {
        let mut display = self.display.get_untracked();
        change(&mut display);
        if display != self.display.get_untracked() {
            self.catch_up();
            self.write.update(|state| state.display = display);
            self.write_address(true);
        }
    }

    pub fn work(self) -> Work {
        self.state.read_untracked().work.clone()
    }

    pub fn can_travel(self, forwards: bool) -> bool {
        !self.history.read()[usize::from(forwards)].is_empty()
    }

    /// Undo, or redo.
    pub fn travel(self, forwards: bool) {
        let Some(work) = self.history.write()[usize::from(forwards)].pop() else { return };
        self.history.write()[usize::from(!forwards)].push(self.work());
        *self.epoch.write() += 1;
        self.notice.set(None);
        self.adjust(|present| *present = work);
    }

    pub fn tell(self, text: impl Into<String>) {
        self.notice.set(Some(Notice { is_error: false, text: text.into() }));
    }

    pub fn fail(self, message: &str) {
        self.notice.set(Some(Notice { is_error: true, text: sentence(message) }));
    }

    /// Brings the address up to date now.
    pub fn catch_up(self) {
        if self.throttle.get_value().1 {
            self.write_address(false);
        }
    }

    /// Makes `work` the present one, if it differs.
    fn remember(self, work: Work) -> bool {
        let before = self.work();
        if work == before {
            return false;
        }
        if work.code.design != before.code.design {
            *self.epoch.write() += 1;
        }
        self.history.update(|[past, future]| {
            past.drain(..past.len().saturating_sub(MOST_UNDO));
            past.push(before);
            future.clear();
        });
        self.write.update(|state| state.work = work);
        true
    }

    fn write_soon(self) {
        if self.throttle.get_value() == (false, true) {
            self.write_address(false);
            self.throttle.set_value((true, false));
            let reopen = move || {
                self.throttle.update_value(|(recent, _)| *recent = false);
                self.write_soon();
            };
            set_timeout(reopen, ADDRESS_INTERVAL);
        }
    }

    fn write_address(self, is_new_entry: bool) {
        self.throttle.update_value(|(_, behind)| *behind = false);
        let address = crate::browser::link_to(&self.state.read_untracked());
        // A sandboxed frame may not have an address to write. The page works without one.
        let _ = window().history().and_then(|history| match is_new_entry {
            true => history.push_state_with_url(&JsValue::NULL, "", Some(&address)),
            false => history.replace_state_with_url(&JsValue::NULL, "", Some(&address)),
        });
    }
}
