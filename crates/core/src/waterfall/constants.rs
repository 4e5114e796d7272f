//! The weight of each term of the [law](super::law). `cargo xtask fit` writes this file.

pub(super) const WEIGHTS: [f64; 12] = [
    // min-sum's loss
    0.052, // its rise at low rates
    0.107, // its rise with γ at low rates
    0.320, // its rise with γ in a chain
    0.039, // the noise of the whole frame
    1.031, // the wave's delay by small positions
    0.359, // that delay at low rates
    -0.626, // the noise of the worst stretch
    0.107, // the same, which a window cannot go round
    0.374, 0.05, // a window's tail
    -0.840, // the slope of that tail
    0.093,
];
