//! MacKay's alist format.

use std::io::{self, Write};

use crate::code::SparseMatrix;

/// Writes the form that most readers accept: columns first, padded with zeros, and no comments.
pub fn write_alist(matrix: &SparseMatrix, output: &mut dyn Write) -> io::Result<()> {
    let halves = [&matrix.transposed(), matrix];
    let degrees =
        halves.map(|half| (0..half.rows()).map(|line| half.row(line).len()).collect::<Vec<_>>());
    let widest = [0, 1].map(|half| degrees[half].iter().copied().max().unwrap_or(0));
    let mut line = |numbers: &mut dyn Iterator<Item = usize>| {
        writeln!(
            output,
            "{}",
            numbers.map(|number| number.to_string()).collect::<Vec<_>>().join(" ")
        )
    };
    line(&mut [matrix.columns(), matrix.rows()].into_iter())?;
    line(&mut widest.into_iter())?;
    for degrees in degrees {
        line(&mut degrees.into_iter())?;
    }
    for (half, width) in halves.into_iter().zip(widest) {
        for index in 0..half.rows() {
            line(
                &mut half
                    .row(index)
                    .iter()
                    .map(|&entry| entry as usize + 1)
                    .chain(std::iter::repeat(0))
                    .take(width),
            )?;
        }
    }
    Ok(())
}
