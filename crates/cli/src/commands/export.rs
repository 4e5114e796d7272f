//! `mdsc export`.

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use mdsc_core::formats::{Code, Format, MatrixFile};
use mdsc_core::graph::Systematic;
use mdsc_core::text::grouped;
use serde::Serialize;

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
    /// Drop the dependent rows and put invertible columns last, as encoders need
    #[arg(long)]
    systematic: bool,
    /// Where --systematic writes down the order of the columns [default: the name of -o, with .order.json added]
    #[arg(long, value_name = "FILE", requires = "systematic")]
    order: Option<PathBuf>,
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
        let order_path = self.systematic.then(|| self.order_path(&destination)).transpose()?;
        let order_destination =
            order_path.as_deref().map(|path| Destination::new(Some(path))).transpose()?;
        ensure!(
            order_destination.as_ref() != Some(&destination),
            "the matrix and its order would go to one place; give --order another file"
        );
        let mut code = self.code.open(self.input.as_deref())?.code;
        let order = self.systematic.then(|| make_systematic(&mut code)).transpose()?;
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
        destination.write(|output| pieces.try_for_each(|piece| write(output, piece)))?;
        if let Some(((order, destination), path)) = order.zip(order_destination).zip(order_path) {
            destination.write(|output| writeln!(output, "{}", serde_json::to_string(&order)?))?;
            note(&format!(
                "note: {} dependent rows were dropped, and the first {} columns are information bits. The order of the columns is in {}.",
                grouped(order.dropped_rows.len() as u64),
                grouped(order.information_bits as u64),
                path.display()
            ));
        }
        Ok(())
    }

    fn order_path(&self, destination: &Destination) -> Result<PathBuf> {
        ensure!(
            !self.format.needs_design(),
            "a systematic matrix is not a design; use --format alist, mtx, npz or matlab"
        );
        let beside =
            self.output.clone().filter(|_| matches!(destination, Destination::File(_))).map(
                |mut path| {
                    path.as_mut_os_string().push(".order.json");
                    path
                },
            );
        self.order.clone().or(beside).context(
            "--systematic needs a file for the order of the columns; give -o FILE or --order FILE",
        )
    }
}

/// How a systematic matrix comes from the original. All indices count from 0.
#[derive(Serialize)]
struct Order {
    information_bits: usize,
    dropped_rows: Vec<u32>,
    /// The new columns that are not sent.
    punctured: Vec<u32>,
    /// The original column of each new one.
    columns: Vec<u32>,
}

fn make_systematic(code: &mut Code) -> Result<Order> {
    let original = code.to_matrix()?;
    let Systematic { matrix, columns, dropped_rows, .. } = Systematic::new(&original.matrix)
        .context("the rank of this matrix is too costly to find; lower L, z or M, or leave out --systematic")?;
    ensure!(
        matrix.rows() > 0,
        "the matrix has no ones, so no row would be left; leave out --systematic"
    );
    let is_punctured =
        |column: u32| original.punctured.contains(&(column / original.circulant_size as u32));
    let punctured = (0..)
        .zip(&columns)
        .filter(|(_, column)| is_punctured(**column))
        .map(|(place, _)| place)
        .collect();
    let order = Order {
        information_bits: matrix.columns() - matrix.rows(),
        dropped_rows,
        punctured,
        columns,
    };
    *code = Code::Matrix(MatrixFile::new(matrix));
    Ok(order)
}
