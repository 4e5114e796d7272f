//! The weight of each term of the [law](super::law). `cargo xtask fit` writes this file.

#[rustfmt::skip]
pub(super) const WEIGHTS: [f64; 12] = [
    // min-sum's loss
    0.050,
    // its rise at low rates
    0.099,
    // its rise with γ at low rates
    0.296,
    // its rise with γ in a chain
    0.064,
    // the noise of the whole frame
    1.063,
    // the wave's delay by small positions
    0.144,
    // small trapping sets at γ = 3
    0.065,
    // the noise of the worst stretch
    0.089,
    // the same, which a window cannot go round
    0.342,
    // a window on a chain of small m
    0.038,
    // a window's tail
    -0.679,
    // the slope of that tail
    0.116,
];
