//! The results of a simulation, which `simulate` and `merge` both read, save and print.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use clap::Args;
use mdsc_core::formats::decode;
use mdsc_core::simulate::{Estimate, Point, Run};
use mdsc_core::text::{grouped, printable};

use crate::input;
use crate::output::{Destination, facts, note, print, table};

pub fn read(path: &Path) -> Result<Run> {
    let bytes = input::read(path)?;
    decode(&bytes).and_then(|text| Run::parse(&text)).with_context(|| path.display().to_string())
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
    run: Option<Destination>,
    csv: Option<Destination>,
    json: bool,
}

impl Outputs {
    /// `fallback` is where the run is saved if there is no -o.
    pub fn open(&self, fallback: Option<&Path>) -> Result<Files> {
        let paths = [self.output.as_deref().or(fallback), self.csv.as_deref()];
        let [run, csv] =
            paths.map(|path| path.map(|path| Destination::new(Some(path))).transpose());
        let files = Files { run: run?, csv: csv?, json: self.json };
        ensure!(
            files.run.is_none() || files.run != files.csv,
            "the run and the CSV would go to one place; give --csv another file"
        );
        Ok(files)
    }
}

impl Files {
    pub fn saved_in(&self) -> Option<&Path> {
        if let Some(Destination::File(path)) = &self.run { Some(path) } else { None }
    }

    /// Whether the run or the CSV would replace this file.
    pub fn replaces(&self, path: &Path) -> bool {
        fs::canonicalize(path)
            .is_ok_and(|path| [&self.run, &self.csv].contains(&&Some(Destination::File(path))))
    }

    /// A run may have taken days, so one that is about to be replaced is copied first.
    pub fn back_up(&self) -> Result<()> {
        let Some(path) = self.saved_in().filter(|path| read(path).is_ok()) else { return Ok(()) };
        let mut copy = path.as_os_str().to_owned();
        copy.push(".old");
        let bytes = input::read(path)?;
        Destination::new(Some(copy.as_ref()))?.write(|output| output.write_all(&bytes))?;
        note(&format!(
            "note: the run that was in {} is now in {}. To add to a run, use --resume.",
            path.display(),
            copy.display()
        ));
        Ok(())
    }

    /// A fault is passed over, since it may clear, and shows at the end if it does not.
    pub fn checkpoint(&self, run: &Run) {
        if self.saved_in().is_some() {
            let _ = save(&self.run, run.to_json());
        }
    }

    /// The results are printed even if a file cannot be written.
    pub fn finish(&self, run: &Run) -> Result<()> {
        let name =
            run.subject().design.as_ref().and_then(|file| file.name.as_deref()).unwrap_or_default();
        let saved = save(&self.run, run.to_json()).and(save(&self.csv, Run::to_csv([(name, run)])));
        if [&self.run, &self.csv].contains(&&Some(Destination::StandardOutput)) {
            return saved;
        }
        saved.and(print(if self.json { run.to_json() } else { text(run) }.trim_end()))
    }
}

fn save(destination: &Option<Destination>, text: String) -> Result<()> {
    destination
        .iter()
        .try_for_each(|destination| destination.write(|output| output.write_all(text.as_bytes())))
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

    let heading = [
        settings.channel.level_name(),
        "Frames",
        "Errors",
        "FER",
        "95% interval",
        "BER",
        "95% interval",
        "Iterations",
        "Mb/s",
    ];
    let rows = run.points().iter().map(|point| row(run, point));
    let rows: Vec<_> = [heading.map(String::from).to_vec()].into_iter().chain(rows).collect();
    title.chain([facts(&list), table(&rows)]).collect::<Vec<_>>().join("\n\n")
}

fn row(run: &Run, point: &Point) -> Vec<String> {
    let tally = point.tally();
    let mut row = vec![point.level().to_string(), grouped(tally.frames)];
    if tally.frames > 0 {
        row.push(grouped(tally.frame_errors));
        row.extend([tally.fer(), run.ber(point)].iter().flat_map(Estimate::describe));
        row.push(format!("{:.1}", run.mean_iterations(point)));
        row.extend(run.throughput(point).map(|speed| format!("{speed:.1}")));
    }
    row
}
