//! Exact counts.

use mdsc_core::code::{Cell, Design, Layer};
use mdsc_core::cycles::{Baselines, Census, Counts, CycleLength, candidates_job, through_cell_job};
use serde::{Deserialize, Serialize};

use super::request::{Failure, Progressing, Request, Started, awaited, result_of};

/// The counts that stay in view.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Analyse(pub Design);

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Tally {
    pub edges: u32,
    pub total: u128,
    pub baselines: Baselines,
    /// Row by row, for every place in the base.
    pub by_cell: Vec<f64>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Analysis {
    /// The design that was counted, which may no longer be the one on show.
    pub of: Design,
    pub girth: String,
    pub counts: Counts,
    pub tallies: Vec<Tally>,
}

impl Analysis {
    pub fn tally(&self, length: CycleLength) -> Option<&Tally> {
        self.tallies.iter().find(|tally| tally.edges == length.edges())
    }

    pub fn total(&self, length: CycleLength) -> u128 {
        self.counts.get(length).unwrap_or(0)
    }

    fn new(of: Design, census: &Census) -> Self {
        let (rows, columns) =
            (of.parameters().base_rows() as usize, of.parameters().base_columns() as usize);
        let cell = |index| Cell { row: index / columns, column: index % columns };
        let tallies =
            census.counts.iter().zip(&census.baselines).map(|((length, count), &baselines)| {
                Tally {
                    edges: length.edges(),
                    total: count.total(),
                    baselines,
                    by_cell: (0..rows * columns)
                        .map(|index| count.by_cell(cell(index)) as f64)
                        .collect(),
                }
            });
        Self {
            of,
            girth: census.girth.to_string(),
            counts: census.totals(),
            tallies: tallies.collect(),
        }
    }
}

impl Request for Analyse {
    const NAME: &'static str = "analyse";
    type Reply = Progressing<Analysis>;

    fn start(self) -> Result<Started<Self::Reply>, Failure> {
        awaited(|mut pace| async move {
            let census =
                result_of(Census::job(self.0.clone(), CycleLength::Eight, true), &mut pace).await?;
            Ok(Analysis::new(self.0, &census))
        })
    }
}

/// What each value of one entry would do.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Price {
    pub design: Design,
    pub cell: Cell,
    pub layer: Layer,
    pub up_to: CycleLength,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Prices {
    /// For each value, the change in the cycles of each length, shortest first.
    pub changes: Vec<Vec<i128>>,
}

impl Request for Price {
    const NAME: &'static str = "price";
    type Reply = Progressing<Prices>;

    fn start(self) -> Result<Started<Self::Reply>, Failure> {
        let Self { design, cell, layer, up_to } = self;
        awaited(|mut pace| async move {
            let mut through = Vec::new();
            for length in up_to.and_shorter() {
                through.push(
                    result_of(through_cell_job(design.clone(), cell, layer, length), &mut pace)
                        .await?,
                );
            }
            let present = design.label(cell).unwrap_or_default().get(layer) as usize;
            let change = |value: usize| {
                through
                    .iter()
                    .map(|counts| counts[value] as i128 - counts[present] as i128)
                    .collect()
            };
            Ok(Prices { changes: (0..through[0].len()).map(change).collect() })
        })
    }
}

/// Cycles to look at.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct List {
    pub design: Design,
    pub length: CycleLength,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Listing {
    pub of: List,
    /// The cells of each, as row and column. Pairs of numbers travel much faster than cells do.
    pub cycles: Vec<Vec<(u8, u16)>>,
    pub complete: bool,
}

impl Request for List {
    const NAME: &'static str = "list";
    type Reply = Progressing<Listing>;

    fn start(self) -> Result<Started<Self::Reply>, Failure> {
        const LIMIT: usize = 2000;
        awaited(|mut pace| async move {
            let found =
                result_of(candidates_job(self.design.clone(), self.length, LIMIT + 1), &mut pace)
                    .await?;
            let cells = |cells: &[Cell]| {
                cells.iter().map(|cell| (cell.row as u8, cell.column as u16)).collect()
            };
            let cycles =
                found.iter().take(LIMIT).map(|candidate| cells(&candidate.cells)).collect();
            Ok(Listing { of: self, cycles, complete: found.len() <= LIMIT })
        })
    }
}
