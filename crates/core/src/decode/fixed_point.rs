//! Min-sum in 8-bit fixed point, with a frame in each SIMD lane.
//!
//! Values run from −127 to 127, so that saturation favours neither sign. A check stores what its
//! message added to the belief, which is less than the message if the belief saturated. Taking it
//! away again is then exact, and a saturated belief cannot decay.

use std::hint::black_box;
use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch};

use super::lanes::{Arrival, LaneDecoder, LaneSet, Misses};
use super::window::{Stage, each};
use super::{Options, Schedule};
use crate::channel::GROUP;
use crate::code::SparseMatrix;

/// Half the range, so that a saturated belief outweighs any one message.
const LARGEST_MESSAGE: i8 = 63;
/// Noise is written to this many bits of every new frame in turn, which stay in the cache meanwhile.
const BLOCK: usize = 32 * GROUP;
/// With more values in a lane than this, the widest vectors would take over 200 MB.
const MOST_FOR_WIDE: usize = 3_000_000;

/// The widest SIMD that this processor has and that the matrix can afford.
pub(super) fn level_for(matrix: &SparseMatrix) -> Level {
    if matrix.ones() + 2 * matrix.columns() > MOST_FOR_WIDE {
        Level::baseline()
    } else {
        Level::new()
    }
}

pub(super) fn lanes_for(matrix: &SparseMatrix) -> usize {
    fn lanes<S: Simd>(_: S) -> usize {
        S::i8s::LEN
    }
    dispatch!(level_for(matrix), simd => lanes(simd))
}

pub(super) fn decoder(
    matrix: &SparseMatrix,
    options: Options,
    has_window: bool,
    level: Level,
) -> Box<dyn LaneDecoder> {
    dispatch!(level, simd => FixedPoint::boxed(simd, matrix, options, has_window))
}

/// The scale is a whole number of steps, of which this many make 1.
pub(crate) const SCALE_STEPS: u16 = 256;

pub(crate) fn scale_in_steps(scale: f64) -> u16 {
    libm::round(scale * f64::from(SCALE_STEPS)) as u16
}

struct FixedPoint<S: Simd> {
    simd: S,
    factor: u16,
    has_window: bool,
    beliefs: Vec<S::i8s>,
    /// The beliefs before this iteration. It is empty unless the schedule is flooding.
    earlier: Vec<S::i8s>,
    messages: Vec<S::i8s>,
    incoming: Vec<S::i8s>,
    /// The lanes whose messages are those of the frame before. Masking them out as they are read
    /// is much quicker than clearing one lane.
    stale: LaneSet,
}

#[inline(always)]
fn symmetric<S: Simd>(value: S::i8s) -> S::i8s {
    value.max(-i8::MAX)
}

/// Negates the lanes in which `sign` is negative.
#[inline(always)]
fn signed_as<S: Simd>(value: S::i8s, sign: S::i8s) -> S::i8s {
    let flip = sign.simd_lt(0).to_vector();
    (value ^ flip) - flip
}

/// Multiplies sizes by 256ths and rounds. There is no 8-bit product, so even and odd lanes take turns.
#[inline(always)]
fn scaled<S: Simd>(size: S::i8s, factor: u16) -> S::i8s {
    let pairs = S::u16s::from_bytes(size.to_bytes());
    let (even, odd) = ((pairs & 0xff) * factor + 128, (pairs >> 8u32) * factor + 128);
    S::i8s::from_bytes(((even >> 8u32) | (odd & 0xff00)).to_bytes()).min(LARGEST_MESSAGE)
}

impl<S: Simd> FixedPoint<S> {
    fn boxed(
        simd: S,
        matrix: &SparseMatrix,
        options: Options,
        has_window: bool,
    ) -> Box<dyn LaneDecoder> {
        let zeros = |count: usize| vec![S::i8s::splat(simd, 0); count];
        Box::new(Self {
            simd,
            factor: scale_in_steps(options.scale),
            has_window,
            beliefs: zeros(matrix.columns()),
            earlier: zeros(if options.schedule == Schedule::Flooding {
                matrix.columns()
            } else {
                0
            }),
            messages: zeros(matrix.ones()),
            incoming: zeros((0..matrix.rows()).map(|row| matrix.row(row).len()).max().unwrap_or(0)),
            stale: 0,
        })
    }

