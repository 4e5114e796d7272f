//! The rank over GF(2).
//!
//! The rank is the rows, less the independent sets of rows that add up to zero. To find those, each
//! row is an unknown and each column an equation. Most unknowns follow one by one from equations
//! with a single unknown left; the few that must be guessed make a small dense problem.

use crate::code::SparseMatrix;

/// The most guesses, and the most bits for all the unknowns' dependence on them (300 MB).
const MOST_GUESSES: usize = 12_000;
const MOST_BITS: u64 = 2_400_000_000;
const GUESSED: u32 = u32::MAX;

/// The rank of a matrix over GF(2), or `None` if that would take more than about ten seconds.
pub fn rank(matrix: &SparseMatrix) -> Option<usize> {
    basis(matrix).map(|basis| basis.rows.len())
}

/// The rows and columns of a largest invertible square within a matrix.
pub(super) struct Basis {
    pub rows: Vec<u32>,
    pub columns: Vec<u32>,
}

pub(super) fn basis(matrix: &SparseMatrix) -> Option<Basis> {
    let transposed = matrix.transposed();
    if matrix.rows() <= matrix.columns() {
        return solve(matrix, &transposed);
    }
    solve(&transposed, matrix).map(|Basis { rows, columns }| Basis { rows: columns, columns: rows })
}

fn solve(unknowns: &SparseMatrix, equations: &SparseMatrix) -> Option<Basis> {
    let order = peel(unknowns, equations);
    let guesses = order.iter().filter(|(_, equation)| *equation == GUESSED).count();
    if guesses > MOST_GUESSES || guesses as u64 * order.len() as u64 > MOST_BITS {
        return None;
    }

    let words = guesses.div_ceil(64);
    let mut values = vec![0u64; unknowns.rows() * words];
    let mut sum = vec![0; words];
    let add_up = |equation: usize, values: &[u64], sum: &mut [u64]| {
        sum.fill(0);
        equations
            .row(equation)
            .iter()
            .for_each(|&unknown| add(sum, &values[unknown as usize * words..]));
    };
    let (mut guess, mut is_used) = (0, vec![false; equations.rows()]);
    for &(unknown, equation) in &order {
        if equation == GUESSED {
            values[unknown as usize * words + guess / 64] = 1 << (guess % 64);
            guess += 1;
        } else {
            add_up(equation as usize, &values, &mut sum);
            values[unknown as usize * words..][..words].copy_from_slice(&sum);
            is_used[equation as usize] = true;
        }
    }

    // A basis of the guesses that satisfy every equation so far. Each new equation can remove one.
    let unit = |guess: usize| {
        (0..words).map(|word| u64::from(word == guess / 64) << (guess % 64)).collect::<Vec<_>>()
    };
    let mut solutions: Vec<_> = (0..guesses).map(unit).collect();
    let (guessed, mut pivots): (Vec<_>, Vec<_>) =
        order.iter().partition(|(_, equation)| *equation == GUESSED);
    // The guess that each solution alone has.
    let mut owners: Vec<u32> = guessed.into_iter().map(|(unknown, _)| unknown).collect();
    for equation in (0..equations.rows()).filter(|&equation| !is_used[equation]) {
        add_up(equation, &values, &mut sum);
        if sum.iter().all(|&word| word == 0) {
            continue;
        }
        let breaks = |solution: &[u64]| {
            solution.iter().zip(&sum).fold(0, |parity, (a, b)| parity ^ (a & b)).count_ones() % 2
                == 1
        };
        if let Some(first) = solutions.iter().position(|solution| breaks(solution)) {
            let pivot = solutions.swap_remove(first);
            pivots.push((owners.swap_remove(first), equation as u32));
            solutions[first..]
                .iter_mut()
                .filter(|solution| breaks(solution))
                .for_each(|solution| add(solution, &pivot));
        }
    }
    let (rows, columns) = pivots.into_iter().unzip();
    Some(Basis { rows, columns })
}

fn add(sum: &mut [u64], term: &[u64]) {
    sum.iter_mut().zip(term).for_each(|(sum, term)| *sum ^= term);
}

/// Each unknown in the order of solving, with the equation that gives it. An unknown in no equation
/// is left out, since it adds nothing to the rank.
fn peel(unknowns: &SparseMatrix, equations: &SparseMatrix) -> Vec<(u32, u32)> {
    let mut open: Vec<_> =
        (0..equations.rows()).map(|equation| equations.row(equation).len()).collect();
    // Equations by how many unknowns they have left: 1, 2, 3, or more. Stale entries are skipped.
    let mut waiting: [Vec<u32>; 4] = Default::default();
    let bucket = |open: usize| open.min(4) - 1;
    for (equation, &left) in open.iter().enumerate().rev().filter(|(_, left)| **left > 0) {
        waiting[bucket(left)].push(equation as u32);
    }
    let (mut order, mut is_known) = (Vec::new(), vec![false; unknowns.rows()]);
    while let Some(equation) = waiting.iter_mut().find_map(Vec::pop) {
        let left = open[equation as usize];
        let mut unsolved =
            equations.row(equation as usize).iter().filter(|&&unknown| !is_known[unknown as usize]);
        let Some(&unknown) = (left > 0).then(|| unsolved.next()).flatten() else { continue };
        order.push((unknown, if left == 1 { equation } else { GUESSED }));
        is_known[unknown as usize] = true;
        for &touched in unknowns.row(unknown as usize) {
            open[touched as usize] -= 1;
            if open[touched as usize] > 0 {
                waiting[bucket(open[touched as usize])].push(touched);
            }
        }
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
