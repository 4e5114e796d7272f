//! The films of a word's decoding, the moment on show, and what is pointed at.

use std::sync::Arc;
use std::time::Duration;

use leptos::prelude::*;
use mdsc_core::code::{Design, DesignFile};
use mdsc_core::decode::{Algorithm, decision};
use mdsc_web::decoding::{Film, Received, Rules, Spot, clean_llr};
use mdsc_web::jobs::{Decode, Unroll, Unrolled};
use mdsc_web::pictures::decoding::Shot;

use crate::computed::Computed;
use crate::lanes::Lane;
use crate::parts::player::Player;
use crate::reactive::watch;

const PACE: Duration = Duration::from_millis(800);
/// A deeper computation tree leaves no room for its nodes.
const DEEPEST_TREE: usize = 6;

/// What a watcher follows, and what it may change.
#[derive(Clone, Copy)]
pub struct Watched {
    /// They have one length. With none, there is nothing to show.
    pub codes: Signal<Vec<DesignFile>>,
    pub received: Signal<Received>,
    pub rules: Signal<Rules>,
    pub half: RwSignal<usize>,
    pub bit: RwSignal<Option<u32>>,
    /// Sets a bit's LLR.
    pub edit: Option<Callback<(u32, f64)>>,
    /// Whether a click erases a bit, and does not flip it.
    pub erases: Signal<bool>,
}

#[derive(Clone, Copy)]
pub struct Watcher {
    pub(super) watched: Watched,
    pub player: Player,
    /// The bit that is followed: the one that was chosen, or else one that is wrong.
    pub bit: Memo<Option<u32>>,
    pub(super) pointed: RwSignal<Option<Spot>>,
    /// Whether the films are out of date.
    pub busy: RwSignal<bool>,
    pub(super) narrates: bool,
    films: Memo<Vec<Arc<Film>>>,
    unrolled: Computed<Vec<Unrolled>>,
    /// Apart from the trees, so that a deeper tree does not repaint the graphs.
    cycles: Memo<Vec<Vec<u32>>>,
}

impl Watcher {
    /// For one code, and a word that is kept in a signal.
    pub fn new(design: Memo<Design>, received: RwSignal<Received>, algorithm: Algorithm) -> Self {
        Self::of(Watched {
            codes: Signal::derive(move || vec![DesignFile::new(design.get())]),
            received: received.into(),
            rules: Signal::stored(Rules::of(algorithm)),
            half: RwSignal::new(0),
            bit: RwSignal::new(None),
            edit: Some(Callback::new(move |(bit, llr)| received.update(|word| word.set(bit, llr)))),
            erases: (algorithm == Algorithm::Peeling).into(),
        })
    }

    pub fn of(watched: Watched) -> Self {
        let Watched { codes, received, rules, half, bit: chosen, .. } = watched;
        let some_codes = move || Some(codes.get()).filter(|codes| !codes.is_empty());
        let decoded = Computed::<Vec<Film>>::awaited(Lane::Tools, move || {
            Some(Decode {
                codes: some_codes()?,
                received: received.get(),
                rules: rules.get(),
                chosen: chosen.get(),
            })
        });
        let films = Memo::new(move |_| {
            decoded.get().map_or(Vec::new(), |films| films.iter().cloned().map(Arc::new).collect())
        });
        let latest =
            move |half: fn(&Film) -> usize| films.read().iter().map(|film| half(film)).max();
        let player =
            Player::with_index(half, move || latest(Film::last).map_or(0, |last| last + 1), PACE);
        watch(move || player.pause_at(latest(Film::end)));
        let bit = Memo::new(move |_| {
            let film = films.read().first()?.clone();
            Some(chosen.get().filter(|&bit| film.place(bit).is_some()).unwrap_or(film.worst_bit()))
        });
        let unrolled = Computed::awaited(Lane::Tools, move || {
            let iterations = player.index().div_ceil(2).clamp(1, DEEPEST_TREE) as u32;
            // The numbers of a large code's nodes need more room.
            let most_leaves = if films.read().first()?.length < 100 { 48 } else { 8 };
            Some(Unroll { codes: some_codes()?, bit: bit.get()?, iterations, most_leaves })
        });
        let cycles = Memo::new(move |_| {
            unrolled.get().map_or(Vec::new(), |all: Arc<Vec<Unrolled>>| {
                all.iter().map(|each| each.cycle.clone()).collect()
            })
        });
        Self {
            cycles,
            watched,
            player,
            bit,
            pointed: RwSignal::new(None),
            busy: decoded.busy,
            narrates: true,
            films,
            unrolled,
        }
    }

    /// The same, with a word that cannot be changed.
    pub fn fixed_word(self) -> Self {
        Self { watched: Watched { edit: None, ..self.watched }, ..self }
    }

    /// The same, with captions that only write out what is pointed at.
    pub fn without_narration(self) -> Self {
        Self { narrates: false, ..self }
    }

    pub fn film(self, side: usize) -> Option<Arc<Film>> {
        self.films.read().get(side).cloned()
    }

    pub fn unrolled<T>(self, side: usize, then: impl FnOnce(&Unrolled) -> T) -> Option<T> {
        self.unrolled.get()?.get(side).map(then)
    }

    pub(super) fn shot<T>(self, side: usize, then: impl FnOnce(Shot) -> T) -> Option<T> {
        let (film, chosen) = (self.film(side)?, self.bit.get()?);
        let cycle = self.cycles.read().get(side).cloned();
        let cycle = cycle.filter(|cycle| cycle.first() == Some(&chosen)).unwrap_or_default();
        let half = self.player.index().min(film.last());
        Some(then(Shot { film: &film, half, pointed: self.pointed.get(), chosen, cycle: &cycle }))
    }

    /// An edit counts at once, though its film is still on the way.
    pub fn llr(self, bit: u32) -> f64 {
        let edited = self.watched.received.read().edits.iter().find(|edit| edit.0 == bit).copied();
        edited.map(|(_, llr)| llr).or_else(|| Some(self.film(0)?.llr(bit))).unwrap_or(0.0)
    }

    pub fn set_llr(self, bit: u32, llr: f64) {
        self.watched.edit.inspect(|edit| edit.run((bit, llr)));
    }

    /// The LLR of a bit that met no noise.
    pub fn clean_llr(self) -> f64 {
        clean_llr(untrack(|| self.film(0)).map_or(0, |film| film.length))
    }

    /// An erased bit comes back as a 0.
    pub(super) fn flip(self, bit: u32, erases: bool) {
        let llr = untrack(|| self.llr(bit));
        let changed = if erases { 0.0 } else { -llr };
        self.set_llr(bit, if decision(llr).is_none() { self.clean_llr() } else { changed });
    }
}
