//! One file for each tab. The code of all but the first screen is fetched when the tab is opened.

mod algorithms;
mod compare;
mod cycles;
mod lesson;
mod plan;
mod simulate;
mod workbench;

use leptos::prelude::*;
use mdsc_web::state::View;
use wasm_split_helpers::{SplitLoaderError, wasm_split};

use crate::app::App;
use crate::parts::widgets::button;

type Builder = fn(App) -> AnyView;

/// The build cuts out whatever only the builder needs, and the function fetches that.
macro_rules! fetch {
    ($view:ident) => {{
        #[wasm_split($view, fallible)]
        fn $view() -> Result<Builder, SplitLoaderError> {
            Ok($view::view)
        }
        $view().await.ok()
    }};
}

async fn builder(view: View) -> Option<Builder> {
    match view {
        View::Workbench => Some(workbench::view),
        View::Matrix => Some(workbench::full_matrix),
        View::Cycles => fetch!(cycles),
        View::Algorithms => fetch!(algorithms),
        View::Compare => fetch!(compare),
        View::Simulate => fetch!(simulate),
        View::Plan => fetch!(plan),
        View::Lesson => fetch!(lesson),
    }
}

#[derive(Clone, Copy)]
enum Stage {
    Fetching,
    Failed,
    Ready(Builder),
}

pub fn show(app: App, view: View) -> AnyView {
    app.code.selected.set(None);
    app.code.pointed.set(None);
    let stage = RwSignal::new(Stage::Fetching);
    let fetch = move || {
        stage.set(Stage::Fetching);
        wasm_bindgen_futures::spawn_local(async move {
            // The user may have gone to another tab meanwhile.
            stage.try_set(builder(view).await.map_or(Stage::Failed, Stage::Ready));
        });
    };
    fetch();
    let content = move || {
        match stage.get() {
        // A view reads the state as it builds, and must not be built again when that changes.
        Stage::Ready(build) => untrack(|| build(app)),
        Stage::Fetching => view! {
            <div class="view" aria-busy="true"><p class="caption" role="status">"Loading this view…"</p></div>
        }
        .into_any(),
        Stage::Failed => view! {
            <div class="view">
                <p class="caption inline" role="alert">
                    "This view could not be fetched. Check the connection, or reload the page if the site has been updated."
                    {button("chip", "Try again", fetch)}
                </p>
            </div>
        }
        .into_any(),
    }
    };
    content.into_any()
}
