//! Tests that the all-zero word stands for every codeword.

use super::{Experiment, Settings};
use crate::code::{Code, DesignFile, SparseMatrix};
use crate::decode::{Arithmetic, LaneDecoder, Rule, Schedule};
use crate::graph::Systematic;
use crate::presets::Preset;
use crate::random::Random;
use crate::testing::{random, small_design};

/// Encodes by the reduced form of the systematic matrix, each row of which gives one parity bit.
struct Encoder {
    order: Vec<u32>,
    rows: Vec<Vec<u64>>,
}

fn bit(words: &[u64], index: usize) -> bool {
    words[index / 64] >> (index % 64) & 1 == 1
}

impl Encoder {
    fn new(matrix: &SparseMatrix) -> Self {
        let Systematic { matrix, columns: order, .. } = Systematic::new(matrix).unwrap();
        let dense = |row| {
            let mut words = vec![0u64; order.len().div_ceil(64)];
            matrix
                .row(row)
                .iter()
                .for_each(|&column| words[column as usize / 64] |= 1 << (column % 64));
            words
        };
        let mut rows: Vec<_> = (0..matrix.rows()).map(dense).collect();
        for (row, column) in (order.len() - rows.len()..order.len()).enumerate() {
            let found = (row..rows.len())
                .find(|&other| bit(&rows[other], column))
                .expect("the last columns are invertible");
            rows.swap(row, found);
            let pivot = rows[row].clone();
            for (_, words) in rows
                .iter_mut()
                .enumerate()
                .filter(|(other, words)| *other != row && bit(words, column))
            {
                words.iter_mut().zip(&pivot).for_each(|(word, pivot)| *word ^= pivot);
            }
        }
        Self { order, rows }
    }

    /// A random codeword, with 1 for a zero and −1 for a one.
    fn signs(&self, random: &mut Random) -> Vec<i16> {
        let ones: Vec<_> =
            (0..self.order.len() - self.rows.len()).filter(|_| random.below(2) == 1).collect();
        let parity = self.rows.iter().zip(self.order.len() - self.rows.len()..);
        let parity =
            parity.filter(|(row, _)| ones.iter().filter(|&&one| bit(row, one)).count() % 2 == 1);
        let mut signs = vec![1; self.order.len()];
        ones.iter()
            .copied()
            .chain(parity.map(|(_, column)| column))
            .for_each(|one| signs[self.order[one] as usize] = -1);
        signs
    }
}

/// After each iteration: the beliefs in the bits that were sent, and whether the decoder would stop.
fn history(
    decoder: &mut dyn LaneDecoder,
    experiment: &Experiment,
    llrs: &[i16],
    signs: &[i16],
) -> Vec<(Vec<f64>, u64)> {
    let (prepared, mut history) = (&experiment.0, Vec::new());
    decoder.put(0, &llrs.iter().zip(signs).map(|(llr, sign)| llr * sign).collect::<Vec<_>>());
    for stage in (0..prepared.stages()).flat_map(|index| vec![prepared.stage(index); 4]) {
        decoder.sweep(&prepared.matrix, &stage, 1);
        let beliefs = decoder
            .beliefs(0)
            .into_iter()
            .zip(signs)
            .map(|(belief, &sign)| belief * f64::from(sign));
        history.push((beliefs.collect(), decoder.settled(&prepared.matrix, &stage, 1)));
    }
    history
}

#[test]
fn a_random_codeword_decodes_exactly_as_the_zero_word_does() {
    let designs =
        (0..150).map(small_design).chain([Preset::named("gd-md-code-3.1").unwrap().design()]);
    let (mut deficient, mut ties, mut saturated) = (0, 0, [0; 2]);
    for (seed, design) in (0..).zip(designs) {
        let (matrix, mut random) = (design.expand().unwrap(), random(seed));
        let encoder = Encoder::new(&matrix);
        let signs = encoder.signs(&mut random);
        assert!((0..matrix.rows()).all(|row| {
            matrix.row(row).iter().map(|&bit| signs[bit as usize]).product::<i16>() == 1
        }));
        deficient += usize::from(encoder.rows.len() < matrix.rows() && signs.contains(&-1));

        let rules = [
            (Rule::MinSum, Arithmetic::EightBits),
            (Rule::MinSum, Arithmetic::SixteenBits),
            (Rule::MinSum, Arithmetic::FloatingPoint),
            (Rule::SumProduct, Arithmetic::SixteenBits),
            (Rule::SumProduct, Arithmetic::FloatingPoint),
        ];
        for ((decoder, numbers), &schedule) in rules
            .into_iter()
            .flat_map(|rule| Schedule::ALL.iter().map(move |schedule| (rule, schedule)))
        {
            let has_window = design.parameters().coupling_length() > 1 && random.below(2) == 1;
            let window = has_window.then(|| design.parameters().memory() + 1);
            let (arithmetic, is_wide) = (Some(numbers), numbers == Arithmetic::SixteenBits);
            let settings =
                Settings { decoder, arithmetic, schedule, window, ..Settings::default() };
            let Ok(experiment) =
                Experiment::new(&Code::Design(DesignFile::new(design.clone())), &settings)
            else {
                continue;
            };
            // Small LLRs make ties, and large ones saturate.
            let largest = if is_wide { 32_767 } else { 127 };
            let reach = [2, largest][random.index(2)];
            let llrs: Vec<_> = signs
                .iter()
                .map(|_| (random.below(reach + reach / 2 + 1) as i32 - reach as i32 / 2) as i16)
                .collect();
            let decoder = &mut *experiment.0.decoder();
            let of_zero = history(decoder, &experiment, &llrs, &vec![1; signs.len()]);
            assert!(
                history(decoder, &experiment, &llrs, &signs) == of_zero,
                "seed {seed}, {settings:?}"
            );
            let has = |value: f64| {
                let is_fixed = numbers != Arithmetic::FloatingPoint;
                usize::from(is_fixed && of_zero.iter().any(|(beliefs, _)| beliefs.contains(&value)))
            };
            ties += has(0.0);
            saturated[usize::from(is_wide)] += has(largest.into());
        }
    }
    assert!(
        deficient > 20 && ties > 20 && saturated.iter().all(|&count| count > 20),
        "{deficient}, {ties}, {saturated:?}"
    );
}
