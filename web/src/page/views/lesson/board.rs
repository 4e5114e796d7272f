//! A short word whose bits are buttons, above its checks.

use leptos::prelude::*;
use mdsc_core::text::counted;
use mdsc_web::lesson::{ERASED, Puzzle, symbol};

use super::stage::{Slate, Stage};

fn bit(puzzle: Puzzle, Slate { answer, set }: Slate, index: usize) -> AnyView {
    let value = move || answer.read()[index];
    let is_changed = move || puzzle.changed(&answer.read()).contains(&index);
    let note = move || puzzle.note(&answer.read(), index);
    let label = move || {
        let note = note()
            .map_or(String::new(), |(figure, meaning)| format!(", marked {figure} {meaning}"));
        format!("Bit {} is {}{}", index + 1, symbol(value()), note.trim_end())
    };
    view! {
        <div class="node">
            {move || note().map(|(figure, meaning)| view! { <span class="note" aria-hidden="true"><b>{figure}</b>{meaning}</span> })}
            <span class="name" aria-hidden="true"><span class="noun">"bit "</span>{index + 1}</span>
            <button class="bit" class:changed=is_changed class:erased=move || value() == ERASED data-bit=index + 1 aria-label=label
                disabled=!puzzle.can_change(index) on:click=move |_| set.run(puzzle.clicked(&answer.get_untracked(), index))>
                {move || symbol(value())}
            </button>
        </div>
    }
    .into_any()
}

fn check(puzzle: Puzzle, Slate { answer, .. }: Slate, index: usize) -> AnyView {
    let ones = move || puzzle.ones(&answer.read(), index);
    let state = move || ones().map_or("open", |ones| ["holds", "fails"][ones % 2]);
    let bits: Vec<_> = puzzle.bits_of(index).map(|bit| (bit + 1).to_string()).collect();
    view! {
        <div class="node" data-check=index + 1 data-state=state>
            <span class="check">{move || ones().map_or("?", |ones| ["even", "odd"][ones % 2])}</span>
            <span class="name"><span class="noun">"check "</span>{index + 1}</span>
            <span class="sr-only">" counts bits "{bits.join(", ")}</span>
            <span class="name tally">{move || ones().map(|ones| counted(ones, "one"))}</span>
        </div>
    }
    .into_any()
}

pub fn stage(puzzle: Puzzle, slate: Slate) -> Stage {
    let (answer, checks) = (slate.answer, puzzle.checks());
    let bits = answer.read_untracked().len();
    let across =
        |index: usize, count: usize| format!("{}%", (index as f64 + 0.5) * 100.0 / count as f64);
    let edges = |check: usize| {
        let lines = puzzle.bits_of(check).map(|bit| {
            view! { <line x1=across(bit, bits) y1="0" x2=across(check, checks) y2="100%" /> }
        });
        let class = move || puzzle.failing(&answer.read()).contains(&check).then_some("failing");
        view! { <g class=class>{lines.collect_view()}</g> }
    };
    let lower = (checks > 0).then(|| {
        view! {
            <svg class="edges" aria-hidden="true">{(0..checks).map(edges).collect_view()}</svg>
            <div class="nodes">{(0..checks).map(|index| check(puzzle, slate, index)).collect_view()}</div>
        }
    });
    let figures = view! {
        <section class="panel board" class:crowded={bits > 8} aria-label="The word">
            <p>{puzzle.heading()}</p>
            <div class="nodes">{(0..bits).map(|index| bit(puzzle, slate, index)).collect_view()}</div>
            {lower}
            <p data-value="word" aria-live="polite">{move || puzzle.narration(&answer.read())}</p>
        </section>
    };
    Stage::new(figures.into_any(), move || Some(puzzle.judge(&answer.read())))
}
