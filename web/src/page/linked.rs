//! Signals whose value is kept in the address.

use leptos::prelude::*;
use mdsc_web::state::Display;

use crate::reactive::watch;
use crate::store::Store;

/// A signal that follows one part of the display, and writes its own changes back.
pub fn linked<T: Clone + PartialEq + Send + Sync + 'static>(
    store: Store,
    part: impl Fn(&mut Display) -> &mut T + Copy + Send + Sync + 'static,
) -> RwSignal<T> {
    let signal = RwSignal::new(part(&mut store.display.get_untracked()).clone());
    tie(store, signal, part);
    signal
}

/// As [`linked`], for a signal that exists already. The display's value wins at the start.
pub fn tie<T: Clone + PartialEq + Send + Sync + 'static>(
    store: Store,
    signal: RwSignal<T>,
    part: impl Fn(&mut Display) -> &mut T + Copy + Send + Sync + 'static,
) {
    let stored = Memo::new(move |_| part(&mut store.display.get()).clone());
    watch(move || {
        let value = stored.get();
        if *signal.read_untracked() != value {
            signal.set(value);
        }
    });
    watch(move || {
        let value = signal.get();
        store.show(|display| *part(display) = value);
    });
}
