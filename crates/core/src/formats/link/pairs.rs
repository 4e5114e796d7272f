//! A link as keys and values.

use std::collections::BTreeMap;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use super::error::{LinkError, MOST_BYTES, VERSION};
use crate::code::{Layer, Parameter};
use crate::formats::page_keys::page_keys;
use crate::text::excerpt;

/// Mail and chat leave these alone in the middle of a link. Everything else is percent-encoded.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'.').remove(b',').remove(b'-');
const WITH_COLONS: &AsciiSet = &ESCAPED.remove(b':');

/// The text of each of [`page_keys`] that has one, in their order.
pub(super) type PageOptions = Vec<(&'static str, String)>;

/// Pairs with an empty value are left out.
pub(super) fn written(pairs: impl Iterator<Item = (&'static str, String)>) -> String {
    let text = pairs
        .filter(|(_, value)| !value.is_empty())
        .map(|(key, value)| match key {
            // Their colons are left for people to read.
            "goal" | "word" => format!("{key}={}", utf8_percent_encode(&value, WITH_COLONS)),
            _ => format!("{key}={}", utf8_percent_encode(&value, ESCAPED)),
        })
        .collect::<Vec<_>>()
        .join("&");
    // The reader would take a final mark for the end of a sentence.
    match text.split_at(text.len().saturating_sub(1)) {
        (most, ".") => format!("{most}%2E"),
        (most, ",") => format!("{most}%2C"),
        _ => text,
    }
}

pub(super) struct Pairs(pub BTreeMap<String, String>);

impl Pairs {
    pub fn of(address: &str) -> Result<Self, LinkError> {
        Self::without(address, &[])
    }

    pub fn without(address: &str, ignored: &[&str]) -> Result<Self, LinkError> {
        if address.len() > MOST_BYTES {
            return Err(LinkError::TooLong);
        }
        // Mail wraps long links and brackets them, and a sentence may end after one.
        let address = address.replace(['\r', '\n'], "").replace("&amp;", "&");
        let address = address.trim().trim_start_matches('<').trim_end_matches(['>', '.', ',', ')']);
        let (before, fragment) = address.split_once('#').unwrap_or((address, ""));
        let state = match before.split_once('?') {
            _ if !fragment.is_empty() => fragment,
            Some((_, query)) => query,
            None if before.contains('=') => before,
            None => "",
        };
        let mut pairs = BTreeMap::new();
        let is_ignored = |part: &str| ignored.contains(&part.split('=').next().unwrap_or_default());
        for part in state.split('&').filter(|part| !part.is_empty() && !is_ignored(part)) {
            let Some((key, value)) = part.split_once('=').filter(|(_, value)| !value.is_empty())
            else {
                return Err(LinkError::CutOff {
                    missing: format!("“{}” has no value", excerpt(part)),
                });
            };
            let tracking = key.starts_with("utm_") || key.ends_with("clid");
            let value = percent_decode_str(value).decode_utf8_lossy().into_owned();
            if !tracking && pairs.insert(key.to_owned(), value).is_some() {
                return Err(match address.matches("#v=").count() {
                    2.. => LinkError::Several,
                    _ => LinkError::RepeatedKey { key: excerpt(key) },
                });
            }
        }
        Ok(Self(pairs))
    }

    pub fn check_version(&mut self) -> Result<(), LinkError> {
        let other = self.take("v").filter(|version| version != VERSION);
        other.map_or(Ok(()), |version| Err(LinkError::Version { version: excerpt(&version) }))
    }

    /// Whether there is any of the keys that give a design.
    pub fn has_design(&self) -> bool {
        let keys = Parameter::ALL.map(Parameter::key).into_iter().chain(Layer::ALL.map(Layer::key));
        keys.chain(["check"]).any(|key| self.0.contains_key(key))
    }

    pub fn check_all_taken(&self) -> Result<(), LinkError> {
        self.0.keys().next().map_or(Ok(()), |key| Err(LinkError::UnknownKey { key: excerpt(key) }))
    }

    pub fn take_page_options(&mut self) -> PageOptions {
        page_keys().filter_map(|key| Some((key, self.take(key)?))).collect()
    }

    pub fn take(&mut self, key: &str) -> Option<String> {
        self.0.remove(key)
    }

    pub fn parse<T, E>(
        &mut self,
        key: &str,
        parse: impl Fn(&str) -> Result<T, E>,
    ) -> Result<Option<T>, E> {
        self.take(key).map(|text| parse(&text)).transpose()
    }
}
