//! How widely a partition spreads the edges of each bit along the chain.

use super::Design;

impl Design {
    /// The spread of the partition, in percent: the standard deviation of the components within
    /// each column, as a share of the most that m allows. The decoding wave travels faster in a
    /// code with more spread.
    ///
    /// Each row's mean is taken out first, since adding to a whole row only renumbers its checks.
    pub fn spread(&self) -> f64 {
        self.spread_over(self.parameters().memory())
    }

    /// As [`Self::spread`], where the first and last components that may be used are this far apart.
    pub(crate) fn spread_over(&self, reach: u32) -> f64 {
        let row_mean = |row: usize| {
            let (sum, cells) = self
                .row(row)
                .fold((0, 0), |(sum, cells), (_, label)| (sum + label.component, cells + 1));
            f64::from(sum) / f64::from(cells.max(1))
        };
        let row_means: Vec<_> = (0..self.rows()).map(row_mean).collect();
        let (mut total, mut most) = (0.0, 0.0);
        for column in 0..self.columns() {
            let (mut sum, mut squares, mut cells) = (0.0, 0.0, 0u32);
            for offset in
                self.column(column).map(|(row, label)| f64::from(label.component) - row_means[row])
            {
                (sum, squares, cells) = (sum + offset, squares + offset * offset, cells + 1);
            }
            total += squares - sum * sum / f64::from(cells.max(1));
            // Half of the cells at each end.
            most += f64::from(reach * reach * (cells * cells / 4)) / f64::from(cells.max(1));
        }
        if most > 0.0 { 100.0 * libm::sqrt((total / most).clamp(0.0, 1.0)) } else { 0.0 }
    }
}

#[cfg(test)]
mod tests {
    use crate::code::{Design, Label, Parameters};
    use crate::presets::Preset;

    fn spread(partition: [[u32; 2]; 2]) -> f64 {
        let label = |cell: crate::code::Cell| {
            Some(Label { component: partition[cell.row][cell.column], ..Label::default() })
        };
        Design::from_fn(Parameters::new(2, 2, 1, 5, 4, 1).unwrap(), label).unwrap().spread()
    }

    #[test]
    fn only_true_coupling_counts() {
        assert_eq!(
            [[[0, 4], [4, 0]], [[1, 3], [3, 1]], [[0, 0], [4, 4]], [[0, 4], [0, 4]]].map(spread),
            [100.0, 50.0, 0.0, 0.0]
        );
        // Each of its columns is 0, 1 and 2, where 0, 0 and 2 would be the widest: √(2 / 2⅔) is
        // 86.6%. Its rows' means differ a little.
        assert!((Preset::named("sc-code-3").unwrap().design().spread() - 86.5).abs() < 0.05);
    }
}
