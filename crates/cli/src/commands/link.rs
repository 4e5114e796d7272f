//! `mdsc link`.

use anyhow::Result;
use clap::Args;
use serde_json::json;

use crate::input::{self, Input};
use crate::output::{print, print_json};

#[derive(Args)]
pub struct Arguments {
    #[arg(help = input::HELP)]
    input: String,
    /// The address of the page; the default is where `cargo xtask serve` puts it
    #[arg(long, value_name = "URL", default_value = "http://localhost:8080/")]
    base: String,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl Arguments {
    pub fn run(self) -> Result<()> {
        let page = self.base.split('#').next().unwrap_or_default();
        let link = format!("{page}#{}", Input::open(&self.input)?.to_link().fragment());
        if self.json { print_json(&json!({ "link": link })) } else { print(&link) }
    }
}
