//! What every exercise takes and gives.

use leptos::prelude::*;
use mdsc_core::cycles::CycleLength;
use mdsc_web::lesson::{Answer, Verdict, Worksheet};

use crate::counted_code::CountedCode;
use crate::parts::player::Player;
use crate::reactive::watch;

/// The student's answer to the step on show.
#[derive(Clone, Copy)]
pub struct Slate {
    pub answer: Memo<Answer>,
    pub set: Callback<Answer>,
}

/// An exercise's figures, and what it says of the answer once that is worked out.
pub struct Stage {
    pub figures: AnyView,
    pub verdict: Signal<Option<Verdict>>,
}

impl Stage {
    pub fn new(
        figures: AnyView,
        judge: impl Fn() -> Option<Verdict> + Send + Sync + 'static,
    ) -> Self {
        let judge: Box<dyn Fn() -> Option<Verdict> + Send + Sync> = Box::new(judge);
        Self { figures, verdict: Signal::derive(judge) }
    }
}

impl Slate {
    /// The answer, where it is one number.
    pub fn number(self) -> u32 {
        self.answer.read()[0]
    }

    /// The code that the answer makes. Editing it changes the answer.
    pub fn code(self, worksheet: Worksheet, cycle: CycleLength) -> CountedCode {
        let worksheet = StoredValue::new(worksheet);
        CountedCode::new(
            Memo::new(move |_| worksheet.read_value().design(&self.answer.read())),
            Memo::new(move |_| cycle),
            Callback::new(move |edited| self.set.run(worksheet.read_value().answer(&edited))),
        )
    }

    /// Makes a player's position the answer. Whichever of the two has moved, the other follows.
    pub fn follow(self, player: Player) {
        let mut agreed = None;
        watch(move || {
            let (shown, wanted) = (player.index(), (self.number() as usize).min(player.last()));
            if player.last() == 0 {
                agreed = None;
            } else if agreed.replace(wanted) != Some(wanted) {
                if shown != wanted {
                    player.seek(wanted);
                }
            } else if shown != wanted {
                agreed = Some(shown);
                self.set.run(vec![shown as u32]);
            }
        });
    }
}
