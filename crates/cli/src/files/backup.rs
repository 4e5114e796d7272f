//! Keeping a file that is about to be replaced.
//!
//! It becomes `FILE.old`. An earlier `FILE.old` moves on to `FILE.old.1`, `FILE.old.2` and so on, so
//! that running a command twice loses nothing either.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use mdsc_core::formats::holds_results;

use super::outputs;
use super::reading::is_input;
use crate::output::note;

/// Designs and results are far smaller, and a larger file shows what it is by its start.
const MOST_BYTES: u64 = 16 << 20;

/// Keeps the file at `path` if it is worth it, unless `replacement` has the same bytes.
pub(super) fn keep(path: &Path, replacement: &Path) -> Result<()> {
    if !path.exists() || have_same_bytes(path, replacement).unwrap_or(false) {
        return Ok(());
    }
    let what = match () {
        () if is_input(path) => "is an input",
        () if is_costly(path) => "held a design or results",
        () => return Ok(()),
    };
    let mut old = suffixed(path, ".old");
    if outputs::contain(&old) {
        old = first_free(&old);
    }
    move_aside(path, &old).with_context(|| {
        format!(
            "cannot keep {} as {}; move it yourself, or write to another file",
            path.display(),
            old.display()
        )
    })?;
    note(&format!("note: {} {what}, so it is kept as {}.", path.display(), old.display()));
    Ok(())
}

/// A file that cannot be read may be anything, so it is kept too.
fn is_costly(path: &Path) -> bool {
    let mut start = Vec::new();
    let read = File::open(path).and_then(|file| file.take(MOST_BYTES).read_to_end(&mut start));
    read.is_err() || holds_results(&start)
}

fn is_taken(path: &Path) -> bool {
    path.symlink_metadata().is_ok() || outputs::contain(path)
}

fn first_free(old: &Path) -> PathBuf {
    let mut numbered = (1u64..).map(|number| suffixed(old, &format!(".{number}")));
    numbered.find(|path| !is_taken(path)).unwrap_or_default()
}

fn move_aside(path: &Path, old: &Path) -> io::Result<()> {
    if is_taken(old) {
        fs::rename(old, first_free(old))?;
    }
    // The file keeps its own name too, until the new one takes its place in one step.
    fs::hard_link(path, old).or_else(|_| fs::copy(path, old).map(drop))
}

fn suffixed(path: &Path, suffix: &str) -> PathBuf {
    let mut path = path.to_owned();
    path.as_mut_os_string().push(suffix);
    path
}

fn have_same_bytes(first: &Path, second: &Path) -> io::Result<bool> {
    let (first, second) = (File::open(first)?, File::open(second)?);
    if first.metadata()?.len() != second.metadata()?.len() {
        return Ok(false);
    }
    let (mut first, mut second, mut other) = (BufReader::new(first), second, Vec::new());
    loop {
        let piece = first.fill_buf()?;
        other.resize(piece.len(), 0);
        second.read_exact(&mut other)?;
        if piece.is_empty() || *piece != other {
            return Ok(piece.is_empty());
        }
        first.consume(other.len());
    }
}
