//! The rules of an exercise: as flags, and as they are reported.

use anyhow::{Context, Result};
use clap::Args;
use mdsc_core::code::Layer;
use mdsc_core::cycles::Counts;
use mdsc_core::exercise::Exercise;
use mdsc_core::text::printable;
use serde::Serialize;

use crate::drive::{Driver, Stopped};
use crate::output::{facts, note};

#[derive(Args)]
#[command(next_help_heading = "An exercise")]
pub struct RuleFlags {
    /// What to do, in your own words
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    task: Option<String>,
    /// At most so many cycles of one length and none shorter, such as 8:230000
    #[arg(long, value_name = "LENGTH:COUNT")]
    goal: Option<String>,
    /// The matrices that must stay as they are, such as partition,lifting
    #[arg(long, value_name = "MATRICES")]
    lock: Option<String>,
    /// The most cells that may be relocated
    #[arg(long, value_name = "N")]
    cap: Option<String>,
}

impl RuleFlags {
    pub fn is_empty(&self) -> bool {
        [&self.task, &self.goal, &self.lock, &self.cap].into_iter().all(Option::is_none)
    }

    /// Sets each rule that has a flag.
    pub fn apply(&self, exercise: &mut Exercise) -> Result<()> {
        if let Some(task) = &self.task {
            exercise.task = Exercise::parse_task(task).context("--task")?;
        }
        if let Some(goal) = &self.goal {
            exercise.goal = Some(goal.parse().context("--goal")?);
        }
        if let Some(lock) = &self.lock {
            exercise.lock = Exercise::parse_lock(lock).context("--lock")?;
        }
        if let Some(cap) = &self.cap {
            exercise.cap = Some(Exercise::parse_cap(cap).context("--cap")?);
        }
        Ok(())
    }
}

/// Warns of rules that leave a student nothing to do.
pub fn note_flaw(exercise: &Exercise) -> Result<()> {
    let job = Counts::job(exercise.start.clone(), exercise.length());
    let counts = Driver::new("Ctrl-C stops it.").run(job)?.ok_or(Stopped)?;
    exercise.flaw(&counts).inspect(|flaw| note(&format!("warning: {flaw}.")));
    Ok(())
}

#[derive(Serialize)]
pub struct Json<'a> {
    task: &'a str,
    cycle: u32,
    goal: Option<u128>,
    lock: Vec<&'static str>,
    cap: Option<usize>,
}

impl<'a> Json<'a> {
    pub fn of(exercise: &'a Exercise) -> Self {
        Self {
            task: &exercise.task,
            cycle: exercise.length().edges(),
            goal: exercise.goal.map(|goal| goal.most),
            lock: exercise.locked().map(Layer::key).collect(),
            cap: exercise.cap,
        }
    }
}

pub fn text(exercise: &Exercise) -> String {
    let lines = [
        ("Task", Some(printable(&exercise.task)).filter(|task| !task.is_empty())),
        ("Code", Some(exercise.start.parameters().to_string())),
        ("Goal", exercise.goal.map(|goal| goal.describe())),
        ("Locked", Some(exercise.describe_locks())),
        ("Cap", exercise.describe_cap()),
    ];
    let given = lines.into_iter().filter_map(|(name, value)| Some((name, value?)));
    facts(&given.collect::<Vec<_>>())
}
