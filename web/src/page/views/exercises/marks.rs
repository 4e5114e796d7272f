//! The table of marks.

use leptos::prelude::*;
use mdsc_core::exercise::Marks;
use mdsc_web::jobs::mark::{Marked, Row};

use crate::browser::{link_with, save_text};
use crate::parts::widgets::button;

/// More would take too long to lay out.
const ROWS_A_PAGE: usize = 25;
const MOST_REMARKS: usize = 6;
const NAME_COLUMN: usize = 1;

fn class_of(column: usize) -> Option<&'static str> {
    (!Marks::NUMBER_COLUMNS.contains(&column)).then_some("words")
}

fn row(Row { passed, fragment, cells }: Row) -> AnyView {
    let cell = |(column, text): (usize, &str)| {
        let text = text.to_owned();
        match column {
            NAME_COLUMN if fragment.is_empty() => view! { <th scope="row" class="words"><bdi>{text}</bdi></th> }.into_any(),
            NAME_COLUMN => view! {
                <th scope="row" class="words"><a href=link_with(fragment) target="_blank" rel="noopener"><bdi>{text}</bdi></a></th>
            }
            .into_any(),
            _ => view! { <td class=class_of(column)><span>{text}</span></td> }.into_any(),
        }
    };
    view! { <tr class:passed=passed>{cells.into_iter().enumerate().map(cell).collect_view()}</tr> }
        .into_any()
}

pub fn table(marked: Marked) -> AnyView {
    let (all, first) = (marked.count(), RwSignal::new(0));
    let (summary, headings) = (marked.summary.clone(), marked.headings.clone());
    let mut remarks: Vec<_> = marked.remarks.iter().take(MOST_REMARKS).cloned().collect();
    if marked.remarks.len() > MOST_REMARKS {
        remarks.push("There are more. The column Identical shows every set.".into());
    }
    let marked = StoredValue::new(marked);
    let pager = (all > ROWS_A_PAGE).then(|| {
        let last = (all - 1) / ROWS_A_PAGE * ROWS_A_PAGE;
        let back = move || first.update(|first: &mut usize| *first = first.checked_sub(ROWS_A_PAGE).unwrap_or(last));
        let on = move || first.update(|first| *first = if *first == last { 0 } else { *first + ROWS_A_PAGE });
        let place = move || format!("Rows {} to {} of {all}", first.get() + 1, (first.get() + ROWS_A_PAGE).min(all));
        view! { <div class="inline">{button("chip", "Previous", back)}{button("chip", "Next", on)}<span class="hint" role="status" data-value="marks-rows">{place}</span></div> }
    });
    let rows = move || {
        marked.read_value().rows(first.get()).take(ROWS_A_PAGE).map(row).collect::<Vec<_>>()
    };
    let heading = |(column, text): (usize, String)| view! { <th scope="col" class=class_of(column)>{text}</th> };
    view! {
        <section class="panel stack marks" aria-label="Marks">
            <div class="found">
                <h2 data-value="marks-summary" aria-live="polite">{summary}</h2>
                {button("primary", "Save as CSV", move || save_text("marks.csv", &marked.read_value().csv))}
            </div>
            <div data-value="marks-remarks">{remarks.into_iter().map(|remark| view! { <p class="hint">{remark}</p> }).collect_view()}</div>
            <p class="hint">"The best come first. A name opens that answer in a new tab."</p>
            {pager}
            <div class="scroll" tabindex="0" role="group" aria-label="Table of marks">
                <table class="data">
                    <caption class="sr-only">"Marks"</caption>
                    <thead><tr>{headings.into_iter().enumerate().map(heading).collect_view()}</tr></thead>
                    <tbody>{rows}</tbody>
                </table>
            </div>
        </section>
    }
    .into_any()
}
