//! Pointing, clicking, dragging and typing on a decoder's figures.

use leptos::prelude::*;
use mdsc_web::decoding::{Film, Spot};
use mdsc_web::scene::Position;
use web_sys::KeyboardEvent;

use super::watcher::Watcher;
use crate::parts::figure::{Input, capture};

pub const KEYS: &str = "Enter chooses a bit. Left and right move between bits, and down and up go through a bit's \
                        messages. F flips the bit, E erases it, and plus and minus change its LLR. Escape lets go.";
/// How far a drag goes for an LLR of 1.
const PIXELS_A_UNIT: f64 = 12.0;
const KEY_STEP: f64 = 0.5;

/// What lies under a point, and whether a drag from there sets an LLR.
pub type Hit = (Option<Spot>, bool);

/// What one figure remembers between events.
#[derive(Clone, Copy)]
pub struct Hand {
    watcher: Watcher,
    side: usize,
    /// Whether the spot that is pointed at was found on this figure.
    pub is_pointing: RwSignal<bool>,
    /// The bit, and its LLR and the pointer's height when the drag began.
    drag: StoredValue<Option<(u32, f64, f64)>>,
    /// Whether the spot stays when the pointer leaves: a finger leaves as it lifts, and keys need none.
    is_kept: StoredValue<bool>,
    /// The click that ends a drag must not flip a bit.
    was_on_bars: StoredValue<bool>,
}

impl Hand {
    pub fn new(watcher: Watcher, side: usize) -> Self {
        Self {
            watcher,
            side,
            is_pointing: RwSignal::new(false),
            drag: StoredValue::new(None),
            is_kept: StoredValue::new(false),
            was_on_bars: StoredValue::new(false),
        }
    }

    fn point(self, spot: Option<Spot>) {
        self.watcher.pointed.maybe_update(|old| std::mem::replace(old, spot) != spot);
        self.is_pointing
            .maybe_update(|old| std::mem::replace(old, spot.is_some()) != spot.is_some());
    }

    pub fn take(self, input: Input, hit: &dyn Fn(Position) -> Hit) {
        let watcher = self.watcher;
        match input {
            Input::Down(event, at) => {
                let (spot, is_on_bars) = hit(at);
                self.is_kept.set_value(event.pointer_type() != "mouse");
                self.was_on_bars.set_value(is_on_bars);
                self.point(spot);
                if let (Some(Spot::Bit(bit)), true) = (spot, is_on_bars) {
                    capture(event);
                    watcher.watched.bit.set(Some(bit));
                    self.drag.set_value(Some((bit, watcher.llr(bit), at[1])));
                }
            }
            Input::Move(event, at) => match self.drag.get_value() {
                Some((bit, llr, start)) if (start - at[1]).abs() >= 1.0 => watcher
                    .set_llr(bit, (10.0 * (llr + (start - at[1]) / PIXELS_A_UNIT)).round() / 10.0),
                Some(_) => {}
                None => {
                    self.is_kept.set_value(event.pointer_type() != "mouse");
                    self.point(hit(at).0)
                }
            },
            Input::Up(_) => self.drag.set_value(None),
            Input::Leave if !self.is_kept.get_value() => self.point(None),
            Input::Click(at) if !self.was_on_bars.get_value() => {
                if let Some(Spot::Bit(bit)) = hit(at).0 {
                    watcher.flip(bit, watcher.watched.erases.get());
                }
            }
            Input::Key(event)
                if watcher.film(self.side).is_some_and(|film| self.key(&film, event)) =>
            {
                self.is_kept.set_value(true);
                event.prevent_default();
                event.stop_propagation();
            }
            _ => {}
        }
    }

    /// Returns whether the key was one of the decoder's. Until a bit is chosen, the arrows are the lesson's.
    fn key(self, film: &Film, event: &KeyboardEvent) -> bool {
        let (watcher, key) = (self.watcher, event.key().to_ascii_lowercase());
        if event.ctrl_key() || event.meta_key() || event.alt_key() {
            return false;
        }
        let pointed = watcher.pointed.get();
        let Some((bit, place)) =
            pointed.and_then(Spot::bit).and_then(|bit| Some((bit, film.place(bit)?)))
        else {
            let begins = ["enter", " ", "arrowdown"].contains(&key.as_str());
            self.point(watcher.bit.get().filter(|_| begins).map(Spot::Bit));
            return begins;
        };
        let choose = |place: usize| {
            let bit = film.bits[place.min(film.bits.len() - 1)];
            watcher.watched.bit.set(Some(bit));
            self.point(Some(Spot::Bit(bit)));
        };
        let edges = film.checks_of(bit).map(|check| Spot::Edge { check: check.index, bit });
        let spots: Vec<_> = [Spot::Bit(bit)].into_iter().chain(edges).collect();
        let depth = spots.iter().position(|&spot| Some(spot) == pointed).unwrap_or(0);
        match key.as_str() {
            "arrowleft" => choose(place.saturating_sub(1)),
            "arrowright" => choose(place + 1),
            "arrowup" => self.point(Some(spots[depth.saturating_sub(1)])),
            "arrowdown" => self.point(Some(spots[(depth + 1).min(spots.len() - 1)])),
            "escape" => self.point(None),
            "enter" | " " => watcher.flip(bit, watcher.watched.erases.get()),
            "f" | "e" => watcher.flip(bit, key == "e"),
            "+" | "=" => watcher.set_llr(bit, watcher.llr(bit) + KEY_STEP),
            "-" => watcher.set_llr(bit, watcher.llr(bit) - KEY_STEP),
            _ => return false,
        }
        true
    }
}
