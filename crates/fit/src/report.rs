//! The table of prediction against simulation.

use anyhow::Result;
use mdsc_core::code::{Parameter, Parameters};
use mdsc_core::text::grouped;

use crate::table::{FERS, Row};

/// In dB.
const GOAL: f64 = 0.1;
const GROUPS: [&str; 3] = ["Whole frame, AWGN", "Whole frame, noisy copy", "Window, AWGN"];

pub fn listed(parameters: Parameters) -> String {
    Parameter::ALL.map(|name| parameters.get(name).to_string()).join(", ")
}

fn group(row: &Row) -> usize {
    if row.settings.window.is_some() { 2 } else { usize::from(row.settings.parts.is_some()) }
}

/// Prints each design that was held out, and then a summary of both sets.
pub fn print(rows: &[Row]) -> Result<()> {
    println!(
        "| γ, κ, z, L, m, M | Bits | Rate | Decoding | Predicted at 10⁻² | Measured | Predicted at 10⁻³ | Measured |"
    );
    println!("|---|--:|--:|---|--:|--:|--:|--:|");
    let mut errors = [[const { Vec::new() }; 3], [const { Vec::new() }; 3]];
    for row in rows {
        let (prediction, parameters) = (row.prediction()?, row.design.parameters());
        let pairs = [1, 2].map(|index| {
            (prediction.level_at(FERS[index]), row.levels[index].unwrap_or(f64::INFINITY))
        });
        let [first, second] = pairs.map(|(predicted, measured)| (predicted - measured).abs());
        errors[usize::from(row.is_held_out())][group(row)].push(first.max(second));
        if row.is_held_out() {
            println!(
                "| {} | {} | {:.2} | {} | {} |",
                listed(parameters),
                grouped(parameters.length()),
                parameters.design_rate(),
                GROUPS[group(row)],
                pairs
                    .map(|(predicted, measured)| format!("{predicted:.2} | {measured:.2}"))
                    .join(" | ")
            );
        }
    }
    println!(
        "\n| Designs | Decoding | Within {GOAL} dB at both rates | Median error, dB | Largest |"
    );
    println!("|---|---|--:|--:|--:|");
    for (set, groups) in ["Fitted", "Held out"].into_iter().zip(errors) {
        for (name, mut errors) in GROUPS.into_iter().zip(groups).filter(|(_, all)| !all.is_empty())
        {
            errors.sort_by(f64::total_cmp);
            let (within, all) = (errors.partition_point(|&error| error <= GOAL), errors.len());
            let (median, largest) = (errors[all / 2], errors[all - 1]);
            println!("| {set} | {name} | {within} of {all} | {median:.3} | {largest:.2} |");
        }
    }
    Ok(())
}
