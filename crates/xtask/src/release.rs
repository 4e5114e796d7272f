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
    let folder = build_folder().with_file_name(format!("{COMMIT}-{purpose}"));
    let archive = folder.with_extension("tar");
    empty_folder(&folder)?;
    command(&format!("git archive {COMMIT} -o")).arg(&archive).run_quietly()?;
    command("tar -xf").arg(&archive).arg("-C").arg(&folder).run_quietly()?;
    fs::remove_file(archive)?;
    Ok(folder)
}

/// Where the release is compiled. Like the checkouts it is named after the commit, since files from
/// git are dated as their commit is, and cargo would not see that another release's are new.
pub fn build_folder() -> PathBuf {
    target().join("last-release").join(COMMIT)
}
