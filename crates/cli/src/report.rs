//! The figures of a code, which `count` and `design` both print.

use std::collections::BTreeMap;

use anyhow::Result;
use mdsc_core::code::{Design, Parameter, Parameters};
use mdsc_core::cycles::{self, Baselines, Count, CycleLength, Girth, count};
use mdsc_core::formats::{Code, DesignFile, MatrixFile};
use mdsc_core::graph::{self, CountJob};
use mdsc_core::presets::Published;
use mdsc_core::text::{grouped, printable};
use serde::Serialize;

use crate::output::{facts, table};
use crate::progress::Bar;

/// A design with more ones than this has its rank found only on request, since that needs the full
/// matrix and counting does not.
const MOST_ONES_UNASKED: u64 = 200_000;

pub type ParameterMap = BTreeMap<&'static str, u32>;

pub fn parameter_map(parameters: Parameters) -> ParameterMap {
    Parameter::ALL.into_iter().map(|name| (name.key(), parameters.get(name))).collect()
}

#[derive(Default, Serialize)]
pub struct Report {
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<String>,
    parameters: Option<ParameterMap>,
    length: u64,
    checks: u64,
    ones: u64,
    design_rate: f64,
    rank: Option<usize>,
    true_rate: Option<f64>,
    relocated: usize,
    density: f64,
    spread: Option<f64>,
    girth: Option<u32>,
    exact_girth: Option<u32>,
    cycles: BTreeMap<u32, u128>,
    #[serde(skip_serializing_if = "Option::is_none")]
    by_span: Option<BTreeMap<u32, Vec<u128>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    by_cell: Option<BTreeMap<u32, Vec<Vec<Option<u128>>>>>,
    #[serde(skip)]
    girth_text: String,
    #[serde(skip)]
    punctured_bits: usize,
    #[serde(skip)]
    rank_was_sought: bool,
    #[serde(skip)]
    design: Option<(Design, Vec<(CycleLength, Count)>)>,
}

fn counted(mut job: CountJob) -> Vec<(u32, u128)> {
    let bar = Bar::new();
    while job.step() {
        bar.show(job.progress(), || "Counting".into());
    }
    job.finish()
}

impl Report {
    pub fn new(code: &Code, up_to: u32, with_rank: bool) -> Result<Self> {
        let (mut report, girth) = match code {
            Code::Design(file) => Self::of_design(file, up_to)?,
            Code::Matrix(file) => Self::of_matrix(file, up_to)?,
        };
        report.design_rate = 1.0 - report.checks as f64 / report.length as f64;
        report.girth =
            report.cycles.iter().find(|(_, total)| **total > 0).map(|(length, _)| *length);
        report.exact_girth = if let Girth::Exactly(length) = girth { Some(length) } else { None };
        report.girth_text = girth.to_string();
        report.rank_was_sought = with_rank
            || report.design.is_none()
            || report.ones.max(report.length).max(report.checks) <= MOST_ONES_UNASKED;
        if report.rank_was_sought {
            let file = code.to_matrix()?;
            report.rank = graph::rank(&file.matrix);
            report.true_rate = report.rank.map(|rank| 1.0 - rank as f64 / report.length as f64);
            report.punctured_bits = file.punctured.len() * file.circulant_size;
        }
        Ok(report)
    }

    fn of_matrix(
        MatrixFile { matrix, circulant_size, .. }: &MatrixFile,
        up_to: u32,
    ) -> Result<(Self, Girth)> {
        let cycles = counted(CountJob::new(matrix, *circulant_size, up_to)?).into_iter().collect();
        let [length, checks, ones] =
            [matrix.columns(), matrix.rows(), matrix.ones()].map(|size| size as u64);
        Ok((
            Self { length, checks, ones, cycles, ..Self::default() },
            graph::girth(matrix, *circulant_size),
        ))
    }

