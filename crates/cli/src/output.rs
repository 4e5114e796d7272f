//! Writing results, notes and files.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use serde::Serialize;

/// A line of the result, on standard output.
pub fn print(text: &str) -> Result<()> {
    Ok(writeln!(io::stdout(), "{text}")?)
}

pub fn print_json(value: &impl Serialize) -> Result<()> {
    print(&serde_json::to_string_pretty(value)?)
}

/// A line for the person at the terminal, on standard error.
pub fn note(text: &str) {
    // If standard error is closed there is nobody to tell.
    let _ = writeln!(io::stderr(), "{text}");
}

/// Lines of cells, with the first column to the left and the others to the right.
pub fn table(rows: &[Vec<String>]) -> String {
    let width = |column: usize| {
        rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.chars().count()).max()
    };
    let line = |row: &Vec<String>| {
        let cells = row.iter().enumerate().map(|(column, cell)| {
            match (column, width(column).unwrap_or(0)) {
                (0, width) => format!("{cell:<width$}"),
                (_, width) => format!("{cell:>width$}"),
            }
        });
        cells.collect::<Vec<_>>().join("   ").trim_end().to_owned()
    };
    rows.iter().map(line).collect::<Vec<_>>().join("\n")
}

/// Lines of a name and its value.
pub fn facts(facts: &[(&str, String)]) -> String {
    let width = facts.iter().map(|(name, _)| name.chars().count()).max().unwrap_or(0);
    facts
        .iter()
        .map(|(name, value)| format!("{name:<width$}   {value}"))
        .collect::<Vec<_>>()
        .join("\n")
}

/// Where a file goes. It appears whole or not at all, and what was there stays until then.
#[derive(PartialEq)]
pub enum Destination {
    StandardOutput,
    /// A device or a pipe, which cannot be replaced.
    Stream(PathBuf),
    File(PathBuf),
}

impl Destination {
    /// Checks now that the place can be written, so that long work is not lost at its end.
    pub fn new(path: Option<&Path>) -> Result<Self> {
        let Some(path) = path.filter(|path| *path != Path::new("-")) else {
            return Ok(Self::StandardOutput);
        };
        ensure!(!path.is_dir(), "{} is a folder; give -o the name of a file", path.display());
        if path.exists() && !path.is_file() {
            return Ok(Self::Stream(path.into()));
        }
        // Through a symbolic link, it is the target that is replaced.
        let path = fs::canonicalize(path).unwrap_or_else(|_| path.into());
        temporary(&path)?;
        Ok(Self::File(path))
    }

    pub fn write(&self, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        let fill = |output: &mut dyn Write| {
            let mut output = BufWriter::with_capacity(1 << 16, output);
            content(&mut output).and_then(|()| output.flush())
        };
        match self {
            Self::StandardOutput => Ok(fill(&mut io::stdout().lock())?),
            Self::Stream(path) => File::create(path)
                .and_then(|mut file| fill(&mut file))
                .with_context(|| cannot_write(path)),
            Self::File(path) => {
                let mut file = temporary(path)?;
                fill(&mut file).with_context(|| cannot_write(path))?;
                if let Ok(existing) = fs::metadata(path) {
                    file.as_file().set_permissions(existing.permissions())?;
                }
                file.persist(path).with_context(|| cannot_write(path))?;
                Ok(())
            }
        }
    }
}

fn cannot_write(path: &Path) -> String {
    format!(
        "cannot write {}; check that its folder exists, can be written and has room",
        path.display()
    )
}

fn temporary(path: &Path) -> Result<tempfile::NamedTempFile> {
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    builder
        .prefix(".mdsc")
        .tempfile_in(folder)
        .map_err(|error| io::Error::from(error.kind()))
        .with_context(|| cannot_write(path))
}
