//! One check's view of its bits, which is the same for every rule.
//!
//! The most negative number is never used, so that saturation favours neither sign. A check stores
//! what its message added to the belief, which is less than the message if the belief saturated.
//! Taking it away again is then exact, and a saturated belief cannot decay.

use std::ops::Neg;

use fearless_simd::SimdIntElement;
use fearless_simd::prelude::*;

use crate::channel::{Noise, Table};

/// One LLR: an `i8` or an `i16`.
pub(super) trait Word: SimdIntElement + From<i8> + Into<f64> + Neg<Output = Self> {
    const MAX: Self;
}

impl Word for i8 {
    const MAX: Self = Self::MAX;
}

impl Word for i16 {
    const MAX: Self = Self::MAX;
}

/// An LLR for each lane.
pub(super) trait Llrs<S: Simd>:
    SimdInt<S, Element: Word, Mask: SimdMask<S, Ints = Self>>
{
    #[inline(always)]
    fn all(simd: S, value: i8) -> Self {
        Self::splat(simd, value.into())
    }

    #[inline(always)]
    fn negative(self) -> Self::Mask {
        self.simd_lt(Self::all(self.token(), 0))
    }

    #[inline(always)]
    fn symmetric(self) -> Self {
        self.max(-<Self::Element as Word>::MAX)
    }

    #[inline(always)]
    fn select(mask: Self::Mask, if_true: Self, if_false: Self) -> Self {
        Select::<Self>::select(mask, if_true, if_false)
    }

    /// Negates the lanes in which `sign` is negative.
    #[inline(always)]
    fn signed_as(self, sign: Self) -> Self {
        let flip = sign.negative().to_vector();
        (self ^ flip) - flip
    }
}

impl<S: Simd, V: SimdInt<S, Element: Word, Mask: SimdMask<S, Ints = V>>> Llrs<S> for V {}

/// What a check computes.
pub(super) trait CheckRule<S: Simd>: Send + 'static {
    type Llrs: Llrs<S>;
    type Table: Table<Llr = <Self::Llrs as SimdBase<S>>::Element>;

    /// The channel's LLRs, in the steps that this rule works in.
    fn tables(noise: &Noise) -> &[Self::Table; 3];

    /// Hears from every bit of a check, and then answers each.
    fn update<const FLOODING: bool, const WINDOW: bool>(
        &mut self,
        simd: S,
        check: Check<S, Self::Llrs, FLOODING, WINDOW>,
    );
}

/// The edges of one check.
pub(super) struct Check<'a, S: Simd, V: Llrs<S>, const FLOODING: bool, const WINDOW: bool> {
    pub bits: &'a [u32],
    pub messages: &'a mut [V],
    pub beliefs: &'a mut [V],
    /// With flooding, the beliefs before this iteration.
    pub earlier: &'a [V],
    /// All ones in the lanes whose messages belong to the frame that they hold.
    pub fresh: V,
    /// With a window, the other lanes stay as they are.
    pub active: V::Mask,
}

impl<S: Simd, V: Llrs<S>, const FLOODING: bool, const WINDOW: bool>
    Check<'_, S, V, FLOODING, WINDOW>
{
    /// What the bit on an edge believes, apart from what this check told it.
    #[inline(always)]
    pub fn hear(&self, edge: usize) -> V {
        let bit = self.bits[edge] as usize;
        let belief = if FLOODING { self.earlier[bit] } else { self.beliefs[bit] };
        belief.saturating_sub(self.messages[edge] & self.fresh).symmetric()
    }

    /// Answers the bit that said `llr`. The `support` is positive where the check agrees with it.
    #[inline(always)]
    pub fn answer(&mut self, edge: usize, llr: V, support: V) {
        let (belief, message) =
            (&mut self.beliefs[self.bits[edge] as usize], &mut self.messages[edge]);
        let (rest, new) = if FLOODING {
            let rest = belief.saturating_sub(*message & self.fresh).symmetric();
            (rest, rest.saturating_add(support.signed_as(llr)).symmetric())
        } else {
            (llr, llr.abs().saturating_add(support).signed_as(llr))
        };
        *belief = if WINDOW { V::select(self.active, new, *belief) } else { new };
        *message = if WINDOW { V::select(self.active, new - rest, *message) } else { new - rest };
    }
}
