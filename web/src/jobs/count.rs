//! Exact counts.

use mdsc_core::code::{Cell, Layer};
use mdsc_core::cycles::{Baselines, CycleLength, candidates, count, girth, through_cell};
use serde::{Deserialize, Serialize};

use super::{Failure, Job, Packed, Stepper, at_once, length};

/// The counts that stay in view.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Analyse(pub Packed);

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Tally {
    pub edges: u32,
    pub total: u128,
    pub unrelocated: u128,
    pub one_dimensional: u128,
    /// Row by row, for every place in the base.
    pub by_cell: Vec<f64>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Analysis {
    /// The design that was counted, which may no longer be the one on show.
    pub of: Packed,
    pub girth: String,
    pub tallies: Vec<Tally>,
}

impl Analysis {
    pub fn tally(&self, length: CycleLength) -> Option<&Tally> {
        self.tallies.iter().find(|tally| tally.edges == length.edges())
    }

    pub fn total(&self, length: CycleLength) -> u128 {
        self.tally(length).map_or(0, |tally| tally.total)
    }
}

impl Job for Analyse {
    const NAME: &'static str = "analyse";
    type Reply = Analysis;

    fn start(self) -> Result<Stepper<Analysis>, Failure> {
        at_once(move || {
            let design = self.0.design()?;
            let parameters = design.parameters();
            let (rows, columns) =
                (parameters.base_rows() as usize, parameters.base_columns() as usize);
            let tally = |length: CycleLength| {
                let own = count(&design, length);
                let baselines = (parameters.copies() > 1).then(|| Baselines::of(&design, length));
                let cell = |index| Cell { row: index / columns, column: index % columns };
                Tally {
                    edges: length.edges(),
                    total: own.total(),
                    unrelocated: baselines.map_or(own.total(), |both| both.unrelocated),
                    one_dimensional: baselines.map_or(own.total(), |both| both.one_dimensional),
                    by_cell: (0..rows * columns)
                        .map(|index| own.by_cell(cell(index)) as f64)
                        .collect(),
                }
            };
            let tallies: Vec<_> = CycleLength::Eight.and_shorter().map(tally).collect();
            let shortest = tallies.iter().find(|tally| tally.total > 0);
            let girth = shortest
                .map_or_else(|| girth(&design).to_string(), |tally| tally.edges.to_string());
            Ok(Analysis { of: self.0.clone(), girth, tallies })
        })
    }
}

/// What each value of one entry would do.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Price {
    pub design: Packed,
    pub cell: [usize; 2],
    /// An index into [`Layer::ALL`].
    pub layer: usize,
    pub up_to: u32,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Prices {
    pub of: Price,
    /// For each value, the change in the cycles of each length, shortest first.
    pub changes: Vec<Vec<i128>>,
}

impl Job for Price {
    const NAME: &'static str = "price";
    type Reply = Prices;

    fn start(self) -> Result<Stepper<Prices>, Failure> {
        at_once(move || {
            let (design, layer) = (self.design.design()?, Layer::ALL[self.layer % 3]);
            let cell = Cell { row: self.cell[0], column: self.cell[1] };
            let present = design.label(cell).unwrap_or_default().get(layer) as usize;
            let lengths = length(self.up_to)?.and_shorter();
            let through: Vec<_> =
                lengths.map(|length| through_cell(&design, cell, layer, length)).collect();
            let change = |value: usize| {
                through
                    .iter()
                    .map(|counts| counts[value] as i128 - counts[present] as i128)
                    .collect()
            };
            Ok(Prices { of: self.clone(), changes: (0..through[0].len()).map(change).collect() })
        })
    }
}

/// Cycles to look at.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct List {
    pub design: Packed,
    pub edges: u32,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Listing {
    pub of: List,
    /// The cells of each, as row and column.
    pub cycles: Vec<Vec<(u8, u16)>>,
    pub complete: bool,
}

impl Job for List {
    const NAME: &'static str = "list";
    type Reply = Listing;

    fn start(self) -> Result<Stepper<Listing>, Failure> {
        const LIMIT: usize = 2000;
        at_once(move || {
            let found = candidates(&self.design.design()?, length(self.edges)?, LIMIT + 1);
            let cells = |cells: &[Cell]| {
                cells.iter().map(|cell| (cell.row as u8, cell.column as u16)).collect()
            };
            let cycles =
                found.iter().take(LIMIT).map(|candidate| cells(&candidate.cells)).collect();
            Ok(Listing { of: self.clone(), cycles, complete: found.len() <= LIMIT })
        })
    }
}
