//! The weights of the scaling law, by robust least squares.
//!
//! An error counts in proportion to the gap, since short codes scatter more. A few designs reach
//! their error floor early, so large errors count only linearly: the problem is solved several
//! times, each time with less weight on the points that the last solution missed.

use anyhow::Result;

use crate::table::{FERS, Row};

/// In dB. Errors are taken as shares of the gap plus this.
const LEAST_GAP: f64 = 0.2;
/// A relative error above this counts linearly.
const OUTLIER: f64 = 0.06;
const ROUNDS: usize = 20;

/// The text of core's `waterfall/constants.rs`.
pub fn constants(rows: &[Row]) -> Result<String> {
    let (mut points, mut names) = (Vec::new(), Vec::new());
    for row in rows.iter().filter(|row| !row.is_held_out()) {
        let prediction = row.prediction()?;
        for (fer, level) in FERS.into_iter().zip(row.levels) {
            let terms: Vec<f64>;
            (names, terms) = prediction.terms(fer).into_iter().unzip();
            points.extend(level.map(|level| (terms, level - prediction.decoding_threshold)));
        }
    }
    let weights = fit(&points, names.len());
    let line = |(name, weight)| format!("    // {name}\n    {weight:.3},\n");
    Ok(format!(
        "//! The weight of each term of the [law](super::law). `cargo xtask fit` writes this file.\n\n\
         #[rustfmt::skip]\n\
         pub(super) const WEIGHTS: [f64; {}] = [\n{}];\n",
        names.len(),
        names.iter().zip(weights).map(line).collect::<String>()
    ))
}

/// Each point is its terms and its gap.
fn fit(points: &[(Vec<f64>, f64)], count: usize) -> Vec<f64> {
    let mut weights: Option<Vec<f64>> = None;
    for _ in 0..ROUNDS {
        let mut system = vec![vec![0.0; count + 1]; count];
        for (terms, gap) in points {
            let scale = 1.0 / (LEAST_GAP + gap.abs());
            let fitted = |weights: &Vec<f64>| terms.iter().zip(weights).map(|(a, b)| a * b).sum();
            let error = (gap - weights.as_ref().map_or(*gap, fitted)) * scale;
            let importance = scale * scale / (error / OUTLIER).hypot(1.0);
            for (equation, term) in system.iter_mut().zip(terms) {
                for (sum, other) in equation.iter_mut().zip(terms.iter().chain([gap])) {
                    *sum += importance * term * other;
                }
            }
        }
        weights = Some(solve(system));
    }
    weights.unwrap_or_default()
}

/// Gauss–Jordan elimination. Normal equations are positive definite, so they need no pivoting.
fn solve(mut system: Vec<Vec<f64>>) -> Vec<f64> {
    for index in 0..system.len() {
        let pivot: Vec<_> =
            system[index].iter().map(|entry| entry / system[index][index]).collect();
        for equation in &mut system {
            let factor = equation[index];
            equation.iter_mut().zip(&pivot).for_each(|(entry, pivot)| *entry -= factor * pivot);
        }
        system[index] = pivot;
    }
    system.iter().map(|equation| equation[system.len()]).collect()
}

#[test]
fn a_line_is_found_despite_an_outlier() {
    let point = |x: f64| (vec![1.0, x], 0.1 + 0.5 * x + if x == 0.3 { 2.0 } else { 0.0 });
    let weights = fit(&[0.0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7].map(point), 2);
    assert!((weights[0] - 0.1).abs() < 0.005 && (weights[1] - 0.5).abs() < 0.01, "{weights:?}");
}
