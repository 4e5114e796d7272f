//! Normalised min-sum, in 8 or 16 bits.
//!
//! No message is above half the range, so that a saturated belief outweighs any one of them.

use std::hint::black_box;

use fearless_simd::prelude::*;

use super::check::{Check, CheckRule, Llrs, Word};
use crate::channel::{Noise, Table8, Table16};

/// The scale is a whole number of steps, of which this many make 1.
pub(crate) const SCALE_STEPS: u16 = 256;

pub(crate) fn scale_in_steps(scale: f64) -> u16 {
    libm::round(scale * f64::from(SCALE_STEPS)) as u16
}

pub(super) struct MinSum8<S: Simd> {
    factor: u16,
    incoming: Vec<S::i8s>,
}

impl<S: Simd> MinSum8<S> {
    pub fn new(simd: S, scale: f64, edges: usize) -> Self {
        Self { factor: scale_in_steps(scale), incoming: vec![S::i8s::splat(simd, 0); edges] }
    }
}

/// Multiplies sizes by 256ths and rounds. There is no 8-bit product, so even and odd lanes take turns.
#[inline(always)]
fn scaled_8<S: Simd>(size: S::i8s, factor: u16) -> S::i8s {
    let pairs: S::u16s = size.bitcast();
    let (even, odd) = ((pairs & 0xff) * factor + 128, (pairs >> 8u32) * factor + 128);
    ((even >> 8u32) | (odd & 0xff00)).bitcast::<S::i8s>().min(i8::MAX / 2)
}

impl<S: Simd> CheckRule<S> for MinSum8<S> {
    type Llrs = S::i8s;
    type Table = Table8;

    fn tables(noise: &Noise) -> &[Table8; 3] {
        noise.scaled_8()
    }

    #[inline(always)]
    fn update<const FLOODING: bool, const WINDOW: bool>(
        &mut self,
        simd: S,
        check: Check<S, S::i8s, FLOODING, WINDOW>,
    ) {
        let factor = self.factor;
        update(
            simd,
            check,
            &mut self.incoming,
            #[inline(always)]
            |size| scaled_8::<S>(size, factor),
        );
    }
}

pub(super) struct MinSum16<S: Simd> {
    factor: u16,
    incoming: Vec<S::i16s>,
}

impl<S: Simd> MinSum16<S> {
    pub fn new(simd: S, scale: f64, edges: usize) -> Self {
        Self { factor: scale_in_steps(scale), incoming: vec![S::i16s::splat(simd, 0); edges] }
    }
}

/// The same in 16 bits. Each byte is multiplied on its own, so that no product overflows.
#[inline(always)]
fn scaled_16<S: Simd>(size: S::i16s, factor: u16) -> S::i16s {
    let size: S::u16s = size.bitcast();
    let (high, low) = ((size >> 8u32) * factor, (size & 0xff) * factor + 128);
    (high + (low >> 8u32)).bitcast::<S::i16s>().min(i16::MAX / 2)
}

impl<S: Simd> CheckRule<S> for MinSum16<S> {
    type Llrs = S::i16s;
    type Table = Table16;

    fn tables(noise: &Noise) -> &[Table16; 3] {
        noise.scaled_16()
    }

    #[inline(always)]
    fn update<const FLOODING: bool, const WINDOW: bool>(
        &mut self,
        simd: S,
        check: Check<S, S::i16s, FLOODING, WINDOW>,
    ) {
        let factor = self.factor;
        update(
            simd,
            check,
            &mut self.incoming,
            #[inline(always)]
            |size| scaled_16::<S>(size, factor),
        );
    }
}

/// The least sure bit hears the second least size, and every other bit hears the least.
#[inline(always)]
#[expect(clippy::needless_range_loop, reason = "a range spares the check its tests of bounds")]
fn update<S: Simd, V: Llrs<S>, const FLOODING: bool, const WINDOW: bool>(
    simd: S,
    mut check: Check<S, V, FLOODING, WINDOW>,
    incoming: &mut [V],
    scaled: impl Fn(V) -> V,
) {
    let incoming = &mut incoming[..check.bits.len()];
    let (mut least, mut parity) = (V::splat(simd, Word::MAX), V::all(simd, 0));
    let mut next = least;
    for edge in 0..check.bits.len() {
        let llr = check.hear(edge);
        incoming[edge] = llr;
        parity ^= llr;
        next = next.min(least.max(llr.abs()));
        least = least.min(llr.abs());
    }
    let (for_most, for_least) = (scaled(least).signed_as(parity), scaled(next).signed_as(parity));
    // `black_box` stops the compiler from moving a row's work into the loop over its edges.
    let [for_most, difference] = black_box([for_most, for_most ^ for_least]);
    for edge in 0..check.bits.len() {
        let llr = incoming[edge];
        check.answer(edge, llr, for_most ^ (llr.abs().simd_eq(least).to_vector() & difference));
    }
}
