//! Debian's packages, and a wasm32 standard library built from them where rustup cannot fetch one.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};

use crate::shell::{Run, WASM, command, say};

const TOOLCHAIN: &str = "mdsc-debian";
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
        && fs::read_to_string(cache.join("wasm-std/built-by"))
            .is_ok_and(|built_by| Some(built_by) == compiler_version())
}

/// The name of a rustup toolchain that has the wasm32 standard library.
pub fn toolchain(cache: &Path) -> Result<&'static str> {
    if has_toolchain(cache) {
        return Ok(TOOLCHAIN);
    }
    say("building the wasm32 standard library from Debian's Rust, since rustup has none");
    install(
        RUST_PACKAGES,
        &format!("the target with `rustup target add {WASM}`, or else Debian's Rust"),
    )?;
    let version = compiler_version().context("Debian's rustc does not run")?;
    let host = version
        .lines()
        .find_map(|line| line.strip_prefix("host: "))
        .context("rustc names no host")?;
    let sysroot =
        command("/usr/bin/rustc --print sysroot").read().context("rustc names no sysroot")?;
    let rustlib = Path::new(&sysroot).join("lib/rustlib");

    let project = cache.join("wasm-std");
    if project.exists() {
        fs::remove_dir_all(&project)?;
    }
    fs::create_dir_all(project.join("src"))?;
    fs::write(project.join("src/lib.rs"), "")?;
    let manifest = "[package]\nname = \"empty\"\nedition = \"2021\"\n[workspace]\n[profile.release]\npanic = \"abort\"\n";
    fs::write(project.join("Cargo.toml"), manifest)?;
    // Clippy needs the `test` crate to check tests for wasm32.
    command(&format!("/usr/bin/cargo build --release --target {WASM} -Zbuild-std=std,panic_abort,test -Zbuild-std-features="))
        .current_dir(&project)
        .env_remove("CARGO_TARGET_DIR")
        .env("RUSTC", "/usr/bin/rustc")
        .env("RUSTC_BOOTSTRAP", "1")
        .env("RUSTFLAGS", "-Cembed-bitcode=yes -Zforce-unstable-if-unmarked")
        .run()?;

    let (library, tools) = (rustlib.join(WASM).join("lib"), rustlib.join(host).join("bin"));
    if library.exists() {
        fs::remove_dir_all(&library)?;
    }
    fs::create_dir_all(&library)?;
    for entry in fs::read_dir(project.join(format!("target/{WASM}/release/deps")))? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        if !name.starts_with("libempty") && (name.ends_with(".rlib") || name.ends_with(".rmeta")) {
            fs::copy(entry.path(), library.join(name))?;
        }
    }
    fs::create_dir_all(&tools)?;
    command("ln -sf /usr/bin/lld-22").arg(tools.join("rust-lld")).run()?;
    command(&format!("rustup toolchain link {TOOLCHAIN}")).arg(&sysroot).run()?;
    fs::write(project.join("built-by"), version)?;
    Ok(TOOLCHAIN)
}
