//! The exercise that a link sets, as the student sees it.

use leptos::prelude::*;

use crate::app::App;

pub fn banner(_app: App) -> AnyView {
    ().into_any()
}
