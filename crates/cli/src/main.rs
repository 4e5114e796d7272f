//! The `mdsc` command. It parses, calls `mdsc-core` and reports.

mod commands;
mod cores;
mod input;
mod output;
mod progress;
mod report;
mod results;
mod seed;
mod source;

use std::io::ErrorKind;
use std::process::ExitCode;

use clap::Parser;
use mdsc_core::text::printable;

const EXAMPLES: &str = "\
Examples:
  mdsc count gd-md-code-3.1
  mdsc forecast --from sc-code-3 -M 4 --cycle 8 --density 26
  mdsc design --gamma 3 --kappa 19 -z 23 -L 10 -m 2 -M 4 --cycle 8 --max-relocations 18 -o my.json
  mdsc simulate my.json --ebn0 3.0,3.2
  mdsc export my.json --format alist -o my.alist";

/// Design and simulate multi-dimensional spatially-coupled (MD-SC) LDPC codes.
#[derive(Parser)]
#[command(name = "mdsc", version, after_help = EXAMPLES, allow_negative_numbers = true)]
struct Arguments {
    #[command(subcommand)]
    command: commands::Command,
}

fn main() -> ExitCode {
    let Err(error) = Arguments::parse().command.run() else { return ExitCode::SUCCESS };
    // A reader such as `head` has seen enough.
    if error
        .downcast_ref::<std::io::Error>()
        .is_some_and(|error| error.kind() == ErrorKind::BrokenPipe)
    {
        return ExitCode::SUCCESS;
    }
    output::note(&format!("error: {}", printable(&format!("{error:#}"))));
    ExitCode::from(2)
}
