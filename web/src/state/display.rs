//! How the work is shown: the view, the theme and what is hidden.

use super::answers::Answers;
use super::decoder::DecoderChoices;
use super::desk::Desk;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View {
    Workbench,
    Matrix,
    Cycles,
    Algorithms,
    Compare,
    Decode,
    Simulate,
    Plan,
    Lesson,
    Exercises,
}

impl View {
    /// Each view, with its name in links and its title.
    pub const ALL: [(Self, &'static str, &'static str); 10] = [
        (Self::Workbench, "workbench", "Workbench"),
        (Self::Matrix, "matrix", "Full matrix"),
        (Self::Cycles, "cycles", "Cycles"),
        (Self::Algorithms, "algorithms", "Algorithms"),
        (Self::Compare, "compare", "What if"),
        (Self::Decode, "decode", "Decode"),
        (Self::Simulate, "simulate", "Simulate"),
        (Self::Plan, "plan", "Planner"),
        (Self::Lesson, "lesson", "Lesson"),
        (Self::Exercises, "exercises", "Exercises"),
    ];

    pub fn key(self) -> &'static str {
        Self::ALL[self as usize].1
    }

    /// Whether the design's controls and counts stand beside it.
    pub fn has_workbench(self) -> bool {
        !matches!(self, Self::Lesson | Self::Decode)
    }

    /// Whether a projector has room for it only with the controls folded away.
    pub fn folds_controls(self) -> bool {
        matches!(self, Self::Cycles | Self::Algorithms | Self::Simulate)
    }
}

/// The parts of the page that a link can hide.
pub const HIDEABLE: [&str; 8] = [
    "controls",
    "tabs",
    "toolbar",
    "counts",
    "matrices",
    "forecast",
    "protographs",
    "distribution",
];
pub(super) const THEMES: [&str; 3] = ["light", "dark", "projector"];

/// How the work is shown.
#[derive(Clone, Debug, PartialEq)]
pub struct Display {
    pub view: View,
    /// The lesson's step, from 0.
    pub step: usize,
    pub hidden: Vec<&'static str>,
    pub embed: bool,
    pub theme: Vec<&'static str>,
    pub answers: Answers,
    pub decoder: DecoderChoices,
    pub desk: Desk,
}
