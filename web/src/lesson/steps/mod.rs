//! The lesson's words, formulas and codes, in four chapters.
//!
//! Links and browsers hold answers to these steps, so a step's key and the form of its answer stay
//! for good.

mod building;
mod checking;
mod decoding;
mod limits;

use super::step::Step;

pub const STEPS: [Step; 22] = [
    checking::BITS,
    checking::PARITY,
    checking::CHECKS,
    checking::GRAPH,
    decoding::ERASURES,
    decoding::FLIPPING,
    decoding::BELIEFS,
    decoding::MESSAGES,
    decoding::CYCLES,
    decoding::GIRTH,
    building::BASE,
    building::LIFTING,
    building::COUPLING,
    building::RELOCATION,
    building::FORECAST,
    building::SHARES,
    building::MD_GRADE,
    building::FL_AO,
    building::FRAMES,
    building::WAVE,
    limits::EVOLUTION,
    limits::THRESHOLD,
];
