//! INPUT: a design file, a link or a preset's name.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use mdsc_core::cycles::{Counts, CycleLength};
use mdsc_core::formats::{DesignFile, Link, MAX_FILE_BYTES, decode};
use mdsc_core::optimise::{Method, Settings};
use mdsc_core::presets::Preset;

use crate::commands::design::{Limits, drive};
use crate::output::note;

pub const HELP: &str =
    "A design file, a link, a preset's name (see `mdsc presets`), or - for standard input";

pub struct Input {
    pub file: DesignFile,
    /// The link that it came from, if it did.
    pub link: Option<Link>,
}

impl Input {
    /// A file of that name wins over a preset.
    pub fn open(argument: &str) -> Result<Self> {
        if argument == "-" || Path::new(argument).exists() {
            let bytes = read(Path::new(argument))?;
            return Self::from_bytes(&bytes).with_context(|| argument.to_owned());
        }
        if let Some(preset) = Preset::named(argument) {
            if let Some(caveat) = preset.caveat() {
                note(&format!("note: {caveat}"));
            }
            return Ok(Self { file: preset.file(), link: None });
        }
        if Link::is_likely(argument) {
            return Self::from_link(argument);
        }
        bail!(
            "“{argument}” is not a file, a link or a preset; check the path, put a link in quotes, or run `mdsc presets`"
        )
    }

    /// The link to this input, with its settings if it had any.
    pub fn to_link(&self) -> Link {
        let mut link = self.link.clone().unwrap_or_else(|| {
            let short = Counts::of(&self.file.design, CycleLength::Six).shortest().is_some();
            let cycle = if short { CycleLength::Six } else { CycleLength::Eight };
            Link::new(self.file.design.clone(), Settings::new(Method::Paper, cycle))
        });
        (link.design, link.finished, link.name) =
            (self.file.design.clone(), true, self.file.name.clone());
        link
    }

    fn from_bytes(bytes: &[u8]) -> Result<Self> {
        let text = decode(bytes)?;
        ensure!(!text.trim().is_empty(), "the file is empty; check that it was saved in full");
        if Link::is_likely(&text) {
            return Self::from_link(&text);
        }
        Ok(Self { file: DesignFile::parse(&text)?, link: None })
    }

    fn from_link(text: &str) -> Result<Self> {
        let link = Link::parse(text)?;
        if !link.defaulted().is_empty() {
            note(&format!(
                "note: the link has no {}; using the default. If it had, it is cut off.",
                link.defaulted().join(" or ")
            ));
        }
        let design = match link.finished {
            true => link.design.clone(),
            false => drive(&link.design, &link.settings, Limits::default())?.best.design,
        };
        let mut file = DesignFile::new(design);
        file.name.clone_from(&link.name);
        Ok(Self { file, link: Some(link) })
    }
}

/// The bytes of a file, or of standard input for `-`. One past the size limit is refused unread.
pub fn read(path: &Path) -> Result<Vec<u8>> {
    let cannot_read = || format!("cannot read {}", path.display());
    let source: Box<dyn Read> = if path == Path::new("-") {
        Box::new(io::stdin())
    } else {
        ensure!(!path.is_dir(), "{} is a folder; name a file in it", path.display());
        let file = File::open(path).with_context(cannot_read)?;
        let size = file.metadata().with_context(cannot_read)?.len();
        ensure!(
            size <= MAX_FILE_BYTES,
            "{} is larger than the limit of 1 GiB; use a design file or a .qc file",
            path.display()
        );
        Box::new(file)
    };
    let mut bytes = Vec::new();
    source.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes).with_context(cannot_read)?;
    Ok(bytes)
}
