//! Projected gradient descent to convergence, with Barzilai–Borwein step lengths and the
//! non-monotone line search of Birgin, Martínez and Raydan.
//!
//! N6 is convex in P, so its stationary point is the optimum. N8 is convex but for its w2 and w3
//! terms, which are small beside w4, so there the guarantee is a local one.

use super::projection::Constraint;
use super::spectrum::Spectrum;

const MOST_ITERATIONS: u32 = 5000;
/// How many past values a step may be compared with.
const MEMORY: usize = 8;

#[derive(Clone, Debug)]
pub(super) struct Descent {
    spectrum: Spectrum,
    constraint: Constraint,
    tolerance: f64,
    pub point: Vec<f64>,
    pub value: f64,
    gradient: Vec<f64>,
    recent: [f64; MEMORY],
    step: f64,
    iterations: u32,
}

fn dot(left: &[f64], right: &[f64]) -> f64 {
    left.iter().zip(right).map(|(a, b)| a * b).sum()
}

impl Descent {
    /// It stops when no entry of the projected gradient is above `tolerance` times the objective.
    pub fn new(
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
        }
    }

    pub fn work(&self) -> usize {
        self.spectrum.work()
    }

    /// Takes one step, unless it has converged.
    pub fn advance(&mut self) -> bool {
        if self.value == 0.0 || self.iterations == MOST_ITERATIONS {
            return false;
        }
        let mut direction: Vec<_> =
            self.point.iter().zip(&self.gradient).map(|(x, slope)| x - self.step * slope).collect();
        self.constraint.project(&mut direction);
        direction.iter_mut().zip(&self.point).for_each(|(target, x)| *target -= x);
        let longest = direction.iter().fold(0.0, |most: f64, change| most.max(change.abs()));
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

    pub fn finish(mut self) -> Vec<f64> {
        while self.advance() {}
        self.point
    }
}
