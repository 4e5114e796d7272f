//! Debian's packages, and a wasm32 standard library built from them where rustup cannot fetch one.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};

use crate::shell::{Run, WASM, command, empty_folder, say};

const TOOLCHAIN: &str = "mdsc-debian";
/// The toolchain's folder in the cache.
const SYSROOT: &str = "debian-rust";
const RUST_PACKAGES: &str = "rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web lld-22";

/// This changes the system, so it runs unasked only as root or in CI. Anyone else is told how.
pub fn install(packages: &str, what: &str) -> Result<()> {
    let is_root = command("id -u").read().as_deref() == Some("0");
    let may = (is_root || std::env::var_os("CI").is_some())
        && command("apt-get --version").read().is_some();
    let line = format!("apt-get install -y -qq --no-install-recommends {packages}");
    ensure!(may, "please install {what}. On Debian: sudo {line}");
    let sudo = if is_root { "" } else { "sudo" };
    command(&format!("{sudo} apt-get update -qq")).run()?;
    command(&format!("{sudo} {line}")).env("DEBIAN_FRONTEND", "noninteractive").run()
}

fn compiler_version() -> Option<String> {
    command("/usr/bin/rustc -vV").read()
}

/// Whether the library has been built for the compiler that is installed now.
pub fn has_toolchain(cache: &Path) -> bool {
    let linked = command(&format!("rustup run {TOOLCHAIN} rustc -V")).read().is_some();
    linked
        && fs::read_to_string(cache.join(SYSROOT).join("built-by"))
            .is_ok_and(|built_by| Some(built_by) == compiler_version())
}

/// The name of a rustup toolchain that has the wasm32 standard library.
pub fn toolchain(cache: &Path) -> Result<&'static str> {
    if has_toolchain(cache) {
        return Ok(TOOLCHAIN);
    }
    say("rustup has no wasm32 library, so building one from Debian's Rust; about 2 minutes, once");
    install(
        RUST_PACKAGES,
        &format!("the target with `rustup target add {WASM}`, or else Debian's Rust"),
    )?;
    let version = compiler_version().context("Debian's rustc does not run")?;
    let host = version.lines().find_map(|line| line.strip_prefix("host: "));
    let sysroot = cache.join(SYSROOT);
    copy_compiler(&sysroot, host.context("rustc names no host")?)?;
    build_library(&cache.join("wasm-std"), &sysroot.join(format!("lib/rustlib/{WASM}/lib")))?;
    command(&format!("rustup toolchain link {TOOLCHAIN}")).arg(&sysroot).run()?;
    fs::write(sysroot.join("built-by"), version)?;
    Ok(TOOLCHAIN)
}

/// The wasm32 library goes into a copy, so that the system's own files stay as Debian made them.
fn copy_compiler(sysroot: &Path, host: &str) -> Result<()> {
    let rustlib = sysroot.join("lib/rustlib").join(host);
    empty_folder(sysroot)?;
    fs::create_dir_all(sysroot.join("bin"))?;
    fs::create_dir_all(rustlib.join("bin"))?;
    for program in ["cargo", "cargo-clippy", "clippy-driver", "rustc", "rustdoc"] {
        fs::copy(format!("/usr/bin/{program}"), sysroot.join("bin").join(program))?;
    }
    // rustc takes its sysroot from the place of this library, which rustup has it load from here.
    let libraries = command("ldd /usr/bin/rustc").read().unwrap_or_default();
    let driver = libraries.split_whitespace().find(|word| word.contains("/librustc_driver"));
    let driver = driver.context("`ldd /usr/bin/rustc` names no librustc_driver")?;
    command(&format!("cp {driver}")).arg(sysroot.join("lib")).run_quietly()?;
    command(&format!("cp -RL /usr/lib/rustlib/{host}/lib")).arg(&rustlib).run_quietly()?;
    command("ln -s /usr/bin/lld-22").arg(rustlib.join("bin/rust-lld")).run_quietly()
}

fn build_library(project: &Path, library: &Path) -> Result<()> {
    empty_folder(project)?;
    fs::create_dir(project.join("src"))?;
    fs::write(project.join("src/lib.rs"), "")?;
    let manifest = "[package]\nname = \"empty\"\nedition = \"2021\"\n[workspace]\n[profile.release]\npanic = \"abort\"\n";
    fs::write(project.join("Cargo.toml"), manifest)?;
    // The tests for wasm32 need the `test` crate.
    command(&format!("/usr/bin/cargo build --release --target {WASM} -Zbuild-std=std,panic_abort,test -Zbuild-std-features="))
        .current_dir(project)
        .env_remove("CARGO_TARGET_DIR")
        .env("RUSTC", "/usr/bin/rustc")
        .env("RUSTC_BOOTSTRAP", "1")
        .env("RUSTFLAGS", "-Cembed-bitcode=yes -Zforce-unstable-if-unmarked")
        .run()?;
    fs::create_dir_all(library)?;
    for entry in fs::read_dir(project.join(format!("target/{WASM}/release/deps")))? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        if !name.starts_with("libempty") && (name.ends_with(".rlib") || name.ends_with(".rmeta")) {
            fs::copy(entry.path(), library.join(name))?;
        }
    }
    Ok(fs::remove_dir_all(project)?)
}
