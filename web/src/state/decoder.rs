//! What the Decode view shows: the code, the received word and the moment.

use mdsc_core::formats::Link;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct DecoderChoices {}

impl DecoderChoices {
    pub(super) fn read(_link: &Link) -> Result<Self, String> {
        Ok(Self {})
    }

    /// Its keys and values in a link. An empty value is left out.
    pub(super) fn pairs(&self) -> Vec<(&'static str, String)> {
        Vec::new()
    }
}
