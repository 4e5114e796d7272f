//! Matrix Market files.

use super::ReadError;
use super::limits::check_filling;
use super::numbers::Numbers;
use super::pieces::{Pieces, framed, line, lines};
use crate::code::SparseMatrix;

pub(super) fn write(matrix: SparseMatrix) -> Pieces {
    let mut head = b"%%MatrixMarket matrix coordinate integer general\n".to_vec();
    line(&mut head, [matrix.rows(), matrix.columns(), matrix.ones()].map(|size| size as i64));
    let body = lines(matrix.rows(), move |row, output| {
        matrix
            .row(row)
            .iter()
            .for_each(|&column| line(output, [row as i64 + 1, i64::from(column) + 1, 1]));
    });
    framed(head, body, Vec::new())
}

/// The number and the words of the banner line, if there is one near the top.
pub(super) fn banner(text: &str) -> Option<(usize, String)> {
    let starts = |line: &str| {
        line.trim_start()
            .trim_start_matches('%')
            .get(..12)
            .is_some_and(|word| word.eq_ignore_ascii_case("MatrixMarket"))
    };
    let (index, line) = text
        .lines()
        .take(20)
        .enumerate()
        .find(|(_, line)| line.trim_start().starts_with('%') && starts(line))?;
    Some((index + 1, line.chars().take(200).collect::<String>().to_ascii_lowercase()))
}

pub(super) fn read(
    numbers: &Numbers,
    (line, banner): (usize, String),
) -> Result<SparseMatrix, ReadError> {
    let says = |word: &str| banner.split_whitespace().any(|each| each == word);
    let (is_listed, is_symmetric) = (says("coordinate"), says("symmetric"));
    if !(is_listed || says("array")) || !(is_symmetric || says("general")) || says("complex") {
        return Err(ReadError::at(
            line,
            "this kind of Matrix Market file is not a binary matrix; save it as “matrix coordinate integer general”",
        ));
    }
    let [rows, columns] = [numbers.size(0, "rows")?, numbers.size(1, "columns")?];
    if is_symmetric && rows != columns {
        return Err(numbers.error(
            0,
            "a symmetric matrix must be square; mend the sizes, or change the banner to general"
                .into(),
        ));
    }
    let (first, width) = if is_listed { (3, if says("pattern") { 2 } else { 3 }) } else { (2, 1) };
    let claimed = match (is_listed, is_symmetric) {
        (true, _) => numbers.values.get(2).map_or(1, |&entries| entries.unsigned_abs().into()),
        (false, true) => rows as u64 * (rows as u64 + 1) / 2,
        (false, false) => rows as u64 * columns as u64,
    };
    let body = numbers.values.get(first..).unwrap_or_default();
    if body.len() as u64 != claimed * width as u64 {
        let last = numbers.line_of(usize::MAX);
        return Err(
            match numbers
                .lines()
                .skip(1)
                .find(|(line, entry)| entry.len() != width && *line != last)
            {
                Some((line, entry)) => ReadError::at(
                    line,
                    format!(
                        "this entry has {} numbers, and the banner asks for {width}; mend the line",
                        entry.len()
                    ),
                ),
                None if (body.len() as u64) < claimed * width as u64 => numbers
                    .cut_off(&format!("after {} of its {claimed} entries", body.len() / width)),
                None => numbers.error(
                    first + claimed as usize * width,
                    format!(
                        "there are more entries than the {claimed} in the header; mend the header"
                    ),
                ),
            },
        );
    }
    check_filling(rows, columns, body.len() / width)
        .or_else(|message| if is_listed { Err(numbers.error(0, message)) } else { Ok(()) })?;

    // An array is written column by column, and a symmetric one from the diagonal down.
    let mut places = (1..=columns as i32).flat_map(|column| {
        (if is_symmetric { column } else { 1 }..=rows as i32).map(move |row| [row, column])
    });
    let (mut ones, mut sources) = (Vec::new(), Vec::new());
    for (entry, index) in body.chunks(width).zip((first..).step_by(width)) {
        let [row, column] =
            if is_listed { [entry[0], entry[1]] } else { places.next().unwrap_or_default() };
        let value = if width == 2 { 1 } else { entry[width - 1] };
        if !(1..=rows as i32).contains(&row) || !(1..=columns as i32).contains(&column) {
            return Err(numbers.error(index, format!("row {row}, column {column} is out of range; use rows 1 to {rows} and columns 1 to {columns}")));
        }
        if !(0..=1).contains(&value) {
            return Err(numbers.error(
                index,
                format!(
                    "row {row}, column {column} is {value}; a parity-check matrix has only 0 and 1"
                ),
            ));
        }
        let mirrored = (is_symmetric && row != column).then_some([column, row]);
        for place in [[row, column]].into_iter().chain(mirrored).filter(|_| value == 1) {
            ones.push(place.map(|along| along as u32 - 1));
            sources.push(index as u32);
        }
    }
    SparseMatrix::from_places(rows, columns, &ones).map_err(|repeat| {
        let [row, column] = ones[repeat];
        numbers.error(
            sources[repeat] as usize,
            format!(
                "row {}, column {} is given twice; remove the repeated entry",
                row + 1,
                column + 1
            ),
        )
    })
}
