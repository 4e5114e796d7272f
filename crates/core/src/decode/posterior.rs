//! Each bit's exact posterior, by Bahl, Cocke, Jelinek and Raviv's algorithm on the code's trellis.
//!
//! A state is the set of checks that the bits so far leave odd. Once no two checks begin or end at
//! the same bit, there are never more than 2^min(k, n − k) states.

use std::collections::BTreeMap;

use super::DecodeError;
use super::frame::check_llrs;
use crate::channel::LARGEST_LLR;
use crate::code::SparseMatrix;

const MOST_BITS: usize = 64;
/// The most checks that may be open at once. Each doubles the states.
const MOST_OPEN: usize = 12;

/// The logarithm of each state's weight.
type States = BTreeMap<u64, f64>;

/// Each bit's LLR given the whole received word, summed over all codewords and cut to ±500.
///
/// It is `None` if the code is too large. A code of up to 64 bits never is, if it has at most 12
/// independent checks or at most 12 information bits.
pub fn posteriors(matrix: &SparseMatrix, llrs: &[f64]) -> Result<Option<Vec<f64>>, DecodeError> {
    check_llrs(matrix, llrs)?;
    if llrs.len() > MOST_BITS {
        return Ok(None);
    }
    let checks = shortest_checks(matrix);
    let set_of = |test: &dyn Fn(u64) -> bool| {
        checks.iter().rev().fold(0u64, |set, &check| set << 1 | u64::from(test(check)))
    };
    let column = |bit: usize| set_of(&|check| check >> bit & 1 == 1);
    // The checks that have a bit before this place, and one at or after it.
    let open = |place: usize| {
        set_of(&|check| {
            (check.trailing_zeros() as usize..check.ilog2() as usize)
                .contains(&place.wrapping_sub(1))
        })
    };
    if (0..llrs.len()).any(|place| open(place).count_ones() as usize > MOST_OPEN) {
        return Ok(None);
    }
    let cost = |bit: usize| llrs[bit].clamp(-LARGEST_LLR, LARGEST_LLR);
    let cross = |states: &States, bit: usize, to: usize| {
        let (mut next, column, open) = (States::new(), column(bit), open(to));
        for (&state, &weight) in states {
            for (state, weight) in [(state, weight), (state ^ column, weight - cost(bit))] {
                if state & !open == 0 {
                    let sum = next.entry(state).or_insert(f64::NEG_INFINITY);
                    *sum = log_sum(*sum, weight);
                }
            }
        }
        next
    };
    let mut before = vec![States::from([(0, 0.0)])];
    for bit in 0..llrs.len() {
        before.push(cross(&before[bit], bit, bit + 1));
    }
    let (mut after, mut posteriors) = (before[0].clone(), vec![0.0; llrs.len()]);
    for bit in (0..llrs.len()).rev() {
        let mass = |change: u64| {
            let joined = |(state, weight)| Some(after.get(&(state ^ change))? + weight);
            before[bit].iter().filter_map(joined).fold(f64::NEG_INFINITY, log_sum)
        };
        posteriors[bit] =
            (cost(bit) + mass(0) - mass(column(bit))).clamp(-LARGEST_LLR, LARGEST_LLR);
        after = cross(&after, bit, bit);
    }
    Ok(Some(posteriors))
}

/// ln(eᵃ + eᵇ).
fn log_sum(a: f64, b: f64) -> f64 {
    a.max(b) + libm::log1p(libm::exp(-(a - b).abs()))
}

