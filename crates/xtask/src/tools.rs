//! Finding the tools, and installing those that are missing into a cache outside `target/`.

use std::env;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::debian;
use crate::shell::{Run, WASM, command, root, say};

const TRUNK: &str = "0.21.14";
/// The same as the library's version in `web/Cargo.toml`.
const WASM_BINDGEN: &str = "0.2.130";

pub struct Tools {
    pub cache: PathBuf,
    /// The rustup toolchain that can build for wasm32, if the default cannot.
    wasm_toolchain: Option<&'static str>,
}

impl Tools {
    pub fn for_building() -> Result<Self> {
        let home = || {
            Some(PathBuf::from(env::var_os("HOME").or(env::var_os("USERPROFILE"))?).join(".cache"))
        };
        let cache = env::var_os("XDG_CACHE_HOME")
            .map(PathBuf::from)
            .or_else(home)
            .context("set HOME or XDG_CACHE_HOME")?
            .join("mdsc");
        let tools = Self { wasm_toolchain: wasm_toolchain(&cache)?, cache };
        tools.cargo_install("trunk", TRUNK, "--locked trunk")?;
        tools.cargo_install("wasm-bindgen", WASM_BINDGEN, "wasm-bindgen-cli --bin wasm-bindgen")?;
        Ok(tools)
    }

    /// A command that finds the cached tools first.
    pub fn command(&self, line: &str) -> Command {
        let system = env::var_os("PATH").unwrap_or_default();
        let paths = [self.cache.join("tools/bin")].into_iter().chain(env::split_paths(&system));
        let mut command = command(line);
        command.env("PATH", env::join_paths(paths).unwrap_or(system.clone()));
        command
    }

    /// A command that can build for wasm32.
    pub fn wasm_command(&self, line: &str) -> Command {
        let mut command = self.command(line);
        if let Some(toolchain) = self.wasm_toolchain {
            command.env("RUSTUP_TOOLCHAIN", toolchain).env_remove("CARGO");
        }
        command
    }

    /// A Python that has SciPy, which the tests use as an independent reader and writer.
    pub fn python(&self) -> Result<PathBuf> {
        let environment = self.cache.join("python");
        let python =
            environment.join(if cfg!(windows) { "Scripts/python.exe" } else { "bin/python" });
        if Command::new(&python).args(["-c", "import scipy"]).read().is_none() {
            if command("python3 -m ensurepip --version").read().is_none() {
                debian::install("python3-venv", "Python 3")?;
            }
            command("python3 -m venv --clear").arg(&environment).run()?;
            Command::new(&python).args(["-m", "pip", "install", "--quiet", "scipy"]).run()?;
        }
        Ok(python)
    }

    fn cargo_install(&self, program: &str, version: &str, package: &str) -> Result<()> {
        if self
            .command(&format!("{program} --version"))
            .read()
            .is_some_and(|said| said.contains(version))
        {
            return Ok(());
        }
        say(&format!(
            "installing {program} {version} into {}; this takes a few minutes, once",
            self.cache.display()
        ));
        // Their own release profiles take several times as long to build, for no gain here.
        command(&format!("cargo install {package} --version {version} --force --root"))
            .arg(self.cache.join("tools"))
            .env("CARGO_PROFILE_RELEASE_OPT_LEVEL", if program == "trunk" { "0" } else { "1" })
            .env("CARGO_PROFILE_RELEASE_LTO", "off")
            .env("CARGO_PROFILE_RELEASE_CODEGEN_UNITS", "16")
            .run()
    }
}

fn wasm_toolchain(cache: &Path) -> Result<Option<&'static str>> {
    let has_target = || {
        command(&format!("rustc --print target-libdir --target {WASM}"))
            .read()
            .is_some_and(|folder| Path::new(&folder).is_dir())
    };
    let forced = env::var_os("MDSC_DEBIAN_RUST").is_some();
    if !forced
        && (has_target()
            || (!debian::has_toolchain(cache)
                && command(&format!("rustup target add {WASM}")).run().is_ok()
                && has_target()))
    {
        return Ok(None);
    }
    debian::toolchain(cache).map(Some)
}

/// The linters and the browser driver.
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
pub fn browser(variable: &str, names: &[&str]) -> Result<PathBuf> {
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
