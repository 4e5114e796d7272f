//! The keys of a link that say how the page shows and simulates a design. They mean nothing to the
//! code, so this crate carries their text and the page reads it.

use crate::simulate;

const DISPLAY: &[&str] = &["embed", "hide", "pin", "step", "theme", "view"];
const LESSON: &[&str] = &["answers", "term"];
const DECODER: &[&str] = &["decode", "algorithm", "noise", "word", "half", "bit", "panel"];
const EXERCISES: &[&str] = &["desk"];

/// In the order in which a link has them.
pub(super) fn page_keys() -> impl Iterator<Item = &'static str> {
    [DISPLAY, LESSON, DECODER, EXERCISES, simulate::Settings::KEYS].into_iter().flatten().copied()
}
