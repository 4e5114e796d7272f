//! Density evolution along the chain beside a real frame, at a level near the threshold.

use leptos::prelude::*;
use mdsc_core::threshold::Conditions;
use mdsc_web::dial::Dial;
use mdsc_web::jobs::Evolve;
use mdsc_web::state::Named;

use crate::app::App;
use crate::design_threshold::Found;
use crate::linked::linked;
use crate::parts::threshold::films::Films;
use crate::parts::widgets::{field, icon_button};
use crate::run::Status;

pub fn panel(App { store, run, .. }: App, conditions: Signal<Conditions>, found: Found) -> AnyView {
    let chosen = linked(store, |display| &mut display.choices.threshold.level);
    let frame = linked(store, |display| &mut display.choices.threshold.frame);
    let paused_at = linked(store, |display| &mut display.choices.threshold.step);
    let channel = Memo::new(move |_| conditions.read().channel);
    let threshold = Memo::new(move |_| {
        let threshold = (*found.get()?).clone().ok()?;
        (threshold.conditions.channel == channel.get()).then_some(threshold)
    });
    let dial = Memo::new(move |_| {
        let threshold = threshold.get()?;
        Some(Dial::around(channel.get(), threshold.level.unwrap_or(threshold.shannon_limit)))
    });
    let level = Memo::new(move |_| {
        let chosen = chosen.get().filter(|(of, _)| *of == channel.get()).map(|(_, level)| level);
        chosen.or_else(|| Some(dial.get()?.start))
    });
    let job = Signal::derive(move || {
        let code = Named { name: None, ..store.state.read().work.code.clone() }.file();
        let (conditions, level, frame) = (conditions.get(), level.get()?, frame.get());
        (run.status() != Some(Status::Running)).then_some(Evolve { code, conditions, level, frame })
    });
    let films = Films::new(job, paused_at);

    let choose = move |text: &str| {
        let channel = channel.get_untracked();
        let levels =
            if text.trim().is_empty() { Ok(Vec::new()) } else { channel.parse_levels(text) };
        match levels {
            Ok(levels) => {
                store.notice.set(None);
                paused_at.set(None);
                chosen.set(levels.first().map(|&level| (channel, level)));
            }
            Err(error) => store.fail(&error.to_string()),
        }
    };
    let next_frame = move || {
        paused_at.set(None);
        frame.update(|frame| *frame = frame.wrapping_add(1));
    };
    let text = move || level.get().map_or(String::new(), |level| level.to_string());
    let of_dial = move |pick: fn(Dial) -> f64| move || dial.get().map(pick);
    let mark = move || {
        let share = dial.get()?.share(threshold.get()?.level?);
        Some(view! { <span class="notch" style=format!("--at: {share}")>"threshold"</span> })
    };
    let is_waiting = Signal::derive(move || found.busy.get() && level.get().is_none());
    view! {
        <section class="panel bar level" aria-label="The level and the player">
            <span class="label">{move || channel.get().level_name()}</span>
            <div class="notched">
                <input type="range" aria-label="Level slider" disabled=move || dial.get().is_none()
                    min=of_dial(|dial| dial.least) max=of_dial(|dial| dial.most) step=of_dial(|dial| dial.step)
                    prop:value=move || { dial.track(); text() } on:input=move |event| choose(&event_target_value(&event)) />
                {mark}
            </div>
            <div class="range long">{field("Level", "auto", text, choose)}</div>
            {films.player.controls("the decoding")}
            {move || conditions.read().window.map(|_| view! { <p class="caption">"Each slides its window on when it is done there, so the two can drift apart."</p> })}
        </section>
        {films.figures(is_waiting, icon_button("dice", "Another frame", next_frame))}
    }
    .into_any()
}
