//! `mdsc plan --rank decoding`.

use anyhow::{Result, ensure};
use clap::Args;
use mdsc_core::channel::Channel;
use mdsc_core::optimise::{Advice, DecodingPlan, DecodingPlanJob, Requirements, Target};
use serde_json::{Value, json};

use super::entry::{entry, parameter_flags, shape};
use crate::drive::Driver;
use crate::noise::NoisyCopyFlags;
use crate::output::{print, print_json, table};

#[derive(Args)]
#[command(next_help_heading = "With --rank decoding")]
pub struct TargetFlags {
    /// The frame error rate at which to compare codes [default: 1e-3]
    #[arg(long, value_name = "RATE")]
    fer: Option<f64>,
    /// The most bits that may arrive before the first is decided; a longer code gets a window
    #[arg(long, value_name = "BITS")]
    max_latency: Option<u64>,
    /// awgn, or noisy-copy: AWGN with more noise on the first part of the frame [default: awgn]
    #[arg(long, value_name = "NAME")]
    channel: Option<Channel>,
    #[command(flatten)]
    noisy_copy: NoisyCopyFlags,
    /// Also give the best code of each kind at other latencies
    #[arg(long)]
    trade_off: bool,
}

impl TargetFlags {
    pub fn refuse_any(&self) -> Result<()> {
        ensure!(
            self.fer.is_none()
                && self.max_latency.is_none()
                && self.channel.is_none()
                && self.noisy_copy.is_empty()
                && !self.trade_off,
            "cycles do not depend on the channel, the FER or the latency; add --rank decoding, or leave those flags out"
        );
        Ok(())
    }

    pub fn run(&self, requirements: &Requirements, top: usize, json: bool) -> Result<()> {
        let mut target = Target::default();
        target.channel = self.channel.unwrap_or(target.channel);
        self.noisy_copy.check(target.channel)?;
        target.penalty = self.noisy_copy.penalty.unwrap_or(target.penalty);
        target.parts = self.noisy_copy.parts.unwrap_or(target.parts);
        (target.fer, target.max_latency) = (self.fer.unwrap_or(target.fer), self.max_latency);
        let job = DecodingPlanJob::with_rows(requirements, &target, top, self.trade_off)?;
        let mut advice =
            Driver::new("Ctrl-C stops it, and narrower ranges are quicker.").run(job)?;
        let verdict = advice.verdict();
        advice.plans.truncate(top);
        if !json {
            return print(&text(&advice, &verdict, requirements));
        }
        let all = |plans: &[DecodingPlan]| plans.iter().map(to_json).collect::<Vec<_>>();
        print_json(&json!({
            "fitting": advice.fitting,
            "plans": all(&advice.plans),
            "block_code": advice.block_code.as_ref().map(to_json),
            "sc_code": advice.sc_code.as_ref().map(to_json),
            "trade_off": self.trade_off.then(|| all(&advice.trade_off)),
            "fer": target.fer,
            "verdict": verdict,
        }))
    }
}

fn to_json(plan: &DecodingPlan) -> Value {
    let mut value = plan.forecast.as_ref().map_or_else(|| shape(plan.parameters), entry);
    let rounded = |level: f64| (level * 1e3).round() / 1e3;
    value["kind"] = plan.kind().into();
    value["window"] = plan.window.into();
    value["latency"] = plan.latency.into();
    value["decoding_threshold"] = rounded(plan.decoding_threshold).into();
    value["predicted_ebn0"] = rounded(plan.predicted_ebn0).into();
    value["clears_six_cycles"] = plan.clears_six_cycles.into();
    value
}

fn text(advice: &Advice, verdict: &str, requirements: &Requirements) -> String {
    let lines = |plans: Vec<&DecodingPlan>| {
        let named = |name: &str, row: Vec<String>| [vec![name.to_owned()], row].concat();
        let rows = plans.into_iter().map(|plan| named(plan.kind(), plan.row()));
        let headings = named("Code", DecodingPlan::headings(requirements.cycle));
        table(&[headings].into_iter().chain(rows).collect::<Vec<_>>())
    };
    let Some(choice) = advice.choice() else { return verdict.into() };
    let simpler = advice.block_code.iter().chain(&advice.sc_code);
    let settings = choice.simulation(&advice.target);
    let mut parts = vec![
        lines(simpler.chain(&advice.plans).collect()),
        format!(
            "The predictions are for {}, decoded by the default decoder.\n{verdict}",
            settings.describe_channel()
        ),
    ];
    if !advice.trade_off.is_empty() {
        parts.push(format!("At other latencies:\n{}", lines(advice.trade_off.iter().collect())));
    }
    parts.push(format!(
        "To design and simulate that choice:\n{}",
        commands(choice, advice, requirements)
    ));
    if let Some(first) = advice.plans.first().filter(|first| *first != choice) {
        parts.push(format!(
            "For the first {} row:\n{}",
            first.kind(),
            commands(first, advice, requirements)
        ));
    }
    parts.join("\n\n")
}

fn commands(plan: &DecodingPlan, advice: &Advice, requirements: &Requirements) -> String {
    fn optional(flag: &str, value: Option<impl std::fmt::Display>) -> String {
        value.map_or(String::new(), |value| format!(" {flag} {value}"))
    }
    let (design, simulation) =
        (plan.design_settings(requirements), plan.simulation(&advice.target));
    let noisy = |parts| format!("noisy-copy --penalty {} --parts {parts}", simulation.penalty);
    format!(
        "  mdsc design {} --cycle {}{}{} -o code.json\n  mdsc simulate code.json{}{}",
        parameter_flags(plan.parameters),
        design.cycle,
        optional("--max-density", design.max_density),
        optional("--min-spread", design.min_spread),
        optional("--channel", simulation.parts.map(noisy)),
        optional("--window", plan.window),
    )
}
