//! `mdsc merge`.

use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::Args;

use crate::output::note;
use crate::results::{self, Outputs};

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
            sum.merge(&results::read(path)?).with_context(|| {
                format!("cannot merge {} with {}", first.display(), path.display())
            })?;
        }
        let (found, all) = (sum.shards().len(), sum.shards()[0].count());
        if found < all as usize {
            note(&format!(
                "note: only {found} of the {all} shards are here. The rates are right, with wider intervals."
            ));
        }
        files.finish(&sum)
    }
}
