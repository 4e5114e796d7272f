//! The designs that are saved in the browser.

use leptos::prelude::*;

use crate::app::App;

pub fn button(_app: App) -> AnyView {
    ().into_any()
}
