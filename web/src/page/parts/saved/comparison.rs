//! Designs side by side, with their exact counts.

use leptos::prelude::*;
use mdsc_web::saved::{Saved, figures};

use super::cabinet::Cabinet;
use crate::counted_code::CountedCode;
use crate::parts::widgets::button;

fn table(cabinet: Cabinet, designs: &[Saved]) -> AnyView {
    let count = |saved: &Saved| {
        let design = saved.code.design.clone();
        CountedCode::new(
            Memo::new(move |_| design.clone()),
            cabinet.store.cycle,
            Callback::new(|_| {}),
        )
    };
    let codes = StoredValue::new(designs.iter().map(count).collect::<Vec<_>>());
    let rows = move || {
        let columns: Vec<_> = codes
            .get_value()
            .into_iter()
            .map(|code| figures(&code.design.read(), code.analysis.get().as_deref()))
            .collect();
        // A design that is still being counted has fewer figures.
        let fullest = columns.iter().max_by_key(|column| column.len()).cloned().unwrap_or_default();
        let row = |(index, (name, ..)): (usize, (String, _, _))| {
            let cell = |column: &Vec<(String, String, _)>| {
                let text = column.get(index).map_or("…".into(), |(_, text, _)| text.clone());
                view! { <td>{text}</td> }
            };
            view! { <tr data-compare=name.clone()><th scope="row">{name.clone()}</th>{columns.iter().map(cell).collect_view()}</tr> }
        };
        fullest.into_iter().enumerate().map(row).collect_view()
    };
    let is_busy = move || codes.get_value().iter().any(|code| code.analysis.busy.get()).to_string();
    let names = designs
        .iter()
        .map(|saved| view! { <th scope="col">{saved.code.title()}</th> })
        .collect_view();
    view! {
        <div class="scroll" tabindex="0" role="group" aria-label="The ticked designs, side by side" aria-busy=is_busy>
            <table class="data side-by-side"><thead><tr><td></td>{names}</tr></thead><tbody>{rows}</tbody></table>
        </div>
    }
    .into_any()
}

pub fn comparison(cabinet: Cabinet) -> impl IntoView {
    let designs = Memo::new(move |_| {
        let entries = cabinet.entries.read();
        let find =
            |key: &String| entries.iter().find(|entry| entry.key == *key)?.saved.clone().ok();
        cabinet.ticked.read().iter().filter_map(find).collect::<Vec<_>>()
    });
    move || {
        let designs = Some(designs.get()).filter(|designs| !designs.is_empty())?;
        let what_if = <[Saved; 2]>::try_from(designs.clone()).ok().map(|[first, second]| {
            button("chip named", "See both in What if", move || {
                cabinet.open(second.clone(), Some(first.code.clone()))
            })
        });
        Some(view! { {untrack(|| table(cabinet, &designs))}{what_if} })
    }
}
