//! An axis for plotters with ticks of our own, since its rounding can drop the last one.

use std::ops::Range;

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};

pub struct Ticked(pub [f64; 2]);

impl Ranged for Ticked {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (first, last): (i32, i32)) -> i32 {
        let [low, high] = self.0;
        first
            .saturating_add((f64::from(last - first) * (value - low) / (high - low)).round() as i32)
    }

    /// The multiples of the finest round step that gives few enough.
    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        let ([low, high], most) = (self.0, hint.max_num_points() as f64);
        let decade = 10f64.powf(((high - low) / most).log10().floor());
        let fitting = |step: f64| {
            let (first, last) = ((low / step - 1e-9).ceil(), (high / step + 1e-9).floor());
            let tick = |index| (first + f64::from(index)) * step + 0.0;
            (last - first < most).then(|| (0..(last - first + 1.0) as u32).map(tick).collect())
        };
        [1.0, 2.0, 5.0, 10.0, 20.0]
            .iter()
            .find_map(|size| fitting(size * decade))
            .unwrap_or_default()
    }

    fn range(&self) -> Range<f64> {
        self.0[0]..self.0[1]
    }
}

/// The chart writes its labels itself.
impl ValueFormatter<f64> for Ticked {
    fn format(_: &f64) -> String {
        String::new()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_ticks_reach_both_ends() {
        let tenths = |range, most: usize| -> Vec<_> {
            Ticked(range).key_points(most).iter().map(|tick| (tick * 10.0).round() as i32).collect()
        };
        assert_eq!(tenths([4.92, 7.08], 5), [50, 55, 60, 65, 70]);
        assert_eq!(tenths([2.66, 3.74], 6), [28, 30, 32, 34, 36]);
        assert_eq!(tenths([-0.3, 0.3], 7), [-3, -2, -1, 0, 1, 2, 3]);
        assert!(tenths([1.0, 1.0], 5).is_empty() && tenths([0.0, 1.0], 0).is_empty());
    }
}
