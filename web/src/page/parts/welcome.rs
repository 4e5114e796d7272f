//! A first word for a newcomer.

use leptos::prelude::*;

use crate::app::App;

pub fn banner(_app: App) -> AnyView {
    ().into_any()
}
