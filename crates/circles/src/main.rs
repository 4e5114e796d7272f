//! Checks that no modules of the workspace import each other, and that core's keep their order.
//!
//! It reads paths and not types, so it does not see a method that one file adds to another's type.
//! It is apart from xtask so that xtask need not wait for a Rust parser to compile.

mod circles;
mod links;
mod order;
mod scan;
#[cfg(test)]
mod tests;
mod tree;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::tree::Tree;

/// The root file of every library and program in the workspace.
fn crate_roots() -> Result<Vec<PathBuf>> {
    let output = Command::new("cargo")
        .args(["metadata", "--no-deps", "--format-version=1"])
        .stderr(Stdio::inherit())
        .output()
        .context("cannot start cargo")?;
    let metadata: Value =
        serde_json::from_slice(&output.stdout).context("cargo metadata failed")?;
    let top = metadata["workspace_root"].as_str().context("cargo names no workspace")?;
    std::env::set_current_dir(top)?;
    let list = |value: &Value| value.as_array().cloned().unwrap_or_default();
    list(&metadata["packages"])
        .iter()
        .flat_map(|package| list(&package["targets"]))
        .filter(|target| matches!(target["kind"][0].as_str(), Some("lib" | "bin")))
        .map(|target| {
            let root = target["src_path"].as_str().context("cargo names no source file")?;
            Ok(Path::new(root).strip_prefix(top)?.into())
        })
        .collect()
}

fn main() -> ExitCode {
    let Err(error) = check() else { return ExitCode::SUCCESS };
    eprintln!("{error:#}");
    ExitCode::FAILURE
}

fn check() -> Result<()> {
    let roots = crate_roots()?;
    ensure!(
        roots.iter().any(|root| root == Path::new(order::CORE_ROOT)),
        "core is no longer at {}; change CORE_ROOT in {}",
        order::CORE_ROOT,
        order::LISTED_IN
    );
    let mut faults = Vec::new();
    for root in &roots {
        let tree = Tree::read(root, &|file| fs::read_to_string(file).ok())?;
        let links = links::find(&tree);
        let mut found = circles::among_files(&tree, &links);
        found.extend(circles::among_siblings(&tree, &links));
        if root == Path::new(order::CORE_ROOT) {
            found.extend(order::check(&tree, &links, order::CORE));
        }
        faults.extend(found.iter().map(|fault| format!("In {}: {fault}\n", root.display())));
    }
    ensure!(
        faults.is_empty(),
        "some imports go the wrong way.\n\n{}\nMove what both sides need into a module that uses \
         neither, or pass it in as an argument.",
        faults.join("\n")
    );
    println!("No import circles in {} crates.", roots.len());
    Ok(())
}
