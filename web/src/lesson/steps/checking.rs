//! The first chapter: from bits to the matrix H.

use crate::lesson::by_hand::{Puzzle, WordGoal};
use crate::lesson::code::Code;
use crate::lesson::editing::EditGoal;
use crate::lesson::step::{Exercise, Step};

const CHAPTER: &str = "Catching errors";

/// Six bits, each with its own pair of the four checks.
pub const FOUR_CHECKS: &[&[usize]] = &[&[1, 2, 3], &[1, 4, 5], &[2, 4, 6], &[3, 5, 6]];

pub const BITS: Step = Step {
    key: "bits",
    chapter: CHAPTER,
    title: "Bits and noise",
    text: &[
        "How can a receiver mend damaged data without asking for it again? This lesson shows how, \
         and needs no knowledge of the subject.",
        "Computers store and send everything as *bits*: digits that are 0 or 1. A row of bits is \
         a *word*. The word 1000011 stands for the letter C.",
        "On its way a word passes through a *channel*, such as a cable, a radio link or a disk. \
         There, random damage called *noise* may flip a bit: a 0 becomes a 1, or a 1 becomes a 0.",
    ],
    formula: "",
    task: "Be the noise. Click a bit to flip it, and make the receiver read G, which is 1000111.",
    exercise: Exercise::ByHand(Puzzle {
        sent: "1000011",
        received: "1000011",
        checks: &[],
        goal: WordGoal::Spell('G'),
    }),
};

pub const PARITY: Step = Step {
    key: "parity",
    chapter: CHAPTER,
    title: "One parity check",
    text: &[
        "The sender adds an eighth bit, chosen to make the number of ones even. That rule is a \
         *parity check*, or just a check. If the receiver counts an odd number, the check fails.",
        "A word that obeys the rule is a *codeword*, and all such words together are a *code*. \
         Only 7 of the 8 bits carry data, so this code's *rate* is 7/8.",
    ],
    formula: "",
    task: "Flip one bit, and see the check fail. Then find noise that the check does not notice.",
    exercise: Exercise::ByHand(Puzzle {
        sent: "10000111",
        received: "10000111",
        checks: &[&[1, 2, 3, 4, 5, 6, 7, 8]],
        goal: WordGoal::FoolTheCheck,
    }),
};

pub const CHECKS: Step = Step {
    key: "checks",
    chapter: CHAPTER,
    title: "Several checks and the Tanner graph",
    text: &[
        "A better code has several checks, each on a few of the bits. A codeword obeys them all.",
        "The *Tanner graph* draws them. Bits are circles, checks are squares, and a line called \
         an *edge* joins each check to each bit that it counts. A flipped bit makes its own \
         checks fail, and no others.",
    ],
    formula: "",
    task: "Flip one bit so that checks 2 and 4 fail, and no others.",
    exercise: Exercise::ByHand(Puzzle {
        sent: "110011",
        received: "110011",
        checks: FOUR_CHECKS,
        goal: WordGoal::Fail([2, 4]),
    }),
};

pub const GRAPH: Step = Step {
    key: "graph",
    chapter: CHAPTER,
    title: "The matrix H",
    text: &[
        "The *parity-check matrix* H is the Tanner graph as a table. It has a row for each check, \
         a column for each bit, and a 1 for each edge. Each check costs up to one bit of data, so \
         the *design rate* is (bits − checks) / bits.",
        "Real codes have thousands of bits, but each check counts only a few. Then H is nearly \
         all 0, and the code is called low-density parity-check, or *LDPC*.",
    ],
    formula: "",
    task: "No check counts bit 6, so a flip there would go unseen. Click entries of H until every \
           bit is in at least two checks.",
    exercise: Exercise::Edit(Code::block("000... 0..00. .0.0.. ..0.0."), EditGoal::WatchEveryBit),
};
