//! The film of one frame's decoding.

use std::sync::Arc;
use std::time::Duration;

use leptos::prelude::*;
use mdsc_web::jobs::{Decoding, Watch};
use mdsc_web::pictures::wave;
use mdsc_web::scene::Scene;

use super::figure::Figure;
use super::player::Player;
use crate::browser::prefers;
use crate::computed::Computed;
use crate::lanes::Lane;
use crate::reactive::watch;

const PACE: Duration = Duration::from_millis(110);

#[derive(Clone, Copy)]
pub struct Wave {
    pub decoding: Computed<Decoding>,
    player: Player,
}

impl Wave {
    /// A new film plays once, unless `paused_at` holds it at a step. Pausing it sets `paused_at`.
    pub fn new(
        job: impl Fn() -> Option<Watch> + Send + Sync + 'static,
        paused_at: RwSignal<Option<usize>>,
    ) -> Self {
        let job: Box<dyn Fn() -> Option<Watch> + Send + Sync> = Box::new(job);
        let decoding = Computed::<Decoding>::awaited(Lane::Tools, job);
        let player =
            Player::new(move || decoding.get().map_or(0, |decoding| decoding.last() + 1), PACE);
        let (mut shown, mut held) = (None, None);
        watch(move || {
            let (index, is_playing, asked) = (player.index(), player.is_playing(), paused_at.get());
            let Some(film) = decoding.get() else { return };
            let is_new = shown.replace(film.clone()).is_none_or(|old| !Arc::ptr_eq(&old, &film));
            if is_new || asked != held {
                held = asked;
                player.seek(asked.unwrap_or(film.last()));
                if is_new && asked.is_none() && !prefers("(prefers-reduced-motion: reduce)") {
                    player.play();
                }
            } else {
                held = (!is_playing && index < film.last()).then_some(index);
                if held != asked {
                    paused_at.set(held);
                }
            }
        });
        Self { decoding, player }
    }

    pub fn figure(self) -> Figure {
        let Self { decoding, player } = self;
        let draw = move |frame| match decoding.get() {
            Some(decoding) => wave::draw(frame, &decoding, player.index().min(decoding.last())),
            None => Scene::message(
                frame,
                wave::LEAST_HEIGHT,
                if self.decoding.busy.get() { "Decoding…" } else { "There is no frame to show." },
            ),
        };
        let shown =
            move || decoding.get().map(|decoding| (player.index().min(decoding.last()), decoding));
        let tables =
            move || shown().iter().map(|(index, decoding)| wave::table(decoding, *index)).collect();
        let narration = move || shown().map(|(index, decoding)| wave::narration(&decoding, index));
        Figure::new("wave", "One frame's decoding", draw, tables)
            .busy(decoding.busy)
            .footer(view! { <p class="narration" data-value="wave">{narration}</p>{player.controls("the decoding")} })
    }
}
