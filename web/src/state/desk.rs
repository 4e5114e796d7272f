//! What the Exercises view shows.

use mdsc_core::formats::Link;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Desk {}

impl Desk {
    pub(super) fn read(_link: &Link) -> Result<Self, String> {
        Ok(Self {})
    }

    /// Its keys and values in a link. An empty value is left out.
    pub(super) fn pairs(&self) -> Vec<(&'static str, String)> {
        Vec::new()
    }
}
