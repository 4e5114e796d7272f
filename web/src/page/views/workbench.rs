//! The first screen, and the full matrix.

use leptos::prelude::*;
use mdsc_core::code::Parameter;
use mdsc_web::wording::subscripted;

use crate::app::App;
use crate::parts::editor::Editor;
use crate::parts::forecast::{chosen_distribution, curve_figure};
use crate::parts::parameters;
use crate::parts::protograph::{Kind, figure};
use crate::parts::widgets::{button, switch};

pub fn view(App { store, code, forecast, .. }: App) -> AnyView {
    let editor = Editor::new(code);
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
