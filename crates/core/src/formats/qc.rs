//! The `.qc` format: a header, then a shift for each block, with −1 for a zero block.
//!
//! There, shift s puts row r's one in column r + s. The paper shifts the other way, so each is
//! negated modulo z on the way in and on the way out.

use super::limits::check_filling;
use super::numbers::Numbers;
use super::pieces::{Pieces, framed, line, lines};
use super::{ExportError, ReadError};
use crate::code::{
    Code, Design, DesignFile, Label, MAX_EXPANDED, MatrixFile, Parameters, Size, SparseMatrix,
};
use crate::job::memory;

/// The most blocks that are written: about 600 MB.
const MOST_BLOCKS: u64 = 200_000_000;

/// Whether the numbers are exactly as many as their header asks for.
pub(super) fn is_complete(values: &[i32]) -> bool {
    let &[columns @ (1..), rows @ (1..), (1..), ..] = values else { return false };
    [0, 1]
        .iter()
        .any(|extra| 3 + i64::from(columns) * (i64::from(rows) + extra) == values.len() as i64)
}

pub(super) fn read(numbers: &Numbers, transpose: bool) -> Result<Code, ReadError> {
    let [columns, rows, size] = [
        numbers.size(0, "block columns")?,
        numbers.size(1, "block rows")?,
        numbers.size(2, "as the circulant size")?,
    ];
    let lines = || numbers.lines().skip(1);
    if !is_complete(&numbers.values)
        || lines().filter(|(_, row)| row.len() == columns).count() * 2 > rows
    {
        let last = numbers.line_of(usize::MAX);
        if let Some((line, row)) = lines()
            .find(|(line, row)| row.len() != columns && (*line != last || row.len() > columns))
        {
            return Err(ReadError::at(
                line,
                format!(
                    "this row has {} shifts, but the header gives {columns} block columns; mend the row",
                    row.len()
                ),
            ));
        }
    }
    let Some((shifts, rest)) =
        columns.checked_mul(rows).and_then(|blocks| numbers.values[3..].split_at_checked(blocks))
    else {
        return Err(numbers.cut_off(&format!(
            "after {} of its {rows} rows",
            (numbers.values.len() - 3) / columns
        )));
    };
    if let Some(index) = shifts.iter().position(|shift| !(-1..size as i32).contains(shift)) {
        let (row, column) = (index / columns + 1, index % columns + 1);
        let message = format!(
            "row {row}, column {column} is {}, which is out of range; use 0 to {}, or −1 for a zero block",
            shifts[index],
            size - 1
        );
        return Err(numbers.error(3 + index, message));
    }
    if !rest.is_empty()
        && (rest.len() != columns || rest.iter().any(|flag| !(0..=1).contains(flag)) || transpose)
    {
        let message = format!(
            "there is more after the {rows} rows; only a line of {columns} flags may follow, with 0 for a punctured column, and not in a transposed file"
        );
        return Err(numbers.error(3 + shifts.len(), message));
    }
    let punctured: Vec<_> =
        rest.iter().zip(0..).filter(|(flag, _)| **flag == 0).map(|(_, column)| column).collect();

    // As a left shift, in the paper's way. Transposing a circulant turns its direction round.
    let [height, width] = if transpose { [columns, rows] } else { [rows, columns] };
    let left_shift = |row: usize, column: usize| {
        let shift = usize::try_from(if transpose {
            shifts[column * columns + row]
        } else {
            shifts[row * columns + column]
        })
        .ok()?;
        Some(if transpose { shift } else { (size - shift) % size })
    };
    let design = Parameters::new(height as u32, width as u32, size as u32, 1, 0, 1).ok().and_then(
        |parameters| {
            let label = |shift: usize| Label { shift: shift as u32, ..Label::default() };
            Design::from_fn(parameters, |cell| left_shift(cell.row, cell.column).map(label)).ok()
        },
    );
    if let Some(design) = design {
        let mut file = DesignFile::new(design);
        file.punctured = punctured;
        return Ok(Code::Design(file));
    }

    let blocks = shifts.iter().filter(|&&shift| shift >= 0).count();
    let [all_rows, all_columns, ones] =
        [height, width, blocks].map(|count| count.saturating_mul(size));
    if all_rows.max(all_columns) as u64 > MAX_EXPANDED {
        return Err(numbers.error(
            0,
            format!(
                "the header gives a matrix past the limit of {} rows or columns; mend it",
                crate::text::grouped(MAX_EXPANDED)
            ),
        ));
    }
    check_filling(all_rows, all_columns, ones).map_err(|message| numbers.error(0, message))?;
    let expanded = Size { rows: all_rows as u64, columns: all_columns as u64, ones: ones as u64 };
    memory::check(expanded.own_bytes() + 16 * blocks as u64)?;
    let present =
        |row| (0..width).filter_map(|column| Some((column, left_shift(row, column)?))).collect();
    let present: Vec<Vec<_>> = (0..height).map(present).collect();
    let matrix = SparseMatrix::of_size(expanded, |row, entries| {
        entries.extend(
            present[row / size]
                .iter()
                .map(|&(column, shift)| (column * size + (row + size - shift) % size) as u32),
        );
    });
    Ok(Code::Matrix(MatrixFile { matrix, circulant_size: size, punctured }))
}

pub(super) fn write(file: MatrixFile) -> Result<Pieces, ExportError> {
    let (matrix, size) = (&file.matrix, file.circulant_size);
    // The format has room for one shift in a block. Failing that, every entry is its own block.
    let is_simple = (0..matrix.rows()).step_by(size).all(|row| {
        matrix.row(row).windows(2).all(|pair| pair[0] as usize / size != pair[1] as usize / size)
    });
    let size = if is_simple { size } else { 1 };
    let (rows, columns) = (matrix.rows() / size, matrix.columns() / size);
    if rows as u64 * columns as u64 > MOST_BLOCKS {
        return Err(ExportError::TooManyBlocks);
    }
    let (mut head, mut flags) = (Vec::new(), Vec::new());
    line(&mut head, [columns, rows, size].map(|number| number as i64));
    if !file.punctured.is_empty() {
        let mut is_sent = vec![true; columns];
        file.punctured_columns().for_each(|column| {
            is_sent.get_mut(column as usize / size).into_iter().for_each(|flag| *flag = false)
        });
        flags.push(b'\n');
        line(&mut flags, is_sent.into_iter().map(i64::from));
    }
    head.push(b'\n');
    let body = lines(rows, move |row, output| {
        let mut shifts = vec![-1; columns];
        file.matrix
            .row(row * size)
            .iter()
            .for_each(|&entry| shifts[entry as usize / size] = (entry as usize % size) as i64);
        line(output, shifts);
    });
    Ok(framed(head, body, flags))
}
