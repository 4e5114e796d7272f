//! Cutting text into tables, rows and cells: LaTeX, brackets, or plain lines.

use std::borrow::Cow;

use crate::formats::numbers::{before_comment, find_in_code, is_separator, whole_number};

/// Stands for the missing end of a table.
pub(super) const CUT_OFF: &str = "\u{0}";

/// Rows that have not yet been read as numbers.
#[derive(Default)]
pub(super) struct Block<'a> {
    /// The words that may say which matrix this is.
    pub label: String,
    /// Blocks with the same group share a label, as the tables of one LaTeX figure share its caption.
    pub group: usize,
    /// Each with the number of its line.
    pub rows: Vec<(usize, Cow<'a, str>)>,
    /// Between cells, where an empty cell means something. Otherwise any run of separators.
    pub delimiter: Option<char>,
}

impl Block<'_> {
    pub fn cells<'a>(&self, row: &'a str) -> Vec<&'a str> {
        let trimmed = |cell: &'a str| {
            cell.trim_matches(|letter: char| {
                letter == '\'' || (letter != ',' && is_separator(letter))
            })
        };
        match self.delimiter {
            Some('|') => row.trim().trim_matches('|').split('|').map(trimmed).collect(),
            Some(delimiter) => row.split(delimiter).map(trimmed).collect(),
            None => row.split(is_separator).filter(|cell| !cell.is_empty()).collect(),
        }
    }
}

pub(super) fn blocks(text: &str) -> Vec<Block<'_>> {
    let has_brackets = |line: &str| {
        let mut pieces = before_comment(line).split('[').skip(1).map(str::trim_start);
        pieces.any(|inside| {
            inside.is_empty()
                || inside.split(|c| is_separator(c) || c == ']').next().is_some_and(is_entry)
        })
    };
    if ["\\\\", "\\begin"].iter().any(|mark| find_in_code(text, mark).is_some()) {
        latex(text)
    } else if text.lines().any(|line| has_brackets(line) && !is_titled(line)) {
        bracketed(text)
    } else {
        vec![plain(text)]
    }
}

fn is_entry(word: &str) -> bool {
    word.parse::<f64>().is_ok() || whole_number(word).is_some() || ["None", "null"].contains(&word)
}

/// A title such as "A [648, 540] code" is not a matrix in brackets.
fn is_titled(line: &str) -> bool {
    let before = line.split('[').next().unwrap_or_default().trim_end();
    before.ends_with(char::is_alphanumeric)
}

fn plain(text: &str) -> Block<'_> {
    let is_rule =
        |line: &str| line.contains("---") && line.chars().all(|letter| "-|:+ ".contains(letter));
    let lines = text.lines().zip(1..).map(|(line, number)| (number, before_comment(line)));
    let lines: Vec<_> = lines
        .filter(|(_, line)| {
            !line.chars().all(is_separator) && !is_rule(line) && !line.starts_with("sep=")
        })
        .collect();
    let data = || {
        lines
            .iter()
            .map(|(_, line)| line.trim().trim_end_matches(';'))
            .filter(|line| line.contains(|letter: char| letter.is_ascii_digit()))
    };
    let last = data().next_back().unwrap_or_default();

    // "1 2; 3 4" on one line is MATLAB without its brackets.
    let is_one_line =
        data().count() == 1 && last.split(';').all(|part| part.trim().contains([' ', ',']));
    if is_one_line && last.contains(';') {
        let rows = lines
            .iter()
            .flat_map(|&(number, line)| line.split(';').map(move |row| (number, row.into())));
        return Block {
            rows: rows.filter(|(_, row): &(_, Cow<str>)| !row.trim().is_empty()).collect(),
            ..Block::default()
        };
    }
    let holds_one_each = |delimiter: &char| {
        let is_single =
            |cell: &str| cell.split_whitespace().filter(|word| is_entry(word)).count() < 2;
        last.contains(*delimiter) && last.split(*delimiter).all(is_single)
    };
    let delimiter = ['\t', ';', '|', ','].into_iter().find(holds_one_each);
    Block {
        rows: lines.into_iter().map(|(number, line)| (number, line.into())).collect(),
        delimiter,
        ..Block::default()
    }
}

