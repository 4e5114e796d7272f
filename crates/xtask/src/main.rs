//! `cargo xtask serve | build | test | bench`. Each installs what it needs first.

mod checks;
mod debian;
mod serve;
mod shell;
mod site;
mod tools;

use std::process::ExitCode;

use anyhow::{Result, bail};

use crate::tools::Tools;

const USAGE: &str = "\
usage: cargo xtask serve [PORT]     build the site and serve it (on port 8080)
       cargo xtask build            leave the site in dist/, with mdsc.html as one file
       cargo xtask test             run every linter and test
       cargo xtask circles          check that no modules import each other
       cargo xtask bench [PART...]  measure: native, simulate, browser, search, decoding, or all";

fn main() -> ExitCode {
    let Err(error) = run() else { return ExitCode::SUCCESS };
    shell::say(&format!("{error:#}"));
    ExitCode::FAILURE
}

fn run() -> Result<()> {
    std::env::set_current_dir(shell::root())?;
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["build"] => site::build(&Tools::for_building()?),
        ["serve"] => serve::run("8080"),
        ["serve", port] => serve::run(port),
        ["test"] => checks::test(),
        ["circles"] => checks::circles(),
        ["bench", ref parts @ ..] => checks::bench(parts),
        _ => bail!("{USAGE}"),
    }
}
