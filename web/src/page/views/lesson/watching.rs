//! The machine decodes a word, step by step.

use leptos::prelude::*;
use mdsc_core::code::Design;
use mdsc_core::cycles::CycleLength;
use mdsc_web::lesson::{WatchGoal, four_cycle, judge_mending, mending};
use mdsc_web::sheet::Sheet;

use super::editing::{editor, scoreboard};
use super::stage::{Slate, Stage};
use crate::parts::decoder::Watcher;
use crate::reactive;

fn watcher(goal: WatchGoal, design: Memo<Design>) -> Watcher {
    let example = goal.example();
    Watcher::new(design, RwSignal::new(example.received()), example.algorithm).fixed_word()
}

fn controls(watcher: Watcher) -> AnyView {
    view! { <section class="panel bar" aria-label="Decoding"><h2>"Half iterations"</h2>{watcher.player.controls("the decoding")}</section> }.into_any()
}

pub fn watch(goal: WatchGoal, slate: Slate) -> Stage {
    let watcher = watcher(goal, Memo::new(move |_| goal.example().designs().swap_remove(0)));
    slate.follow(watcher.player);
    let figures = view! { {controls(watcher)}<div class="row upper">{watcher.graph(0, "Tanner graph").view()}</div> };
    Stage::new(figures.into_any(), move || {
        Some(goal.judge(&*watcher.film(0)?, watcher.player.index()))
    })
}

pub fn mend(slate: Slate) -> Stage {
    let code = slate.code(mending(), CycleLength::Four);
    let watcher = watcher(WatchGoal::BeFooled, code.design);
    // Each edit shows at once how the decoding now ends.
    reactive::watch(move || watcher.film(0).map(|film| watcher.player.seek(film.end())));
    let trace = Signal::derive(move || four_cycle(&code.design.read()));
    let figures = view! {
        <div class="row sheet">
            {editor(code, &[Sheet::Base], trace, false)}
            {scoreboard(code, watcher.player.controls("the decoding"))}
        </div>
        <div class="row upper">{watcher.graph(0, "Tanner graph").view()}</div>
    };
    Stage::new(figures.into_any(), move || {
        // The counts and the film must both be those of the answer on show.
        let counts = code
            .analysis
            .get()
            .filter(|counts| counts.of == *code.design.read() && !watcher.busy.get())?;
        Some(judge_mending(&counts.of, &counts.girth, &*watcher.film(0)?))
    })
}
