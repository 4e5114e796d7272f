//! The film of a decoding along the chain.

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

/// A new film plays once, unless `paused_at` holds it at a step. Pausing it sets `paused_at`.
pub fn player_of(
    film: Signal<Option<Arc<Decoding>>>,
    paused_at: RwSignal<Option<usize>>,
) -> Player {
    let player = Player::new(move || film.get().map_or(0, |film| film.last() + 1), PACE);
    let (mut shown, mut held) = (None, None);
    watch(move || {
        let (index, is_playing, asked) = (player.index(), player.is_playing(), paused_at.get());
        let Some(film) = film.get() else { return };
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
    player
}

/// A film at a player's position.
#[derive(Clone, Copy)]
pub struct Screen {
    pub film: Signal<Option<Arc<Decoding>>>,
    pub busy: Signal<bool>,
    pub player: Player,
}

impl Screen {
    /// The narration has the figure's name too. `below` follows it.
    pub fn figure(self, name: &'static str, title: &'static str, below: AnyView) -> Figure {
        let Self { film, busy, player } = self;
        let shown = move || film.get().map(|film| (player.index().min(film.last()), film));
        let draw = move |frame| match shown() {
            Some((index, film)) => wave::draw(frame, &film, index),
            None => Scene::message(
                frame,
                wave::LEAST_HEIGHT,
                if busy.get() { "Decoding…" } else { "There is nothing to show." },
            ),
        };
        let tables =
            move || shown().iter().map(|(index, film)| wave::table(film, *index)).collect();
        let narration = move || shown().map(|(index, film)| wave::narration(&film, index));
        Figure::new(name, title, draw, tables)
            .busy(busy)
            .footer(view! { <p class="narration" data-value=name>{narration}</p>{below} })
    }
}

/// One frame's decoding.
#[derive(Clone, Copy)]
pub struct Wave {
    pub decoding: Computed<Decoding>,
    screen: Screen,
}

impl Wave {
    pub fn new(
        job: impl Fn() -> Option<Watch> + Send + Sync + 'static,
        paused_at: RwSignal<Option<usize>>,
    ) -> Self {
        let job: Box<dyn Fn() -> Option<Watch> + Send + Sync> = Box::new(job);
        let decoding = Computed::<Decoding>::awaited(Lane::Tools, job);
        let film = Signal::derive(move || decoding.get());
        let player = player_of(film, paused_at);
        Self { decoding, screen: Screen { film, busy: decoding.busy.into(), player } }
    }

    pub fn figure(self) -> Figure {
        let controls = self.screen.player.controls("the decoding");
        self.screen.figure("wave", "One frame's decoding", controls)
    }
}
