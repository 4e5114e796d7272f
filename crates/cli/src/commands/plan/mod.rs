//! `mdsc plan`.

mod by_decoding;
mod entry;

use std::ops::RangeInclusive;
use std::str::FromStr;

use anyhow::Result;
use clap::{Args, ValueEnum};
use mdsc_core::code::Parameter;
use mdsc_core::cycles::CycleLength;
use mdsc_core::forecast::parse_density;
use mdsc_core::optimise::{Plan, PlanJob, Requirements, Settings};
use serde_json::json;

use self::by_decoding::TargetFlags;
use self::entry::{entry, parameter_flags};
use crate::drive::Driver;
use crate::output::{note, print, print_json, table};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Rank {
    /// By the expected cycles, as in the paper
    Cycles,
    /// By the predicted Eb/N0 at a target frame error rate
    Decoding,
}

#[derive(Args)]
pub struct Arguments {
    /// γ, the rows of the base matrix
    #[arg(long, value_name = "N", value_parser = |text: &str| Parameter::BaseRows.parse(text))]
    gamma: u32,
    /// The length in bits, such as 17000..18000
    #[arg(long, value_name = "FROM..TO", value_parser = parse_range::<u64>)]
    length: RangeInclusive<u64>,
    /// The design rate, such as 0.80..0.82
    #[arg(long, value_name = "FROM..TO", value_parser = parse_range::<f64>)]
    rate: RangeInclusive<f64>,
    /// How to order the rows
    #[arg(long, value_name = "BY", default_value = "cycles")]
    rank: Rank,
    /// The cap on the MD density, in percent
    #[arg(long, value_name = "T", default_value = "100", value_parser = parse_density)]
    max_density: f64,
    /// The length of the cycles to forecast: 6 or 8
    #[arg(long, value_name = "LENGTH", default_value = "8", value_parser = Settings::parse_cycle)]
    cycle: CycleLength,
    /// The values of z to try [default: 5..512]
    #[arg(short = 'z', long, value_name = "FROM..TO", value_parser = parse_range::<u32>)]
    circulant_size: Option<RangeInclusive<u32>>,
    /// The values of m to try [default: 1..10]
    #[arg(short = 'm', long, value_name = "FROM..TO", value_parser = parse_range::<u32>)]
    memory: Option<RangeInclusive<u32>>,
    /// The values of M to try [default: 2..8]
    #[arg(short = 'M', long, value_name = "FROM..TO", value_parser = parse_range::<u32>)]
    copies: Option<RangeInclusive<u32>>,
    /// How many rows to give
    #[arg(long, value_name = "N", default_value = "20")]
    top: usize,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    target: TargetFlags,
}

/// `A..B`, `A-B` or `A:B`, both ends included, or one value.
fn parse_range<T: FromStr>(text: &str) -> Result<RangeInclusive<T>, &'static str> {
    let (from, to) = text.split_once("..").or(text.split_once(['-', ':'])).unwrap_or((text, text));
    let ends = from.trim().parse().ok().zip(to.trim().parse().ok());
    ends.map(|(from, to)| from..=to).ok_or("use one number, or two with .. between them")
}

impl Arguments {
    pub fn run(self) -> Result<()> {
        let mut requirements = Requirements::new(self.gamma, self.length, self.rate, self.cycle);
        requirements.max_density = self.max_density;
        requirements.circulant_size = self.circulant_size.unwrap_or(requirements.circulant_size);
        requirements.memory = self.memory.unwrap_or(requirements.memory);
        requirements.copies = self.copies.unwrap_or(requirements.copies);
        if self.rank == Rank::Decoding {
            return self.target.run(&requirements, self.top, self.json);
        }
        self.target.refuse_any()?;
        let all = Driver::new("Ctrl-C stops it, and narrower ranges are quicker.")
            .run(PlanJob::new(&requirements)?)?;
        let plans = &all[..self.top.min(all.len())];
        if all.is_empty() {
            note("No parameters fit. Widen the range of length or rate, or of z, m or M.");
        }
        if self.json {
            return print_json(
                &json!({ "fitting": all.len(), "plans": plans.iter().map(entry).collect::<Vec<_>>() }),
            );
        }
        let Some(best) = plans.first() else { return Ok(()) };
        let rows: Vec<_> =
            [Plan::headings(self.cycle)].into_iter().chain(plans.iter().map(Plan::row)).collect();
        let flags = parameter_flags(best.parameters);
        print(&format!(
            "{}\n\n{} of {} that fit, with the fewest expected cycles first. To design the first:\n  \
             mdsc design {flags} --cycle {} --max-density {} -o code.json\n\
             Few cycles do not make a code decode well. To rank by that, add --rank decoding.",
            table(&rows),
            plans.len(),
            all.len(),
            self.cycle,
            best.density
        ))
    }
}
