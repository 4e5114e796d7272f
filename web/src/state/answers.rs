//! The student's answers in the lesson, and the term that is being looked up.

use mdsc_core::formats::Link;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Answers {}

impl Answers {
    pub(super) fn read(_link: &Link) -> Result<Self, String> {
        Ok(Self {})
    }

    /// Its keys and values in a link. An empty value is left out.
    pub(super) fn pairs(&self) -> Vec<(&'static str, String)> {
        Vec::new()
    }
}
