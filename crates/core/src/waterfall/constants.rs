//! The weight of each term of the [law](super::law). `cargo xtask fit` writes this file.

#[rustfmt::skip]
pub(super) const WEIGHTS: [f64; 12] = [
    // min-sum's loss
    0.051,
    // its rise at low rates
    0.093,
    // its rise with γ at low rates
    0.310,
    // its rise with γ in a chain
    0.060,
    // the noise of the whole frame
    1.057,
    // the wave's delay by small positions
    0.157,
    // small trapping sets at γ = 3
    0.064,
    // the noise of the worst stretch
    0.088,
    // the same, which a window cannot go round
    0.340,
    // a window on a chain of small m
    0.039,
    // a window's tail
    -0.680,
    // the slope of that tail
    0.118,
];
