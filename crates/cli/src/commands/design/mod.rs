//! `mdsc design`.

mod threads;

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::Result;
use clap::{Args, value_parser};
use mdsc_core::code::{Layer, Parameter};
use mdsc_core::cycles::CycleLength;
use mdsc_core::forecast::parse_density;
use mdsc_core::formats::{Code, DesignFile, Link};
use mdsc_core::optimise::{Construction, Keep, Method, Settings};
use mdsc_core::text::grouped;
use serde::Serialize;

use self::threads::Finished;
pub use self::threads::{Limits, drive};
use crate::output::{Destination, note, print, print_json};
use crate::progress::{catch_interrupts, interrupted};
use crate::report::Report;
use crate::seed;
use crate::source::{CodeFlags, FROM_HELP, Start, flag};

#[derive(Args)]
pub struct Arguments {
    /// The length of the cycles to minimise: 6 or 8
    #[arg(long, value_name = "LENGTH", value_parser = Settings::parse_cycle)]
    cycle: CycleLength,
    /// The design file to write; without it, the design is given as a link
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// search (all three matrices together) or paper (MD-GRADE, then FL-AO)
    #[arg(long, default_value = "search")]
    method: Method,
    /// The matrices to leave as they are, such as partition,lifting; or none
    #[arg(long, value_name = "LIST")]
    keep: Option<Keep>,
    /// The MD density in percent: MD-GRADE's goal (the threshold by default), or a cap for the search
    #[arg(long, value_name = "T", value_parser = parse_density)]
    density: Option<f64>,
    /// Relocate at most this many cells
    #[arg(long, value_name = "N")]
    max_relocations: Option<usize>,
    /// Relocate at most this percentage of the cells
    #[arg(long, value_name = "T", value_parser = parse_density)]
    max_density: Option<f64>,
    /// The components that may be used, such as 0,1,4
    #[arg(long, value_name = "LIST")]
    pattern: Option<String>,
    /// How the paper's method makes its SC code: oo-cpo, grade-ao or tc; by default the one that suits m
    #[arg(long, value_name = "NAME")]
    construction: Option<Construction>,
    /// RB, the most iterations of one FL-AO run
    #[arg(long, value_name = "N")]
    relocation_bound: Option<u32>,
    /// How many runs to make [default: 1,000 of FL-AO, or 8 ever longer ones of the search]
    #[arg(long, value_name = "N")]
    runs: Option<u64>,
    /// Make every run of the search N times as long
    #[arg(long, value_name = "N", default_value = "1")]
    effort: u32,
    /// The least spread of the search's partition, in percent; 0 minds only the cycles [default: 87]
    #[arg(long, value_name = "S")]
    min_spread: Option<f64>,
    /// Go on for this long, then stop with the best design
    #[arg(long, value_name = "S", value_parser = parse_seconds)]
    seconds: Option<Duration>,
    /// How many threads to use [default: all cores]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..=1024))]
    threads: Option<u32>,
    /// Decides every random choice [default: a new one, which is shown]
    #[arg(long, value_name = "N", value_parser = seed::parse)]
    seed: Option<u64>,
    /// A name to put in the design file
    #[arg(long)]
    name: Option<String>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[arg(long, value_name = "INPUT", help = FROM_HELP)]
    from: Option<String>,
    #[command(flatten)]
    code: CodeFlags,
}

fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.filter(|time| !time.is_zero()).ok_or("use a number of seconds above 0")
}

#[derive(Serialize)]
struct Summary {
    method: String,
    construction: Option<String>,
    seed: u64,
    runs: u64,
    link: String,
    history: Vec<Improvement>,
}

#[derive(Serialize)]
struct Improvement {
    seconds: f64,
    cycles: BTreeMap<u32, u128>,
}

#[derive(Serialize)]
struct Json<'a> {
    #[serde(flatten)]
    report: &'a Report,
    #[serde(flatten)]
    summary: Summary,
}

