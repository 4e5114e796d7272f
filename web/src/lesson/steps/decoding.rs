//! The second chapter: decoding by hand, then by machine, and what a short cycle does to it.

use super::checking::FOUR_CHECKS;
use crate::lesson::by_hand::{Puzzle, WordGoal};
use crate::lesson::step::{Exercise, Step};
use crate::lesson::watching::WatchGoal;

const CHAPTER: &str = "Mending errors";

pub const ERASURES: Step = Step {
    key: "erasures",
    chapter: CHAPTER,
    title: "Decode by hand: erasures",
    text: &[
        "To *decode* is to work out which codeword was sent. Start with the mildest damage, an \
         *erasure*: a bit that was lost, and arrives as “?”.",
        "A check with just one “?” gives that bit away, since its ones must come to an even \
         number. Filling it in may leave another check with just one, and so on. This is called \
         *peeling*.",
    ],
    formula: "",
    task: "Fill in the three lost bits. Click a “?” once for 0, and twice for 1.",
    exercise: Exercise::ByHand(Puzzle {
        sent: "110011",
        received: "?10?1?",
        checks: FOUR_CHECKS,
        goal: WordGoal::Peel,
    }),
};

pub const FLIPPING: Step = Step {
    key: "flipping",
    chapter: CHAPTER,
    title: "Decode by hand: bit flipping",
    text: &[
        "A flipped bit is harder to mend, because nothing marks it. But it makes its checks fail, \
         so the best suspect is a bit that is in many failing checks.",
        "*Bit flipping* is a decoder that flips the best suspect, looks at the checks again, and \
         repeats until none fails.",
    ],
    formula: "",
    task: "Noise has flipped two of these bits. Be the decoder, and flip them back.",
    exercise: Exercise::ByHand(Puzzle {
        sent: "111000110001",
        received: "101000110011",
        checks: &[
            &[1, 2, 5],
            &[1, 3, 6],
            &[2, 4, 7],
            &[3, 4, 8],
            &[5, 9, 10],
            &[6, 9, 11],
            &[7, 10, 12],
            &[8, 11, 12],
        ],
        goal: WordGoal::FlipBack,
    }),
};

pub const BELIEFS: Step = Step {
    key: "beliefs",
    chapter: CHAPTER,
    title: "How sure is each bit?",
    text: &[
        "A real receiver measures a voltage, so it also knows how sure it is of each bit. It \
         writes that as one number, the *LLR*, or log-likelihood ratio.",
        "A positive LLR says 0, and a negative one says 1. The further from zero, the surer: 0 is \
         a toss-up, and 2 is 88% sure. A decoder's present LLR for a bit is its *belief*.",
    ],
    formula: "<mtext>LLR</mtext><mo>=</mo><mi>ln</mi><mspace width=\"0.2em\"/>\
              <mfrac><mtext>chance of 0</mtext><mtext>chance of 1</mtext></mfrac>",
    task: "The check fails, and flipping any one bit would mend it. Flip the bit that is most \
           likely to be wrong.",
    exercise: Exercise::ByHand(Puzzle {
        sent: "01100",
        received: "01000",
        checks: &[&[1, 2, 3, 4, 5]],
        goal: WordGoal::Doubt(&[3.1, -2.4, 0.4, 1.8, 2.7]),
    }),
};

pub const MESSAGES: Step = Step {
    key: "messages",
    chapter: CHAPTER,
    title: "The machine passes messages",
    text: &[
        "A machine weighs all the checks at once, by sending an LLR along each edge as a \
         *message*. Bits tell their checks how sure they are. Each check answers with what its \
         other bits imply.",
        "Those two halves make an *iteration*, and this decoder is *sum-product*. Each bar is a \
         belief, and its white handle is the LLR received.",
        "From now on the word sent is all zeros, so a negative belief is wrong. The decoder does \
         not know that.",
    ],
    formula: "<mtext>belief</mtext><mo>=</mo><mtext>LLR received</mtext><mo>+</mo>\
              <mtext>the checks’ messages</mtext>",
    task: "Step forward until no belief is wrong. Point at an edge to see how its message was \
           made.",
    exercise: Exercise::Watch(WatchGoal::Succeed),
};

pub const CYCLES: Step = Step {
    key: "cycles",
    chapter: CHAPTER,
    title: "A short cycle fools the decoder",
    text: &[
        "A bit adds up its messages as if they came from independent witnesses. That is not so on \
         a *cycle*: a path of edges that leads back to its start.",
        "Two bits that share two checks make the shortest kind, a 4-cycle, with 4 edges. Each \
         bit's own mistake comes back round it as fresh evidence.",
    ],
    formula: "",
    task: "Bits 3 and 4 arrive wrong, and share checks 2 and 3. Play until the decoder stops, and \
           watch their beliefs.",
    exercise: Exercise::Watch(WatchGoal::BeFooled),
};

pub const GIRTH: Step = Step {
    key: "girth",
    chapter: CHAPTER,
    title: "Break the cycle",
    text: &[
        "Here are the same code and the same noise. In H, the 4-cycle is four ones at the corners \
         of a rectangle.",
        "The length of the shortest cycle is the *girth*. The longer it is, the more iterations \
         pass before a bit hears its own echo.",
    ],
    formula: "",
    task: "Move one outlined 1 to another row: click it, and then a 0 in its column. Leave no \
           4-cycle, and make the word decode.",
    exercise: Exercise::BreakTheCycle,
};
