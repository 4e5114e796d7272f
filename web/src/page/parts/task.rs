//! The exercise that a link sets, as the student sees it.

use leptos::prelude::*;
use mdsc_core::code::Layer;
use mdsc_core::exercise::{Exercise, Shipped, Verdict};
use mdsc_core::text::grouped;
use mdsc_web::jobs::{Analyse, Analysis};
use mdsc_web::state::State;
use mdsc_web::wording::sentence;

use super::fetched::{fetch, fetched};
use super::widgets::{button, dialog, icon};
use crate::app::App;
use crate::browser::{copy, link_to};
use crate::computed::Computed;
use crate::lanes::Lane;
use crate::store::Store;

pub fn banner(app: App) -> AnyView {
    let store = app.store;
    let is_shown = Memo::new(move |_| {
        store.exercise.read().is_some() && store.display.read().view.has_workbench()
    });
    let content = move || fetched("", app, || async { fetch!(task, content, App) });
    (move || is_shown.get().then(content)).into_any()
}

fn content(app: App) -> AnyView {
    let shown = move || app.store.exercise.get().map(|exercise| untrack(|| panel(app, exercise)));
    shown.into_any()
}

/// The share of the cycles that had to go which has gone, at the length that now stands in the way.
fn progress(exercise: &Exercise, start: &Analysis, now: &Analysis) -> Option<f64> {
    let Some((length, excess)) = exercise.goal?.excess(&now.counts) else { return Some(1.0) };
    let gone = start.total(length).saturating_sub(now.total(length));
    Some(gone as f64 / (gone + excess) as f64)
}

fn panel(App { store, code, .. }: App, exercise: Exercise) -> AnyView {
    let title = Shipped::of(&exercise).map_or("Exercise", |shipped| shipped.title());
    let (task, goal, cap) = (exercise.task.clone(), exercise.goal, exercise.cap);
    let (locks, length) = (exercise.describe_locks(), exercise.length());
    let has_one_copy = exercise.start.parameters().copies() == 1;
    let can_relocate = exercise.is_free(Layer::Relocation);
    let start = exercise.start.clone();
    let start = Computed::awaited(Lane::Slow, move || Some(Analyse(start.clone())));
    let exercise = StoredValue::new(exercise);

    // It is never that of an earlier design, which might pass where this one fails.
    let verdict = Memo::new(move |_| {
        let (analysis, file) = (code.analysis.get()?, store.state.read().work.code.file());
        (analysis.of == file.design).then(|| exercise.read_value().judge(&file, &analysis.counts))
    });
    let latest = Memo::new(move |before: Option<&Option<Verdict>>| {
        verdict.get().or_else(|| before.cloned().flatten())
    });
    let is_solved =
        move || goal.is_some() && latest.read().as_ref().is_some_and(|known| known.passed);
    let nearness = move || {
        let Some(analysis) = code.analysis.get() else { return "Counting…".into() };
        let has = |length| format!("{length}-cycles: {}", grouped(analysis.total(length)));
        match goal.and_then(|goal| goal.excess(&analysis.counts)) {
            Some((at, excess)) if excess == analysis.total(at) => has(at) + " (all must go)",
            Some((at, excess)) => format!("{} ({} to go)", has(at), grouped(excess)),
            None if is_solved() => has(length) + " (solved)",
            None => has(analysis.counts.shortest().map_or(length, |(at, _)| at.min(length))),
        }
    };
    let share = move || {
        let (start, now) = start.get().zip(code.analysis.get())?;
        progress(&exercise.read_value(), &start, &now)
    };
    let relocated = move || code.design.read().relocated();
    let is_above_cap = move || cap.is_some_and(|cap| relocated() > cap);
    let relocations = move || match cap {
        Some(cap) if is_above_cap() => format!("{} of {cap}: too many", relocated()),
        Some(cap) => format!("{} of {cap}", relocated()),
        None => format!("{}, with no cap", relocated()),
    };
    let breach = move || {
        let breach = exercise.read_value().breach(&store.state.read().work.code.file())?;
        let text = format!("{} Press Start again.", sentence(&breach.to_string()));
        Some(view! { <p class="caveat" role="alert" data-value="task-breach">{text}</p> })
    };

    let is_handing_in = RwSignal::new(false);
    let restart = move || {
        store.commit(|work| drop(work.replace_code(work.exercise_start())));
        store.tell("This is the exercise's start again. Undo brings your design back.");
    };
    let leave = move || {
        store.commit(|work| work.exercise = None);
        store.tell("You have left the exercise, and nothing is locked. Undo takes you back to it.");
    };
    view! {
        <section class="panel assignment" class:one-copy=has_one_copy class:solved=is_solved aria-label="Exercise" aria-busy=move || verdict.read().is_none().to_string()>
            <div class="task-text" tabindex="0" role="group" aria-label="Task">
                <h2>{title}</h2>" "<p data-value="task" dir="auto">{task}</p>
            </div>
            <dl>
                {goal.map(|goal| view! { <div><dt>"Goal"</dt><dd data-value="task-goal">{goal.describe()}</dd></div> })}
                <div class="task-now">
                    <dt>"Now"</dt>
                    <dd>
                        <b role="status" data-value="task-now">{nearness}</b>
                        {goal.map(|_| view! { <progress aria-label="Way to the goal" max="1" value=move || share().unwrap_or(0.0) /> })}
                    </dd>
                </div>
                {(can_relocate || cap.is_some()).then(|| view! {
                    <div><dt>"Relocated"</dt><dd class:above=is_above_cap data-value="task-cap">{relocations}</dd></div>
                })}
                <div><dt>{icon("lock")}"Locked"</dt><dd data-value="task-locks">{locks}</dd></div>
            </dl>
            <div class="task-actions">
                {button("chip primary", "Hand in", move || is_handing_in.set(true))}
                {button("chip", "Start again", restart)}
                {button("chip", "Leave", leave)}
            </div>
            {breach}
            {dialog("Hand in", "hand-in", is_handing_in, move || untrack(|| hand_in(store, verdict)))}
        </section>
    }
    .into_any()
}

fn hand_in(store: Store, verdict: Memo<Option<Verdict>>) -> AnyView {
    let link = Memo::new(move |_| {
        link_to(&State { work: store.state.read().work.answer(), ..State::default() })
    });
    let forecast = move || match verdict.get() {
        Some(Verdict { passed: true, reason, .. }) => format!("This answer passes: it {reason}."),
        Some(Verdict { reason, .. }) => format!("This answer does not pass yet: {reason}."),
        None => "Counting…".into(),
    };
    view! {
        <div class="stack">
            <p role="status" data-value="verdict">{forecast}</p>
            <p class="hint">"Nothing is sent from this page. Give the whole link to your lecturer, by their form or by mail. It holds your design as it is now."</p>
            {link_to_copy("Your answer's link", link.into())}
        </div>
    }
    .into_any()
}

/// A link, and a button that copies it.
pub fn link_to_copy(label: &'static str, link: Signal<String>) -> AnyView {
    let copied = RwSignal::new(None);
    let copy_link = move || {
        let text = link.get_untracked();
        copy(&text.clone(), move |is_done| drop(copied.try_set(Some((text, is_done)))));
    };
    let result = move || match copied.get().filter(|(text, _)| *text == link.get()) {
        Some((_, true)) => "Copied.",
        Some((_, false)) => "Select the text, and copy it by hand.",
        None => "",
    };
    view! {
        <textarea readonly rows="4" aria-label=label prop:value=link />
        <div class="inline">{button("primary", "Copy", copy_link)}<span class="hint" role="status">{result}</span></div>
    }
    .into_any()
}
