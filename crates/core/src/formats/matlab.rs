//! A script for MATLAB or Octave that builds the sparse matrix H.

use super::design_file::SCALARS;
use super::numbers::find_in_code;
use super::pieces::{Pieces, framed, line, lines};
use crate::code::{DesignFile, Layer, SparseMatrix};
use crate::text::printable;

const LISTED: &str =
    "H = sparse(ones_at(:, 1), ones_at(:, 2), 1, matrix_size(1), matrix_size(2));\n";

const EXPANSION: &str = "
[base_rows, base_columns] = size(partition);
positions = coupling_length + memory;
present = find(partition >= 0);
[at, r, t, d] = ndgrid(present, 0:circulant_size-1, 0:coupling_length-1, 0:copies-1);
at = at(:); r = r(:); t = t(:); d = d(:);
K = partition(:); F = lifting(:); R = relocation(:);
base_row = mod(at - 1, base_rows);
base_column = floor((at - 1) / base_rows);
check = ((mod(d + R(at), copies) * positions + t + K(at)) * base_rows + base_row) * circulant_size + r;
bit = ((d * coupling_length + t) * base_columns + base_column) * circulant_size + mod(r - F(at), circulant_size);
H = sparse(check + 1, bit + 1, 1, copies * positions * base_rows * circulant_size, ...
           copies * coupling_length * base_columns * circulant_size);
clear at r t d K F R base_row base_column check bit present positions
";

/// The design's own matrices, and the index formula.
pub(super) fn write_design(file: &DesignFile) -> String {
    // A name is a comment, on one line. The word before it keeps it from opening a block comment.
    let name = file.name.as_deref().map_or(String::new(), |name| {
        format!("% Name: {}\n", printable(name).replace(['\u{2028}', '\u{2029}'], " "))
    });
    let mut text = format!(
        "% An MD-SC LDPC code. Run this to get its parity-check matrix H. An absent cell is -1.\n{name}"
    );
    for (variable, parameter) in SCALARS {
        text += &format!("{variable} = {};\n", file.design.parameters().get(parameter));
    }
    for layer in Layer::ALL {
        let mut rows = Vec::new();
        file.design
            .matrix(layer)
            .iter()
            .for_each(|row| line(&mut rows, row.iter().map(|entry| entry.map_or(-1, i64::from))));
        text += &format!("{layer} = [\n{}];\n", String::from_utf8_lossy(&rows));
    }
    text + EXPANSION
}

pub(super) fn write_matrix(matrix: SparseMatrix) -> Pieces {
    let head = format!(
        "% An LDPC code. Run this to get its parity-check matrix H.\nmatrix_size = [{} {}];\nones_at = [zeros(0, 2)\n",
        matrix.rows(),
        matrix.columns()
    );
    let body = lines(matrix.rows(), move |row, output| {
        matrix
            .row(row)
            .iter()
            .for_each(|&column| line(output, [row as i64 + 1, i64::from(column) + 1]))
    });
    framed(head.into_bytes(), body, format!("];\n{LISTED}").into_bytes())
}

/// The part of one of our scripts that holds its design.
pub(super) fn design_part(text: &str) -> Option<&str> {
    find_in_code(text, "[base_rows, base_columns] = size(partition)").map(|start| &text[..start])
}

/// One of our scripts for a matrix, as the body of a Matrix Market file on the same lines.
pub(super) fn as_listing(text: &str) -> Option<String> {
    const SIZE: &str = "matrix_size = [";
    let start = find_in_code(text, SIZE)?;
    let (before, after) = (&text[..start], &text[start + SIZE.len()..]);
    let (size, rest) = after.split_once(']')?;
    let (gap, ones) = rest.split_once("ones_at = [zeros(0, 2)")?;
    let ones = ones.split_once(']')?.0;
    let breaks = |text: &str| "\n".repeat(text.matches('\n').count());
    Some(format!(
        "{}{size} {}{}{ones}",
        breaks(before),
        ones.split_whitespace().count() / 2,
        breaks(gap)
    ))
}