impl Arguments {
    pub fn run(self) -> Result<()> {
        let destination =
            self.output.as_deref().map(|path| Destination::new(Some(path))).transpose()?;
        let start = self.code.start(self.from.as_deref())?;
        let settings = self.settings(&start)?;
        catch_interrupts();
        let finished =
            drive(&start.design, &settings, Limits { time: self.seconds, threads: self.threads })?;

        let mut file = DesignFile::new(finished.best.design.clone());
        (file.name, file.found_by) =
            (self.name.clone(), Some(self.command(&start, &settings, &finished)));
        file.punctured.clone_from(&start.punctured);
        let link = format!("#{}", Link::for_file(&file, settings.clone()).fragment());
        if let Some(destination) = &destination {
            let written = destination.write(|output| output.write_all(file.to_json().as_bytes()));
            written.inspect_err(|_| {
                note(&format!("The design is not lost. This link holds it: {link}"))
            })?;
        }
        narrate(&settings, &finished);
        if matches!(destination, Some(Destination::StandardOutput)) {
            return Ok(());
        }

        let report = Report::new(&Code::Design(file), 8, false)?;
        if self.json {
            return print_json(&Json {
                report: &report,
                summary: summary(&settings, &finished, link),
            });
        }
        print(&report.text())?;
        if destination.is_none() {
            print(&format!(
                "\nNo file was written (-o). This link holds the design, and any command takes it:\n'{link}'"
            ))?;
        }
        Ok(())
    }

    fn settings(&self, start: &Start) -> Result<Settings> {
        let mut settings = Settings::new(self.method, self.cycle);
        settings.keep = self.keep(start)?;
        settings.density = self.density;
        settings.max_relocations = self.max_relocations;
        settings.max_density = self.max_density;
        settings.pattern = Settings::parse_pattern(self.pattern.as_deref().unwrap_or_default())?;
        settings.construction = self.construction;
        settings.relocation_bound = self.relocation_bound;
        settings.runs = self.runs.or(self.seconds.map(|_| u64::MAX));
        settings.effort = self.effort;
        settings.min_spread = self.min_spread;
        settings.seed = self.seed.map_or_else(seed::pick, Ok)?;
        Ok(settings)
    }

    /// By default, the matrices that were given as tables, and for the paper's method the SC code of --from.
    fn keep(&self, start: &Start) -> Result<Keep> {
        if let Some(keep) = self.keep {
            Layer::ALL
                .into_iter()
                .filter(|&layer| keep.has(layer))
                .try_for_each(|layer| start.check_intact(layer))?;
            return Ok(keep);
        }
        let mut keep = Keep::NOTHING;
        if self.method == Method::Paper && self.construction.is_none() && start.source.is_some() {
            if start.shares(&[
                Parameter::BaseRows,
                Parameter::BaseColumns,
                Parameter::CirculantSize,
                Parameter::Memory,
            ]) {
                keep = Keep::SC_CODE;
            } else {
                note(
                    "note: γ, κ, z or m differs from the code in --from, so a new SC code is made; --keep can hold on to part of it",
                );
            }
        }
        Ok(start.given.iter().fold(keep, |keep, &layer| keep.with(layer, true)))
    }

