//! The marks of a class as CSV, for a spreadsheet.

use crate::exercise::{Mark, Marks};
use crate::text::shortened;

/// The task is repeated in every row, so only this many of its characters are.
const LONGEST_TASK: usize = 200;

impl Marks {
    /// A row for each answer, in the order given. `separator` is a comma, or a semicolon for the
    /// spreadsheets of places that write decimal commas. Any other counts as a comma.
    pub fn to_csv(&self, separator: char) -> String {
        let separator = if separator == ';' { ';' } else { ',' };
        let text = |text: &str| text_field(text, separator);
        let number = |number: Option<u128>| number.map_or(String::new(), |known| known.to_string());
        let whole = |whole: Option<usize>| number(whole.map(|known| known as u128));
        // The name and the result come before the rank.
        let mut headings = self.headings();
        headings[..3].rotate_left(1);
        let headings = headings.into_iter().chain(["Email", "Task", "Link"].map(String::from));
        let task = text(&shortened(&self.exercise.task, LONGEST_TASK));
        let row = |mark: &Mark| {
            vec![
                text(&mark.answer.name),
                mark.result().into(),
                whole(mark.rank),
                number(mark.cycles),
                whole(mark.relocated()),
                mark.set_name(),
                text(&mark.reason),
                text(mark.answer.email.as_deref().unwrap_or_default()),
                task.clone(),
                text(&mark.answer.link),
            ]
        };
        let lines = std::iter::once(headings.collect()).chain(self.rows.iter().map(row));
        // Without the byte-order mark, Excel does not take the file for UTF-8.
        let mut csv = String::from('\u{feff}');
        csv.extend(lines.map(|cells: Vec<_>| cells.join(&separator.to_string()) + "\r\n"));
        csv
    }
}

/// A spreadsheet runs a cell that starts like a formula, and rewrites one that looks like a number
/// or a date. An apostrophe before it keeps it text. A spreadsheet that expects the other separator
/// cuts the cell there, so each such piece is guarded too.
fn text_field(text: &str, separator: char) -> String {
    let is_formula = |piece: &str| {
        let start =
            piece.trim_start_matches(|letter: char| letter.is_whitespace() || letter == '"');
        start.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
    };
    let is_numeric = text.contains(|letter: char| letter.is_ascii_digit())
        && text.chars().all(|letter| letter.is_ascii_digit() || " .,/:-+%eE".contains(letter));
    let stays_as_it_is =
        text.len() < 12 && text.parse::<u64>().is_ok_and(|number| number.to_string() == text);
    let text = text.replace(char::is_control, " ");
    let mut field = String::from(if is_numeric && !stays_as_it_is { "'" } else { "" });
    let other = if separator == ',' { ';' } else { ',' };
    for piece in text.split_inclusive(other) {
        if is_formula(piece) && field != "'" {
            field.push('\'');
        }
        field += piece;
    }
    if field.is_empty() { field } else { format!("\"{}\"", field.replace('"', "\"\"")) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text() {
        for (text, field) in [
            ("Öğrenci 1", r#""Öğrenci 1""#),
            ("1, \"Student\"", r#""1, ""Student""""#),
            ("=1+1", r#""'=1+1""#),
            (" \t@SUM(A1)", r#""'  @SUM(A1)""#),
            ("-2+3", r#""'-2+3""#),
            ("a;=1+1", r#""a;'=1+1""#),
            ("00123", r#""'00123""#),
            ("3/4", r#""'3/4""#),
            ("20240123", r#""20240123""#),
            ("", ""),
        ] {
            assert_eq!(text_field(text, ','), field);
        }
    }
}
