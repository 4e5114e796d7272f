//! What a step of the lesson is made of.

use mdsc_core::code::Design;
use mdsc_core::cycles::CycleLength;

use super::code::Code;
use crate::jobs::Analysis;
use crate::sheet::Sheet;

#[derive(Clone, Copy)]
pub struct Step {
    /// Its name in links.
    pub key: &'static str,
    pub title: &'static str,
    pub text: &'static [&'static str],
    /// MathML.
    pub formula: &'static str,
    pub task: &'static str,
    /// Shown once the task is done.
    pub moral: &'static str,
    pub code: Code,
    pub cycle: CycleLength,
    pub exercise: Exercise,
}

#[derive(Clone, Copy)]
pub enum Exercise {
    /// Change the first of these sheets until the check passes.
    Edit { sheets: &'static [Sheet], is_solved: fn(&Design, &Analysis) -> bool },
    /// Choose a density: see `halves_the_forecast`.
    Density,
    /// Step MD-GRADE: see `is_the_stop`.
    Descent,
    /// Choose the noise: see `only_just_decodes`.
    Wave,
}
