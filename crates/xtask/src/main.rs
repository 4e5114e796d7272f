//! `cargo xtask serve | build | test | circles | bench | fit`. Each installs what it needs first.

mod bench;
mod checks;
mod compile;
mod debian;
mod parallel;
mod parts;
mod promises;
mod release;
mod serve;
mod shell;
mod site;
mod toolchain;
mod tools;
mod wasm;

use std::process::ExitCode;

use anyhow::{Result, bail};

use crate::compile::Finish;

fn usage() -> String {
    format!(
        "\
usage: cargo xtask serve [PORT]     build the site and serve it (on port 8080)
       cargo xtask build [--quick]  leave the site in dist/, with mdsc.html as one file;
                                    --quick leaves it a little larger, and needs no Node
       cargo xtask test [PART...]   run every linter and test, or some of:
                                    {}
       cargo xtask circles          check that no modules import each other
       cargo xtask fit              fit the waterfall's prediction to the measured designs
       cargo xtask fit measure N... simulate those sample designs, and keep the results
       cargo xtask bench [PART...]  run every benchmark, or some of:
                                    {}",
        parts::names(checks::PARTS),
        parts::names(bench::PARTS)
    )
}

fn main() -> ExitCode {
    let Err(error) = run() else { return ExitCode::SUCCESS };
    shell::say(&format!("{error:#}"));
    ExitCode::FAILURE
}

fn run() -> Result<()> {
    std::env::set_current_dir(shell::root())?;
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["build"] => site::build(Finish::Small),
        ["build", "--quick"] => site::build(Finish::Quick),
        ["serve"] => serve::run("8080"),
        ["serve", port] => serve::run(port),
        ["test", ref asked @ ..] => parts::run(checks::PARTS, asked),
        ["circles"] => checks::circles(),
        ["bench", ref asked @ ..] => parts::run(bench::PARTS, asked),
        ["fit", ref asked @ ..] => bench::fit(asked),
        _ => bail!("{}", usage()),
    }
}
