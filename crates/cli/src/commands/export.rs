//! `mdsc export`.

use std::path::PathBuf;

use anyhow::Result;
use clap::{Args, ValueEnum};
use mdsc_core::formats::write_alist;

use crate::input::{self, Input};
use crate::output::Destination;

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Alist,
    Json,
}

#[derive(Args)]
pub struct Arguments {
    #[arg(help = input::HELP)]
    input: String,
    /// The format to write
    #[arg(long)]
    format: Format,
    /// The file to write; standard output by default
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Arguments {
    pub fn run(self) -> Result<()> {
        let destination = Destination::new(self.output.as_deref())?;
        let file = Input::open(&self.input)?.file;
        match self.format {
            Format::Json => destination.write(|output| output.write_all(file.to_json().as_bytes())),
            Format::Alist => {
                let matrix = file.design.expand()?;
                destination.write(|output| write_alist(&matrix, output))
            }
        }
    }
}
