//! Turning active candidates into counts: in all, by span and by cell.

use serde::{Deserialize, Serialize};

use super::CycleLength;
use super::hops::Hops;
use super::inclusion_exclusion::{self, FEWEST_PATHS};
use super::walks::{Half, Visitor, Walk, visit_walks};
use crate::code::{Baseline, Cell, Design, Parameters};
use crate::job::{Pace, Stepped, at_once};

/// The cycles of one length in a design. No count can overflow within the limits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Count {
    parameters: Parameters,
    /// Half-candidates, by span − 1.
    halves_by_span: Vec<u64>,
    /// Half-candidates times their placements, for each cell.
    weight_by_cell: Vec<u64>,
}

/// Counts the cycles of one length. The time does not depend on L, z or M.
pub fn count(design: &Design, length: CycleLength) -> Count {
    at_once(async |pace| count_paced(design, length, pace).await)
}

/// [`count`], as a job.
pub fn count_job(design: Design, length: CycleLength) -> Stepped<Count> {
    Stepped::new(activity(length), |mut pace| async move {
        count_paced(&design, length, &mut pace).await
    })
}

pub(super) fn activity(length: CycleLength) -> String {
    format!("Counting cycles of length {length}")
}

pub(crate) async fn count_paced(design: &Design, length: CycleLength, pace: &mut Pace) -> Count {
    count_with(design, length, FEWEST_PATHS, pace).await
}

/// Meetings of `bulk` paths or more are counted by inclusion and exclusion.
async fn count_with(design: &Design, length: CycleLength, bulk: usize, pace: &mut Pace) -> Count {
    let parameters = design.parameters();
    let count = Count {
        parameters,
        halves_by_span: vec![0; length.widest_span(parameters.memory()) as usize],
        weight_by_cell: vec![0; design.rows() * design.columns()],
    };
    let mut counter = Counter { count, bulk };
    visit_walks(&Hops::new(design), length, &mut counter, pace).await;
    counter.count
}

/// The cycles of one length in the two codes that a design is compared with.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Baselines {
    /// In [`Design::without_relocation`].
    pub unrelocated: u128,
    /// In [`Design::one_dimensional`], even where that is past the limit on L.
    pub one_dimensional: u128,
}

impl Baselines {
    /// Both follow from one count of the SC code.
    pub fn of(design: &Design, length: CycleLength) -> Self {
        Self::from_sc_code(&count(&design.sc_code(), length), design.parameters())
    }

    /// The cycles in one of them.
    pub fn get(self, baseline: Baseline) -> u128 {
        match baseline {
            Baseline::Unrelocated => self.unrelocated,
            Baseline::OneDimensional => self.one_dimensional,
        }
    }

    pub(super) fn from_sc_code(single: &Count, parameters: Parameters) -> Self {
        Self {
            unrelocated: single.total() * u128::from(parameters.copies()),
            one_dimensional: single
                .at_coupling_length(parameters.copies() * parameters.coupling_length()),
        }
    }
}

impl Count {
    /// The number of cycles.
    pub fn total(&self) -> u128 {
        self.at_coupling_length(self.parameters.coupling_length())
    }

    /// The number of cycles that the same matrices give with another L.
    pub fn at_coupling_length(&self, coupling_length: u32) -> u128 {
        self.spans(coupling_length).sum()
    }

    /// The cycles that span 1, 2, … χ replicas.
    pub fn by_span(&self) -> Vec<u128> {
        self.spans(self.parameters.coupling_length()).collect()
    }

    /// The cycles through a cell's edges. One that uses two of them counts twice, so all the cells
    /// add up to the total times the cycle length.
    pub fn by_cell(&self, cell: Cell) -> u128 {
        let columns = self.parameters.base_columns() as usize;
        let row = self.weight_by_cell.chunks(columns).nth(cell.row);
        self.cycles(row.and_then(|row| row.get(cell.column)).map_or(0, |&weight| weight.into()))
    }

    /// The active candidates that lift to cycles. One that gives half as many counts as a half.
    pub fn active_candidates(&self) -> f64 {
        let fitting = self.halves_by_span.iter().take(self.parameters.coupling_length() as usize);
        fitting.sum::<u64>() as f64 / 2.0
    }

    fn spans(&self, replicas: u32) -> impl Iterator<Item = u128> + '_ {
        self.halves_by_span.iter().zip(0..).map(move |(&halves, extra_replicas)| {
            self.cycles(u128::from(halves) * u128::from(replicas.saturating_sub(extra_replicas)))
        })
    }

    fn cycles(&self, weight: u128) -> u128 {
        weight * u128::from(self.parameters.lifts()) / 2
    }
}

struct Counter {
    count: Count,
    bulk: usize,
}

impl Visitor for Counter {
    #[inline]
    fn walk(&mut self, walk: &Walk) {
        self.count.halves_by_span[walk.span as usize - 1] += u64::from(walk.halves);
        let weight = u64::from(walk.weight(self.count.parameters.coupling_length()));
        for &cell in walk.cells {
            self.count.weight_by_cell[usize::from(cell)] += weight;
        }
    }

    fn count_in_bulk(&mut self, paths: &[Half], halves: u32) -> bool {
        if paths.len() < self.bulk {
            return false;
        }
        let Count { parameters, halves_by_span, weight_by_cell } = &mut self.count;
        let pairs =
            inclusion_exclusion::pairs(paths, parameters.coupling_length(), halves_by_span.len());
        for (total, found) in halves_by_span.iter_mut().zip(pairs.by_span) {
            *total += found as u64 * u64::from(halves);
        }
        for (path, placed) in paths.iter().zip(pairs.by_path) {
            for cell in path.cells {
                weight_by_cell[usize::from(cell)] += placed as u64 * u64::from(halves);
            }
        }
        true
    }
}

