//! The parts of `cargo xtask test`.

use std::fs;
use std::path::PathBuf;

use anyhow::Result;

use crate::compile::Finish;
use crate::parts::Part;
use crate::shell::{Run, WASM, command, root};
use crate::toolchain::WasmToolchain;
use crate::{promises, site, tools};

pub const PARTS: &[Part] = &[
    ("lint", lint),
    ("circles", circles),
    ("rust", rust),
    ("wasm32", wasm32),
    ("promises", promises::check),
    ("browser", browser),
];

fn lint() -> Result<()> {
    tools::node_packages()?;
    if command("cargo clippy -V").read().and(command("cargo fmt --version").read()).is_none() {
        command("rustup component add clippy rustfmt").run()?;
    }
    command("cargo fmt --all --check").run()?;
    command("cargo clippy --locked --workspace --all-targets -- -D warnings").run()?;
    let packages = "-p mdsc-core -p mdsc-web --features mdsc-web/page";
    let line =
        format!("cargo clippy --locked {packages} --all-targets --target {WASM} -- -D warnings");
    WasmToolchain::find()?.command(&line).run()?;
    command("npx eslint --max-warnings 0 .").run()?;
    for project in ["web/assets/tsconfig.json", "web/assets/tsconfig.offline.json"] {
        command(&format!("npx tsc -p {project}")).run()?;
    }
    Ok(())
}

pub fn circles() -> Result<()> {
    command("cargo run --locked --quiet -p mdsc-circles").run()
}

fn rust() -> Result<()> {
    // These two have no tests of their own, and are slow to compile.
    command("cargo test --locked --workspace --exclude mdsc-bindgen --exclude mdsc-fuzz").run()
}

/// Core's tests where `usize` has 32 bits, as it has in the page.
fn wasm32() -> Result<()> {
    tools::node_packages()?;
    let toolchain = WasmToolchain::find()?;
    toolchain.command("node --test --test-reporter=spec tests/wasm32/runner.test.js").run()?;
    let runner = root().join("tests/wasm32/runner.js");
    // The runner finds a failing test's name in the stack, where only these symbols keep it.
    let flags = ["-Csymbol-mangling-version=v0", "-Clink-arg=--demangle"];
    toolchain
        .command(&format!("cargo test --locked -p mdsc-core --lib --tests --target {WASM}"))
        .args(["--config", &format!("target.{WASM}.runner = [\"node\", {runner:?}]")])
        .args(["--config", &format!("target.{WASM}.rustflags = {flags:?}")])
        .run()
}

fn browser() -> Result<()> {
    site::build(Finish::Small)?;
    command("cargo build --locked -p mdsc").run()?;
    let mut tests: Vec<PathBuf> =
        fs::read_dir("tests")?.map(|entry| Ok(entry?.path())).collect::<Result<_>>()?;
    tests.retain(|path| path.to_string_lossy().ends_with(".test.js"));
    tests.sort();
    tools::node("--test --test-concurrency=2 --test-reporter=spec", "debug")?
        .env("CHROMIUM", tools::chromium()?)
        .env("FIREFOX", tools::firefox()?)
        .env("PYTHON", tools::python()?)
        .args(tests)
        .run()
}
