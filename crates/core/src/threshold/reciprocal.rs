//! The reciprocal channel approximation, which follows a message by one number.
//!
//! At a bit, reliabilities add. A check is the dual of a bit, so there it is the reliabilities of
//! the *reciprocal* channels that add: those whose capacity is 1 less the message's own. On the BEC
//! this is exact. On AWGN it takes every message to be Gaussian.

use std::sync::OnceLock;

use super::scale::MOST_RELIABLE;
use crate::channel::{capacity, equivocation};

/// 2⁻⁴⁸, which is below the reciprocal of [`MOST_RELIABLE`].
const LEAST_RELIABLE: f64 = 1.0 / (1u64 << 48) as f64;
/// The table has 256 entries between powers of two, so the rest of a mantissa has this many bits.
const FINE_BITS: u32 = 52 - 8;
/// The Gaussian equivocation falls like e⁻ˢ/√s. From this reliability s on it is made to fall like
/// e⁻ˢ, as the Bhattacharyya parameter does, so that bits of degree 2 obey the stability condition.
const TAIL: f64 = 8.0;
/// The capacity is computed at reliabilities that differ by this much in their logarithm.
const KNOT_STEP: f64 = 0.04;

/// The reliability of the reciprocal channel. The function is its own inverse.
pub(super) struct Reciprocal(Vec<f32>);

impl Reciprocal {
    pub fn of(is_erasure: bool) -> &'static Self {
        static TABLES: [OnceLock<Reciprocal>; 2] = [const { OnceLock::new() }; 2];
        TABLES[usize::from(is_erasure)].get_or_init(|| match is_erasure {
            true => Self::tabulate(|reliability| match reliability {
                ..1.0 => -libm::log(-libm::expm1(-reliability)),
                _ => -libm::log1p(-libm::exp(-reliability)),
            }),
            false => {
                let odds = CapacityOdds::new();
                Self::tabulate(|reliability| odds.inverse(-odds.at(reliability)))
            }
        })
    }

    fn tabulate(function: impl Fn(f64) -> f64) -> Self {
        let [first, last] = [LEAST_RELIABLE, MOST_RELIABLE].map(|end| end.to_bits() >> FINE_BITS);
        let entry = |index: u64| match f64::from_bits(index << FINE_BITS) {
            // Punctured bits that know nothing must not start from a rounding error and decode.
            ..=LEAST_RELIABLE => MOST_RELIABLE,
            reliability if reliability > MOST_RELIABLE - 1.0 => 0.0,
            reliability => function(reliability).min(MOST_RELIABLE),
        };
        Self((first..=last + 1).map(|index| entry(index) as f32).collect())
    }

    /// A float's leading bits are nearly its logarithm, so they index the table.
    #[inline(always)]
    pub fn at(&self, reliability: f64) -> f64 {
        let [least, most] = [LEAST_RELIABLE, MOST_RELIABLE].map(|end| end.to_bits() as i64);
        let offset = (reliability.to_bits() as i64).clamp(least, most) - least;
        let share = (offset & ((1 << FINE_BITS) - 1)) as f64 / (1u64 << FINE_BITS) as f64;
        let ends = &self.0[(offset >> FINE_BITS) as usize..][..2];
        f64::from(ends[0]) + share * f64::from(ends[1] - ends[0])
    }
}

/// ln(C / (1 − C)) for the Gaussian capacity C. The reciprocal channel has the opposite value.
struct CapacityOdds {
    /// From [`TAIL`] down, in steps of [`KNOT_STEP`].
    knots: Vec<f64>,
}

impl CapacityOdds {
    fn new() -> Self {
        // Below the last knot, the capacity is in proportion to the reliability.
        let reliabilities = (0..500).map(|index| TAIL * libm::exp(-KNOT_STEP * f64::from(index)));
        Self { knots: reliabilities.map(|s| libm::log(capacity(s) / equivocation(s))).collect() }
    }

    fn at(&self, reliability: f64) -> f64 {
        if reliability >= TAIL {
            return self.knots[0] + reliability - TAIL;
        }
        let place = libm::log(TAIL / reliability) / KNOT_STEP;
        let index = (place as usize).min(self.knots.len() - 2);
        self.knots[index] + (place - index as f64) * (self.knots[index + 1] - self.knots[index])
    }

    fn inverse(&self, odds: f64) -> f64 {
        if odds >= self.knots[0] {
            return TAIL + odds - self.knots[0];
        }
        let index = self.knots.partition_point(|&knot| knot > odds).min(self.knots.len() - 1) - 1;
        let share = (odds - self.knots[index]) / (self.knots[index + 1] - self.knots[index]);
        TAIL * libm::exp(-KNOT_STEP * (index as f64 + share))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_channel_and_its_reciprocal_have_capacities_that_add_up_to_one() {
        for reliability in (0..140).map(|index| 1e-4 * 1.083f64.powi(index)) {
            let other = Reciprocal::of(true).at(reliability);
            assert!(((-reliability).exp() + (-other).exp() - 1.0).abs() < 2e-6, "{reliability}");
            let other = Reciprocal::of(false).at(reliability);
            assert!((capacity(other) / equivocation(reliability) - 1.0).abs() < 3e-3);
        }
        for table in [true, false].map(Reciprocal::of) {
            assert!(table.at(-1e-17) > 30.0 && table.at(f64::INFINITY) < 1e-13);
        }
    }
}
