//! The results of a simulation, which `simulate` and `merge` both read, save and print.

use std::path::{Path, PathBuf};

use anyhow::{Context, Error, Result, anyhow};
use clap::Args;
use mdsc_core::formats::decode;
use mdsc_core::simulate::{Arithmetic, Run, SimulateError};
use mdsc_core::text::{grouped, printable};

use crate::files::{self, Destination, Keeper};
use crate::output::{facts, print, table};

pub fn read(path: &Path) -> Result<Run> {
    let bytes = files::read(path)?;
    decode(&bytes).and_then(|text| Run::parse(&text)).with_context(|| path.display().to_string())
}

/// Where a run cannot take counts of another arithmetic, names the flag that chooses its own.
pub fn with_flag(error: SimulateError) -> Error {
    let SimulateError::OtherArithmetic { this, .. } = error else { return error.into() };
    let flag = match this {
        Arithmetic::EightBits => "--bits 8",
        Arithmetic::SixteenBits => "--bits 16",
        _ => "--float",
    };
    anyhow!("{error}, with {flag}")
}

#[derive(Args)]
pub struct Outputs {
    /// Save the run in this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Write the points to this file as CSV
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,
    /// Print the run as JSON, just as -o saves it
    #[arg(long)]
    json: bool,
}

pub struct Files {
    run: Keeper,
    csv: Option<Destination>,
    json: bool,
}

impl Outputs {
    /// `resumed` is the run that goes on, if one does. Without -o, it is saved there again.
    pub fn open(&self, resumed: Option<&Path>) -> Result<Files> {
        let named = self
            .output
            .as_deref()
            .map(|path| ("-o", path))
            .or(resumed.map(|path| ("--resume", path)));
        let run = named.map(|(flag, path)| Destination::new(flag, path)).transpose()?;
        if let Some(run) = run.as_ref().filter(|run| resumed.is_some_and(|path| run.is_file(path)))
        {
            run.continues();
        }
        let csv = self.csv.as_deref().map(|path| Destination::new("--csv", path)).transpose()?;
        Ok(Files { run: Keeper::new("run", run), csv, json: self.json })
    }
}

impl Files {
    fn destinations(&self) -> impl Iterator<Item = &Destination> {
        self.run.destination.iter().chain(&self.csv)
    }

    /// Whether the run or the CSV would replace this file.
    pub fn replaces(&self, path: &Path) -> bool {
        path.exists() && self.destinations().any(|destination| destination.is_file(path))
    }

    pub fn checkpoint(&self, run: &Run) {
        self.run.checkpoint(&run.to_json());
    }

    /// The results are printed even if a file cannot be written. Gives the file that holds the run,
    /// if any does, and the first fault.
    pub fn finish(&self, run: &Run) -> (Option<PathBuf>, Result<()>) {
        let name =
            run.subject().design.as_ref().and_then(|file| file.name.as_deref()).unwrap_or_default();
        self.run.finish(&run.to_json(), || {
            let saved =
                self.csv.as_ref().map_or(Ok(()), |csv| csv.write_text(&Run::to_csv([(name, run)])));
            if self.destinations().any(Destination::is_standard_output) {
                return saved;
            }
            saved.and(print(if self.json { run.to_json() } else { text(run) }.trim_end()))
        })
    }
}

fn text(run: &Run) -> String {
    let (subject, settings) = (run.subject(), run.settings());
    let title = subject.design.iter().map(|file| {
        format!(
            "{}{}",
            file.name.as_deref().map_or(String::new(), |name| printable(name) + "\n"),
            file.design.parameters()
        )
    });
    let mut list = vec![
        ("Rate", subject.describe_rate()),
        ("Channel", settings.describe_channel()),
        ("Decoder", settings.describe_decoder()),
        ("Latency", format!("{} bits", grouped(subject.latency))),
    ];
    list.extend(
        settings
            .counted_bits
            .map(|bits| ("Errors", format!("counted in the first {} bits", grouped(bits)))),
    );
    list.push(("Seed", settings.seed.to_string()));
    match run.shards() {
        [shard] if shard.count() > 1 => list.push(("Shard", shard.to_string())),
        shards @ [first, _, ..] => {
            list.push(("Shards", format!("{} of {}", shards.len(), first.count())))
        }
        _ => {}
    }

    let heading = run.headings().into_iter().map(String::from).collect();
    let rows: Vec<_> =
        [heading].into_iter().chain(run.points().iter().map(|point| run.row(point))).collect();
    title.chain([facts(&list), table(&rows)]).collect::<Vec<_>>().join("\n\n")
}
