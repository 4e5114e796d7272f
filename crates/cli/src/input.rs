//! INPUT: a file in any known format, a link or a preset's name.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use mdsc_core::formats::{self, Code, Content, Format, Link, MAX_FILE_BYTES};
use mdsc_core::presets::Preset;

use crate::commands::design::{Limits, drive};
use crate::output::note;

pub const HELP: &str = "A design or matrix file, a link, a preset's name (see `mdsc presets`), or - for standard input";

pub struct Input {
    pub code: Code,
    /// The link that it came from, if it did.
    pub link: Option<Link>,
}

impl Input {
    /// A file of that name wins over a preset.
    pub fn open(argument: &str, transpose: bool) -> Result<Self> {
        if argument == "-" || Path::new(argument).exists() {
            let bytes = read(Path::new(argument))?;
            return Self::from_bytes(&bytes, transpose).with_context(|| argument.to_owned());
        }
        ensure!(!transpose, "--transpose is for matrix files, and “{argument}” is not a file");
        if let Some(preset) = Preset::named(argument) {
            if let Some(caveat) = preset.caveat() {
                note(&format!("note: {caveat}"));
            }
            return Ok(Self { code: Code::Design(preset.file()), link: None });
        }
        if Link::is_likely(argument) {
            return Self::from_link(argument);
        }
        bail!(
            "“{argument}” is not a file, a link or a preset; check the path, put a link in quotes, or run `mdsc presets`"
        )
    }

    fn from_bytes(bytes: &[u8], transpose: bool) -> Result<Self> {
        match formats::read(bytes, transpose)? {
            Content::Code(reading) => {
                if reading.format != Format::Json {
                    let offer = if reading.can_transpose && !transpose {
                        " For the other orientation, add --transpose."
                    } else {
                        ""
                    };
                    note(&format!("note: {}{offer}", reading.remarks.join(" ")));
                }
                Ok(Self { code: reading.code, link: None })
            }
            Content::Link(text) => Self::from_link(&text),
            _ => bail!(
                "this is a table, but not of zeros and ones, so it is not a whole code. If it is one of a design's \
                 matrices, give it as --partition, --lifting or --relocation"
            ),
        }
    }

    fn from_link(text: &str) -> Result<Self> {
        let link = Link::parse(text)?;
        if !link.defaulted().is_empty() {
            note(&format!(
                "note: the link has no {}, so the default is used. If it should, it was cut off.",
                link.defaulted().join(" or ")
            ));
        }
        let mut file = link.file();
        if !link.finished {
            file.design = drive(&link.design, &link.settings, Limits::default())?.best.design;
        }
        Ok(Self { code: Code::Design(file), link: Some(link) })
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
