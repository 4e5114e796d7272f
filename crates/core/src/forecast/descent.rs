//! Projected gradient descent to convergence, with Barzilai–Borwein step lengths and the
//! non-monotone line search of Birgin, Martínez and Raydan.
//!
//! N6 is convex in P, so its stationary point is the optimum. N8 is convex but for its w2 and w3
//! terms, which are small beside w4, so there the guarantee is a local one.

use super::projection::Constraint;
use super::spectrum::Spectrum;
use crate::job::{Job, Status};

const MOST_ITERATIONS: u32 = 5000;
/// How many past values a step may be compared with.
const MEMORY: usize = 8;
/// Roughly the multiplications in one step of a job.
const STEP_WORK: usize = 4_000_000;

#[derive(Clone, Debug)]
pub(crate) struct Descent {
    spectrum: Spectrum,
    constraint: Constraint,
    tolerance: f64,
    pub point: Vec<f64>,
    pub value: f64,
    gradient: Vec<f64>,
    recent: [f64; MEMORY],
    step: f64,
    iterations: u32,
    /// The least projected gradient so far, as a share of the objective.
    least_slope: f64,
}

fn dot(left: &[f64], right: &[f64]) -> f64 {
    left.iter().zip(right).map(|(a, b)| a * b).sum()
}

impl Descent {
    /// It stops when no entry of the projected gradient is above `tolerance` times the objective.
    pub(super) fn new(
        mut spectrum: Spectrum,
        constraint: Constraint,
        mut point: Vec<f64>,
        tolerance: f64,
    ) -> Self {
        constraint.project(&mut point);
        let mut gradient = vec![0.0; point.len()];
        let value = spectrum.evaluate(&point, &mut gradient);
        let (recent, step) = ([value; MEMORY], 0.01 / value);
        Self {
            spectrum,
            constraint,
            tolerance,
            point,
            value,
            gradient,
            recent,
            step,
            iterations: 0,
            least_slope: 1.0,
        }
    }

    /// How many iterations make one step of a job.
    pub fn iterations_in_step(&self) -> usize {
        1 + STEP_WORK / self.spectrum.work().max(10_000)
    }

    /// Makes one iteration, unless it has converged.
    pub fn iterate(&mut self) -> bool {
        if self.value == 0.0 || self.iterations == MOST_ITERATIONS {
            return false;
        }
        let mut direction: Vec<_> =
            self.point.iter().zip(&self.gradient).map(|(x, slope)| x - self.step * slope).collect();
        self.constraint.project(&mut direction);
        direction.iter_mut().zip(&self.point).for_each(|(target, x)| *target -= x);
        let longest = direction.iter().fold(0.0, |most: f64, change| most.max(change.abs()));
        self.least_slope = self.least_slope.min(longest / (self.step * self.value).min(1.0));
        if longest <= self.tolerance * (self.step * self.value).min(1.0) {
            return false;
        }

        let slope = dot(&self.gradient, &direction);
        // The last term lets steps go on once their gain is lost in rounding.
        let ceiling = self.recent.into_iter().fold(0.0, f64::max) + 1e-13 * self.value;
        let mut gradient = vec![0.0; self.point.len()];
        let mut fraction = 1.0;
        for _ in 0..30 {
            let along = self.point.iter().zip(&direction);
            let point: Vec<_> = along.map(|(x, change)| (x + fraction * change).max(0.0)).collect();
            let value = self.spectrum.evaluate(&point, &mut gradient);
            if value <= ceiling + 1e-4 * fraction * slope {
                let curvature = dot(&gradient, &direction) - slope;
                let step = fraction * dot(&direction, &direction) / curvature;
                self.step =
                    if curvature > 0.0 { (step * value).clamp(1e-6, 100.0) } else { 1.0 } / value;
                self.iterations += 1;
                self.recent[self.iterations as usize % MEMORY] = value;
                (self.point, self.value, self.gradient) = (point, value, gradient);
                return true;
            }
            fraction /= 3.0;
        }
        false
    }
}

impl Job for Descent {
    type Output = Vec<f64>;

    fn advance(&mut self) -> bool {
        (0..self.iterations_in_step()).all(|_| self.iterate())
    }

    /// The slope falls by about the same factor in each iteration.
    fn status(&self) -> Status {
        let fraction = libm::log(self.least_slope) / libm::log(self.tolerance);
        Status::new("Finding the best distribution", fraction)
    }

    fn output(&mut self) -> Vec<f64> {
        self.point.clone()
    }
}
