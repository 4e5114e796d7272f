//! Running other programs, and the folders that they work in.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use anyhow::{Context, Result, ensure};

pub const WASM: &str = "wasm32-unknown-unknown";

/// The top of the repository. Cargo names the crate's folder at run time, which stays right when
/// the checkout has been moved since this was built.
pub fn root() -> PathBuf {
    let manifest = env::var_os("CARGO_MANIFEST_DIR").unwrap_or(env!("CARGO_MANIFEST_DIR").into());
    Path::new(&manifest).ancestors().nth(2).unwrap_or(Path::new(".")).into()
}

/// Where cargo puts what it builds.
pub fn target() -> PathBuf {
    root().join(env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into()))
}

/// A program that cargo has built, in the folder of its profile.
pub fn program(folder: &Path, name: &str) -> PathBuf {
    folder.join(format!("{name}{}", env::consts::EXE_SUFFIX))
}

/// Where tools are kept, so that they outlive `cargo clean` and serve every clone.
pub fn cache() -> Result<PathBuf> {
    let home = env::var_os("HOME").or(env::var_os("USERPROFILE"));
    let caches = env::var_os("XDG_CACHE_HOME").map(PathBuf::from);
    let caches = caches.or(home.map(|home| Path::new(&home).join(".cache")));
    Ok(caches.context("there is nowhere to keep tools; set HOME or XDG_CACHE_HOME")?.join("mdsc"))
}

/// Makes a folder, with nothing left of any that was there.
pub fn empty_folder(folder: &Path) -> Result<()> {
    let name = folder.display();
    if folder.exists() {
        fs::remove_dir_all(folder).with_context(|| format!("cannot remove {name}"))?;
    }
    fs::create_dir_all(folder).with_context(|| format!("cannot make {name}"))
}

pub fn say(message: &str) {
    eprintln!("xtask: {message}");
}

/// A program and its arguments, from words with spaces between.
pub fn command(line: &str) -> Command {
    let mut words = line.split_whitespace();
    let program = words.next().unwrap_or_default();
    let is_script = cfg!(windows) && ["npm", "npx"].contains(&program);
    let mut command =
        Command::new(if is_script { format!("{program}.cmd") } else { program.into() });
    command.args(words);
    command
}

pub trait Run {
    /// Shows the command, and runs it.
    fn run(&mut self) -> Result<()>;
    /// Shows the command only if it fails.
    fn run_quietly(&mut self) -> Result<()>;
    /// What it prints, if it succeeds.
    fn read(&mut self) -> Option<String>;
}

fn line_of(command: &Command) -> String {
    let words = std::iter::once(command.get_program()).chain(command.get_args());
    Vec::from_iter(words.map(|word| word.to_string_lossy())).join(" ")
}

impl Run for Command {
    fn run(&mut self) -> Result<()> {
        say(&line_of(self));
        self.run_quietly()
    }

    fn run_quietly(&mut self) -> Result<()> {
        let line = line_of(self);
        let status =
            self.status().with_context(|| format!("cannot start `{line}`; is it installed?"))?;
        ensure!(status.success(), "`{line}` failed");
        Ok(())
    }

    fn read(&mut self) -> Option<String> {
        let output =
            self.stderr(Stdio::null()).output().ok().filter(|output| output.status.success())?;
        Some(String::from_utf8_lossy(&output.stdout).trim().into())
    }
}
