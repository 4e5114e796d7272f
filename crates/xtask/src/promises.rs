//! The promise that a program written for the last release of `mdsc-core` still compiles.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};

use crate::shell::{Run, command, root};
use crate::{release, tools};

const REMEDY: &str = "Keep what the last release offered, as a re-export or a wrapper if need be";

pub fn check() -> Result<()> {
    programs_compile()?;
    public_items_stay()
}

fn public_items_stay() -> Result<()> {
    let release = release::checkout("items")?;
    // Left to itself, the checker allows whatever the version numbers do.
    (tools::semver_checks()?)
        .args(["-p", "mdsc-core", "--release-type", "minor", "--baseline-root"])
        .arg(release.join("crates/core"))
        .run()
        .with_context(|| format!("mdsc-core's public items did not pass. {REMEDY}"))
}

/// cargo-semver-checks does not compare the types in signatures, but the compiler does.
fn programs_compile() -> Result<()> {
    let release = release::checkout("programs")?;
    let today = format!("mdsc-core = {{ path = {:?} }}\n#", root().join("crates/core"));
    edit(&release.join("Cargo.toml"), "mdsc-core = ", &today)?;
    // The release's core gives up its library, and becomes a package of tests that use today's.
    let core = release.join("crates/core/Cargo.toml");
    fs::remove_dir_all(release.join("crates/core/src"))?;
    edit(&core, "name = \"mdsc-core\"", "name = \"core-tests\"")?;
    edit(&core, "[lib]\nbench = false\n", "")?;
    edit(&core, "[dependencies]\n", "[dependencies]\nmdsc-core.workspace = true\n")?;
    for targets in ["-p mdsc --bins", "-p core-tests --tests --benches"] {
        command(&format!("cargo check --quiet {targets} --target-dir"))
            .arg(release::build_folder())
            .current_dir(&release)
            .run()
            .with_context(|| format!("the last release's programs no longer compile. {REMEDY}"))?;
    }
    Ok(())
}

fn edit(file: &Path, old: &str, new: &str) -> Result<()> {
    let text = fs::read_to_string(file)?;
    ensure!(text.contains(old), "{} lacks `{old}`; fit {} to it", file.display(), file!());
    Ok(fs::write(file, text.replacen(old, new, 1))?)
}
