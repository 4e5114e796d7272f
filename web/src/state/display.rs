//! How the work is shown: the view, the theme and what is hidden.

use super::answers::Answers;
use super::choices::Choices;
use super::decoder::DecoderChoices;
use super::desk::Desk;
use super::view::View;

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
    pub choices: Choices,
    pub answers: Answers,
    pub decoder: DecoderChoices,
    pub desk: Desk,
}
