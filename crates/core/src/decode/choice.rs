//! Choosing the decoder for a simulation.

use super::floating_point::FloatingPoint;
use super::{LaneDecoder, Options, fixed_point};
use crate::code::SparseMatrix;

/// The numbers that a decoder works in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Arithmetic {
    FloatingPoint,
    /// 8 bits, for min-sum only.
    FixedPoint,
}

impl Arithmetic {
    pub fn decoder(
        self,
        matrix: &SparseMatrix,
        options: Options,
        has_window: bool,
    ) -> Box<dyn LaneDecoder> {
        match self {
            Self::FloatingPoint => Box::new(FloatingPoint::new(matrix, options)),
            Self::FixedPoint => {
                fixed_point::decoder(matrix, options, has_window, fixed_point::level_for(matrix))
            }
        }
    }

    /// The memory of that decoder: a message for each one, and up to two beliefs for each bit.
    pub fn bytes(self, matrix: &SparseMatrix) -> u64 {
        let each = match self {
            Self::FloatingPoint => size_of::<f64>(),
            Self::FixedPoint => fixed_point::lanes_for(matrix),
        };
        (matrix.ones() as u64 + 2 * matrix.columns() as u64) * each as u64
    }
}
