//! The glossary.

use leptos::prelude::*;

use crate::app::App;

pub fn button(_app: App) -> AnyView {
    ().into_any()
}
