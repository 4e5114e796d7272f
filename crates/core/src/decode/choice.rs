//! Choosing the decoder for a simulation.

use super::floating_point::FloatingPoint;
use super::{LaneDecoder, Options, fixed_point};
use crate::code::{Code, DesignFile, MatrixFile, SparseMatrix};
use crate::names::named;

named! {
    /// The numbers that a simulation's decoder works in.
    Arithmetic:
    /// Fixed point with a frame in each SIMD lane. It is for min-sum only.
    EightBits = "8-bit",
    /// The same with half as many lanes. It is for both rules.
    SixteenBits = "16-bit",
    /// Double precision, one frame at a time. The others are checked against it.
    FloatingPoint = "float",
}

/// The heaviest column that min-sum can decode in 8 bits.
///
/// A belief is the sum of a column's messages, so in a heavy column it saturates while the frame is
/// still in doubt, and the decoder can then diverge. That begins at a weight of about 6. Punctured
/// bits start from small messages, which 8 bits round coarsely, so there the limit is lower.
fn heaviest_for_8_bits(is_punctured: bool) -> u8 {
    if is_punctured { 3 } else { 4 }
}

/// Whether min-sum needs more than 8 bits on this code.
pub(crate) fn needs_16_bits(code: &Code) -> bool {
    match code {
        Code::Design(file) => design_needs_16_bits(file),
        Code::Matrix(file) => matrix_needs_16_bits(file),
    }
}

/// Every bit has the weight of its base column, since the chain is terminated.
pub(crate) fn design_needs_16_bits(file: &DesignFile) -> bool {
    let columns = 0..file.design.parameters().base_columns();
    let most = heaviest_for_8_bits(file.punctured.iter().any(|column| columns.contains(column)));
    (0..file.design.columns()).any(|column| file.design.column(column).count() > most.into())
}

fn matrix_needs_16_bits(MatrixFile { matrix, punctured, .. }: &MatrixFile) -> bool {
    let (most, mut weights) =
        (heaviest_for_8_bits(!punctured.is_empty()), vec![0; matrix.columns()]);
    (0..matrix.rows()).flat_map(|row| matrix.row(row)).any(|&column| {
        weights[column as usize] += 1;
        weights[column as usize] > most
    })
}

impl Arithmetic {
    /// As it is named within a sentence.
    pub(crate) fn words(self) -> &'static str {
        match self {
            Self::EightBits => "8 bits",
            Self::SixteenBits => "16 bits",
            Self::FloatingPoint => "floating point",
        }
    }

    pub(crate) fn decoder(
        self,
        matrix: &SparseMatrix,
        options: Options,
        has_window: bool,
    ) -> Box<dyn LaneDecoder> {
        if self == Self::FloatingPoint {
            return Box::new(FloatingPoint::new(matrix, options));
        }
        let level = fixed_point::level_for(matrix);
        fixed_point::decoder(matrix, options, self == Self::SixteenBits, has_window, level)
    }

    /// The memory of that decoder: a message for each one, and up to two beliefs for each bit.
    pub(crate) fn bytes(self, matrix: &SparseMatrix) -> u64 {
        match self {
            Self::FloatingPoint => {
                (matrix.ones() as u64 + 2 * matrix.columns() as u64) * size_of::<f64>() as u64
            }
            Self::EightBits | Self::SixteenBits => fixed_point::bytes(matrix),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::code::Parameters;
    use crate::testing::random_design;

    #[test]
    fn a_design_needs_the_width_that_its_matrix_does() {
        let mut wide = 0;
        for seed in 0..240 {
            let parameters =
                Parameters::new(3 + seed % 4, 4, 3, 1 + seed % 3, seed % 5, 2).unwrap();
            let mut file = DesignFile::new(random_design(parameters, 0.25, seed.into()));
            file.punctured = if seed % 7 < 3 { vec![1] } else { Vec::new() };
            let code = Code::Design(file);
            let expanded = code.to_matrix().unwrap();
            let columns = expanded.matrix.transposed();
            let heaviest = (0..columns.rows()).map(|column| columns.row(column).len()).max();
            let expected = heaviest > Some(if seed % 7 < 3 { 3 } else { 4 });
            assert_eq!([code, Code::Matrix(expanded)].each_ref().map(needs_16_bits), [expected; 2]);
            wide += u32::from(expected);
        }
        assert!((60..180).contains(&wide), "{wide}");
    }
}
