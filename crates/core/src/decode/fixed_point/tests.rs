//! The fixed-point decoders against the same arithmetic on one value at a time, and against
//! floating point.

use fearless_simd::Level;

use super::decoder;
use super::sum_product::LARGEST_MESSAGE;
use crate::channel::STEPS_IN_LLR;
use crate::code::SparseMatrix;
use crate::decode::floating_point::FloatingPoint;
use crate::decode::{LaneDecoder, Options, Rule, Schedule, Stage};
use crate::random::Random;
use crate::testing::{random, random_matrix};

/// The size of sum-product's message to one edge, given the sizes before it and after it.
fn sum_product_by_hand(before: &[i32], after: &[i32]) -> i32 {
    let bend = |value: i32| (11 * (value % 128) * (128 - value % 128) + 2048) / 4096;
    let doubt = |size: &i32| {
        let size = (*size).min(LARGEST_MESSAGE.into());
        2.0 / (f32::from_bits(((127 * 128 + size - bend(size)) as u32) << 16) + 1.0)
    };
    let joined = |v: f32, u: f32| u + v * (1.0 - u);
    let before = before.iter().map(doubt).fold(0.0, joined);
    let after = after.iter().rev().map(doubt).fold(0.0, joined);
    let odds = (((2.0 / joined(after, before) - 1.0).to_bits() + 0x8000) >> 16) as i32;
    (odds - 127 * 128 + bend(odds)).min(LARGEST_MESSAGE.into())
}

fn by_hand(
    matrix: &SparseMatrix,
    options: Options,
    largest: i32,
    llrs: &[i16],
    iterations: u32,
) -> Vec<f64> {
    let mut beliefs: Vec<i32> = llrs.iter().map(|&llr| llr.into()).collect();
    let (mut messages, clip) =
        (vec![0; matrix.ones()], |value: i32| value.clamp(-largest, largest));
    for _ in 0..iterations {
        let earlier = beliefs.clone();
        for row in 0..matrix.rows() {
            let bits = matrix.row(row).iter().map(|&bit| bit as usize);
            let edges: Vec<_> = matrix.ones_of(row).zip(bits).collect();
            let source = if options.schedule == Schedule::Flooding { &earlier } else { &beliefs };
            let incoming: Vec<_> =
                edges.iter().map(|&(edge, bit)| clip(source[bit] - messages[edge])).collect();
            for (index, (edge, bit)) in edges.into_iter().enumerate() {
                let others = [&incoming[..index], &incoming[index + 1..]].concat();
                let sizes: Vec<_> = others.iter().map(|llr| llr.abs()).collect();
                let size = match options.rule {
                    Rule::MinSum => {
                        let least = f64::from(*sizes.iter().min().unwrap_or(&largest));
                        ((least * options.scale).round() as i32).min(largest / 2)
                    }
                    Rule::SumProduct => sum_product_by_hand(&sizes[..index], &sizes[index..]),
                };
                let sign: i32 = others.iter().map(|llr| llr.signum()).product();
                let rest = clip(beliefs[bit] - messages[edge]);
                beliefs[bit] = clip(rest + sign * size);
                messages[edge] = beliefs[bit] - rest;
            }
        }
    }
    beliefs.into_iter().map(f64::from).collect()
}

fn levels() -> Vec<Level> {
    #[cfg(target_arch = "x86_64")]
    let narrower = {
        use fearless_simd::Simd;
        [Level::new().as_avx2().map(Simd::level), Level::new().as_sse4_2().map(Simd::level)]
    };
    #[cfg(not(target_arch = "x86_64"))]
    let narrower: [Option<Level>; 0] = [];
    let mut levels = vec![Level::new()];
    levels.extend(narrower.into_iter().flatten().chain([Level::baseline()]));
    levels.dedup_by_key(|level| std::mem::discriminant(level));
    levels
}

