//! Play, pause and step through a recording.

use std::time::Duration;

use leptos::prelude::*;

use super::widgets::{icon, icon_button};
use crate::reactive::watch;

#[derive(Clone, Copy)]
pub struct Player {
    index: RwSignal<usize>,
    frames: Memo<usize>,
    playing: RwSignal<bool>,
    /// A frame before the last at which playing pauses.
    rest: RwSignal<Option<usize>>,
}

impl Player {
    pub fn new(frames: impl Fn() -> usize + Send + Sync + 'static, pace: Duration) -> Self {
        Self::with_index(RwSignal::new(0), frames, pace)
    }

    /// With its position in a signal of the caller's.
    pub fn with_index(
        index: RwSignal<usize>,
        frames: impl Fn() -> usize + Send + Sync + 'static,
        pace: Duration,
    ) -> Self {
        let player = Self {
            index,
            frames: Memo::new(move |_| frames()),
            playing: RwSignal::new(false),
            rest: RwSignal::new(None),
        };
        watch(move || {
            let timer = player
                .playing
                .get()
                .then(|| set_interval_with_handle(move || player.tick(), pace).ok())
                .flatten();
            on_cleanup(move || timer.iter().for_each(IntervalHandle::clear));
        });
        player
    }

    pub fn index(self) -> usize {
        self.index.get().min(self.last())
    }

    pub fn last(self) -> usize {
        self.frames.get().saturating_sub(1)
    }

    pub fn is_playing(self) -> bool {
        self.playing.get()
    }

    pub fn pause_at(self, rest: Option<usize>) {
        self.rest.set(rest);
    }

    /// From the start, if it is at the end.
    pub fn play(self) {
        if untrack(|| self.index() == self.last()) {
            self.index.set(0);
        }
        self.playing.set(true);
    }

    pub fn seek(self, index: usize) {
        self.playing.set(false);
        self.index.set(index);
    }

    fn tick(self) {
        let (index, last) = untrack(|| (self.index(), self.last()));
        let next = (index + 1).min(last);
        let pauses = next == last || self.rest.get_untracked() == Some(next);
        if pauses { self.seek(next) } else { self.index.set(next) }
    }

    pub fn controls(self, name: &'static str) -> AnyView {
        let label = move || if self.playing.get() { "Pause" } else { "Play" };
        let flip = move |_| {
            if self.playing.get_untracked() { self.playing.set(false) } else { self.play() }
        };
        let step = move |by: isize| {
            self.seek(untrack(|| self.index().saturating_add_signed(by).min(self.last())))
        };
        view! {
            <div class="player" role="group" aria-label=name>
                <button class="primary square" title=label aria-label=label on:click=flip>{move || icon(&label().to_ascii_lowercase())}</button>
                {icon_button("left", "Step back", move || step(-1))}
                {icon_button("right", "Step forward", move || step(1))}
                <input type="range" aria-label=format!("Position in {name}") min="0" max=move || self.last() prop:value=move || { self.last(); self.index() }
                    on:input=move |event| self.seek(event_target_value(&event).parse().unwrap_or(0)) />
                <span class="hint">{move || format!("{} / {}", self.index(), self.last())}</span>
            </div>
        }
        .into_any()
    }
}
