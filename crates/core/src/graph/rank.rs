//! The rank over GF(2).
//!
//! The rank is the rows, less the independent sets of rows that add up to zero. To find those, each
//! row is an unknown and each column an equation. Most unknowns follow one by one from equations
//! with a single unknown left; the few that must be guessed make a small dense problem.

use crate::code::{Size, SparseMatrix};
use crate::job::{Pace, at_once, memory};

/// The most guesses, and the most bits for all the unknowns' dependence on them (300 MB).
const MOST_GUESSES: usize = 12_000;
const MOST_BITS: u64 = 2_400_000_000;
const GUESSED: u32 = u32::MAX;
/// Roughly the nanoseconds that it takes to visit one entry, which is seldom in the cache.
const ENTRY_WORK: u64 = 20;
/// How far the job is once the unknowns are in order, and once they are all written as guesses.
const PEELED: f64 = 0.2;
const SUBSTITUTED: f64 = 0.3;

/// The rank of a matrix over GF(2), or `None` if that would take more than about ten seconds, or
/// more memory than is free.
pub fn rank(matrix: &SparseMatrix) -> Option<usize> {
    memory::check(rank_bytes(matrix.size())).ok()?;
    at_once(async |pace| rank_paced(matrix, &matrix.transposed(), pace).await)
}

/// The memory that the rank needs besides the matrix: its transpose, and the lists of the peeling.
/// The dense problem is checked for once its size is known.
pub(crate) fn rank_bytes(size: Size) -> u64 {
    size.bytes(8, 20)
}

pub(crate) async fn rank_paced(
    matrix: &SparseMatrix,
    transposed: &SparseMatrix,
    pace: &mut Pace,
) -> Option<usize> {
    basis(matrix, transposed, pace).await.map(|basis| basis.rows.len())
}

/// The rows and columns of a largest invertible square within a matrix.
pub(super) struct Basis {
    pub rows: Vec<u32>,
    pub columns: Vec<u32>,
}

pub(super) async fn basis(
    matrix: &SparseMatrix,
    transposed: &SparseMatrix,
    pace: &mut Pace,
) -> Option<Basis> {
    let is_wide = matrix.rows() <= matrix.columns();
    let [unknowns, equations] = if is_wide { [matrix, transposed] } else { [transposed, matrix] };
    let (rows, columns) = solve(unknowns, equations, pace).await?.into_iter().unzip();
    Some(if is_wide { Basis { rows, columns } } else { Basis { rows: columns, columns: rows } })
}

/// Each unknown as a sum of guesses, in bits.
struct Values {
    words: usize,
    /// Where each unknown comes in the order of solving. One in no equation takes no room.
    places: Vec<u32>,
    bits: Vec<u64>,
}

impl Values {
    fn of(&mut self, unknown: u32) -> &mut [u64] {
        &mut self.bits[self.places[unknown as usize] as usize * self.words..][..self.words]
    }

    /// Adds up some unknowns, and gives the work done.
    fn add_up(&mut self, unknowns: &[u32], sum: &mut [u64]) -> u64 {
        sum.fill(0);
        unknowns.iter().for_each(|&unknown| add(sum, self.of(unknown)));
        (1 + unknowns.len() as u64) * (ENTRY_WORK + self.words as u64)
    }
}

/// The pivots: each independent unknown, with the equation that fixes it.
async fn solve(
    unknowns: &SparseMatrix,
    equations: &SparseMatrix,
    pace: &mut Pace,
) -> Option<Vec<(u32, u32)>> {
    let mut order = peel(unknowns, equations, pace).await;
    // The guess that each solution alone has.
    let guessed = order.iter().filter(|(_, equation)| *equation == GUESSED);
    let mut owners: Vec<u32> = guessed.map(|(unknown, _)| *unknown).collect();
    let (guesses, words) = (owners.len(), owners.len().div_ceil(64));
    if guesses > MOST_GUESSES || guesses as u64 * order.len() as u64 > MOST_BITS {
        return None;
    }
    memory::check(8 * words as u64 * (order.len() + guesses) as u64).ok()?;

    let mut places = vec![0; unknowns.rows()];
    order.iter().zip(0..).for_each(|(&(unknown, _), place)| places[unknown as usize] = place);
    let mut values = Values { words, places, bits: vec![0; order.len() * words] };
    let (mut sum, mut is_used) = (vec![0; words], vec![false; equations.rows()]);
    for (guess, &unknown) in owners.iter().enumerate() {
        values.of(unknown)[guess / 64] = 1 << (guess % 64);
    }
    order.retain(|(_, equation)| *equation != GUESSED);
    for (index, &(unknown, equation)) in order.iter().enumerate() {
        let work = values.add_up(equations.row(equation as usize), &mut sum);
        values.of(unknown).copy_from_slice(&sum);
        is_used[equation as usize] = true;
        pace.reach(PEELED + (SUBSTITUTED - PEELED) * index as f64 / order.len() as f64);
        pace.spend(work).await;
    }

    // A basis of the guesses that satisfy every equation so far. Each new equation can remove one.
    let unit = |guess: usize| {
        (0..words).map(|word| u64::from(word == guess / 64) << (guess % 64)).collect::<Vec<_>>()
    };
    let mut solutions: Vec<_> = (0..guesses).map(unit).collect();
    for (equation, _) in is_used.into_iter().enumerate().filter(|(_, is_used)| !is_used) {
        if solutions.is_empty() {
            break;
        }
        let mut work = values.add_up(equations.row(equation), &mut sum);
        if sum.iter().any(|&word| word != 0) {
            work += (solutions.len() * words) as u64;
            if let Some(index) = eliminate(&mut solutions, &sum) {
                order.push((owners.swap_remove(index), equation as u32));
            }
        }
        pace.reach(1.0 - (1.0 - SUBSTITUTED) * solutions.len() as f64 / guesses as f64);
        pace.spend(work).await;
    }
    Some(order)
}