/// The totals of every length up to some bound. They compare shortest first, so of two designs the
/// lesser is the better.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Counts(pub(super) Vec<u128>);

impl Counts {
    /// Counts the cycles of each length from 4 to `up_to`.
    pub fn of(design: &Design, up_to: CycleLength) -> Self {
        Self(up_to.and_shorter().map(|length| count(design, length).total()).collect())
    }

    /// [`Self::of`], as a job.
    pub fn job(design: Design, up_to: CycleLength) -> Stepped<Self> {
        Stepped::new("Counting cycles", |mut pace| async move {
            let mut counts = Self::none();
            counts.extend(&design, up_to, &mut pace).await;
            counts
        })
    }

    /// With no length counted yet.
    pub(crate) fn none() -> Self {
        Self(Vec::new())
    }

    /// Counts each length up to `up_to` that has not been counted.
    pub(crate) async fn extend(&mut self, design: &Design, up_to: CycleLength, pace: &mut Pace) {
        while let Some(&length) = CycleLength::ALL[..=up_to as usize].get(self.0.len()) {
            self.0.push(count_paced(design, length, pace).await.total());
        }
    }

    /// The total of one length, if it was counted.
    pub fn get(&self, length: CycleLength) -> Option<u128> {
        self.0.get(length as usize).copied()
    }

    /// Each length with its total, shortest first.
    pub fn iter(&self) -> impl Iterator<Item = (CycleLength, u128)> + '_ {
        CycleLength::ALL.into_iter().zip(self.0.iter().copied())
    }

    /// The shortest length that both have counted and at which they differ, with the two totals.
    /// That is the one which decides between two designs.
    pub fn first_difference(&self, other: &Self) -> Option<(CycleLength, [u128; 2])> {
        let mut pairs =
            self.iter().zip(&other.0).map(|((length, own), &theirs)| (length, [own, theirs]));
        pairs.find(|(_, [own, theirs])| own != theirs)
    }

    /// The [first difference](Self::first_difference), if these counts are the worse at it.
    pub fn setback(&self, other: &Self) -> Option<(CycleLength, [u128; 2])> {
        self.first_difference(other).filter(|(_, [own, theirs])| own > theirs)
    }

    /// The shortest length that has cycles, and how many.
    pub fn shortest(&self) -> Option<(CycleLength, u128)> {
        self.iter().find(|(_, total)| *total > 0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::code::{Layer, Parameter};
    use crate::cycles::brute_force::for_each_cycle;
    use crate::presets::Preset;
    use crate::testing::small_design;

    #[test]
    fn counts_by_span_and_cell_match_the_expanded_graph() {
        for design in (0..400).map(small_design) {
            let [gamma, kappa, z, l, m, _] =
                Parameter::ALL.map(|name| design.parameters().get(name) as usize);
            let matrix = design.expand().unwrap();
            for length in CycleLength::ALL {
                let mut by_span = vec![0; length.widest_span(m as u32) as usize];
                let mut by_cell = vec![0; gamma * kappa];
                for_each_cycle(&matrix, length.edges() as usize / 2, |bits, checks| {
                    let replicas = || bits.iter().map(|&bit| bit as usize / z / kappa % l);
                    by_span[replicas().max().unwrap() - replicas().min().unwrap()] += 1;
                    for (index, &check) in checks.iter().enumerate() {
                        for bit in [bits[index], bits[(index + 1) % bits.len()]] {
                            by_cell
                                [check as usize / z % gamma * kappa + bit as usize / z % kappa] +=
                                1;
                        }
                    }
                });
                // A bound of 2 sends every meeting through inclusion and exclusion.
                for bulk in [FEWEST_PATHS, 2] {
                    let count = at_once(async |pace| count_with(&design, length, bulk, pace).await);
                    assert_eq!(count.by_span(), by_span, "{length} in {design:?}");
                    assert_eq!(count.total(), by_span.iter().sum());
                    for (cell, _) in design.cells() {
                        assert_eq!(count.by_cell(cell), by_cell[design.index(cell)], "{design:?}");
                    }
                }
            }
        }
    }

    #[test]
    fn sc_code_3_has_the_known_candidates_and_lengthens_to_code_3_1() {
        let eights = count(&Preset::named("sc-code-3").unwrap().design(), CycleLength::Eight);
        assert_eq!(eights.active_candidates(), 1577.0);
        assert_eq!(eights.at_coupling_length(40), 1_397_319);
    }

    #[test]
    fn a_count_past_64_bits_is_exact() {
        let design = Design::blank(Parameters::new(4, 64, 65_536, 1_000_000, 0, 128).unwrap());
        // Each lift is the complete graph K(4, 64), which has 72·C(64, 4) cycles of length 8.
        let expected: u128 = 72 * 635_376 * 65_536 * 1_000_000 * 128;
        assert!(expected > u64::MAX.into());
        assert_eq!(count(&design.unwrap(), CycleLength::Eight).total(), expected);
    }

    #[test]
    fn adding_a_constant_to_a_row_of_relocations_keeps_the_counts() {
        for design in (0..30).map(small_design) {
            let mut moved = design.clone();
            for (cell, label) in design.cells().filter(|(cell, _)| cell.row == 0) {
                let value = (label.relocation + 1) % design.parameters().copies();
                moved.set(cell, Layer::Relocation, value).unwrap();
            }
            assert_eq!(
                Counts::of(&moved, CycleLength::Eight),
                Counts::of(&design, CycleLength::Eight)
            );
        }
    }
}
