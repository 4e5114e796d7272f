//! The planner's first row against the best that simulation can find.

use std::ops::RangeInclusive;

use anyhow::{Context, Result};
use mdsc_core::code::{Design, Parameters};
use mdsc_core::cycles::CycleLength;
use mdsc_core::job::Job;
use mdsc_core::optimise::{
    DecodingPlan, DecodingPlanJob, DesignJob, PlanJob, Requirements, Target,
};
use mdsc_core::simulate::Channel;
use mdsc_core::text::grouped;

use crate::measure::{errors_for, levels_at};
use crate::report::listed;

/// The rows that are asked for, and how many of them are designed and simulated. Rows that differ
/// only in how z·M is split decode alike, so one of each κ and m is taken.
const ROWS: usize = 80;
const RIVALS: usize = 8;
/// Enough to clear the 6-cycles. More runs only remove 8-cycles, which barely move the waterfall.
const RUNS: u64 = 2;

/// γ, the length, the rate, the target FER, the latency and whether a copy is noisy.
type Request = (u32, RangeInclusive<u64>, RangeInclusive<f64>, f64, Option<u64>, bool);

const REQUESTS: [Request; 8] = [
    (3, 17_000..=18_000, 0.80..=0.82, 1e-3, None, false),
    (4, 8000..=8500, 0.50..=0.55, 1e-2, None, false),
    (3, 4000..=4200, 0.66..=0.70, 1e-2, None, false),
    (4, 30_000..=32_000, 0.75..=0.78, 1e-2, None, false),
    (3, 60_000..=64_000, 0.88..=0.90, 1e-2, None, false),
    (4, 100_000..=105_000, 0.60..=0.63, 1e-2, None, false),
    (3, 20_000..=21_000, 0.70..=0.75, 1e-2, None, true),
    (4, 40_000..=42_000, 0.60..=0.65, 1e-2, Some(14_000), false),
];

pub fn compare() -> Result<()> {
    println!(
        "| γ | Bits | Rate | FER | Also | First row | Predicted | Measured | Best row | Block code | First by cycles |"
    );
    println!("|--:|--:|--:|--:|---|---|--:|--:|--:|--:|--:|");
    REQUESTS.into_iter().try_for_each(compare_one)
}

fn compare_one((rows, length, rate, fer, max_latency, is_noisy): Request) -> Result<()> {
    let requirements = Requirements::new(rows, length, rate, CycleLength::Eight);
    let mut target = Target::default();
    (target.fer, target.max_latency) = (fer, max_latency);
    target.channel = if is_noisy { Channel::NoisyCopy } else { Channel::Awgn };
    let advice = DecodingPlanJob::with_rows(&requirements, &target, ROWS, false)?.run();
    let measure = |plan: &DecodingPlan| -> Result<f64> {
        let mut settings = plan.design_settings(&requirements);
        settings.runs = Some(RUNS);
        let design = DesignJob::new(&Design::blank(plan.parameters)?, &settings)?.finish().design;
        let errors = errors_for(&design).max(15);
        let [level] = levels_at(&design, &plan.simulation(&target), [fer], errors)?;
        let level = level.unwrap_or(f64::INFINITY);
        let (listed, predicted) = (listed(plan.parameters), plan.predicted_ebn0);
        eprintln!("  {listed}, window {:?}: {predicted:.3} predicted, {level:.3}", plan.window);
        Ok(level)
    };

    let shape = |parameters: Parameters| (parameters.base_columns(), parameters.memory());
    let mut rivals: Vec<&DecodingPlan> = Vec::new();
    for plan in &advice.plans {
        if rivals.iter().all(|rival| shape(rival.parameters) != shape(plan.parameters)) {
            rivals.push(plan);
        }
    }
    let first = *rivals.first().context("no code fits")?;
    let levels = rivals.into_iter().take(RIVALS).map(measure).collect::<Result<Vec<_>>>()?;
    // The ranking by cycles knows no latency and no noisy copy.
    let by_cycles = (max_latency.is_none() && !is_noisy).then(|| {
        let mut plan = first.clone();
        plan.parameters = PlanJob::new(&requirements)?.run()[0].parameters;
        measure(&plan)
    });
    let (by_cycles, block) = (by_cycles.transpose()?, advice.block_code.as_ref().map(measure));
    let best = levels.iter().copied().chain(by_cycles).fold(f64::INFINITY, f64::min);
    let optional = |level: Option<f64>| level.map_or(String::new(), |level| format!("{level:.2}"));
    let also = match max_latency {
        Some(bits) => format!("Latency {}", grouped(bits)),
        None => if is_noisy { "Noisy copy" } else { "" }.into(),
    };
    println!(
        "| {rows} | {} | {:.2} | {fer} | {also} | {} | {:.2} | {:.2} | {best:.2} | {} | {} |",
        grouped(*requirements.length.end()),
        requirements.rate.start(),
        listed(first.parameters),
        first.predicted_ebn0,
        levels[0],
        optional(block.transpose()?),
        optional(by_cycles),
    );
    Ok(())
}
