//! Fitting a fixed-point decoder to the processor's vectors.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch};

use super::decoder::{FixedPoint, longest_row};
use super::min_sum::{MinSum8, MinSum16};
use super::sum_product::SumProduct;
use crate::code::SparseMatrix;
use crate::decode::{LaneDecoder, Options, Rule};

/// With more values in a lane than this, the widest vectors would take over 200 MB.
const MOST_FOR_WIDE: usize = 3_000_000;
/// The most vectors that a check keeps for each of its edges while it works.
const SCRATCH: usize = 6;

/// A message for each one, and up to two beliefs for each bit.
fn values(matrix: &SparseMatrix) -> usize {
    matrix.ones() + 2 * matrix.columns()
}

/// The widest SIMD that this processor has and that the matrix can afford.
pub fn level_for(matrix: &SparseMatrix) -> Level {
    if values(matrix) > MOST_FOR_WIDE { Level::baseline() } else { Level::new() }
}

/// The memory of a decoder. It is the same in 16 bits as in 8, with half the lanes.
pub fn bytes(matrix: &SparseMatrix) -> u64 {
    fn in_vector<S: Simd>(_: S) -> usize {
        S::u8s::LEN
    }
    let vectors = values(matrix) as u64 + SCRATCH as u64 * longest_row(matrix) as u64;
    vectors * dispatch!(level_for(matrix), simd => in_vector(simd)) as u64
}

/// Sum-product has 16 bits in any case.
pub fn decoder(
    matrix: &SparseMatrix,
    options: Options,
    has_16_bits: bool,
    has_window: bool,
    level: Level,
) -> Box<dyn LaneDecoder> {
    let Options { rule, scale, schedule, .. } = options;
    let edges = longest_row(matrix);
    dispatch!(level, simd => match (rule, has_16_bits) {
        (Rule::MinSum, false) => {
            FixedPoint::boxed(simd, MinSum8::new(simd, scale, edges), matrix, schedule, has_window)
        }
        (Rule::MinSum, true) => {
            FixedPoint::boxed(simd, MinSum16::new(simd, scale, edges), matrix, schedule, has_window)
        }
        (Rule::SumProduct, _) => {
            FixedPoint::boxed(simd, SumProduct::new(simd, edges), matrix, schedule, has_window)
        }
    })
}
