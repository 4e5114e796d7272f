//! The first screen, and the full matrix.

use leptos::prelude::*;
use mdsc_core::code::Parameter;
use mdsc_web::pictures::tanner;
use mdsc_web::scene::Scene;
use mdsc_web::sheet::is_plain;
use mdsc_web::state::View;
use mdsc_web::state::decoder::{DecoderChoices, Source};
use mdsc_web::wording::subscripted;

use crate::app::App;
use crate::parts::editor::Editor;
use crate::parts::figure::Figure;
use crate::parts::forecast::{chosen_distribution, curve_figure};
use crate::parts::parameters;
use crate::parts::protograph::{Kind, figure};
use crate::parts::widgets::{button, switch};

/// A plain matrix with more bits than this has no room for its Tanner graph.
const MOST_BITS_DRAWN: u64 = 64;

pub fn view(app: App) -> AnyView {
    let is_plain = Memo::new(move |_| is_plain(&app.code.design.read()));
    let content = move || {
        let build = if is_plain.get() { plain_matrix } else { construction };
        untrack(|| build(app))
    };
    content.into_any()
}

/// With nothing lifted, coupled or copied, there is only H and its graph.
fn plain_matrix(App { store, code, heat, .. }: App) -> AnyView {
    let editor = Editor { heat, ..Editor::new(code) };
    let go = move |view| move || store.navigate(|display| display.view = view);
    let decode = move || {
        store.navigate(|display| {
            if matches!(display.decoder.source, Some(Source::Example(_))) {
                display.decoder = DecoderChoices::default();
            }
            display.view = View::Decode;
        })
    };
    let footer = view! {
        <p class="caption inline next-steps">
            {button("chip", "Watch it decode", decode)}{button("chip", "Explore its cycles", go(View::Cycles))}
            "Raise z to lift it, or L and m to couple it."
        </p>
    };
    let draw = move |frame| match code.design.read().parameters().length() {
        ..=MOST_BITS_DRAWN => tanner::draw(frame, &code.design.read(), &[], code.lit()),
        _ => Scene::message(frame, 60.0, "It has too many bits to draw."),
    };
    let graph = Figure::new("tanner", "Tanner graph", draw, move || {
        vec![tanner::table(&code.design.read())]
    });
    view! {
        <div class="view plain-matrix">
            {editor.figure("The matrix").tool(view! { <span class="hint spare">"Click an entry to change it"</span> }.into_any()).tool(switch("Cycle heat", editor.heat)).view()}
            <div class="row upper">{graph.footer(footer).view()}</div>
        </div>
    }
    .into_any()
}

fn construction(App { store, code, forecast, heat, .. }: App) -> AnyView {
    let editor = Editor { heat, ..Editor::new(code) };
    let is_single = Memo::new(move |_| code.design.read().parameters().copies() == 1);
    let make_copies = move || {
        is_single.get().then(|| {
            view! {
                <p class="caption inline">"With one copy there is nothing to relocate."
                    {button("chip", "Make 4 copies", move || parameters::set(store, Parameter::Copies, "4"))}
                </p>
            }
        })
    };
    view! {
        <div class="view workbench">
            <div class="row upper">
                {editor.figure("Matrices").tool(view! { <span class="hint spare">"Click a cell to change it"</span> }.into_any()).tool(switch("Cycle heat", editor.heat)).view()}
                {curve_figure(forecast, true, make_copies.into_any())}
            </div>
            <div class="row lower">{figure(code, Kind::Sc).view()}{figure(code, Kind::Md).view()}{chosen_distribution(forecast, true)}</div>
        </div>
    }
    .into_any()
}

pub fn full_matrix(App { code, .. }: App) -> AnyView {
    let caption = move || {
        let pointed =
            code.pointed.get().and_then(|cell| Some((cell, code.design.read().label(cell)?)));
        pointed.map_or(
            "Scroll or pinch to zoom, down to single ones. Drag to move.".into(),
            |(cell, label)| {
                let [component, auxiliary] =
                    [subscripted("H", label.component), subscripted("X", label.relocation)];
                format!("Base {cell}: in {component} and {auxiliary}, shifted by {}.", label.shift)
            },
        )
    };
    view! { <div class="view"><div class="row upper">{figure(code, Kind::Full).footer(view! { <p class="caption">{caption}</p> }).view()}</div></div> }.into_any()
}