    #[inline(always)]
    fn update<const FLOODING: bool, const WINDOW: bool>(
        &mut self,
        matrix: &SparseMatrix,
        rows: &[Range<usize>],
        active: LaneSet,
    ) {
        let (simd, factor) = (self.simd, self.factor);
        let (beliefs, earlier) = (&mut self.beliefs[..], &self.earlier[..]);
        let (messages, incoming) = (&mut self.messages[..], &mut self.incoming[..]);
        // Here and below, `black_box` stops the compiler from turning a mask into a slower blend, and
        // from moving a row's work into the loop over its edges.
        let fresh = black_box(S::mask8s::from_bitmask(simd, !self.stale).to_vector());
        let active = S::mask8s::from_bitmask(simd, active);
        for rows in rows {
            for row in rows.clone() {
                let (bits, messages) = (matrix.row(row), &mut messages[matrix.ones_of(row)]);
                let (messages, incoming) =
                    (&mut messages[..bits.len()], &mut incoming[..bits.len()]);
                let (mut least, mut parity) =
                    (S::i8s::splat(simd, i8::MAX), S::i8s::splat(simd, 0));
                let mut next = least;
                for (edge, &bit) in bits.iter().enumerate() {
                    let belief =
                        if FLOODING { earlier[bit as usize] } else { beliefs[bit as usize] };
                    let llr = symmetric::<S>(belief.saturating_sub(messages[edge] & fresh));
                    incoming[edge] = llr;
                    parity ^= llr;
                    next = next.min(least.max(llr.abs()));
                    least = least.min(llr.abs());
                }
                // Positive where the check agrees with the bit's own sign.
                let for_most = signed_as::<S>(scaled::<S>(least, factor), parity);
                let for_least = signed_as::<S>(scaled::<S>(next, factor), parity);
                let [for_most, difference] = black_box([for_most, for_most ^ for_least]);
                for (edge, &bit) in bits.iter().enumerate() {
                    let (llr, belief, message) =
                        (incoming[edge], &mut beliefs[bit as usize], &mut messages[edge]);
                    let support = for_most ^ (llr.abs().simd_eq(least).to_vector() & difference);
                    let (rest, new) = if FLOODING {
                        let rest = symmetric::<S>(belief.saturating_sub(*message & fresh));
                        (rest, symmetric::<S>(rest.saturating_add(signed_as::<S>(support, llr))))
                    } else {
                        (llr, signed_as::<S>(llr.abs().saturating_add(support), llr))
                    };
                    *belief = if WINDOW { active.select(new, *belief) } else { new };
                    *message =
                        if WINDOW { active.select(new - rest, *message) } else { new - rest };
                }
            }
        }
    }

    fn start(&mut self, lanes: LaneSet) {
        // A window reaches only some of the messages in an iteration, so a mask would not do.
        match self.has_window {
            true => self.messages.fill(S::i8s::splat(self.simd, 0)),
            false => self.stale |= lanes,
        }
    }
}

impl<S: Simd> LaneDecoder for FixedPoint<S> {
    fn lanes(&self) -> usize {
        S::i8s::LEN
    }

    fn receive(&mut self, arrivals: &mut [Arrival]) {
        for (block, beliefs) in self.beliefs.chunks_mut(BLOCK).enumerate() {
            for Arrival { lane, noise, draws } in &mut *arrivals {
                let lane = *lane % S::i8s::LEN;
                noise.fill_rounded(draws, block * BLOCK, beliefs, |belief, llr| {
                    belief.as_mut_slice()[lane] = llr
                });
            }
        }
        self.start(arrivals.iter().fold(0, |lanes, arrival| lanes | 1 << arrival.lane));
    }

    fn sweep(&mut self, matrix: &SparseMatrix, stage: &Stage, active: LaneSet) {
        let is_flooding = !self.earlier.is_empty();
        for bits in stage.bits.iter().filter(|_| is_flooding) {
            self.earlier[bits.clone()].copy_from_slice(&self.beliefs[bits.clone()]);
        }
        self.simd.vectorize(
            #[inline(always)]
            || match (is_flooding, self.has_window) {
                (false, false) => self.update::<false, false>(matrix, &stage.rows, active),
                (false, true) => self.update::<false, true>(matrix, &stage.rows, active),
                (true, false) => self.update::<true, false>(matrix, &stage.rows, active),
                (true, true) => self.update::<true, true>(matrix, &stage.rows, active),
            },
        );
        self.stale = 0;
    }

    fn settled(&self, matrix: &SparseMatrix, stage: &Stage, lanes: LaneSet) -> LaneSet {
        let (simd, beliefs) = (self.simd, &self.beliefs[..]);
        simd.vectorize(
            #[inline(always)]
            || {
                let (mut broken, mut least) =
                    (S::i8s::splat(simd, 0), S::u8s::splat(simd, u8::MAX));
                for rows in &stage.checked {
                    for row in rows.clone() {
                        let mut parity = S::i8s::splat(simd, 0);
                        for &bit in matrix.row(row) {
                            parity ^= beliefs[bit as usize];
                            least = least.min(beliefs[bit as usize].to_bytes());
                        }
                        broken |= parity;
                        if row % 32 == 0 && lanes & !broken.simd_lt(0).to_bitmask() == 0 {
                            return 0;
                        }
                    }
                }
                lanes & !(broken.simd_lt(0) | least.simd_eq(0)).to_bitmask()
            },
        )
    }

    fn doubtful(&self, bits: &[Range<usize>]) -> LaneSet {
        self.simd.vectorize(
            #[inline(always)]
            || {
                let mut least = S::i8s::splat(self.simd, 1);
                for bits in bits {
                    for &belief in &self.beliefs[bits.clone()] {
                        least = least.min(belief);
                    }
                }
                least.simd_lt(1).to_bitmask()
            },
        )
    }

