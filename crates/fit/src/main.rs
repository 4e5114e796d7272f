//! Fits the waterfall's prediction to simulations, and holds it and the planner against them.
//! `cargo xtask fit` and `cargo xtask bench waterfall planner` run it.

mod measure;
mod planner;
mod regression;
mod report;
mod sample;
mod table;

use std::fs;

use anyhow::{Context, Result, bail};

use crate::table::Row;

const CONSTANTS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../core/src/waterfall/constants.rs");

fn main() -> Result<()> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        [] => {
            fs::write(CONSTANTS, regression::constants(&table::read()?)?)?;
            println!("The weights are written. `cargo xtask bench waterfall` gives their error.");
            Ok(())
        }
        ["measure", ref numbers @ ..] => numbers.iter().try_for_each(|number| {
            let number = number.parse().with_context(|| format!("“{number}” is not a number"))?;
            let (design, settings) = sample::sample(number);
            let errors = measure::errors_for(&design);
            let levels = measure::levels_at(&design, &settings, table::FERS, errors)?;
            table::put(Row { number, design, settings, levels })
        }),
        ["report"] => report::print(&table::read()?),
        ["planner"] => planner::compare(),
        _ => bail!("usage: mdsc-fit [measure NUMBER... | report | planner]"),
    }
}

#[test]
fn the_weights_in_core_are_those_that_the_fit_gives() {
    let fitted = regression::constants(&table::read().unwrap()).unwrap();
    assert_eq!(fs::read_to_string(CONSTANTS).unwrap().replace('\r', ""), fitted);
}