/// Makes every solution satisfy one more equation. Gives the index of the one that had to go.
fn eliminate(solutions: &mut Vec<Vec<u64>>, equation: &[u64]) -> Option<usize> {
    let breaks = |solution: &[u64]| {
        let parity = solution.iter().zip(equation).fold(0, |parity, (a, b)| parity ^ (a & b));
        parity.count_ones() % 2 == 1
    };
    let first = solutions.iter().position(|solution| breaks(solution))?;
    let pivot = solutions.swap_remove(first);
    let broken = solutions[first..].iter_mut().filter(|solution| breaks(solution));
    broken.for_each(|solution| add(solution, &pivot));
    Some(first)
}

fn add(sum: &mut [u64], term: &[u64]) {
    sum.iter_mut().zip(term).for_each(|(sum, term)| *sum ^= term);
}

/// Each unknown in the order of solving, with the equation that gives it. An unknown in no equation
/// is left out, since it adds nothing to the rank.
async fn peel(
    unknowns: &SparseMatrix,
    equations: &SparseMatrix,
    pace: &mut Pace,
) -> Vec<(u32, u32)> {
    let mut open: Vec<_> =
        (0..equations.rows()).map(|equation| equations.row(equation).len() as u32).collect();
    // Equations by how many unknowns they have left: 1, 2, 3, or more. Stale entries are skipped.
    let mut waiting: [Vec<u32>; 4] = Default::default();
    let bucket = |open: u32| open.min(4) as usize - 1;
    for (equation, &left) in open.iter().enumerate().rev().filter(|(_, left)| **left > 0) {
        waiting[bucket(left)].push(equation as u32);
    }
    let (mut order, mut is_known) =
        (Vec::with_capacity(unknowns.rows()), vec![false; unknowns.rows()]);
    while let Some(equation) = waiting.iter_mut().find_map(Vec::pop) {
        let left = open[equation as usize];
        let members = if left > 0 { equations.row(equation as usize) } else { &[] };
        let Some(&unknown) = members.iter().find(|&&unknown| !is_known[unknown as usize]) else {
            continue;
        };
        order.push((unknown, if left == 1 { equation } else { GUESSED }));
        is_known[unknown as usize] = true;
        for &touched in unknowns.row(unknown as usize) {
            open[touched as usize] -= 1;
            if open[touched as usize] > 0 {
                waiting[bucket(open[touched as usize])].push(touched);
            }
        }
        pace.reach(PEELED * order.len() as f64 / unknowns.rows() as f64);
        let touched = unknowns.row(unknown as usize).len() as u64;
        pace.spend(ENTRY_WORK * touched + members.len() as u64).await;
    }
    order
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::presets::Preset;
    use crate::testing::{random_matrix, rank_by_elimination, small_design};

    #[test]
    fn the_rank_matches_plain_elimination() {
        for matrix in (0..200)
            .map(random_matrix)
            .chain((0..100).map(|seed| small_design(seed).expand().unwrap()))
        {
            assert_eq!(rank(&matrix), Some(rank_by_elimination(&matrix)));
        }
    }

    #[test]
    fn code_3_1_has_four_dependent_rows() {
        assert_eq!(
            rank(&Preset::named("gd-md-code-3.1").unwrap().design().expand().unwrap()),
            Some(3308)
        );
    }
}