    fn of_design(
        DesignFile { design, name, .. }: &DesignFile,
        up_to: u32,
    ) -> Result<(Self, Girth)> {
        let (parameters, short) = (design.parameters(), CycleLength::from_edges(up_to));
        let counts: Vec<_> = short
            .unwrap_or(CycleLength::Eight)
            .and_shorter()
            .map(|length| (length, count(design, length)))
            .collect();
        let cycles: BTreeMap<_, _> = match short {
            Some(_) => {
                counts.iter().map(|(length, count)| (length.edges(), count.total())).collect()
            }
            None => counted(CountJob::of_design(design, up_to)?).into_iter().collect(),
        };
        let shortest = cycles.iter().find(|(_, total)| **total > 0);
        let girth =
            shortest.map_or_else(|| cycles::girth(design), |(length, _)| Girth::Exactly(*length));
        let report = Self {
            name: name.clone(),
            parameters: Some(parameter_map(parameters)),
            length: parameters.length(),
            checks: parameters.checks(),
            ones: design.ones(),
            relocated: design.relocated(),
            density: design.density(),
            spread: (parameters.memory() > 0).then(|| design.spread()),
            cycles,
            design: Some((design.clone(), counts)),
            ..Self::default()
        };
        Ok((report, girth))
    }

    pub fn add_spans(&mut self) {
        self.by_span = self.design.as_ref().map(|(_, counts)| {
            counts.iter().map(|(length, count)| (length.edges(), count.by_span())).collect()
        });
    }

    pub fn add_cells(&mut self) {
        let Some((design, counts)) = &self.design else { return };
        let matrix = |count: &Count| {
            let mut matrix = vec![
                vec![None; design.parameters().base_columns() as usize];
                design.parameters().base_rows() as usize
            ];
            design
                .cells()
                .for_each(|(cell, _)| matrix[cell.row][cell.column] = Some(count.by_cell(cell)));
            matrix
        };
        self.by_cell =
            Some(counts.iter().map(|(length, count)| (length.edges(), matrix(count))).collect());
    }

    pub fn text(&self) -> String {
        let mut parts = vec![self.fact_list(), self.cycle_table()];
        if let Some((design, counts)) = &self.design {
            let title = self.name.as_deref().map_or(String::new(), |name| printable(name) + "\n");
            parts.insert(0, format!("{title}{}", design.parameters()));
            parts.extend(
                counts.iter().filter_map(|(length, _)| Published::comparable(design, *length)).map(
                    |code| {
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
                    },
                ),
            );
        }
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

    fn fact_list(&self) -> String {
        let mut list = vec![
            ("Length", format!("{} bits", grouped(self.length))),
            ("Design rate", format!("{:.4}", self.design_rate)),
        ];
        match self.rank.zip(self.true_rate) {
            Some((rank, rate)) => {
                let sent = self.length as f64 - self.punctured_bits as f64;
                let punctured = (self.punctured_bits > 0 && sent > 0.0)
                    .then(|| format!("; {:.4} after puncturing", rate * self.length as f64 / sent));
                list.push((
                    "True rate",
                    format!(
                        "{rate:.4} (rank {} of {} checks){}",
                        grouped(rank as u64),
                        grouped(self.checks),
                        punctured.unwrap_or_default()
                    ),
                ));
            }
            None => list.push((
                "True rate",
                if !self.rank_was_sought {
                    "not found; try --rank"
                } else {
                    "not found: the matrix is too large"
                }
                .into(),
            )),
        }
        list.extend(self.design.iter().map(|(design, _)| {
            (
                "Relocated",
                format!(
                    "{} of {} cells ({:.2}%)",
                    self.relocated,
                    design.cell_count(),
                    self.density
                ),
            )
        }));
        list.extend(self.spread.map(|spread| ("Spread", format!("{spread:.1}%"))));
        list.push(("Girth", self.girth_text.clone()));
        facts(&list)
    }

    fn cycle_table(&self) -> String {
        let coupled = self
            .design
            .as_ref()
            .map(|(design, _)| design)
            .filter(|design| design.parameters().copies() > 1);
        let columns = if coupled.is_some() { 4 } else { 2 };
        let mut rows = vec![
            ["", "This code", "No relocation", "1D, same length"].map(String::from)[..columns]
                .to_vec(),
        ];
        for (&edges, &total) in &self.cycles {
            let mut row = vec![format!("{edges}-cycles"), grouped(total)];
            if let Some((design, length)) = coupled.zip(CycleLength::from_edges(edges)) {
                let Baselines { unrelocated, one_dimensional, .. } = Baselines::of(design, length);
                row.extend([unrelocated, one_dimensional].map(grouped));
            }
            rows.push(row);
        }
        table(&rows)
    }
}
