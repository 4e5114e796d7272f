//! A figure's table.

use leptos::prelude::*;
use mdsc_web::pictures::Table;

use super::widgets::button;

/// A table may have 32,768 cells, which would take seconds to lay out. It shows this many at a time.
const CELLS_A_PAGE: usize = 3000;

pub fn table(Table { caption, rows }: Table) -> AnyView {
    let mut rows = rows.into_iter();
    let (heading, rows) = (rows.next().unwrap_or_default(), rows.collect::<Vec<_>>());
    let (page, all) = ((CELLS_A_PAGE / heading.len().max(1)).max(1), rows.len());
    let first = RwSignal::new(0);
    let row = |row: &Vec<String>| {
        let mut cells = row.iter().cloned();
        view! { <tr><th scope="row">{cells.next()}</th>{cells.map(|text| view! { <td>{text}</td> }).collect_view()}</tr> }
    };
    let pager = (all > page).then(|| {
        let place = move || {
            format!(
                "These are rows {} to {} of {all}.",
                first.get() + 1,
                (first.get() + page).min(all)
            )
        };
        let turn = move || {
            first.update(|first| *first = if *first + page < all { *first + page } else { 0 })
        };
        view! { <p class="inline hint pager">{button("chip", "Next rows", turn)}{place}</p> }
    });
    view! {
        {pager}
        <table class="data">
            <caption>{caption}</caption>
            <thead><tr>{heading.into_iter().map(|text| view! { <th scope="col">{text}</th> }).collect_view()}</tr></thead>
            <tbody>{move || rows.iter().skip(first.get()).take(page).map(row).collect_view()}</tbody>
        </table>
    }
    .into_any()
}
