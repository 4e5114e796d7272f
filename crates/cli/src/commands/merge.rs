//! `mdsc merge`.

use std::collections::HashSet;
use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::Args;

use crate::output::note;
use crate::results::{self, Outputs};

const MOST_NAMED: usize = 20;

#[derive(Args)]
pub struct Arguments {
    /// The files that `mdsc simulate --shard I/N` saved
    #[arg(value_name = "RUN", required = true)]
    runs: Vec<PathBuf>,
    #[command(flatten)]
    outputs: Outputs,
}

impl Arguments {
    pub fn run(self) -> Result<()> {
        let files = self.outputs.open(None)?;
        let (first, others) =
            self.runs.split_first().context("there is nothing to merge; name the saved runs")?;
        let mut sum = results::read(first)?;
        for path in others {
            sum.merge(&results::read(path)?).map_err(results::with_flag).with_context(|| {
                format!("cannot merge {} with {}", first.display(), path.display())
            })?;
        }
        let (found, all) = (sum.shards().len(), sum.shards()[0].count());
        if found < all as usize {
            let here: HashSet<_> = sum.shards().iter().map(ToString::to_string).collect();
            let names = (1..=all).map(|number| format!("{number}/{all}"));
            let missing: Vec<_> =
                names.filter(|name| !here.contains(name)).take(MOST_NAMED).collect();
            let more = if found + MOST_NAMED < all as usize { " and more" } else { "" };
            note(&format!(
                "note: only {found} of the {all} shards are here, without {}{more}. The rates are right, with wider intervals.",
                missing.join(", ")
            ));
        }
        files.finish(&sum).1
    }
}