/// Independent checks for the same code, as sets of bits. No two begin or end at the same bit.
fn shortest_checks(matrix: &SparseMatrix) -> Vec<u64> {
    let mut by_first = [0u64; MOST_BITS];
    for row in 0..matrix.rows() {
        let mut check = matrix.row(row).iter().fold(0u64, |set, bit| set | 1 << bit);
        while check != 0 {
            let known = &mut by_first[check.trailing_zeros() as usize];
            *known = if *known == 0 { check } else { *known };
            check ^= *known;
        }
    }
    // Adding a check that begins later leaves the first bit as it is.
    let mut by_last = [0u64; MOST_BITS];
    for mut check in by_first.into_iter().rev().filter(|&check| check != 0) {
        while by_last[check.ilog2() as usize] != 0 {
            check ^= by_last[check.ilog2() as usize];
        }
        by_last[check.ilog2() as usize] = check;
    }
    by_last.into_iter().filter(|&check| check != 0).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::decode::{Algorithm, Stepwise};
    use crate::testing::{hamming, random, random_llrs, random_matrix};

    fn by_trying_every_word(matrix: &SparseMatrix, llrs: &[f64]) -> Vec<f64> {
        let mut masses = vec![[0.0; 2]; llrs.len()];
        for word in 0..1usize << llrs.len() {
            let ones = |row| matrix.row(row).iter().map(|bit| word >> bit & 1).sum::<usize>();
            if (0..matrix.rows()).all(|row| ones(row) % 2 == 0) {
                let cost: f64 =
                    (0..llrs.len()).map(|bit| llrs[bit] * (word >> bit & 1) as f64).sum();
                (0..llrs.len()).for_each(|bit| masses[bit][word >> bit & 1] += (-cost).exp());
            }
        }
        masses.iter().map(|[zero, one]| (zero / one).ln().min(LARGEST_LLR)).collect()
    }

    fn widest_gap(a: &[f64], b: &[f64]) -> f64 {
        assert!(a.iter().chain(b).all(|value| value.is_finite()));
        a.iter().zip(b).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max)
    }

    fn gap_from_sum_product(matrix: &SparseMatrix, llrs: &[f64]) -> f64 {
        let mut decoder = Stepwise::new(matrix, llrs, Algorithm::SumProduct, 1.0).unwrap();
        (0..60).for_each(|_| decoder.advance());
        widest_gap(decoder.beliefs(), &posteriors(matrix, llrs).unwrap().unwrap())
    }

    #[test]
    fn the_posteriors_are_the_sums_over_all_codewords() {
        for (seed, matrix) in (0..60).map(|seed| (seed, random_matrix(seed))) {
            let llrs = random_llrs(matrix.columns(), seed);
            let found = posteriors(&matrix, &llrs).unwrap().unwrap();
            assert!(widest_gap(&found, &by_trying_every_word(&matrix, &llrs)) < 1e-9, "{seed}");
        }
    }

    #[test]
    fn on_any_tree_the_beliefs_are_the_posteriors_and_on_a_cycle_they_are_not() {
        for seed in 0..40 {
            // Each check joins one old bit to some new ones.
            let (mut random, mut ones, mut bits) = (random(seed), Vec::new(), 1);
            for check in 0..8 {
                let new = bits..bits + 1 + random.index(3);
                ones.extend(new.clone().chain([random.index(bits)]).map(|bit| (check, bit)));
                bits = new.end;
            }
            let tree = SparseMatrix::from_ones(8, bits, ones).unwrap();
            assert!(gap_from_sum_product(&tree, &random_llrs(bits, seed)) < 1e-9);
        }
        assert!(gap_from_sum_product(&hamming(), &[2.0; 7]) > 0.1);
    }

    #[test]
    fn the_limit_is_on_the_fewer_of_checks_and_information_bits() {
        let dense = |rows, columns| {
            let mut random = random(1);
            SparseMatrix::from_rows(rows, columns, |_, row| {
                row.extend((0..columns as u32).filter(|_| random.below(2) == 1))
            })
        };
        for (rows, columns, fits) in
            [(8, 64, true), (56, 64, true), (70, 64, true), (20, 40, false), (2, 65, false)]
        {
            let found = posteriors(&dense(rows, columns), &vec![f64::INFINITY; columns]).unwrap();
            assert_eq!(found, fits.then(|| vec![LARGEST_LLR; columns]));
        }
    }
}
