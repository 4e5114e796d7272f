//! Tables of whole numbers, as people have them: pasted, typed or copied from a paper.

mod entry;
mod headings;
mod split;

use self::entry::{NONE, entry};
use self::headings::headings;
use self::split::{Block, CUT_OFF};
use super::ReadError;
use super::numbers::whole_number;
use crate::code::Layer;
use crate::text::excerpt;

const MOST_TABLES: usize = 1000;

/// A rectangle of whole numbers, some of which may be absent.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table {
    columns: usize,
    entries: Vec<u32>,
    /// The line of each row.
    lines: Vec<usize>,
    layer: Option<Layer>,
    remarks: Vec<String>,
}

impl Table {
    /// Every table in a text. Tables of fractions, such as a printed P, are passed over if there
    /// are others.
    pub fn find_all(text: &str) -> Result<Vec<Self>, ReadError> {
        let mut blocks = split::blocks(text);
        blocks.retain(|block| !block.rows.is_empty());
        if blocks.len() > MOST_TABLES {
            return Err(ReadError::new(
                "the text has more than 1,000 tables; paste only the one that is wanted",
            ));
        }
        let is_fraction = |cell: &&str| {
            cell.contains('.') && cell.parse::<f64>().is_ok() && whole_number(cell).is_none()
        };
        let has_fractions = |block: &Block| {
            block.rows.last().is_some_and(|(_, row)| block.cells(row).iter().any(is_fraction))
        };
        if !blocks.iter().all(has_fractions) {
            blocks.retain(|block| !has_fractions(block));
        }
        let mut tables = Vec::new();
        for group in blocks.chunk_by(|a, b| a.group == b.group) {
            let named = named_layers(&group[0].label);
            for (index, block) in group.iter().enumerate() {
                let layer = named.get(index).copied().filter(|_| named.len() == group.len());
                tables.push(Self { layer, ..Self::of(block)? });
            }
        }
        if tables.is_empty() {
            return Err(ReadError::new(
                "there is no table of numbers here; check that this is the right file",
            ));
        }
        Ok(tables)
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.lines.len()
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// An entry, or `None` if it is absent or outside the table.
    pub fn get(&self, row: usize, column: usize) -> Option<u32> {
        let entry = self.entries.chunks(self.columns).nth(row)?.get(column);
        entry.copied().filter(|&entry| entry != NONE)
    }

    /// The largest entry.
    pub fn largest(&self) -> u32 {
        self.entries.iter().copied().filter(|&entry| entry != NONE).max().unwrap_or(0)
    }

    /// The line on which a row stands, counted from 1.
    pub fn line(&self, row: usize) -> usize {
        self.lines.get(row).copied().unwrap_or(0)
    }

    /// Which matrix its caption or variable says that it is.
    pub fn layer(&self) -> Option<Layer> {
        self.layer
    }

    /// What was taken as a title or as headings, and left out.
    pub fn remarks(&self) -> &[String] {
        &self.remarks
    }

    /// The table with rows and columns exchanged.
    #[must_use]
    pub fn transposed(&self) -> Self {
        let entries = (0..self.columns)
            .flat_map(|column| self.entries.iter().skip(column).step_by(self.columns).copied());
        Self {
            columns: self.rows(),
            entries: entries.collect(),
            lines: vec![self.line(0); self.columns],
            layer: self.layer,
            remarks: self.remarks.clone(),
        }
    }

    fn of(block: &Block) -> Result<Self, ReadError> {
        if let Some((line, _)) = block.rows.last().filter(|(_, row)| row == CUT_OFF) {
            return Err(ReadError::at(
                *line,
                "the table is never closed, so it is cut off; copy it again in full",
            ));
        }
        let (skipped, labels) = headings(block);
        let mut table = Self {
            columns: 0,
            entries: Vec::new(),
            lines: Vec::new(),
            layer: None,
            remarks: Vec::new(),
        };
        if skipped > 0 {
            table.remarks.push(format!(
                "Took the text above line {} as a title or headings.",
                block.rows[skipped].0
            ));
        }
        if labels.is_some() {
            table.remarks.push("Took the first column as row headings.".into());
        }
        let rows = || block.rows[skipped..].iter().map(|(line, row)| (*line, block.cells(row)));
        // A spreadsheet may pad its rows with empty cells at either end.
        let filled = |cells: &[&str]| {
            cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
        };
        let (width, margin) = match block.delimiter {
            Some(_) => rows().fold((0, usize::MAX), |(width, margin), (_, cells)| {
                (
                    filled(&cells).max(width),
                    margin.min(cells.iter().take_while(|cell| cell.is_empty()).count()),
                )
            }),
            None => (usize::MAX, 0),
        };
        let is_packed = rows().all(|(_, cells)| matches!(cells[..], [word] if word.len() > 2 && word.bytes().all(|digit| digit == b'0' || digit == b'1')));
        for (line, cells) in rows() {
            let start = table.entries.len();
            if is_packed {
                table.entries.extend(cells[0].bytes().map(|digit| u32::from(digit - b'0')));
            }
            let first = labels.unwrap_or(margin);
            for (cell, column) in
                cells.iter().take(width).skip(first).zip(1..).filter(|_| !is_packed)
            {
                table.entries.push(entry(cell).ok_or_else(|| {
                    ReadError::at(line, format!("column {column} is “{}”; use a whole number from 0, or −1 for an absent cell", excerpt(cell)))
                })?);
            }
            let found = table.entries.len() - start;
            if found == 0 && start == 0 {
                let cause =
                    "this row has no numbers; give a table of whole numbers, a row to a line";
                return Err(ReadError::at(line, cause));
            }
            if start > 0 && found != table.columns {
                let expected = format!("line {} has {}", table.line(0), table.columns);
                return Err(ReadError::at(
                    line,
                    format!(
                        "this row has {found} entries, but {expected}; give every row the same length"
                    ),
                ));
            }
            table.columns = found;
            table.lines.push(line);
        }
        let absent = table.entries.iter().filter(|&&entry| entry == NONE).count();
        table
            .remarks
            .extend((absent > 0).then(|| format!("Took {absent} of its cells as absent.")));
        Ok(table)
    }
}

/// The matrices that some words name, in the order in which they name them.
fn named_layers(label: &str) -> Vec<Layer> {
    let label = label.to_ascii_lowercase();
    let starts = |word: &str| Layer::ALL.into_iter().find(|layer| word.starts_with(layer.key()));
    let mut layers: Vec<_> =
        label.split(|letter: char| !letter.is_ascii_alphabetic()).filter_map(starts).collect();
    layers.dedup();
    layers
}
