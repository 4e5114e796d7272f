//! The whole density of a message, for density evolution with no Gaussian assumption.
//!
//! A message of belief propagation is symmetric: one of size ℓ is wrong with chance 1 / (1 + eˡ).
//! So the chances of the sizes are all that is kept, on a grid. A bit adds sizes, which stays on
//! the grid. A check's result is shared between its two neighbours there, so as to keep the mean
//! of tanh²(ℓ/2). The error is then of second order in the grid's step.

use std::sync::OnceLock;

use crate::channel::normal_tail;

/// The grid's step, in units of LLR.
const STEP: f64 = 0.25;
/// The last size stands for certainty.
const SIZES: usize = 72;
const CERTAIN: usize = SIZES - 1;
/// Roughly the nanoseconds that it takes to combine two densities.
pub(super) const COMBINING_WORK: u64 = 12_000;

struct Grid {
    /// For each size: the chance of being wrong, and the Bhattacharyya parameter.
    wrong: [f64; SIZES],
    doubt: [f64; SIZES],
    /// For each pair of sizes at a check: the size below the result, and the share of the next.
    at_check: Vec<[(usize, f64); SIZES]>,
}

impl Grid {
    fn get() -> &'static Self {
        static GRID: OnceLock<Grid> = OnceLock::new();
        GRID.get_or_init(|| {
            let llr =
                |size: usize| if size == CERTAIN { f64::INFINITY } else { size as f64 * STEP };
            let doubt = std::array::from_fn(|size| 1.0 / libm::cosh(llr(size) / 2.0));
            let wrong = std::array::from_fn(|size| 1.0 / (1.0 + libm::exp(llr(size))));
            let mut grid = Self { wrong, doubt, at_check: Vec::new() };
            // The square of a doubt is 1 − tanh²(ℓ/2), and a check multiplies the tanh.
            let squares = doubt.map(|doubt| doubt * doubt);
            let row = |a: f64| squares.map(|b| grid.between(a + b - a * b));
            grid.at_check = squares.iter().map(|&a| row(a)).collect();
            grid
        })
    }

    /// The size below a squared doubt, and the share of it that goes to the next size.
    fn between(&self, square: f64) -> (usize, f64) {
        let size = self.doubt.partition_point(|doubt| doubt * doubt > square).max(1) - 1;
        let [below, above] = [size, size + 1].map(|size| self.doubt[size] * self.doubt[size]);
        (size, ((below - square) / (below - above)).clamp(0.0, 1.0))
    }
}

/// The chance of each size.
#[derive(Clone, Debug)]
pub(super) struct Density([f64; SIZES]);

impl Density {
    pub const ZERO: Self = Self([0.0; SIZES]);

    /// What an erasure channel of this reliability gives. With 0, nothing is known.
    pub fn erasures(reliability: f64) -> Self {
        let mut density = Self::ZERO;
        (density.0[0], density.0[CERTAIN]) = (libm::exp(-reliability), -libm::expm1(-reliability));
        density
    }

    /// What a Gaussian channel of this Es/N0 gives.
    pub fn gaussian(snr: f64) -> Self {
        const SLICES: usize = 8;
        if snr <= 0.0 {
            return Self::erasures(0.0);
        }
        let (mean, deviation, slice) = (4.0 * snr, libm::sqrt(8.0 * snr), STEP / SLICES as f64);
        let beyond = |llr: f64| {
            normal_tail((llr - mean) / deviation) + normal_tail((llr + mean) / deviation)
        };
        let mut density = Self::ZERO;
        for from in (0..CERTAIN * SLICES).map(|index| index as f64 * slice) {
            let doubt = 1.0 / libm::cosh((from + slice / 2.0) / 2.0);
            density.put(Grid::get().between(doubt * doubt), beyond(from) - beyond(from + slice));
        }
        density.0[CERTAIN] += beyond(CERTAIN as f64 * STEP);
        density
    }

    fn put(&mut self, (size, share): (usize, f64), chance: f64) {
        self.0[size] += chance * (1.0 - share);
        self.0[size + 1] += chance * share;
    }

    /// The sizes that matter. Smaller chances would end as subnormal numbers, which are slow.
    fn support(&self) -> Vec<(usize, f64)> {
        self.0.iter().copied().enumerate().filter(|(_, chance)| *chance > 1e-40).collect()
    }

    /// Rounding errors in the total would otherwise be raised to a power in every iteration.
    fn normalised(self) -> Self {
        let total: f64 = self.0.iter().sum();
        Self(self.0.map(|chance| chance / total))
    }

    /// The sum of two messages, as at a bit.
    pub fn at_bit(&self, other: &Self) -> Self {
        let (wrong, others, mut sum) = (&Grid::get().wrong, other.support(), Self::ZERO);
        for (a, first) in self.support() {
            for &(b, second) in &others {
                let differ = wrong[a] + wrong[b] - 2.0 * wrong[a] * wrong[b];
                let difference = if a.max(b) == CERTAIN { CERTAIN } else { a.abs_diff(b) };
                sum.0[(a + b).min(CERTAIN)] += first * second * (1.0 - differ);
                sum.0[difference] += first * second * differ;
            }
        }
        sum.normalised()
    }

    /// What two messages say of the parity of their bits, as at a check.
    pub fn at_check(&self, other: &Self) -> Self {
        let (table, others, mut parity) = (&Grid::get().at_check, other.support(), Self::ZERO);
        for (a, first) in self.support() {
            others.iter().for_each(|&(b, second)| parity.put(table[a][b], first * second));
        }
        parity.normalised()
    }

    /// Combines it with so many independent messages of one density, by repeated squaring.
    pub fn with(mut self, other: &Self, mut count: u32, combine: fn(&Self, &Self) -> Self) -> Self {
        let mut power = other.clone();
        while count > 0 {
            if count % 2 == 1 {
                self = combine(&self, &power);
            }
            count /= 2;
            if count > 0 {
                power = combine(&power, &power);
            }
        }
        self
    }

    /// Adds a share of another density, to make a mixture.
    pub fn mix_in(&mut self, other: &Self, share: f64) {
        self.0.iter_mut().zip(&other.0).for_each(|(own, other)| *own += share * other);
    }

    /// The Bhattacharyya parameter.
    pub fn doubt(&self) -> f64 {
        self.0.iter().zip(&Grid::get().doubt).map(|(chance, doubt)| chance * doubt).sum()
    }

    /// The chance of a wrong decision, with a coin tossed for an erasure.
    pub fn error_probability(&self) -> f64 {
        self.0.iter().zip(&Grid::get().wrong).map(|(chance, wrong)| chance * wrong).sum()
    }
}
