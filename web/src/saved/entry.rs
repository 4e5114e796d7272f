//! One saved design, and the text that it is stored as.

use mdsc_core::formats::Link;
use mdsc_core::optimise::Settings;
use mdsc_core::text::printable;

use crate::state::Named;

const VERSION: u32 = 1;
pub const LONGEST_NAME: usize = 120;

#[derive(Clone, Debug, PartialEq)]
pub struct Saved {
    pub code: Named,
    pub settings: Settings,
    /// In milliseconds since 1970.
    pub time: u64,
}

impl Saved {
    /// The text after `#` in its link.
    pub fn fragment(&self) -> String {
        self.code.link(self.settings.clone()).fragment()
    }

    pub(super) fn of_link(address: &str, time: u64) -> Result<Self, String> {
        let link = Link::parse(address).map_err(|error| error.to_string())?;
        if !link.finished {
            return Err(
                "the link has no matrices; open it in the page, and save the design that it makes"
                    .into(),
            );
        }
        Ok(Self { code: Named::of_link(&link), settings: link.settings, time })
    }

    pub(super) fn text(&self) -> String {
        format!("version={VERSION}\ntime={}\nlink={}", self.time, self.fragment())
    }

    /// An error is a sentence for the list.
    pub(super) fn read(text: &str) -> Result<Self, String> {
        let mut lines = text.lines();
        let mut value = |key| lines.next().and_then(|line| line.strip_prefix(key));
        let (version, time, link) = (value("version="), value("time="), value("link="));
        let damaged = |cause: &str| format!("This entry is damaged: {cause}.");
        match (
            version.and_then(|text| text.parse().ok()),
            time.and_then(|text| text.parse().ok()),
            link,
        ) {
            (Some(newer @ 2u32..), ..) => Err(format!(
                "This entry has format version {newer}, and this mdsc reads version {VERSION}. Reload the page to get the newest mdsc."
            )),
            (Some(VERSION), Some(time), Some(link)) if lines.next().is_none() => {
                Self::of_link(link, time).map_err(|error| damaged(&error))
            }
            _ => Err(damaged("it should be three lines, with a version, a time and a link")),
        }
    }
}

/// A name as it was typed, on one line.
pub(super) fn parse_name(text: &str) -> Result<String, String> {
    let name = printable(text).trim().to_owned();
    match name.chars().count() {
        0 => Err("the name is empty; type one".into()),
        1..=LONGEST_NAME => Ok(name),
        length => Err(format!("the name has {length} characters; use at most {LONGEST_NAME}")),
    }
}
