//! Any sparse matrix as a Tanner graph: its cycles, girth and rank.

mod girth;
mod paths;
mod rank;
mod systematic;

pub use rank::rank;
pub use systematic::Systematic;

use self::paths::Paths;
use crate::code::{Design, ExpandError, Parameter, SparseMatrix};
use crate::cycles::Girth;

/// The longest cycles that can be counted.
pub const LONGEST: u32 = 2 * paths::MOST_EDGES as u32;

/// Why cycles cannot be counted.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum CountError {
    #[error("cycles of length {length} cannot be counted; use an even length from 4 to {LONGEST}")]
    #[non_exhaustive]
    Length { length: u32 },
    #[error(
        "the matrix is too dense to count its cycles of length {length} within hours; count shorter ones"
    )]
    #[non_exhaustive]
    TooDense { length: u32 },
    #[error("cycles longer than 8 are counted on a stretch of the full matrix, and {0}")]
    TooLarge(#[from] ExpandError),
}

/// Both directions of a Tanner graph.
struct Graph {
    /// The checks of each bit, and the bits of each check.
    sides: [SparseMatrix; 2],
    /// Turning all blocks of this size by one place maps the graph onto itself.
    symmetry: usize,
}

impl Graph {
    fn new(matrix: &SparseMatrix, circulant_size: usize) -> Self {
        let symmetry = if matrix.has_circulants(circulant_size) { circulant_size } else { 1 };
        Self { sides: [matrix.transposed(), matrix.clone()], symmetry }
    }
}

/// The length of the shortest cycle, whatever it is. `circulant_size` only saves time, and may be 1.
pub fn girth(matrix: &SparseMatrix, circulant_size: usize) -> Girth {
    girth::search(&Graph::new(matrix, circulant_size))
}

/// Counts the simple cycles of each length up to a bound, a few milliseconds at a time.
pub struct CountJob {
    /// Each graph, and the multiple of its counts that goes into the total.
    terms: Vec<(Paths, i128)>,
    current: usize,
}

impl CountJob {
    /// `circulant_size` only saves time, and may be 1.
    pub fn new(
        matrix: &SparseMatrix,
        circulant_size: usize,
        up_to: u32,
    ) -> Result<Self, CountError> {
        Ok(Self {
            terms: vec![(Paths::new(Graph::new(matrix, circulant_size), up_to)?, 1)],
            current: 0,
        })
    }

    /// For lengths beyond those of [`crate::cycles::count`]. Once L is as long as the widest cycle,
    /// each further replica adds the same number, so a long chain is never expanded.
    pub fn of_design(design: &Design, up_to: u32) -> Result<Self, CountError> {
        let (parameters, size) =
            (design.parameters(), design.parameters().circulant_size() as usize);
        let widest = (up_to.min(LONGEST) / 4 * parameters.memory() + 1).max(2);
        let further = i128::from(parameters.coupling_length()) - i128::from(widest);
        let chains = if further > 0 {
            vec![(widest, 1 + further), (widest - 1, -further)]
        } else {
            vec![(parameters.coupling_length(), 1)]
        };
        let mut terms = Vec::new();
        for (replicas, multiple) in chains {
            let chain = parameters
                .with(Parameter::CouplingLength, replicas)
                .ok()
                .and_then(|shorter| design.fitted(shorter).ok());
            let matrix = chain.as_ref().map_or(design, |chain| &chain.design).expand()?;
            terms.push((Paths::new(Graph::new(&matrix, size), up_to)?, multiple));
        }
        Ok(Self { terms, current: 0 })
    }

    /// Does a bounded amount of work. Returns `false` once nothing is left.
    pub fn step(&mut self) -> bool {
        if self.terms.get_mut(self.current).is_some_and(|(paths, _)| !paths.step()) {
            self.current += 1;
        }
        self.current < self.terms.len()
    }

    /// How much is done, from 0 to 1.
    pub fn progress(&self) -> f64 {
        self.terms.iter().map(|(paths, _)| paths.progress()).sum::<f64>() / self.terms.len() as f64
    }

    /// Runs to the end, and gives each length with its number of cycles.
    pub fn finish(mut self) -> Vec<(u32, u128)> {
        while self.step() {}
        let total = |edges| {
            self.terms
                .iter()
                .map(|(paths, multiple)| multiple * paths.cycles(edges) as i128)
                .sum::<i128>() as u128
        };
        (2..=self.terms[0].0.longest_path).map(|edges| (2 * edges as u32, total(edges))).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cycles::{self, for_each_cycle};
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
}
