//! A matrix as one word of a link: its entries row by row, in base 36, all of one width.

use super::design_file::Entries;

/// Every digit of an absent cell.
const ABSENT: char = 'X';
/// Enough for the largest shift.
const WIDEST: usize = 4;

pub(super) fn pack(matrix: &Entries) -> String {
    let largest = matrix.iter().flatten().flatten().copied().max().unwrap_or(0);
    let places = 0..=largest.max(1).ilog(36);
    let digit = |entry: Option<u32>, place| {
        entry.and_then(|value| char::from_digit(value / 36u32.pow(place) % 36, 36))
    };
    let entries = matrix.iter().flatten();
    entries
        .flat_map(|&entry| {
            places.clone().rev().map(move |place| digit(entry, place).unwrap_or(ABSENT))
        })
        .collect()
}

/// `None` if the word is not a matrix of this shape.
pub(super) fn unpack(word: &str, rows: usize, columns: usize) -> Option<Entries> {
    let width = word.len() / (rows * columns);
    if !(1..=WIDEST).contains(&width) || word.len() != width * rows * columns {
        return None;
    }
    let entry = |digits: &[u8]| {
        if digits.iter().all(|&digit| char::from(digit) == ABSENT) {
            return Some(None);
        }
        let value =
            |digit: u8| char::from(digit).to_digit(36).filter(|_| !digit.is_ascii_uppercase());
        digits.iter().try_fold(0, |sum, &digit| Some(36 * sum + value(digit)?)).map(Some)
    };
    word.as_bytes()
        .chunks(width * columns)
        .map(|row| row.chunks(width).map(entry).collect())
        .collect()
}
