//! `mdsc presets`.

use anyhow::Result;
use clap::Args;
use mdsc_core::code::Parameter;
use mdsc_core::cycles::count;
use mdsc_core::presets::{Preset, Published};
use mdsc_core::text::grouped;
use serde_json::json;

use crate::output::{print, print_json, table};
use crate::report::parameter_map;

#[derive(Args)]
pub struct Arguments {
    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl Arguments {
    pub fn run(self) -> Result<()> {
        let mut rows = vec![
            ["Name", "γ, κ, z, L, m, M", "Relocated", "Cycle", "Counted", "Printed in the paper"]
                .map(String::from)
                .to_vec(),
        ];
        let mut entries = Vec::new();
        for preset in Preset::all() {
            let (file, cycle) = (preset.file(), preset.cycle());
            let (parameters, relocated) = (file.design.parameters(), file.design.relocated());
            let counted = count(&file.design, cycle).total();
            let published = Published::comparable(&file.design, cycle).map(|code| code.count);
            rows.push(vec![
                preset.name().into(),
                Parameter::ALL.map(|name| parameters.get(name).to_string()).join(", "),
                relocated.to_string(),
                cycle.to_string(),
                grouped(counted),
                published.map_or(String::new(), grouped),
            ]);
            entries.push(json!({
                "name": preset.name(),
                "parameters": parameter_map(parameters),
                "relocated": relocated,
                "cycle": cycle.edges(),
                "count": counted,
                "published": published,
                "found_by": file.found_by,
            }));
        }
        if self.json { print_json(&json!({ "presets": entries })) } else { print(&table(&rows)) }
    }
}
