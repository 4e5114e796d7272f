//! From shares to whole numbers of cells.

/// The whole numbers with a given sum that lie nearest to `targets`.
pub(super) fn nearest_counts(targets: &[f64], sum: usize) -> Vec<usize> {
    let mut counts = vec![0; targets.len()];
    for _ in 0..sum {
        let shortfall = |index: &usize| targets[*index] - counts[*index] as f64;
        if let Some(index) =
            (0..targets.len()).rev().max_by(|a, b| shortfall(a).total_cmp(&shortfall(b)))
        {
            counts[index] += 1;
        }
    }
    counts
}

/// Each index, as many times as its count says.
pub(super) fn dealt(counts: &[usize]) -> Vec<u32> {
    counts.iter().zip(0..).flat_map(|(&count, value)| std::iter::repeat_n(value, count)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_printed_distribution_of_code_3_1_rounds_as_known() {
        for row in [[0.24924, 0.02853, 0.02702, 0.02853], [0.241, 0.0315, 0.0293, 0.0315]] {
            assert_eq!(nearest_counts(&row.map(|p| 57.0 * p), 19), [14, 2, 1, 2]);
        }
    }
}
