//! The Exercises view.

use leptos::prelude::*;

use crate::app::App;

pub fn view(_app: App) -> AnyView {
    ().into_any()
}
