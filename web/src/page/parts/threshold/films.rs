//! Density evolution and a real frame, side by side on one player.

use std::sync::Arc;

use leptos::prelude::*;
use mdsc_web::jobs::{Decoding, Evolve, Evolved};
use mdsc_web::wording::sentence;

use crate::computed::Computed;
use crate::lanes::Lane;
use crate::parts::player::Player;
use crate::parts::wave::{Screen, player_of};

type Film = Signal<Option<Arc<Decoding>>>;

#[derive(Clone, Copy)]
pub struct Films {
    pub evolved: Computed<Result<Evolved, String>>,
    pub player: Player,
    expected: Film,
    frame: Film,
}

impl Films {
    pub fn new(job: Signal<Option<Evolve>>, paused_at: RwSignal<Option<usize>>) -> Self {
        let evolved = Computed::<Result<Evolved, String>>::awaited(Lane::Tools, move || job.get());
        let film = move |pick: fn(&Evolved) -> Option<&Decoding>| -> Film {
            Memo::new(move |_| pick((*evolved.get()?).as_ref().ok()?).cloned().map(Arc::new)).into()
        };
        let (expected, frame) =
            (film(|both| Some(&both.expected)), film(|both| both.frame.as_ref().ok()));
        Self { evolved, player: player_of(expected, paused_at), expected, frame }
    }

    /// `is_waiting` says that the job is still to be given. `tool` goes with the real frame.
    pub fn figures(self, is_waiting: Signal<bool>, tool: AnyView) -> AnyView {
        let Self { evolved, player, expected, frame } = self;
        let busy = Signal::derive(move || evolved.busy.get() || is_waiting.get());
        let caveat = move |pick: fn(&Result<Evolved, String>) -> Option<&String>| {
            let reason = move || pick(&*evolved.get()?).map(|reason| sentence(reason));
            (move || reason().map(|text| view! { <p class="caveat">{text}</p> })).into_any()
        };
        let screen = |film| Screen { film, busy, player };
        let (no_evolution, no_frame) = (
            caveat(|evolved| evolved.as_ref().err()),
            caveat(|evolved| evolved.as_ref().ok()?.frame.as_ref().err()),
        );
        view! {
            <div class="row upper films">
                {screen(expected).figure("evolution", "Density evolution", no_evolution).view()}
                {screen(frame).figure("wave", "A real frame", no_frame).tool(tool).view()}
            </div>
        }
        .into_any()
    }
}