    fn misses(&self, lane: usize, bits: &[Range<usize>]) -> Misses {
        each(bits).map(|bit| self.beliefs[bit].as_slice()[lane]).fold(
            Misses::default(),
            |misses, belief| Misses {
                wrong: misses.wrong + u64::from(belief < 0),
                tied: misses.tied + u64::from(belief == 0),
            },
        )
    }

    #[cfg(test)]
    fn put(&mut self, lane: usize, llrs: &[i8]) {
        self.beliefs
            .iter_mut()
            .zip(llrs)
            .for_each(|(belief, &llr)| belief.as_mut_slice()[lane] = llr);
        self.start(1 << lane);
    }

    #[cfg(test)]
    fn beliefs(&self, lane: usize) -> Vec<f64> {
        self.beliefs.iter().map(|belief| belief.as_slice()[lane].into()).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{random, random_matrix};

    /// The same arithmetic, one value at a time.
    fn by_hand(matrix: &SparseMatrix, options: Options, llrs: &[i8], iterations: u32) -> Vec<f64> {
        let mut beliefs: Vec<i32> = llrs.iter().map(|&llr| llr.into()).collect();
        let (mut messages, clip) = (vec![0; matrix.ones()], |value: i32| value.clamp(-127, 127));
        for _ in 0..iterations {
            let earlier = beliefs.clone();
            for row in 0..matrix.rows() {
                let edges: Vec<_> = matrix
                    .ones_of(row)
                    .zip(matrix.row(row).iter().map(|&bit| bit as usize))
                    .collect();
                let source =
                    if options.schedule == Schedule::Flooding { &earlier } else { &beliefs };
                let incoming: Vec<_> = edges
                    .iter()
                    .map(|&(edge, bit)| (edge, clip(source[bit] - messages[edge])))
                    .collect();
                for (edge, bit) in edges {
                    let others =
                        || incoming.iter().filter(|(other, _)| *other != edge).map(|(_, llr)| llr);
                    let size = f64::from(others().map(|llr| llr.abs()).min().unwrap_or(127))
                        * options.scale;
                    let sign: i32 = others().map(|llr| llr.signum()).product();
                    let rest = clip(beliefs[bit] - messages[edge]);
                    beliefs[bit] = clip(rest + sign * (size.round() as i32).min(63));
                    messages[edge] = beliefs[bit] - rest;
                }
            }
        }
        beliefs.into_iter().map(f64::from).collect()
    }

    fn levels() -> Vec<Level> {
        let mut levels = vec![Level::baseline(), Level::new()];
        #[cfg(target_arch = "x86_64")]
        levels.extend(
            [Level::new().as_avx2().map(Simd::level), Level::new().as_sse4_2().map(Simd::level)]
                .into_iter()
                .flatten(),
        );
        levels.dedup_by_key(|level| std::mem::discriminant(level));
        levels
    }

    #[test]
    fn every_lane_matches_the_arithmetic_by_hand_at_every_width() {
        for (seed, level) in
            (0..120).flat_map(|seed| levels().into_iter().map(move |level| (seed, level)))
        {
            let (matrix, mut random) = (random_matrix(seed), random(seed));
            let options = Options {
                schedule: Schedule::ALL[random.index(2)],
                scale: [0.5, 0.8125, 1.0][random.index(3)],
                ..Options::default()
            };
            let (mut decoder, stage) = (
                decoder(&matrix, options, false, level),
                Stage::whole(matrix.rows(), matrix.columns()),
            );
            let mut frames = vec![(Vec::new(), 0); decoder.lanes()];
            for round in 0..5 {
                for (lane, frame) in frames.iter_mut().enumerate() {
                    if round == 0 || random.below(3) == 0 {
                        let reach = [2, 30, 127][random.index(3)];
                        let llr = |_| (random.below(2 * reach + 1) as i32 - reach as i32) as i8;
                        *frame = ((0..matrix.columns()).map(llr).collect(), 0);
                        decoder.put(lane, &frame.0);
                    }
                    frame.1 += 1;
                }
                decoder.sweep(&matrix, &stage, !0);
                let (settled, doubtful) = (
                    decoder.settled(&matrix, &stage, !0 >> (64 - frames.len())),
                    decoder.doubtful(&stage.bits),
                );
                for (lane, (llrs, iterations)) in frames.iter().enumerate() {
                    let beliefs = by_hand(&matrix, options, llrs, *iterations);
                    assert_eq!(decoder.beliefs(lane), beliefs);
                    let holds = |row| {
                        matrix.row(row).iter().map(|&bit| beliefs[bit as usize]).product::<f64>()
                            > 0.0
                    };
                    assert_eq!(settled >> lane & 1 == 1, (0..matrix.rows()).all(holds));
                    assert_eq!(
                        doubtful >> lane & 1 == 1,
                        beliefs.iter().any(|&belief| belief <= 0.0)
                    );
                }
            }
        }
    }
}
