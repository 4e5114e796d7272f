//! The exercises in which the machine decodes a word.

use mdsc_core::code::{Cell, Design};
use mdsc_core::text::counted;

use super::answer::Verdict::{self, Hint, Solved};
use super::answer::numbered;
use super::editing::{Worksheet, pairs, rows_by_column};
use crate::decoding::{Example, Film};
use crate::sheet::Sheet;
use crate::wording::{list, sentence};

#[derive(Clone, Copy, PartialEq)]
pub enum WatchGoal {
    Succeed,
    BeFooled,
}

fn wrong_bits(film: &Film, half: usize) -> Vec<usize> {
    (0..film.length).filter(|&bit| film.belief(half, bit as u32) <= 0.0).collect()
}

/// `−0.4 and +2.0`.
fn beliefs(film: &Film, half: usize, bits: &[usize]) -> String {
    let belief = |&bit: &usize| format!("{:+.1}", film.belief(half, bit as u32)).replace('-', "−");
    list(&bits.iter().map(belief).collect::<Vec<_>>())
}

impl WatchGoal {
    pub fn example(self) -> &'static Example {
        Example::named(if self == Self::Succeed { "tree" } else { "cycle" })
            .expect("a test plays both")
    }

    /// The student has stepped to a half iteration.
    pub fn judge(self, film: &Film, half: usize) -> Verdict {
        let (arrived, wrong) = (wrong_bits(film, 0), wrong_bits(film, half));
        let iterations = counted(half / 2, "iteration");
        match self {
            Self::Succeed if wrong.is_empty() => Solved(format!(
                "After {iterations} no belief is wrong. The messages have moved {} from {} to {}.",
                numbered("bit", &arrived),
                beliefs(film, 0, &arrived),
                beliefs(film, half, &arrived)
            )),
            Self::BeFooled if half >= film.end() => Solved(format!(
                "After two iterations {} were surer of their mistake than at first, at {}. Then the error spread. After {} iterations no check fails, so the decoder stops, with {} wrong.",
                numbered("bit", &arrived),
                beliefs(film, 4, &arrived),
                film.end() / 2,
                numbered("bit", &wrong_bits(film, film.end())),
            )),
            _ => Hint(format!(
                "After {iterations}, {} {} wrong, at {}. Step forward.",
                numbered("bit", &wrong),
                if wrong.len() > 1 { "are" } else { "is" },
                beliefs(film, half, &wrong)
            )),
        }
    }
}

/// The H of the code that was fooled.
pub fn mending() -> Worksheet {
    Worksheet { start: WatchGoal::BeFooled.example().designs().swap_remove(0), sheet: Sheet::Base }
}

/// The corners of the first 4-cycle in a base, in order round it. Empty if there is none.
pub fn four_cycle(design: &Design) -> Vec<Cell> {
    let rows = rows_by_column(design);
    let corners = |[left, right]: [usize; 2]| {
        let mut shared = rows[left].iter().filter(|row| rows[right].contains(row));
        let (&top, &bottom) = (shared.next()?, shared.next()?);
        let places = [(top, left), (bottom, left), (bottom, right), (top, right)];
        Some(places.map(|(row, column)| Cell { row, column }).into())
    };
    pairs(rows.len()).find_map(corners).unwrap_or_default()
}

/// `film` is the same word's decoding in the student's code, which has this girth.
pub fn judge_mending(design: &Design, girth: &str, film: &Film) -> Verdict {
    let (before, now) = (rows_by_column(&mending().start), rows_by_column(design));
    if let Some(bit) = (0..now.len()).find(|&bit| now[bit].len() != before[bit].len()) {
        let verb = if now[bit].len() < before[bit].len() {
            "Put a 1 somewhere else in"
        } else {
            "Take a 1 out of"
        };
        return Hint(format!(
            "Bit {} must stay in {}, and is in {}. {verb} its column.",
            bit + 1,
            counted(before[bit].len(), "check"),
            now[bit].len()
        ));
    }
    match four_cycle(design)[..] {
        [first, _, opposite, _] => Hint(format!(
            "{} share {}, which makes a 4-cycle. {} an outlined 1 from row 2 up to row 1.",
            sentence(&numbered("bit", &[first.column, opposite.column])).trim_end_matches('.'),
            numbered("check", &[first.row, opposite.row]),
            if now == before { "Move" } else { "Start again, and move" }
        )),
        _ if film.is_decoded() => Solved(format!(
            "The girth is now {girth}, and the same word decodes in {}. The rest of the lesson is about breaking cycles by the thousand.",
            counted(film.end() / 2, "iteration")
        )),
        _ => Hint(format!(
            "The girth is {girth}, but the decoder still ends with {} wrong. Start again, and move a different 1.",
            numbered("bit", &wrong_bits(film, film.end()))
        )),
    }
}
