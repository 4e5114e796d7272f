//! The figures of a design, which `count` and `design` both print.

use std::collections::BTreeMap;

use mdsc_core::code::{Design, Parameter, Parameters};
use mdsc_core::cycles::{Count, CycleLength, count};
use mdsc_core::presets::Published;
use mdsc_core::text::{grouped, printable};
use serde::Serialize;

use crate::output::{facts, table};

pub type ParameterMap = BTreeMap<&'static str, u32>;

pub fn parameter_map(parameters: Parameters) -> ParameterMap {
    Parameter::ALL.into_iter().map(|name| (name.key(), parameters.get(name))).collect()
}

#[derive(Serialize)]
pub struct Report {
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<String>,
    parameters: ParameterMap,
    length: u64,
    design_rate: f64,
    relocated: usize,
    density: f64,
    girth: Option<u32>,
    cycles: BTreeMap<u32, u128>,
    #[serde(skip_serializing_if = "Option::is_none")]
    by_span: Option<BTreeMap<u32, Vec<u128>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    by_cell: Option<BTreeMap<u32, Vec<Vec<Option<u128>>>>>,
    #[serde(skip)]
    design: Design,
    #[serde(skip)]
    counts: Vec<(CycleLength, Count)>,
}

impl Report {
    pub fn new(design: &Design, name: Option<&str>, up_to: CycleLength) -> Self {
        let parameters = design.parameters();
        let counts: Vec<_> =
            up_to.and_shorter().map(|length| (length, count(design, length))).collect();
        Self {
            name: name.map(str::to_owned),
            parameters: parameter_map(parameters),
            length: parameters.length(),
            design_rate: parameters.design_rate(),
            relocated: design.relocated(),
            density: design.density(),
            girth: counts
                .iter()
                .find(|(_, count)| count.total() > 0)
                .map(|(length, _)| length.edges()),
            cycles: counts.iter().map(|(length, count)| (length.edges(), count.total())).collect(),
            by_span: None,
            by_cell: None,
            design: design.clone(),
            counts,
        }
    }

    pub fn add_spans(&mut self) {
        self.by_span = Some(
            self.counts.iter().map(|(length, count)| (length.edges(), count.by_span())).collect(),
        );
    }

    pub fn add_cells(&mut self) {
        let parameters = self.design.parameters();
        let matrix = |count: &Count| {
            let mut matrix = vec![
                vec![None; parameters.base_columns() as usize];
                parameters.base_rows() as usize
            ];
            self.design
                .cells()
                .for_each(|(cell, _)| matrix[cell.row][cell.column] = Some(count.by_cell(cell)));
            matrix
        };
        self.by_cell = Some(
            self.counts.iter().map(|(length, count)| (length.edges(), matrix(count))).collect(),
        );
    }

    pub fn text(&self) -> String {
        let title = self.name.as_deref().map_or(String::new(), |name| printable(name) + "\n");
        let longest = self.cycles.keys().max().copied().unwrap_or(0);
        let mut parts = vec![
            format!("{title}{}", self.design.parameters()),
            facts(&[
                ("Length", format!("{} bits", grouped(self.length))),
                ("Design rate", format!("{:.4}", self.design_rate)),
                (
                    "Relocated",
                    format!(
                        "{} of {} cells ({:.2}%)",
                        self.relocated,
                        self.design.cell_count(),
                        self.density
                    ),
                ),
                ("Girth", self.girth.map_or(format!("above {longest}"), |girth| girth.to_string())),
            ]),
            self.cycle_table(),
        ];
        let published = self
            .counts
            .iter()
            .filter_map(|(length, _)| Published::comparable(&self.design, *length));
        parts.extend(published.map(|code| {
            let cells = if code.relocated > 0 {
                format!(", with {} cells relocated", code.relocated)
            } else {
                String::new()
            };
            format!(
                "Printed in the paper: {} has {} cycles of length {}{cells}.",
                code.name,
                grouped(code.count),
                code.cycle
            )
        }));
        for (length, spans) in self.by_span.iter().flatten() {
            let rows = spans
                .iter()
                .zip(1..)
                .map(|(&cycles, span)| vec![format!("{span}"), grouped(cycles)]);
            parts.push(table(
                &[vec![vec!["Span".into(), format!("{length}-cycles")]], rows.collect()].concat(),
            ));
        }
        for (length, matrix) in self.by_cell.iter().flatten() {
            let entries = |row: &Vec<Option<u128>>| {
                row.iter().map(|entry| entry.map_or("-".into(), grouped)).collect::<Vec<_>>()
            };
            let rows: Vec<_> = matrix
                .iter()
                .zip(1..)
                .map(|(row, number)| [vec![format!("row {number}")], entries(row)].concat())
                .collect();
            parts.push(format!("{length}-cycles through each cell\n{}", table(&rows)));
        }
        parts.join("\n\n")
    }

    fn cycle_table(&self) -> String {
        let parameters = self.design.parameters();
        let (copies, sc_code) = (parameters.copies(), self.design.sc_code());
        let columns = if copies > 1 { 4 } else { 2 };
        let mut rows = vec![
            ["", "This code", "No relocation", "1D, same length"].map(String::from)[..columns]
                .to_vec(),
        ];
        for (length, own) in &self.counts {
            let mut row = vec![format!("{length}-cycles"), grouped(own.total())];
            if copies > 1 {
                let single = count(&sc_code, *length);
                row.push(grouped(single.total() * u128::from(copies)));
                row.push(grouped(single.at_coupling_length(copies * parameters.coupling_length())));
            }
            rows.push(row);
        }
        table(&rows)
    }
}
