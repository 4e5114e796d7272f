//! One file for each tab.

mod algorithms;
mod compare;
mod cycles;
mod lesson;
mod plan;
mod simulate;
mod workbench;

use leptos::prelude::*;
use mdsc_web::state::View;

use crate::app::App;

pub fn show(app: App, view: View) -> AnyView {
    app.code.selected.set(None);
    app.code.pointed.set(None);
    // A view reads the state as it builds, and must not be built again when that changes.
    untrack(|| match view {
        View::Workbench => workbench::view(app),
        View::Matrix => workbench::full_matrix(app),
        View::Cycles => cycles::view(app),
        View::Algorithms => algorithms::view(app),
        View::Compare => compare::view(app),
        View::Simulate => simulate::view(app),
        View::Plan => plan::view(app),
        View::Lesson => lesson::view(app),
    })
}
