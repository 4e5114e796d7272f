//! The last release, which later work must not break or slow down.

use std::fs;
use std::path::PathBuf;

use anyhow::{Result, ensure};

use crate::shell::{Run, command, empty_folder, target};

/// A commit and not a tag, since a clone may have no tags.
pub const COMMIT: &str = "fd6982695b86efdf2f249cd984f11df02d1696dc";

/// A folder with the release's files, taken from git. Each purpose has its own, to change at will.
pub fn checkout(purpose: &str) -> Result<PathBuf> {
    ensure!(
        command(&format!("git cat-file -e {COMMIT}^{{commit}}")).read().is_some(),
        "this copy lacks the last release, commit {COMMIT}, so there is nothing to compare with. \
         In a shallow clone run `git fetch --unshallow`; otherwise make a full clone with git"
    );
    let folder = target().join("last-release").join(purpose);
    let archive = folder.with_extension("tar");
    empty_folder(&folder)?;
    command(&format!("git archive {COMMIT} -o")).arg(&archive).run_quietly()?;
    command("tar -xf").arg(&archive).arg("-C").arg(&folder).run_quietly()?;
    fs::remove_file(archive)?;
    Ok(folder)
}

/// Where the release is compiled. It is apart from the checkouts, which are made afresh each time,
/// and named after the commit, since files from git are as old as their commit.
pub fn build_folder() -> PathBuf {
    target().join("last-release").join(COMMIT)
}
