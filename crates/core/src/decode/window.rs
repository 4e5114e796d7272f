//! Which rows and bits a decoder works on, and in what order.

use std::ops::Range;

use crate::code::Parameters;

/// One place of the sliding window. A decoder without a window has one stage, which holds everything.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Stage {
    /// The checks that are updated, and all their bits.
    pub rows: Vec<Range<usize>>,
    pub bits: Vec<Range<usize>>,
    /// The stage ends early once these checks hold.
    pub checked: Vec<Range<usize>>,
    /// The bits that are final after it.
    pub decided: Vec<Range<usize>>,
}

pub(super) fn each(ranges: &[Range<usize>]) -> impl Iterator<Item = usize> {
    ranges.iter().cloned().flatten()
}

impl Stage {
    pub fn whole(rows: usize, bits: usize) -> Self {
        let all = |end: usize| std::iter::once(0..end).collect::<Vec<_>>();
        Self { rows: all(rows), bits: all(bits), checked: all(rows), decided: all(bits) }
    }

    /// The window that starts at a position. It spans all the copies, since relocation joins them.
    pub fn of_window(parameters: Parameters, width: usize, start: usize) -> Self {
        let [replicas, memory, copies, size] = [
            parameters.coupling_length(),
            parameters.memory(),
            parameters.copies(),
            parameters.circulant_size(),
        ]
        .map(|value| value as usize);
        let in_each_copy = |span: Range<usize>, positions: usize, base: u32| {
            let index = |copy: usize, position: usize| {
                (copy * positions + position.min(positions)) * base as usize * size
            };
            (0..copies).map(|copy| index(copy, span.start)..index(copy, span.end)).collect()
        };
        let rows = |span| in_each_copy(span, replicas + memory, parameters.base_rows());
        let bits = |span| in_each_copy(span, replicas, parameters.base_columns());
        // The checks past the last position bring no new bits, so they cost no latency.
        let end = if start + width >= replicas { replicas + memory } else { start + width };
        Self {
            rows: rows(start..end),
            bits: bits(start.saturating_sub(memory)..end),
            checked: rows(start..start + memory + 1),
            decided: bits(start..start + 1),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::small_design;

    #[test]
    fn a_window_sees_no_bit_past_its_latency_and_decides_each_bit_once() {
        for (design, extra) in (0..100).map(small_design).zip([1, 2, 3].into_iter().cycle()) {
            let (parameters, matrix) = (design.parameters(), design.expand().unwrap());
            let (replicas, width) =
                (parameters.coupling_length() as usize, parameters.memory() as usize + extra);
            let position = |bit: usize| {
                bit / (parameters.base_columns() * parameters.circulant_size()) as usize % replicas
            };
            let (columns, mut decided) = (matrix.transposed(), Vec::new());
            for start in 0..replicas {
                let stage = Stage::of_window(parameters, width, start);
                for bit in
                    each(&stage.rows).flat_map(|row| matrix.row(row)).map(|&bit| bit as usize)
                {
                    assert!(
                        each(&stage.bits).any(|known| known == bit)
                            && position(bit) < start + width
                    );
                }
                for &row in each(&stage.decided).flat_map(|bit| columns.row(bit)) {
                    assert!(
                        [&stage.rows, &stage.checked]
                            .iter()
                            .all(|rows| each(rows).any(|known| known == row as usize))
                    );
                }
                decided.extend(each(&stage.decided));
            }
            decided.sort_unstable();
            assert!(decided.into_iter().eq(0..matrix.columns()));
        }
    }
}
