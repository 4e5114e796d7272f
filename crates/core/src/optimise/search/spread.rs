//! The floor under the spread of the partition.
//!
//! Left to itself, the search gives up spread for a few cycles, or stops at a narrow partition
//! once it has none. Such a code has a slower decoding wave, and so a later waterfall.

use crate::code::{Cell, Design, Label, Layer};
use crate::job::Pace;
use crate::random::Random;

/// How many changes of each kind are tried, for each cell, to reach the floor.
const TRIES: usize = 40;
/// Where the base cannot reach the floor, the search gets this share of what it did reach.
const SLACK: f64 = 0.9;
/// Roughly the nanoseconds that measuring the spread takes for each place of the base.
const PLACE_WORK: u64 = 8;

#[derive(Clone, Copy, Debug)]
pub(super) struct SpreadFloor {
    /// In percent. With 0 there is no floor.
    least: f64,
    /// From the first component that may be used to the last.
    reach: u32,
}

impl SpreadFloor {
    /// Widens a design's partition at random until it has the least spread.
    pub async fn impose(
        design: &mut Design,
        least: f64,
        components: &[u32],
        random: &mut Random,
        pace: &mut Pace,
    ) -> Self {
        let reach = components[components.len() - 1] - components[0];
        let cells: Vec<_> = design.cells().map(|(cell, _)| cell).collect();
        let mut spread = design.spread_over(reach);
        let tries = TRIES * cells.len();
        for attempt in 0..2 * tries {
            if spread >= least {
                return Self { least, reach };
            }
            let cell = cells[random.index(cells.len())];
            // Once every column is wide, only an exchange within one can even out the rows.
            let mut other = cell;
            if attempt >= tries {
                let rows: Vec<_> = design.column(cell.column).map(|(row, _)| row).collect();
                other = Cell { row: rows[random.index(rows.len())], ..cell };
            }
            let [own, theirs] = [cell, other].map(|cell| design.label(cell).unwrap_or_default());
            let component = match other == cell {
                true => components[random.index(components.len())],
                false => theirs.component,
            };
            design.put_entry(other, Layer::Partition, own.component);
            design.put_entry(cell, Layer::Partition, component);
            match design.spread_over(reach) {
                wider if wider >= spread => spread = wider,
                _ => [(cell, own), (other, theirs)]
                    .into_iter()
                    .for_each(|(cell, label)| design.put(cell, label)),
            }
            pace.spend(PLACE_WORK * (design.rows() * design.columns()) as u64).await;
        }
        Self { least: least.min(SLACK * spread), reach }
    }

    pub fn exists(self) -> bool {
        self.least > 0.0
    }

    pub fn is_broken_by(self, design: &Design) -> bool {
        self.exists() && design.spread_over(self.reach) < self.least
    }

    /// From 0, for two components as far apart as can be, to 1 for equal ones.
    pub fn closeness(self, a: u32, b: u32) -> f64 {
        let apart = f64::from(a.abs_diff(b)) / f64::from(self.reach.max(1));
        1.0 - apart * apart
    }

    /// The closeness of all the pairs in a column. The less it is, the more spread.
    pub fn narrowness(self, labels: &[Label]) -> f64 {
        let pairs = labels
            .iter()
            .enumerate()
            .flat_map(|(index, a)| labels[..index].iter().map(move |b| (a, b)));
        pairs.map(|(a, b)| self.closeness(a.component, b.component)).sum()
    }
}