/// MATLAB's `[1 2; 3 4]`, or NumPy's and JSON's `[[1, 2], [3, 4]]`.
fn bracketed(text: &str) -> Vec<Block<'_>> {
    let (mut blocks, mut block, mut row) =
        (Vec::<Block>::new(), Block::default(), (0, String::new()));
    let mut depth = 0;
    let end_row = |block: &mut Block, row: &mut (usize, String)| {
        let (number, cells) = std::mem::take(row);
        block.rows.extend((number > 0).then(|| (number, cells.into())));
    };
    for (line, number) in text.lines().zip(1..) {
        let line = before_comment(line);
        let continued = line.trim_end().strip_suffix("...");
        for letter in continued.unwrap_or(line).chars() {
            match (letter, depth) {
                ('[', _) => depth += 1,
                (']', 1..) => {
                    end_row(&mut block, &mut row);
                    depth -= 1;
                    if depth == 0 {
                        let finished = std::mem::take(&mut block);
                        // Lone rows in brackets, one under another, are one table.
                        let goes_on = finished.rows.len() == 1
                            && !finished.label.contains(char::is_alphabetic);
                        match blocks.last_mut().filter(|_| goes_on) {
                            Some(last) => last.rows.extend(finished.rows),
                            None => blocks.push(Block { group: blocks.len(), ..finished }),
                        }
                    }
                }
                (_, 0) => block.label.push(letter),
                (';', _) => end_row(&mut block, &mut row),
                _ => {
                    row.0 = if row.0 == 0 && !is_separator(letter) { number } else { row.0 };
                    row.1.push(letter);
                }
            }
        }
        if depth == 1 && continued.is_none() {
            end_row(&mut block, &mut row)
        } else {
            row.1.push(' ')
        }
    }
    // An open bracket leaves a row that is no number, so that a cut-off table is refused.
    if depth > 0 {
        end_row(&mut block, &mut row);
        block.rows.push((text.lines().count(), CUT_OFF.into()));
        blocks.push(Block { group: blocks.len(), ..block });
    }
    blocks
}

/// The text without its commands, braces and dollars. Rules and spacing lose their arguments too.
fn without_markup(text: &str) -> String {
    let (mut plain, mut rest) = (String::new(), text);
    while let Some((before, after)) = rest.split_once('\\') {
        plain += before;
        let name =
            after.split(|letter: char| !letter.is_ascii_alphabetic()).next().unwrap_or_default();
        rest = &after[if name.is_empty() {
            after.chars().next().map_or(0, char::len_utf8)
        } else {
            name.len()
        }..];
        match name {
            "cline" | "vspace" | "hspace" | "phantom" | "cellcolor" | "color" | "textcolor"
            | "rowcolor" => rest = after_argument(rest),
            "cdot" => plain.push('.'),
            _ => {}
        }
    }
    (plain + rest).replace(['{', '}', '$', '~'], "")
}

/// What follows an optional `[…]` and one `{…}`.
fn after_argument(text: &str) -> &str {
    let mut depth = 0;
    let closes = |letter: char| {
        depth += i32::from(letter == '{') - i32::from(letter == '}');
        letter == '}' && depth == 0
    };
    text.split_once(closes).map_or("", |(_, rest)| rest)
}

fn latex(text: &str) -> Vec<Block<'static>> {
    let text: String =
        text.lines().flat_map(|line| [line.split('%').next().unwrap_or_default(), "\n"]).collect();
    let rows = |body: &str, mut line: usize| {
        let mut rows = Vec::new();
        for row in body.split("\\\\") {
            let row_text = row
                .trim_start()
                .strip_prefix('[')
                .and_then(|spaced| spaced.split_once(']'))
                .map_or(row, |(_, rest)| rest);
            let before = row.split(['&']).next().unwrap_or_default().matches('\n').count();
            let plain = without_markup(row_text);
            rows.extend(
                (!plain.trim().is_empty())
                    .then(|| (line + before, Cow::<'static, str>::Owned(plain))),
            );
            line += row.matches('\n').count();
        }
        rows
    };
    let (mut blocks, mut line) = (Vec::<Block>::new(), 1);
    let (mut group, mut in_figure, mut lead) = (0, false, "");
    for (index, piece) in text.split("\\begin{").enumerate() {
        let (name, body) = piece.split_once('}').filter(|_| index > 0).unwrap_or(("", piece));
        let has_columns = name.starts_with("tabular") || name == "array";
        in_figure |= name.starts_with("figure") || name.starts_with("table");
        let mut after = body;
        if has_columns || name.contains("matrix") {
            let body = if has_columns { after_argument(body) } else { body };
            let (inside, rest) = body.split_once("\\end{").unwrap_or((body, CUT_OFF));
            let mut rows = rows(inside, line);
            rows.extend((rest == CUT_OFF).then(|| (text.lines().count(), CUT_OFF.into())));
            let label = lead.trim_end().lines().next_back().unwrap_or_default().into();
            blocks.push(Block { label, group, rows, delimiter: Some('&') });
            after = rest;
        }
        if let Some((_, caption)) = after.split_once("\\caption") {
            let caption = &caption[..caption.len() - after_argument(caption).len()];
            blocks
                .iter_mut()
                .rev()
                .take_while(|block| block.group == group)
                .for_each(|block| block.label = caption.chars().take(300).collect());
        }
        in_figure &= !after.contains("\\end{figure") && !after.contains("\\end{table");
        group += usize::from(!in_figure);
        (lead, line) = (after, line + piece.matches('\n').count());
    }
    if blocks.is_empty() {
        blocks.push(Block {
            rows: rows(text.split("\\end{").next().unwrap_or_default(), 1),
            delimiter: Some('&'),
            ..Block::default()
        });
    }
    blocks
}