    /// The command that finds the design again, whatever the machine and the threads. If the winning
    /// run was cut short, the command finishes it and may do better.
    fn command(&self, start: &Start, settings: &Settings, finished: &Finished) -> String {
        let quoted = |text: &String| match text
            .chars()
            .all(|letter| letter.is_ascii_alphanumeric() || "-_./".contains(letter))
        {
            true => text.clone(),
            false => format!("'{}'", text.replace('\'', r"'\''")),
        };
        let parameters = Parameter::ALL.map(|name| {
            (
                flag(name),
                (!start.shares(&[name])).then(|| start.design.parameters().get(name).to_string()),
            )
        });
        let pattern: Vec<_> = settings.pattern.iter().map(u32::to_string).collect();
        let options = [
            ("--cycle", Some(settings.cycle.to_string())),
            ("--method", Some(settings.method.to_string())),
            (
                "--keep",
                (start.source.is_some() || !start.given.is_empty())
                    .then(|| settings.keep.to_string()),
            ),
            ("--density", settings.density.map(|density| density.to_string())),
            ("--max-relocations", settings.max_relocations.map(|cells| cells.to_string())),
            ("--max-density", settings.max_density.map(|density| density.to_string())),
            ("--pattern", (!pattern.is_empty()).then(|| pattern.join(","))),
            ("--construction", settings.construction.map(|name| name.to_string().to_lowercase())),
            ("--relocation-bound", settings.relocation_bound.map(|bound| bound.to_string())),
            ("--min-spread", settings.min_spread.map(|spread| spread.to_string())),
            ("--effort", (settings.effort > 1).then(|| settings.effort.to_string())),
            ("--runs", Some((finished.best.run.unwrap_or(0) + 1).to_string())),
            ("--seed", Some(settings.seed.to_string())),
        ];
        let from = ("--from".to_owned(), self.from.as_ref().map(quoted));
        let tables = self
            .code
            .files()
            .map(|(layer, path)| (format!("--{layer}"), Some(quoted(&path.display().to_string()))));
        let all = [from]
            .into_iter()
            .chain(tables)
            .chain(parameters)
            .chain(options.map(|(flag, value)| (flag.to_owned(), value)));
        all.fold(
            format!("mdsc design{}", if self.code.transpose { " --transpose" } else { "" }),
            |command, (flag, value)| match value {
                Some(value) => format!("{command} {flag} {value}"),
                None => command,
            },
        )
    }
}

/// Says on standard error how the design came about, and what it falls short of.
fn narrate(settings: &Settings, finished: &Finished) {
    let runs = grouped(finished.runs);
    let how = match &finished.report {
        Some(report) => {
            let code = report
                .construction
                .map_or("partition kept".into(), |name| format!("SC code by {name}"));
            let relocation = match (finished.runs, report.start_only) {
                (0, _) => String::new(),
                (_, false) => {
                    format!(", MD-GRADE to {:.1}%, best of {runs} FL-AO runs", report.density)
                }
                (_, true) => format!(
                    ", best of {runs} random relocations (too many cycles to list for FL-AO; raise z)"
                ),
            };
            format!("Paper's method: {code}{relocation}")
        }
        None if settings.method == Method::Paper => {
            "Paper's method: stopped before relocation".into()
        }
        None if finished.best.run.is_none() => {
            format!("Search: nothing better than the start in {runs} finished runs")
        }
        None if finished.runs == 1 => "Search: 1 run finished".to_owned(),
        None => format!("Search: {runs} runs finished"),
    };
    note(&format!(
        "{how}. Seed {}.{}",
        settings.seed,
        if interrupted() { " Stopped early." } else { "" }
    ));
    if let Some(shortfall) = settings.shortfall(&finished.best.counts) {
        note(&format!("warning: {shortfall}"));
    }
    // With a pattern, the floor is a share of what the pattern allows, which may be less.
    let spread = finished.best.design.spread();
    if let Some(least) =
        settings.min_spread.filter(|&least| spread < least && settings.pattern.is_empty())
    {
        note(&format!(
            "warning: the partition's spread is {spread:.1}%, below --min-spread {least}; the base cannot reach that, or the partition is the one that was given"
        ));
    }
}

fn summary(settings: &Settings, finished: &Finished, link: String) -> Summary {
    let history = finished.history.iter().map(|(time, outcome)| Improvement {
        seconds: time.as_secs_f64(),
        cycles: outcome.counts.iter().map(|(length, total)| (length.edges(), total)).collect(),
    });
    Summary {
        method: settings.method.to_string(),
        construction: finished
            .report
            .as_ref()
            .and_then(|report| report.construction)
            .map(|name| name.to_string()),
        seed: settings.seed,
        runs: finished.runs,
        link,
        history: history.collect(),
    }
}
