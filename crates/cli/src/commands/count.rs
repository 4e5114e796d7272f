//! `mdsc count`.

use anyhow::Result;
use clap::Args;
use mdsc_core::cycles::CycleLength;

use crate::input::{self, Input};
use crate::output::{print, print_json};
use crate::report::Report;

#[derive(Args)]
pub struct Arguments {
    #[arg(help = input::HELP)]
    input: String,
    /// The longest cycles to count: 4, 6 or 8
    #[arg(long, value_name = "LENGTH", default_value = "8", value_parser = parse_length)]
    up_to: CycleLength,
    /// Also give the cycles by how many replicas they span
    #[arg(long)]
    by_span: bool,
    /// Also give the cycles through each cell of the base matrix
    #[arg(long)]
    by_cell: bool,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

fn parse_length(text: &str) -> Result<CycleLength, &'static str> {
    text.parse().ok().and_then(CycleLength::from_edges).ok_or("use 4, 6 or 8")
}

impl Arguments {
    pub fn run(self) -> Result<()> {
        let file = Input::open(&self.input)?.file;
        let mut report = Report::new(&file.design, file.name.as_deref(), self.up_to);
        if self.by_span {
            report.add_spans();
        }
        if self.by_cell {
            report.add_cells();
        }
        if self.json { print_json(&report) } else { print(&report.text()) }
    }
}
