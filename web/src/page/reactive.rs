//! Effects with their closures boxed. Leptos makes a copy of its machinery for every closure type,
//! and the download has a budget.

use std::any::Any;

use leptos::prelude::Effect;

/// Runs `action` now, and whenever something that it read changes. What it returns is kept until
/// just before the next run.
pub fn watch<T: 'static>(mut action: impl FnMut() -> T + 'static) {
    watch_boxed(Box::new(move || Box::new(action())));
}

fn watch_boxed(mut action: Box<dyn FnMut() -> Box<dyn Any>>) {
    Effect::new(move |previous: Option<Box<dyn Any>>| {
        drop(previous);
        action()
    });
}
