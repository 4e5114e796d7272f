//! The exercises that come with mdsc.

use leptos::prelude::*;
use mdsc_core::exercise::Shipped;
use mdsc_core::formats::Link;
use mdsc_web::state::View;
use mdsc_web::wording::sentence;

use crate::browser::{copy, link_with};
use crate::store::Store;

pub fn pane(store: Store) -> AnyView {
    let card = move |shipped: &'static Shipped| {
        let (exercise, title) = (shipped.exercise(), shipped.title());
        let rules =
            exercise.goal.map(|goal| goal.describe()).into_iter().chain(exercise.describe_cap());
        let rules: Vec<_> = rules.map(|rule| sentence(&rule)).collect();
        let start = move |_| {
            // Whoever is at work on it only goes back to the matrices.
            if store.exercise.get_untracked() != Some(shipped.exercise()) {
                store.commit(|work| work.take_exercise(&Link::for_exercise(shipped.exercise())));
            }
            store.navigate(|display| display.view = View::Workbench);
            window().scroll_to_with_x_and_y(0.0, 0.0);
        };
        let copy_link = move |_| {
            let link = link_with(&format!("v=1&exercise={}", shipped.name()));
            copy(&link.clone(), move |copied| {
                store.tell(format!("{} {link}", if copied { "Copied" } else { "Its link is" }))
            });
        };
        view! {
            <li class="panel" data-exercise=shipped.name()>
                <span class="group-title">{shipped.level()}</span>
                <h2>{title}</h2>
                <p>{exercise.task}</p>
                <p class="hint">{rules.join(" ")}</p>
                <div class="chips">
                    <button class="chip primary" aria-label=format!("Start: {title}") on:click=start>"Start"</button>
                    <button class="chip" aria-label=format!("Copy its link: {title}") on:click=copy_link>"Copy its link"</button>
                </div>
            </li>
        }
    };
    view! { <ol class="cards">{Shipped::all().iter().map(card).collect_view()}</ol> }.into_any()
}
