//! `mdsc link`.

use anyhow::Result;
use clap::Args;
use mdsc_core::exercise::Exercise;
use mdsc_core::formats::Link;
use mdsc_core::optimise::Settings;
use serde_json::json;

use crate::input;
use crate::output::{print, print_json};
use crate::rules::{RuleFlags, note_flaw};
use crate::source::{CodeFlags, design_file};

#[derive(Args)]
pub struct Arguments {
    #[arg(help = input::HELP)]
    input: Option<String>,
    /// The address of the page; the default is where `cargo xtask serve` puts it
    #[arg(long, value_name = "URL", default_value = "http://localhost:8080/")]
    base: String,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    code: CodeFlags,
    #[command(flatten)]
    rules: RuleFlags,
}

impl Arguments {
    pub fn run(self) -> Result<()> {
        let input = self.code.open(self.input.as_deref())?;
        let file = design_file(input.code)?;
        let is_new = input.link.is_none();
        let mut link = input
            .link
            .unwrap_or_else(|| Link::new(file.design.clone(), Settings::suited_to(&file.design)));
        // A changed code or a changed rule makes a new exercise, which starts from this design.
        if !self.rules.is_empty() || (link.exercise.is_some() && !self.code.is_empty()) {
            let exercise = link.exercise.get_or_insert_with(|| Exercise::new(&file));
            (exercise.start, exercise.punctured) = (file.design.clone(), file.punctured.clone());
            self.rules.apply(exercise)?;
            note_flaw(exercise)?;
            if is_new {
                link.settings = exercise.settings();
            }
        }
        (link.design, link.finished, link.name, link.punctured) =
            (file.design, true, file.name, file.punctured);
        let link =
            format!("{}#{}", self.base.split('#').next().unwrap_or_default(), link.fragment());
        if self.json { print_json(&json!({ "link": link })) } else { print(&link) }
    }
}
