//! The list of saved designs.
//!
//! Each design has a key of its own, and there is no index. A change writes one key, after reading
//! it afresh. So two tabs can work at once, and an entry that cannot be read is never rewritten.

use std::collections::BTreeSet;

use mdsc_core::formats::decode;

use super::entry::{LONGEST_NAME, Saved, parse_name};

/// Every key starts with this.
pub const PREFIX: &str = "mdsc.saved.";
/// A browser stores about this much for a site.
pub const MOST_FILE_BYTES: usize = 5 << 20;
const MOST_IMPORTED: usize = 500;

/// Why something was not done.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Refusal {
    Full,
    Forbidden,
    /// With the cause and the remedy.
    Input(String),
}

impl std::fmt::Display for Refusal {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(match self {
            Self::Full => "the browser's storage for this site is full; export your designs, and then delete some",
            Self::Forbidden => "the browser does not let this page store anything; allow site data in its settings",
            Self::Input(message) => message,
        })
    }
}

impl From<String> for Refusal {
    fn from(message: String) -> Self {
        Self::Input(message)
    }
}

/// What the shelf needs of a browser's local storage.
pub trait Storage {
    fn keys(&self) -> Result<Vec<String>, Refusal>;
    fn get(&self, key: &str) -> Result<Option<String>, Refusal>;
    fn set(&self, key: &str, text: &str) -> Result<(), Refusal>;
    fn remove(&self, key: &str) -> Result<(), Refusal>;
    /// Differs between tabs, even at the same moment.
    fn random(&self) -> u32;
}

#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    pub key: String,
    /// As it is stored.
    pub text: String,
    /// An error says why it cannot be read.
    pub saved: Result<Saved, String>,
}

pub struct Shelf<S>(pub S);

impl<S: Storage> Shelf<S> {
    /// The newest first, and those that cannot be read last.
    pub fn list(&self) -> Result<Vec<Entry>, Refusal> {
        let mut entries = Vec::new();
        for key in self.0.keys()?.iter().filter(|key| key.starts_with(PREFIX)) {
            entries.extend(self.entry(key)?);
        }
        let time = |entry: &Entry| entry.saved.as_ref().ok().map(|saved| saved.time);
        entries.sort_unstable_by(|a, b| (time(b), &a.key).cmp(&(time(a), &b.key)));
        Ok(entries)
    }

    fn entry(&self, key: &str) -> Result<Option<Entry>, Refusal> {
        Ok(self.0.get(key)?.map(|text| Entry { key: key.into(), saved: Saved::read(&text), text }))
    }

    fn designs(&self) -> Result<Vec<Saved>, Refusal> {
        Ok(self.list()?.into_iter().filter_map(|entry| entry.saved.ok()).collect())
    }

    fn add(&self, time: u64, text: &str) -> Result<(), Refusal> {
        loop {
            let key = format!("{PREFIX}{time}-{}", self.0.random());
            if self.0.get(&key)?.is_none() {
                return self.0.set(&key, text);
            }
        }
    }

    /// Never replaces a design: a name that another has gets a number. Returns the name that it has.
    pub fn save(&self, mut saved: Saved, name: &str) -> Result<String, Refusal> {
        let (wanted, known) = (parse_name(name)?, self.designs()?);
        let mut name = wanted.clone();
        for number in 2.. {
            saved.code.name = Some(name.clone());
            match known.iter().find(|other| other.code.name == saved.code.name) {
                Some(other) if other.fragment() == saved.fragment() => return Ok(name),
                Some(_) => {
                    let ending = format!(" ({number})");
                    name = wanted
                        .chars()
                        .take(LONGEST_NAME - ending.len())
                        .chain(ending.chars())
                        .collect();
                }
                None => break,
            }
        }
        self.add(saved.time, &saved.text()).map(|()| name)
    }

    pub fn rename(&self, key: &str, name: &str) -> Result<(), Refusal> {
        let name = parse_name(name)?;
        let gone = || "another tab has deleted that design, so it cannot be renamed".to_owned();
        let mut saved = self.entry(key)?.ok_or_else(gone)?.saved?;
        let is_namesake = |entry: &Entry| {
            entry.saved.as_ref().is_ok_and(|other| other.code.name.as_ref() == Some(&name))
        };
        if self.list()?.iter().any(|entry| entry.key != key && is_namesake(entry)) {
            return Err(format!("another design is called “{name}”; choose another name").into());
        }
        saved.code.name = Some(name);
        self.0.set(key, &saved.text())
    }

    /// Returns the entry, for [`Self::restore`], unless another tab was first.
    pub fn delete(&self, key: &str) -> Result<Option<Entry>, Refusal> {
        let entry = self.entry(key)?;
        self.0.remove(key).map(|()| entry)
    }

    pub fn restore(&self, entry: &Entry) -> Result<(), Refusal> {
        match self.0.get(&entry.key)? {
            None => self.0.set(&entry.key, &entry.text),
            Some(text) if text == entry.text => Ok(()),
            Some(_) => self.add(entry.saved.as_ref().map_or(0, |saved| saved.time), &entry.text),
        }
    }

    /// Adds the designs of an exported file. Returns how many were new, and how many were not.
    /// If any line is bad, none is added.
    pub fn import(&self, bytes: &[u8], time: u64) -> Result<[usize; 2], Refusal> {
        let text = decode(bytes).map_err(|error| error.to_string())?;
        let lines: Vec<_> =
            text.lines().zip(1..).filter(|(line, _)| !line.trim().is_empty()).collect();
        if !(1..=MOST_IMPORTED).contains(&lines.len()) {
            let count = lines.len();
            return Err(format!(
                "the file has {count} lines; use from 1 to {MOST_IMPORTED}, with a link on each"
            )
            .into());
        }
        let mut designs = Vec::new();
        for (line, number) in lines {
            let saved = match mdsc_core::formats::Link::is_likely(line) {
                // The times keep the order of the file.
                true => Saved::of_link(line, time.saturating_sub(number)),
                false => Err("this is not a link; choose a file that Export all wrote".into()),
            };
            designs.push(saved.map_err(|error| format!("line {number}: {error}"))?);
        }
        let mut known: BTreeSet<_> = self.designs()?.iter().map(Saved::fragment).collect();
        let mut added = 0;
        for saved in designs.iter().filter(|saved| known.insert(saved.fragment())) {
            self.add(saved.time, &saved.text()).map_err(|refusal| {
                format!("only {added} of the designs were added, since {refusal}")
            })?;
            added += 1;
        }
        Ok([added, designs.len() - added])
    }
}

/// A link on each line. `page` is the page's address, with no fragment.
pub fn export<'a>(page: &str, designs: impl IntoIterator<Item = &'a Saved>) -> String {
    designs.into_iter().map(|saved| format!("{page}#{}\n", saved.fragment())).collect()
}
