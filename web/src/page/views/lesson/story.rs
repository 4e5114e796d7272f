//! A step's words, its task, and what the lesson says of the answer.

use leptos::prelude::*;
use mdsc_web::lesson::{STEPS, Verdict};
use mdsc_web::state::answers::Attempt;

use super::notebook::Notebook;
use crate::parts::glossary::prose;
use crate::parts::widgets::{button, icon};
use crate::reactive::watch;

fn task(
    notebook: Notebook,
    index: usize,
    words: Vec<AnyView>,
    verdict: Signal<Option<Verdict>>,
) -> AnyView {
    let verdict = Memo::new(move |_| verdict.get());
    let is_solved = Memo::new(move |_| verdict.read().as_ref().is_some_and(Verdict::is_solved));
    watch(move || is_solved.get().then(|| notebook.mark_done(index)));
    // Nothing is wrong before the student has begun, so the first hint waits to be asked for.
    let is_asked = RwSignal::new(false);
    let has_begun = Memo::new(move |_| {
        is_asked.get() || notebook.attempt(index).answer != Attempt::fresh(index).answer
    });
    let start_again = move || {
        is_asked.set(false);
        notebook.start_again(index);
    };
    let feedback =
        move || verdict.get().filter(|_| has_begun.get()).map(|verdict| verdict.text().to_owned());
    view! {
        <div class="try" data-solved=move || is_solved.get().to_string()>
            <div class="try-head">
                <h3>{move || is_solved.get().then(|| icon("check"))}{move || if is_solved.get() { "Solved" } else { "Try it" }}</h3>
                <button class="chip" disabled=move || has_begun.get() && !is_asked.get() on:click=move |_| is_asked.set(true)>"Hint"</button>
                {button("chip", "Start again", start_again)}
            </div>
            <p>{words}</p>
            <p role="status" class="feedback" data-value="feedback">{feedback}</p>
        </div>
    }
    .into_any()
}

pub fn story(notebook: Notebook, index: usize, verdict: Signal<Option<Verdict>>) -> AnyView {
    let step = STEPS[index];
    let mut linked = step.defined_terms().map(|term| term.key).collect();
    let paragraphs =
        step.text.iter().map(|text| view! { <p>{prose(text, &mut linked)}</p> }).collect_view();
    let formula = (!step.formula.is_empty())
        .then(|| view! { <div class="formula" inner_html=format!("<math display=\"block\">{}</math>", step.formula) /> });
    view! {
        <article class="panel story">
            <p class="group-title">"Step "{index + 1}" of "{STEPS.len()}" · "{step.chapter}</p>
            <h2 tabindex="-1">{step.title}</h2>
            {paragraphs}
            {formula}
            {task(notebook, index, prose(step.task, &mut linked), verdict)}
        </article>
    }
    .into_any()
}
