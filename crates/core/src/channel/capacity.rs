//! The capacity of BPSK in white Gaussian noise, as a function of the symbols' SNR Es/N0.

use std::f64::consts::{LN_2, PI};

/// The trapezoid rule is exact to 10⁻⁹ with this step, in standard deviations of the noise.
const STEP: f64 = 0.2;
/// The steps to each side of the mean.
const REACH: i32 = 55;

/// The mean over the noise of a function of the LLR, which is normal with mean 4·Es/N0.
fn mean_over_llr(snr: f64, value: impl Fn(f64) -> f64) -> f64 {
    let deviation = libm::sqrt(8.0 * snr);
    let term = |index: i32| {
        let noise = f64::from(index) * STEP;
        libm::exp(-0.5 * noise * noise) * value(4.0 * snr + deviation * noise)
    };
    (-REACH..=REACH).map(term).sum::<f64>() * STEP / libm::sqrt(2.0 * PI)
}

/// What is still unknown of a bit once it has been received, in bits. It is 1 less the capacity,
/// and keeps its precision where it is small.
pub(crate) fn equivocation(snr: f64) -> f64 {
    mean_over_llr(snr, |llr| (-llr).max(0.0) + libm::log1p(libm::exp(-llr.abs()))) / LN_2
}

/// In bits for each symbol.
pub(crate) fn capacity(snr: f64) -> f64 {
    // Here the series is more precise than the difference from 1.
    if snr < 1e-4 { snr * (1.0 - snr) / LN_2 } else { 1.0 - equivocation(snr) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn half_a_bit_needs_the_textbook_snr() {
        // Eb/N0 = 0.187 dB at rate ½.
        assert!((capacity(0.5 * 10f64.powf(0.0187)) - 0.5).abs() < 2e-5);
        assert!((capacity(0.999_999e-4) / capacity(1.000_001e-4) - 1.0).abs() < 1e-5);
        assert!(capacity(1e4) == 1.0 && capacity(0.0) == 0.0);
    }
}
