//! The list of terms, with its filter.

use leptos::html;
use leptos::prelude::*;
use mdsc_core::text::counted;
use mdsc_web::glossary::{Term, matching};
use mdsc_web::lesson::STEPS;
use mdsc_web::state::View;
use wasm_bindgen::JsCast;

use super::link::prose;
use crate::reactive::watch;
use crate::store::Store;

/// Stands for a key in the address while the glossary is open at no entry.
pub const TOP: &str = "all";

/// `step` is the step of the lesson that defines the term.
fn entry(store: Store, asked: Memo<String>, term: &'static Term, step: Option<usize>) -> AnyView {
    let lesson = step.map(|step| {
        let go = move |_| {
            store.show(|display| display.answers.term = None);
            store.navigate(|display| (display.view, display.step) = (View::Lesson, step));
        };
        view! { <button class="chip" title=STEPS[step].title on:click=go>"Lesson, step "{step + 1}</button> }
    });
    view! {
        <div id=format!("term-{}", term.key) tabindex="-1" aria-current=move || (*asked.read() == term.key).then_some("true")>
            <dt><span>{term.name}</span>{lesson}</dt>
            <dd>{prose(term.meaning, &mut vec![term.key])}</dd>
        </div>
    }
    .into_any()
}

pub fn view(store: Store) -> AnyView {
    let asked = Memo::new(move |_| store.display.read().answers.term.clone().unwrap_or(TOP.into()));
    let (filter, field) = (RwSignal::new(String::new()), NodeRef::<html::Input>::new());
    let taught: Vec<Vec<_>> = STEPS.iter().map(|step| step.defined_terms().collect()).collect();
    let step_of = move |term| taught.iter().position(|terms| terms.contains(&term));
    let found = Memo::new(move |_| matching(&filter.read()));
    watch(move || {
        let (id, field) = (format!("term-{}", asked.get()), field.get());
        filter.set(String::new());
        // By then the whole list is back.
        request_animation_frame(move || {
            let target =
                document().get_element_by_id(&id).inspect(|entry| entry.scroll_into_view());
            let target = target.or(field.map(Into::into));
            let _ = target.map(|target| target.unchecked_into::<web_sys::HtmlElement>().focus());
        });
    });
    let status = move || match (asked.get(), found.read().len()) {
        (_, 0) => "No entry mentions that. Try a shorter word.".into(),
        (key, _) if key != TOP && Term::named(&key).is_none() && filter.read().is_empty() => {
            format!(
                "The link asks for “{key}”, which is not an entry. Look for it with the filter."
            )
        }
        (_, count) => counted(count, "term"),
    };
    view! {
        <div class="glossary-filter">
            <input type="text" aria-label="Filter the terms" placeholder="Find a term" autocomplete="off" spellcheck="false" node_ref=field
                prop:value=filter on:input=move |event| filter.set(event_target_value(&event)) />
            <p class="hint" role="status">{status}</p>
        </div>
        <div class="entries" tabindex="0" role="group" aria-label="Terms">
            <dl><For each=move || found.get() key=|term| term.key children=move |term| entry(store, asked, term, step_of(term)) /></dl>
        </div>
    }
    .into_any()
}
