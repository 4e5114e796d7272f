//! The exact confidence interval of a binomial share.

/// The chance outside each end.
const TAIL: f64 = 0.025;

/// The 95% interval for so many events in so many trials.
pub(super) fn clopper_pearson(events: u64, trials: u64) -> [f64; 2] {
    let others = trials.saturating_sub(events);
    [1.0 - upper_end(others, trials), upper_end(events, trials)]
}

fn upper_end(events: u64, trials: u64) -> f64 {
    if events >= trials {
        return 1.0;
    }
    let (events, trials) = (events as f64, trials as f64);
    let (mut low, mut high) = (events / trials, 1.0);
    let spread = libm::sqrt(events * (1.0 - low));
    // The exact sum grows long, and the distribution is normal by then.
    if spread > 300.0 {
        return (events + 1.96 * spread + 1.0) / trials;
    }
    for _ in 0..64 {
        let middle = 0.5 * (low + high);
        *(if at_most(events, trials, middle) > TAIL { &mut low } else { &mut high }) = middle;
    }
    high
}

/// The chance of no more events than these, for a share above theirs. The terms then only fall.
fn at_most(events: f64, trials: f64, share: f64) -> f64 {
    let ways = libm::lgamma(trials + 1.0)
        - libm::lgamma(events + 1.0)
        - libm::lgamma(trials - events + 1.0);
    let mut term =
        libm::exp(ways + events * libm::log(share) + (trials - events) * libm::log1p(-share));
    let (mut sum, mut count) = (0.0, events);
    while term > 1e-12 && count >= 0.0 {
        sum += term;
        term *= count / (trials - count + 1.0) * (1.0 - share) / share;
        count -= 1.0;
    }
    sum
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The values are the quantiles of SciPy's beta distribution.
    #[test]
    fn the_interval_is_the_known_one() {
        let known = [
            (0, 1_000, [0.0, 3.68208e-3]),
            (1, 10, [2.52858e-3, 4.45016e-1]),
            (10, 10, [6.91503e-1, 1.0]),
            (100, 1_000, [8.21053e-2, 1.20288e-1]),
            (100, 1_000_000_000, [8.13640e-8, 1.21627e-7]),
            (1_000_000, 10_000_000, [9.98141e-2, 1.00186e-1]),
        ];
        for (events, trials, expected) in known {
            let close = |(end, expected): (f64, f64)| (end - expected).abs() <= 1e-4 * expected;
            let interval = clopper_pearson(events, trials);
            assert!(
                interval.into_iter().zip(expected).all(close),
                "{events} of {trials}: {interval:?}"
            );
        }
        assert_eq!(clopper_pearson(0, 0), [0.0, 1.0]);
    }
}
