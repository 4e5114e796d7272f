//! Active candidates one by one, for looking at.

use super::CycleLength;
use super::hops::Hops;
use super::walks::{Visitor, Walk, visit_walks};
use crate::code::{Cell, Design, Layer};
use crate::job::{Pace, Stepped, at_once};

/// A closed walk in the base matrix.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Candidate {
    /// Its cells in order. The first two share a column, the next two a row, and so on round.
    pub cells: Vec<Cell>,
    /// The number of replicas that its columns cover.
    pub span: u32,
}

/// The entries of one matrix along a walk, with every second one negated. A candidate is active if
/// they add up to 0 for K, to a multiple of z for F, and to a multiple of M for R.
pub fn alternating_terms(design: &Design, cells: &[Cell], layer: Layer) -> Vec<i64> {
    let entry = |cell: &Cell| i64::from(design.label(*cell).unwrap_or_default().get(layer));
    cells.iter().zip([1, -1].into_iter().cycle()).map(|(cell, sign)| sign * entry(cell)).collect()
}

/// The first `limit` active candidates of one length that give cycles, in a fixed order.
pub fn candidates(design: &Design, length: CycleLength, limit: usize) -> Vec<Candidate> {
    at_once(async |pace| list(design, length, limit, pace).await)
}

/// [`candidates`], as a job.
pub fn candidates_job(
    design: Design,
    length: CycleLength,
    limit: usize,
) -> Stepped<Vec<Candidate>> {
    Stepped::new("Listing cycles", |mut pace| async move {
        list(&design, length, limit, &mut pace).await
    })
}

async fn list(
    design: &Design,
    length: CycleLength,
    limit: usize,
    pace: &mut Pace,
) -> Vec<Candidate> {
    let mut lister = Lister { design, limit, found: Vec::new() };
    visit_walks(&Hops::new(design), length, &mut lister, pace).await;
    lister.found
}

struct Lister<'a> {
    design: &'a Design,
    limit: usize,
    found: Vec<Candidate>,
}

impl Visitor for Lister<'_> {
    fn walk(&mut self, walk: &Walk) {
        if !self.is_satisfied() && walk.span <= self.design.parameters().coupling_length() {
            let columns = self.design.columns();
            let cell = |&index: &u16| Cell {
                row: usize::from(index) / columns,
                column: usize::from(index) % columns,
            };
            self.found
                .push(Candidate { cells: walk.cells.iter().map(cell).collect(), span: walk.span });
        }
    }

    fn is_satisfied(&self) -> bool {
        self.found.len() >= self.limit
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::presets::Preset;

    #[test]
    fn the_candidates_of_sc_code_3_are_closed_and_active() {
        let design = Preset::named("sc-code-3").unwrap().design();
        let all = candidates(&design, CycleLength::Eight, usize::MAX);
        assert_eq!(all.len(), 1577);
        assert_eq!(candidates(&design, CycleLength::Eight, 10), all[..10]);
        for candidate in all {
            let sum =
                |layer| alternating_terms(&design, &candidate.cells, layer).iter().sum::<i64>();
            assert_eq!([sum(Layer::Partition), sum(Layer::Lifting) % 23], [0, 0]);
            for (index, cell) in candidate.cells.iter().enumerate() {
                let next = candidate.cells[(index + 1) % 8];
                assert_eq!(
                    [cell.column == next.column, cell.row == next.row],
                    [index % 2 == 0, index % 2 == 1]
                );
            }
        }
    }
}
