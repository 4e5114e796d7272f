//! The tests and the benchmarks.

use std::fs;
use std::process::Command;

use anyhow::{Result, bail};

use crate::shell::{Run, WASM, command, root};
use crate::site;
use crate::tools::{Tools, browser, node_packages};

/// Node, told where the browser and a build of the command are.
fn node(tools: &Tools, line: &str, profile: &str) -> Result<Command> {
    let target = std::env::var_os("CARGO_TARGET_DIR").map_or(root().join("target"), Into::into);
    let mut node = tools.command(line);
    node.env("CHROMIUM", browser("CHROMIUM", &["chromium", "chromium-browser", "google-chrome"])?);
    node.env("MDSC", target.join(profile).join(format!("mdsc{}", std::env::consts::EXE_SUFFIX)));
    Ok(node)
}

pub fn circles() -> Result<()> {
    command("cargo run --locked --quiet -p mdsc-circles").run()
}

pub fn test() -> Result<()> {
    let tools = Tools::for_building()?;
    node_packages()?;
    if command("cargo clippy -V").read().and(command("cargo fmt --version").read()).is_none() {
        command("rustup component add clippy rustfmt").run()?;
    }
    command("cargo fmt --all --check").run()?;
    command("cargo clippy --locked --workspace --all-targets -- -D warnings").run()?;
    let packages = "-p mdsc-core -p mdsc-web --features mdsc-web/page";
    tools
        .wasm_command(&format!(
            "cargo clippy --locked {packages} --all-targets --target {WASM} -- -D warnings"
        ))
        .run()?;
    command("npx eslint --max-warnings 0 .").run()?;
    for project in ["web/assets/tsconfig.json", "web/assets/tsconfig.offline.json"] {
        command(&format!("npx tsc -p {project}")).run()?;
    }
    circles()?;
    command("cargo test --locked --workspace --exclude mdsc-fuzz").run()?;

    site::build(&tools)?;
    let mut tests: Vec<_> =
        fs::read_dir("tests")?.map(|entry| Ok(entry?.path())).collect::<Result<_>>()?;
    tests.retain(|path| path.to_string_lossy().ends_with(".test.js"));
    tests.sort();
    node(&tools, "node --test --test-concurrency=2 --test-reporter=spec", "debug")?
        .env("FIREFOX", browser("FIREFOX", &["firefox-esr", "firefox"])?)
        .env("PYTHON", tools.python()?)
        .args(tests)
        .run()
}

pub fn bench(parts: &[&str]) -> Result<()> {
    let tools = Tools::for_building()?;
    node_packages()?;
    command("cargo build --locked --release -p mdsc").run()?;
    for &part in if parts.is_empty() {
        &["native", "simulate", "browser", "search", "decoding"]
    } else {
        parts
    } {
        match part {
            "native" => command("cargo bench --locked -p mdsc-core").run()?,
            "simulate" => command("cargo bench --locked -p mdsc --bench simulate").run()?,
            "decoding" => {
                command("cargo build --locked --release -p mdsc-web --example plot_runs").run()?;
                node(&tools, "node tests/bench/decoding.js", "release")?.run()?;
            }
            "browser" => {
                site::build(&tools)?;
                command("cargo build --locked --release -p mdsc-web --example native_job").run()?;
                node(&tools, "node tests/bench/browser.js", "release")?.run()?;
            }
            "search" => node(&tools, "node tests/bench/search.js", "release")?.run()?,
            _ => bail!(
                "there is no benchmark “{part}”; use native, simulate, browser, search or decoding"
            ),
        }
    }
    Ok(())
}
