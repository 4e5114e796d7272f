//! Finding the tools of the tests, and installing those that are missing.

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result};

use crate::debian;
use crate::shell::{Run, cache, command, program, root, say, target};

/// It must know the rustdoc JSON of the compiler in use, so a much newer Rust needs a newer one.
const SEMVER_CHECKS: &str = "0.51.0";

/// A Python that has SciPy, which the tests use as an independent reader and writer.
pub fn python() -> Result<PathBuf> {
    let environment = cache()?.join("python");
    let python = environment.join(if cfg!(windows) { "Scripts/python.exe" } else { "bin/python" });
    if Command::new(&python).args(["-c", "import scipy"]).read().is_none() {
        if command("python3 -m ensurepip --version").read().is_none() {
            debian::install("python3-venv", "Python 3")?;
        }
        command("python3 -m venv --clear").arg(&environment).run()?;
        Command::new(&python).args(["-m", "pip", "install", "--quiet", "scipy"]).run()?;
    }
    Ok(python)
}

pub fn semver_checks() -> Result<Command> {
    let folder = cache()?.join("tools");
    let checker = || {
        let mut checker = Command::new(program(&folder.join("bin"), "cargo-semver-checks"));
        checker.arg("semver-checks");
        checker
    };
    if !checker().arg("--version").read().is_some_and(|said| said.ends_with(SEMVER_CHECKS)) {
        say("installing cargo-semver-checks; this takes about 4 minutes on two cores, once");
        // Its own release profile takes several times as long to build, to save a few seconds.
        command(&format!(
            "cargo install --locked --force cargo-semver-checks@{SEMVER_CHECKS} --root"
        ))
        .arg(&folder)
        .env("CARGO_PROFILE_RELEASE_OPT_LEVEL", "0")
        .env("CARGO_PROFILE_RELEASE_LTO", "off")
        .env("CARGO_PROFILE_RELEASE_CODEGEN_UNITS", "16")
        .run()?;
    }
    Ok(checker())
}

/// Node, told where a build of the command is.
pub fn node(arguments: &str, profile: &str) -> Result<Command> {
    node_packages()?;
    let mut node = command(&format!("node {arguments}"));
    node.env("MDSC", program(&target().join(profile), "mdsc"));
    Ok(node)
}

pub fn chromium() -> Result<PathBuf> {
    browser("CHROMIUM", &["chromium", "chromium-browser", "google-chrome"])
}

pub fn firefox() -> Result<PathBuf> {
    browser("FIREFOX", &["firefox-esr", "firefox"])
}

/// The linters, the browser driver and wasm-opt.
pub fn node_packages() -> Result<()> {
    let (lock, installed) =
        (fs::read(root().join("package-lock.json"))?, root().join("node_modules/.installed-lock"));
    if fs::read(&installed).is_ok_and(|installed| installed == lock) {
        return Ok(());
    }
    if command("npm --version").read().is_none() {
        debian::install("nodejs npm", "Node.js 20 or later")?;
    }
    command("npm ci --no-audit --no-fund").run()?;
    Ok(fs::write(installed, lock)?)
}

/// The path of a browser: the one that `variable` names, or one on the PATH, or Debian's.
fn browser(variable: &str, names: &[&str]) -> Result<PathBuf> {
    let find = || {
        let folders: Vec<_> = env::split_paths(&env::var_os("PATH")?).collect();
        names
            .iter()
            .flat_map(|name| folders.iter().map(move |folder| folder.join(name)))
            .find(|path| path.is_file())
    };
    if let Some(path) = env::var_os(variable).map(PathBuf::from).or_else(find) {
        return Ok(path);
    }
    debian::install(names[0], &format!("{}, or set {variable} to its path", names[0]))?;
    find().with_context(|| format!("{} is not on the PATH; set {variable} to its path", names[0]))
}
