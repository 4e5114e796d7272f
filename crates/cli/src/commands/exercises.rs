//! `mdsc exercises`.

use anyhow::Result;
use clap::Args;
use mdsc_core::exercise::Shipped;
use serde::Serialize;

use crate::output::{aligned, print, print_json};
use crate::rules;

#[derive(Args)]
pub struct Arguments {
    /// Print JSON
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Entry<'a> {
    name: &'a str,
    title: &'a str,
    level: &'a str,
    #[serde(flatten)]
    rules: rules::Json<'a>,
}

#[derive(Serialize)]
struct List<'a> {
    exercises: Vec<Entry<'a>>,
}

impl Arguments {
    pub fn run(self) -> Result<()> {
        let exercises: Vec<_> = Shipped::all().iter().map(Shipped::exercise).collect();
        let entries = Shipped::all().iter().zip(&exercises).map(|(shipped, exercise)| Entry {
            name: shipped.name(),
            title: shipped.title(),
            level: shipped.level(),
            rules: rules::Json::of(exercise),
        });
        if self.json {
            return print_json(&List { exercises: entries.collect() });
        }
        let mut rows = vec![["Name", "Title", "Level", "Goal"].map(String::from).to_vec()];
        rows.extend(entries.zip(&exercises).map(|(Entry { name, title, level, .. }, exercise)| {
            let goal = exercise.goal.map(|goal| goal.describe()).unwrap_or_default();
            vec![name.into(), title.into(), level.into(), goal]
        }));
        print(&aligned(&rows, |_| true))
    }
}
