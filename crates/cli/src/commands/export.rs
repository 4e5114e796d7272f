//! `mdsc export`.

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use mdsc_core::formats::{Code, Format};

use crate::input;
use crate::output::{Destination, note};
use crate::progress::{catch_interrupts, interrupted};
use crate::source::CodeFlags;

#[derive(Args)]
pub struct Arguments {
    #[arg(help = input::HELP)]
    input: Option<String>,
    /// The format to write
    #[arg(long, value_parser = format_parser())]
    format: Format,
    /// The file to write; standard output by default
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    code: CodeFlags,
}

fn format_parser() -> impl TypedValueParser<Value = Format> {
    let known = || Format::WRITTEN.iter().copied();
    PossibleValuesParser::new(known().map(Format::key))
        .try_map(move |key| known().find(|format| format.key() == key).ok_or("unknown format"))
}

impl Arguments {
    pub fn run(self) -> Result<()> {
        let destination = Destination::new(self.output.as_deref())?;
        let code = self.code.open(self.input.as_deref())?.code;
        let mut pieces = code.export(self.format)?;
        let punctured = match &code {
            Code::Design(file) => &file.punctured,
            Code::Matrix(file) => &file.punctured,
        };
        if !punctured.is_empty() && !matches!(self.format, Format::Json | Format::Qc) {
            note(&format!(
                "note: {} cannot mark the punctured columns; qc and json can",
                self.format.key()
            ));
        }
        // Ending by an error, and not by the signal, lets the half-written file be removed.
        catch_interrupts();
        let write = |output: &mut dyn Write, piece: Vec<u8>| match interrupted() {
            true => Err(io::Error::other("stopped by Ctrl-C")),
            false => output.write_all(&piece),
        };
        destination.write(|output| pieces.try_for_each(|piece| write(output, piece)))
    }
}