fn random_llrs(random: &mut Random, bits: usize, reach: u32) -> Vec<i16> {
    (0..bits).map(|_| (random.below(2 * reach + 1) as i32 - reach as i32) as i16).collect()
}

#[test]
fn every_lane_matches_the_arithmetic_by_hand_at_every_width() {
    let kinds = [(Rule::MinSum, 127), (Rule::MinSum, 32_767), (Rule::SumProduct, 32_767)];
    for (seed, level) in
        (0..300).flat_map(|seed| levels().into_iter().map(move |level| (seed, level)))
    {
        let (matrix, mut random) = (random_matrix(seed), random(seed));
        let (rule, largest) = kinds[seed as usize % kinds.len()];
        let options = Options {
            rule,
            schedule: Schedule::ALL[random.index(2)],
            scale: [0.5, 0.8125, 1.0][random.index(3)],
            ..Options::default()
        };
        let mut decoder = decoder(&matrix, options, largest > 127, false, level);
        let stage = Stage::whole(matrix.rows(), matrix.columns());
        let mut frames = vec![(Vec::new(), 0); decoder.lanes()];
        for round in 0..5 {
            for (lane, frame) in frames.iter_mut().enumerate() {
                if round == 0 || random.below(3) == 0 {
                    // Small LLRs make ties, and large ones saturate.
                    let reach = [2, 30.max(largest / 40), largest][random.index(3)];
                    *frame = (random_llrs(&mut random, matrix.columns(), reach), 0);
                    decoder.put(lane, &frame.0);
                }
                frame.1 += 1;
            }
            decoder.sweep(&matrix, &stage, !0);
            let settled = decoder.settled(&matrix, &stage, !0 >> (64 - frames.len()));
            let doubtful = decoder.doubtful(&stage.bits);
            for (lane, (llrs, iterations)) in frames.iter().enumerate() {
                let beliefs = by_hand(&matrix, options, largest as i32, llrs, *iterations);
                assert_eq!(decoder.beliefs(lane), beliefs, "seed {seed}");
                let holds = |row| {
                    matrix.row(row).iter().map(|&bit| beliefs[bit as usize]).product::<f64>() > 0.0
                };
                assert_eq!(settled >> lane & 1 == 1, (0..matrix.rows()).all(holds));
                assert_eq!(doubtful >> lane & 1 == 1, beliefs.iter().any(|&belief| belief <= 0.0));
            }
        }
    }
}

#[test]
fn a_message_of_sum_product_is_within_a_fiftieth_of_the_tanh_rule() {
    let options = Options { rule: Rule::SumProduct, ..Options::default() };
    let (mut sum, mut count) = (0.0, 0.0);
    for seed in 0..2000 {
        let mut random = random(seed);
        let bits = [2, 3, 6, 19, 300][random.index(5)];
        let matrix = SparseMatrix::from_rows(1, bits, |_, ones| ones.extend(0..bits as u32));
        let reach = [200, 1000, 3000, LARGEST_MESSAGE as u32][random.index(4)];
        let llrs = random_llrs(&mut random, bits, reach);
        let (stage, mut plain) = (Stage::whole(1, bits), FloatingPoint::new(&matrix, options));
        plain.start(&llrs.iter().map(|&llr| f64::from(llr) / STEPS_IN_LLR).collect::<Vec<_>>());
        plain.sweep(&matrix, &stage, 1);
        let mut fast = decoder(&matrix, options, true, false, Level::new());
        fast.put(0, &llrs);
        fast.sweep(&matrix, &stage, 1);
        for ((belief, llr), exact) in fast.beliefs(0).iter().zip(llrs).zip(plain.messages) {
            let error = (belief - f64::from(llr)) / STEPS_IN_LLR - exact;
            assert!(error.abs() < 0.02, "seed {seed}: {error} in {exact}");
            (sum, count) = (sum + error * exact.signum(), count + 1.0);
        }
    }
    // The errors make it neither bolder nor more timid.
    assert!((sum / count).abs() < 0.001, "{}", sum / count);
}
