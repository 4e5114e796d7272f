//! `mdsc threshold`.

use anyhow::{Result, ensure};
use clap::Args;
use mdsc_core::channel::Channel;
use mdsc_core::decode::Schedule;
use mdsc_core::threshold::{Conditions, DensitySweep, Threshold};
use serde_json::json;

use crate::drive::{self, Driver};
use crate::input;
use crate::noise::NoisyCopyFlags;
use crate::output::{aligned, facts, note, print, print_json};
use crate::source::{CodeFlags, design_file};

#[derive(Args)]
pub struct Arguments {
    #[arg(help = input::HELP)]
    input: Option<String>,
    /// awgn, bec, or noisy-copy: AWGN with more noise on the first copy
    #[arg(long, value_name = "NAME", default_value = "awgn")]
    channel: Channel,
    #[command(flatten)]
    noisy_copy: NoisyCopyFlags,
    /// For noisy-copy, also give the threshold at a range of MD densities
    #[arg(long)]
    by_density: bool,
    /// Decode with a sliding window of W positions, at least m + 1
    #[arg(long, value_name = "W")]
    window: Option<u32>,
    /// The most iterations for a frame, or for each place of the window [default: no limit]
    #[arg(long, value_name = "N")]
    iterations: Option<u32>,
    /// With --iterations: layered or flooding [default: layered]
    #[arg(long, value_name = "NAME")]
    schedule: Option<Schedule>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    code: CodeFlags,
}

impl Arguments {
    pub fn run(self) -> Result<()> {
        let conditions = self.conditions()?;
        let code = self.code.open(self.input.as_deref())?.code;
        let sweep = match self.by_density {
            true => Some(DensitySweep::new(&design_file(code.clone())?, &conditions)?),
            false => None,
        };
        let make = move || Ok(Threshold::job(&code, &conditions)?);
        let threshold = drive::finish("Finding the threshold", "Ctrl-C stops it.", make)?;
        let points = sweep.map(|job| Driver::new("Ctrl-C stops it.").run(job)).transpose()?;
        threshold.remarks().iter().for_each(|remark| note(&format!("note: {remark}")));
        if self.json {
            return print_json(&to_json(&threshold, points));
        }
        print(&facts(&threshold.facts()))?;
        let Some(points) = points else { return Ok(()) };
        let row = |&(density, level): &(f64, f64)| {
            vec![format!("{density:.1}%"), threshold.describe_level(level)]
        };
        let headings = ["MD density", "Decoding threshold"].map(String::from).to_vec();
        let rows: Vec<_> = [headings].into_iter().chain(points.iter().map(row)).collect();
        print(&format!(
            "\nThe same partition, with cells relocated evenly:\n{}",
            aligned(&rows, |_| false)
        ))
    }

    fn conditions(&self) -> Result<Conditions> {
        self.noisy_copy.check(self.channel)?;
        ensure!(
            self.channel == Channel::NoisyCopy || !self.by_density,
            "on a uniform channel, relocation does not move the threshold; add --channel noisy-copy, or leave out --by-density"
        );
        ensure!(
            self.schedule.is_none() || self.iterations.is_some(),
            "with no limit on the iterations, both schedules have one threshold; add --iterations, or leave out --schedule"
        );
        let mut conditions = Conditions::on(self.channel);
        conditions.penalty = self.noisy_copy.penalty.unwrap_or(conditions.penalty);
        conditions.schedule = self.schedule.unwrap_or(conditions.schedule);
        (conditions.parts, conditions.window) = (self.noisy_copy.parts, self.window);
        conditions.iterations = self.iterations;
        Ok(conditions)
    }
}

fn to_json(threshold: &Threshold, points: Option<Vec<(f64, f64)>>) -> serde_json::Value {
    let conditions = threshold.conditions;
    let mut value = json!({
        "decoding_threshold": threshold.level,
        "shannon_limit": threshold.shannon_limit,
        "gap": threshold.gap().map(|gap| (gap * 1e5).round() / 1e5),
        "design_rate": threshold.rate,
        "basis": threshold.basis,
        "channel": conditions.channel,
        "penalty": conditions.parts.and(Some(conditions.penalty)),
        "parts": conditions.parts,
        "window": conditions.window,
        "iterations": conditions.iterations,
        "schedule": conditions.iterations.and(Some(conditions.schedule)),
    });
    if let Some(points) = points {
        let point = |(density, level)| json!({ "density": density, "decoding_threshold": level });
        value["by_density"] = points.into_iter().map(point).collect();
    }
    value
}
