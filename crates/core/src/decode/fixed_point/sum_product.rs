//! Sum-product with 16-bit messages, and with no call of exp or log.
//!
//! A bit whose LLR has size x is wrong with the chance 1 / (1 + eˣ). Twice that is its *doubt*,
//! u = 1 − tanh(x/2). The tanh rule says that the parity of two bits has the doubt u + v·(1 − u).
//! Unlike a product of tanh, this keeps its precision when the bits are all but certain. A check
//! gathers the doubt of the edges before each edge on its way out, and of those after it on its way
//! back, so nothing is ever divided out. The answer has the size ln((2 − u) / u).
//!
//! An LLR is held in 128ths of ln 2. The upper half of an `f32` is an exponent and 7 bits of
//! mantissa, so as a whole number it is nearly such a logarithm, and [`bend`] makes up the
//! difference. Exponentials and logarithms thus cost a few integer operations on 16-bit lanes, and
//! only the doubts are worked out in `f32`, on the even and the odd lanes in turn.
//!
//! A doubt never exceeds 1, and it is exactly 1 if any of its bits has an LLR of 0. So a bit of
//! which nothing is known silences its check, and the sign that 0 is given does no harm.

use fearless_simd::prelude::*;

use super::check::{Check, CheckRule, Llrs};
use crate::channel::{Noise, Table16};

/// The upper half of the `f32` 1.0.
const ONE: u16 = 127 << 7;
/// Odds of 2¹⁰⁰, or an LLR of 69. A check hears and says nothing surer, so that no product is a
/// subnormal number, which would be slow.
pub(super) const LARGEST_MESSAGE: i16 = 100 << 7;

/// The exponential of an LLR's size, as the upper half of an `f32`.
type Odds<S> = <S as Simd>::u16s;
/// The doubts of the even lanes and of the odd ones.
type Doubts<S> = [<S as Simd>::f32s; 2];

/// Holds a value for each edge of the check at work.
pub(super) struct SumProduct<S: Simd> {
    incoming: Vec<S::i16s>,
    /// First those that the check hears, and then those that it answers with.
    odds: Vec<Odds<S>>,
    /// The edge's own, and that of the edges before it.
    doubts: Vec<[Doubts<S>; 2]>,
}

impl<S: Simd> SumProduct<S> {
    pub fn new(simd: S, edges: usize) -> Self {
        Self {
            incoming: vec![S::i16s::splat(simd, 0); edges],
            odds: vec![S::u16s::splat(simd, 0); edges],
            doubts: vec![[[S::f32s::splat(simd, 0.0); 2]; 2]; edges],
        }
    }
}

/// How far log₂(1 + f) lies above f, for the fraction f in the last 7 bits. The parabola
/// (11/32)·f·(1 − f) gives it to about a step, and also how far 2ᶠ − 1 lies below f.
#[inline(always)]
fn bend<S: Simd>(value: S::u16s) -> S::u16s {
    let fraction = value & 127;
    let rest = S::u16s::splat(value.token(), 11 * 128) - fraction * 11;
    (fraction * rest + (1 << 11)) >> 12u32
}

#[inline(always)]
fn odds_of<S: Simd>(llr: S::i16s) -> Odds<S> {
    let size: S::u16s = llr.abs().min(LARGEST_MESSAGE).bitcast();
    size + ONE - bend::<S>(size)
}

#[inline(always)]
fn llr_size<S: Simd>(odds: Odds<S>) -> S::i16s {
    (odds - ONE + bend::<S>(odds)).bitcast::<S::i16s>().min(LARGEST_MESSAGE)
}

#[inline(always)]
fn doubts_of<S: Simd>(odds: Odds<S>) -> Doubts<S> {
    let (pairs, two): (S::u32s, _) = (odds.bitcast(), S::f32s::splat(odds.token(), 2.0));
    [
        two / (S::f32s::from_bits(pairs << 16u32) + 1.0),
        two / (S::f32s::from_bits(pairs & 0xffff_0000) + 1.0),
    ]
}

/// A check with no other bit has no doubt. Its odds are infinite, and give the largest message.
#[inline(always)]
fn odds_from<S: Simd>([even, odd]: Doubts<S>) -> Odds<S> {
    let two = S::f32s::splat(even.token(), 2.0);
    // Adding half of the last place that is kept rounds to the nearest.
    let even = (two / even - 1.0).to_bits() + 0x8000;
    let odd = (two / odd - 1.0).to_bits() + 0x8000;
    ((even >> 16u32) | (odd & 0xffff_0000)).bitcast()
}

/// The doubt of the parity of two sets of bits. A loop should carry `v`, whose path is the shorter.
#[inline(always)]
fn joined<S: Simd>(u: Doubts<S>, v: Doubts<S>) -> Doubts<S> {
    let one = S::f32s::splat(u[0].token(), 1.0);
    [u[0] + v[0] * (one - u[0]), u[1] + v[1] * (one - u[1])]
}

impl<S: Simd> CheckRule<S> for SumProduct<S> {
    type Llrs = S::i16s;
    type Table = Table16;

    fn tables(noise: &Noise) -> &[Table16; 3] {
        noise.true_16()
    }

    #[inline(always)]
    fn update<const FLOODING: bool, const WINDOW: bool>(
        &mut self,
        simd: S,
        mut check: Check<S, S::i16s, FLOODING, WINDOW>,
    ) {
        let count = check.bits.len();
        let (incoming, odds) = (&mut self.incoming[..count], &mut self.odds[..count]);
        let (doubts, none) = (&mut self.doubts[..count], [S::f32s::splat(simd, 0.0); 2]);
        // Four short loops are quicker than two long ones, since the processor overlaps more edges.
        let mut parity = S::i16s::splat(simd, 0);
        for edge in 0..count {
            incoming[edge] = check.hear(edge);
            parity ^= incoming[edge];
            odds[edge] = odds_of::<S>(incoming[edge]);
        }
        let mut before = none;
        for edge in 0..count {
            let own = doubts_of::<S>(odds[edge]);
            doubts[edge] = [own, before];
            before = joined::<S>(own, before);
        }
        let mut after = none;
        for edge in (0..count).rev() {
            let [own, before] = doubts[edge];
            odds[edge] = odds_from::<S>(joined::<S>(before, after));
            after = joined::<S>(own, after);
        }
        for edge in 0..count {
            check.answer(edge, incoming[edge], llr_size::<S>(odds[edge]).signed_as(parity));
        }
    }
}
