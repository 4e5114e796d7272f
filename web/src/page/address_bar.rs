//! Keeping the address bar in step with the state.

use leptos::ev;
use leptos::prelude::*;
use mdsc_web::backlog::{Backlog, Entry};
use mdsc_web::state::State;
use wasm_bindgen::JsValue;
use web_sys::Event;

use crate::browser::{address, link_to, listen, tab_storage};

/// Holds a stale address and, on the next line, the one that it should have been.
const RESCUE_KEY: &str = "mdsc.address";

#[derive(Clone, Copy)]
pub struct AddressBar {
    /// Whether the browser keeps refusing to update it.
    pub is_stuck: Memo<bool>,
    state: ReadSignal<State>,
    backlog: RwSignal<Backlog>,
    /// Whether a timer will come back to the backlog.
    is_waiting: StoredValue<bool>,
}

/// The address to open as the page loads. If the tab was left while its address was behind, this is
/// the one that it should have had.
pub fn opening_address() -> String {
    let rescued = || {
        let storage = tab_storage()?;
        let saved = storage.get_item(RESCUE_KEY).ok()??;
        storage.remove_item(RESCUE_KEY).ok()?;
        let (stale, wanted) = saved.split_once('\n')?;
        (stale == address()).then(|| wanted.to_owned())
    };
    rescued().unwrap_or_else(address)
}

impl AddressBar {
    pub fn new(state: ReadSignal<State>) -> Self {
        let backlog = RwSignal::new(Backlog::default());
        let is_stuck = Memo::new(move |_| backlog.read().needs_warning());
        let bar = Self { is_stuck, state, backlog, is_waiting: StoredValue::new(false) };
        // The user may be on the way to the address bar, to copy it.
        listen(ev::blur, move |_| bar.catch_up());
        // Phones close a hidden tab with no further event.
        for name in ["visibilitychange", "pagehide", "beforeunload"] {
            listen(ev::Custom::<Event>::new(name), move |event| {
                bar.leave();
                if name == "beforeunload" && backlog.read_untracked().is_misleading() {
                    event.prevent_default();
                }
            });
        }
        bar
    }

    pub fn write(self, entry: Entry) {
        self.backlog.write().owe(entry);
        self.catch_up();
    }

    /// For changes that come in streams, as in a drag.
    pub fn write_soon(self) {
        self.backlog.write().owe(Entry::Present);
        if !self.is_waiting.get_value() {
            self.write_and_wait();
        }
    }

    /// Forgets what was not written, since the user has gone to another address.
    pub fn cancel(self) {
        self.backlog.write().cancel();
    }

    /// Brings the address up to date now, or else as soon as the browser allows.
    pub fn catch_up(self) {
        let mut backlog = self.backlog.get_untracked();
        backlog.settle(|entry| self.try_write(entry));
        self.backlog.set(backlog);
        if backlog.is_behind() {
            self.wait();
        }
    }

    fn write_and_wait(self) {
        if self.backlog.read_untracked().is_behind() {
            self.catch_up();
            self.wait();
        }
    }

    fn wait(self) {
        if !std::mem::replace(&mut *self.is_waiting.write_value(), true) {
            let then = move || {
                self.is_waiting.set_value(false);
                self.write_and_wait();
            };
            set_timeout(then, self.backlog.read_untracked().pause());
        }
    }

    /// Returns whether the address is now right. Only reading it back shows a silent refusal.
    fn try_write(self, entry: Entry) -> bool {
        let wanted = link_to(&self.state.read_untracked());
        let _ = window().history().and_then(|history| match entry {
            Entry::New => history.push_state_with_url(&JsValue::NULL, "", Some(&wanted)),
            Entry::Present => history.replace_state_with_url(&JsValue::NULL, "", Some(&wanted)),
        });
        let took = address() == wanted;
        if let Some(storage) = tab_storage().filter(|_| took) {
            let _ = storage.remove_item(RESCUE_KEY);
        }
        took
    }

    /// A reload that has begun uses the old address even if the last write takes, so the right one
    /// is also put where [`opening_address`] finds it.
    fn leave(self) {
        if self.backlog.read_untracked().is_behind() {
            let saved = format!("{}\n{}", address(), link_to(&self.state.read_untracked()));
            self.catch_up();
            // If storage is forbidden or full, the browser's question before leaving is what remains.
            let _ = tab_storage().map(|storage| storage.set_item(RESCUE_KEY, &saved));
        }
    }
}
