//! One entry of a table.

use crate::formats::numbers::whole_number;

const ABSENT: [&str; 12] = ["", "-", "--", "---", "–", "—", "−", ".", "x", "null", "none", "nan"];
/// Within a table, the value of an absent cell.
pub(super) const NONE: u32 = u32::MAX;

pub(super) fn entry(cell: &str) -> Option<u32> {
    match whole_number(cell).or_else(|| whole_number(&cell.replace(',', "."))) {
        Some(-1) => Some(NONE),
        Some(number) => number.try_into().ok(),
        None if ABSENT.iter().any(|mark| cell.eq_ignore_ascii_case(mark)) => Some(NONE),
        None => ["false", "true"]
            .iter()
            .position(|word| cell.eq_ignore_ascii_case(word))
            .map(|bit| bit as u32),
    }
}
