//! The cycles of any matrix, and the long cycles of a design.

use std::ops::Range;

use super::paths::{self, check_length};
use super::tanner::Graph;
use super::{CountError, LONGEST};
use crate::code::{Design, Parameter, SparseMatrix};
use crate::job::{Job, Pace, Status, Stepped, memory};

/// Each length with its number of cycles, shortest first.
pub(super) type Totals = Vec<(u32, u128)>;

/// Counts the simple cycles of each length up to a bound.
pub struct CountJob {
    job: Stepped<Totals>,
    totals: Totals,
}

impl CountJob {
    /// `circulant_size` only saves time, and may be 1.
    pub fn new(
        matrix: &SparseMatrix,
        circulant_size: usize,
        up_to: u32,
    ) -> Result<Self, CountError> {
        memory::check(matrix.size().bytes(8, 8))?;
        Sum::of_graph(Graph::new(matrix.clone(), circulant_size), up_to).map(Self::of)
    }

    /// For lengths beyond those of [`crate::cycles::count`]. Once L is as long as the widest cycle,
    /// each further replica adds the same number, so a long chain is never expanded.
    pub fn of_design(design: &Design, up_to: u32) -> Result<Self, CountError> {
        Sum::of_design(design, up_to).map(Self::of)
    }

    /// Runs to the end, and gives each length with its number of cycles.
    pub fn finish(self) -> Vec<(u32, u128)> {
        self.run()
    }

    fn of(sum: Sum) -> Self {
        let routine = |mut pace| async move { sum.count(0.0..1.0, &mut pace).await };
        Self { job: Stepped::new("Counting cycles", routine), totals: Vec::new() }
    }
}

impl Job for CountJob {
    /// Each length with its number of cycles. It is empty until the end.
    type Output = Vec<(u32, u128)>;

    fn advance(&mut self) -> bool {
        let is_going = self.job.advance();
        self.totals.extend(self.job.output().into_iter().flatten());
        is_going
    }

    fn status(&self) -> Status {
        self.job.status()
    }

    fn output(&mut self) -> Self::Output {
        self.totals.clone()
    }
}

/// A count that is a sum of multiples of the counts of some graphs, and is known to be affordable.
pub(super) struct Sum {
    pub terms: Vec<(Graph, i128)>,
    up_to: u32,
    /// Roughly the nanoseconds that it takes.
    pub work: f64,
}

impl Sum {
    pub fn of_graph(graph: Graph, up_to: u32) -> Result<Self, CountError> {
        Ok(Self { work: paths::check(&graph, up_to)?, terms: vec![(graph, 1)], up_to })
    }

    pub fn of_design(design: &Design, up_to: u32) -> Result<Self, CountError> {
        check_length(up_to)?;
        let parameters = design.parameters();
        let widest = (up_to.min(LONGEST) / 4 * parameters.memory() + 1).max(2);
        let further = i128::from(parameters.coupling_length()) - i128::from(widest);
        let chains = if further > 0 {
            vec![(widest, 1 + further), (widest - 1, -further)]
        } else {
            vec![(parameters.coupling_length(), 1)]
        };
        let mut sum = Self { terms: Vec::new(), up_to, work: 0.0 };
        for (replicas, multiple) in chains {
            let chain = parameters
                .with(Parameter::CouplingLength, replicas)
                .ok()
                .and_then(|shorter| design.fitted(shorter).ok());
            let chain = chain.as_ref().map_or(design, |chain| &chain.design);
            chain.size().check_limit()?;
            memory::check(chain.size().bytes(8, 8))?;
            let graph = Graph::new(chain.expand()?, parameters.circulant_size() as usize);
            sum.work += paths::check(&graph, up_to)?;
            sum.terms.push((graph, multiple));
        }
        Ok(sum)
    }

    /// `part` is the part of the whole job that this is.
    pub async fn count(&self, part: Range<f64>, pace: &mut Pace) -> Totals {
        let mut totals = vec![0; self.up_to as usize / 2 - 1];
        let each = (part.end - part.start) / self.terms.len() as f64;
        for (index, (graph, multiple)) in self.terms.iter().enumerate() {
            let start = part.start + each * index as f64;
            pace.begin(format!("Counting cycles up to length {}", self.up_to), start..start + each);
            let counts = paths::count(graph, self.up_to, pace).await;
            totals.iter_mut().zip(counts).for_each(|(sum, count)| *sum += multiple * count as i128);
        }
        (4..).step_by(2).zip(totals.into_iter().map(|total| total as u128)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cycles::{self, Girth, for_each_cycle};
    use crate::graph::girth;
    use crate::testing::{random_matrix, small_design};

    fn slow_counts(matrix: &SparseMatrix, up_to: u32) -> Vec<(u32, u128)> {
        let count = |size: u32| {
            let mut total = 0;
            for_each_cycle(matrix, size as usize, |_, _| total += 1);
            (2 * size, total)
        };
        (2..=up_to / 2).map(count).collect()
    }

    #[test]
    fn counts_and_girth_match_brute_force_with_and_without_symmetry() {
        for matrix in (0..200).map(random_matrix) {
            let slow = slow_counts(&matrix, 12);
            for size in [1, matrix.circulant_size(), 5] {
                assert_eq!(CountJob::new(&matrix, size, 12).unwrap().finish(), slow);
                match slow.iter().find(|(_, total)| *total > 0) {
                    Some(&(length, _)) => assert_eq!(girth(&matrix, size), Girth::Exactly(length)),
                    None => assert!(matches!(
                        girth(&matrix, size),
                        Girth::Exactly(14..) | Girth::Acyclic
                    )),
                }
            }
        }
    }

    #[test]
    fn a_design_is_counted_from_a_short_stretch_of_its_chain() {
        for design in (0..80).map(small_design) {
            let matrix = design.expand().unwrap();
            assert_eq!(
                CountJob::of_design(&design, 10).unwrap().finish(),
                slow_counts(&matrix, 10)
            );
            assert_eq!(girth(&matrix, 1), cycles::girth(&design));
        }
    }

    #[test]
    fn a_hopeless_count_is_refused_at_once() {
        let full = SparseMatrix::from_rows(300, 300, |_, entries| entries.extend(0..300));
        assert!(matches!(CountJob::new(&full, 1, 8), Err(CountError::TooDense { length: 8 })));
        assert!(matches!(CountJob::new(&full, 1, 7), Err(CountError::Length { length: 7 })));
    }

    #[test]
    fn a_dense_corner_of_a_sparse_matrix_is_refused_too() {
        // On average a bit has few paths, but those of the corner would fill the memory.
        let matrix = SparseMatrix::from_rows(3_000_000, 3_000_000, |row, entries| match row {
            0..80 => entries.extend(0..80),
            _ => entries.push(row as u32),
        });
        assert!(matches!(CountJob::new(&matrix, 1, 8), Err(CountError::TooDense { length: 8 })));
    }
}
