//! The exercises in which the student edits one matrix of a small code.

use mdsc_core::code::{Cell, Design, Label, Layer, Parameter, Parameters};
use mdsc_core::cycles::CycleLength::{self, Four, Six};
use mdsc_core::cycles::alternating_terms;
use mdsc_core::text::{counted, grouped};

use super::answer::Verdict::{self, Hint, Solved};
use super::answer::{Answer, Form, numbered};
use super::code::Code;
use crate::jobs::Analysis;
use crate::sheet::Sheet;

/// The most cells that the student may relocate when playing FL-AO.
pub(super) const MOST_MOVES: usize = 3;
/// A chain long enough to show how little rate coupling then costs.
const LONG_CHAIN: u32 = 100;

#[derive(Clone, Copy, PartialEq)]
pub enum EditGoal {
    /// Put every bit in two checks.
    WatchEveryBit,
    /// Join this check to this bit. They are numbered from 1.
    Join([usize; 2]),
    Lift,
    Couple,
    RelocateOne,
    /// Remove two thirds of the 6-cycles.
    RelocateFew,
}

impl EditGoal {
    pub fn sheets(self) -> &'static [Sheet] {
        match self {
            Self::WatchEveryBit => &[Sheet::Base],
            Self::Join(_) | Self::Lift => &[Sheet::Of(Layer::Lifting)],
            Self::Couple => &[Sheet::Of(Layer::Partition)],
            Self::RelocateOne | Self::RelocateFew => &[Sheet::Of(Layer::Relocation)],
        }
    }

    pub fn worksheet(self, code: Code) -> Worksheet {
        Worksheet { start: code.design(), sheet: self.sheets()[0] }
    }

    /// The length of the cycles to remove, if the step is about cycles.
    pub fn cycle(self) -> Option<CycleLength> {
        match self {
            Self::WatchEveryBit | Self::Join(_) => None,
            Self::Lift | Self::Couple => Some(Four),
            Self::RelocateOne | Self::RelocateFew => Some(Six),
        }
    }

    /// `marked` is the cycle of the SC code that is on show, if there is one.
    pub fn judge(self, counts: &Analysis, marked: &[Cell]) -> Verdict {
        let design = &counts.of;
        match self {
            Self::WatchEveryBit => judge_watching(design),
            Self::Join(numbers) => judge_joining(design, numbers),
            Self::Lift | Self::Couple if counts.total(Four) > 0 => cancelling_hint(
                counts,
                if self == Self::Lift { Layer::Lifting } else { Layer::Partition },
            ),
            Self::Lift => {
                let size = design.parameters().circulant_size();
                let gap = |column| gap(design, column, Layer::Lifting).rem_euclid(size.into());
                Solved(format!(
                    "Column by column, the lower shift minus the upper is {}, {} and {} (mod {size}). No two are equal, so nothing cancels, and the girth is {}.",
                    gap(0),
                    gap(1),
                    gap(2),
                    counts.girth
                ))
            }
            Self::Couple => Solved(price_of_coupling(design.parameters())),
            Self::RelocateOne => judge_one_relocation(counts, marked),
            Self::RelocateFew => judge_few_relocations(counts),
        }
    }
}

/// One matrix of a code, as something to answer with.
#[derive(Clone)]
pub struct Worksheet {
    pub start: Design,
    pub sheet: Sheet,
}

impl Worksheet {
    pub(super) fn form(&self) -> Form {
        let start = self.answer(&self.start);
        match self.sheet {
            Sheet::Base => Form { needs_a_one: true, ..Form::new(start, 0..=1) },
            Sheet::Of(layer) => Form::new(start, 0..=layer.values(self.start.parameters()) - 1),
        }
    }

    pub fn answer(&self, design: &Design) -> Answer {
        let (rows, columns) = shape(design);
        let cell = |index| Cell { row: index / columns, column: index % columns };
        (0..rows * columns)
            .map(|index| self.sheet.entry(design, cell(index)).unwrap_or(0))
            .collect()
    }

    /// The code with an answer of the right form written into it.
    pub fn design(&self, answer: &[u32]) -> Design {
        let mut design = self.start.clone();
        let (_, columns) = shape(&design);
        let value = |cell: Cell| answer[cell.row * columns + cell.column];
        let Sheet::Of(layer) = self.sheet else {
            let label = |cell| (value(cell) > 0).then(Label::default);
            return Design::from_fn(design.parameters(), label).unwrap_or(design);
        };
        for (cell, _) in self.start.cells() {
            design.set(cell, layer, value(cell)).expect("the form has the layer's range");
        }
        design
    }
}

pub(super) fn shape(design: &Design) -> (usize, usize) {
    (design.parameters().base_rows() as usize, design.parameters().base_columns() as usize)
}

/// For each column of the base, the rows in which it has a cell.
pub(super) fn rows_by_column(design: &Design) -> Vec<Vec<usize>> {
    let (rows, columns) = shape(design);
    let rows_of =
        |column| (0..rows).filter(|&row| design.label(Cell { row, column }).is_some()).collect();
    (0..columns).map(rows_of).collect()
}

/// Each pair of numbers below `count`.
pub(super) fn pairs(count: usize) -> impl Iterator<Item = [usize; 2]> {
    (0..count).flat_map(move |first| (first + 1..count).map(move |second| [first, second]))
}

fn judge_watching(design: &Design) -> Verdict {
    let checks = rows_by_column(design);
    if let Some(bit) = checks.iter().position(|checks| checks.len() < 2) {
        let (count, number) = (counted(checks[bit].len(), "check"), bit + 1);
        return Hint(format!("Bit {number} is in {count}. Put another 1 in column {number}."));
    }
    let fewest = checks.iter().map(Vec::len).min().unwrap_or(0);
    let rest = match pairs(checks.len()).find(|&[first, second]| checks[first] == checks[second]) {
        Some(twins) => format!(
            "But {} are in the very same checks, so the receiver could not tell which of them it was.",
            numbered("bit", &twins)
        ),
        None => {
            "No two bits are in the very same checks, so the failing ones say which bit it was."
                .into()
        }
    };
    Solved(format!("Now one flipped bit makes at least {fewest} checks fail. {rest}"))
}

fn judge_joining(design: &Design, [check, bit]: [usize; 2]) -> Verdict {
    let size = design.parameters().circulant_size() as usize;
    let cell = Cell { row: (check - 1) / size, column: (bit - 1) / size };
    let shift = design.label(cell).unwrap_or_default().shift as usize;
    let joined = cell.column * size + (check - 1 + size - shift) % size + 1;
    let place = format!("row {}, column {} of F", cell.row + 1, cell.column + 1);
    match joined == bit {
        true => Solved(format!(
            "The shift of {shift} in {place} moved {size} edges at once. Just {} shifts describe all {} edges of this code.",
            design.cell_count(),
            design.cell_count() * size
        )),
        false => Hint(format!(
            "Check {check} and bit {bit} meet in the circulant of {place}. Its shift is {shift}, which joins check {check} to bit {joined}."
        )),
    }
}

/// In a base of two rows, the lower entry of a column minus the upper.
fn gap(design: &Design, column: usize, layer: Layer) -> i64 {
    let entry = |row| i64::from(design.label(Cell { row, column }).unwrap_or_default().get(layer));
    entry(1) - entry(0)
}

/// Names two columns whose 4-cycle survives.
fn cancelling_hint(counts: &Analysis, layer: Layer) -> Verdict {
    let design = &counts.of;
    let (size, remark) = match layer {
        Layer::Lifting => {
            let size = design.parameters().circulant_size();
            (Some(i64::from(size)), format!(" (mod {size})"))
        }
        _ => (None, String::new()),
    };
    let gap = |column| {
        size.map_or(gap(design, column, layer), |size| gap(design, column, layer).rem_euclid(size))
    };
    let twins = pairs(shape(design).1)
        .find(|&[first, second]| gap(first) == gap(second))
        .unwrap_or_default();
    Hint(format!(
        "There are still {} cycles of length 4. In {} the lower entry minus the upper is the same, {}{remark}, so they cancel. Give each column its own difference.",
        counts.total(Four),
        numbered("column", &twins),
        gap(twins[0]).to_string().replace('-', "−"),
    ))
}

fn price_of_coupling(parameters: Parameters) -> String {
    let rate_with = |name, value| parameters.with(name, value).unwrap_or(parameters).design_rate();
    format!(
        "No 4-cycle is left. The price is the {} spare checks: without them the design rate would be {:.2}, and it is {:.2}. With L = {LONG_CHAIN} it would be {:.3}.",
        parameters.memory() * parameters.base_rows(),
        rate_with(Parameter::Memory, 0),
        parameters.design_rate(),
        rate_with(Parameter::CouplingLength, LONG_CHAIN),
    )
}

fn judge_one_relocation(counts: &Analysis, marked: &[Cell]) -> Verdict {
    let (design, left) = (&counts.of, counts.total(Six));
    let copies = design.parameters().copies();
    let sum: i64 = alternating_terms(design, marked, Layer::Relocation).iter().sum();
    let on_cycle =
        design.cells().filter(|(cell, label)| label.relocation > 0 && marked.contains(cell));
    match (left, design.relocated(), on_cycle.count()) {
        (0, 1, _) => Solved(format!(
            "The marked walk now ends in the other copy, and needs a second turn to come home: {} edges in place of {}. Counting all cycles, the girth is {}.",
            marked.len() * copies as usize,
            marked.len(),
            counts.girth
        )),
        (0, relocated, _) => Hint(format!(
            "The 6-cycles are gone, but you have relocated {relocated} cells. One is enough: set the others back to 0."
        )),
        (_, _, 0) => Hint(format!(
            "All {left} of the 6-cycles are left, because none of their cells is relocated. Click one of the outlined cells, and pick 1."
        )),
        (_, _, moved) => Hint(format!(
            "The {moved} relocations on the marked cycle cancel: the sum round it is {}, a multiple of {copies}. Keep only one.",
            sum.to_string().replace('-', "−")
        )),
    }
}

fn judge_few_relocations(counts: &Analysis) -> Verdict {
    let (design, left) = (&counts.of, counts.total(Six));
    let Some(six) = counts.tally(Six) else { return Hint(String::new()) };
    let (start, used) = (six.baselines.unrelocated, design.relocated());
    let hottest =
        (0..six.by_cell.len()).rev().max_by_key(|&place| six.by_cell[place] as u64).unwrap_or(0);
    let (_, columns) = shape(design);
    let hottest = Cell { row: hottest / columns, column: hottest % columns };
    let remainder = format!("{} of the {} cycles are left", grouped(left), grouped(start));
    let state = format!("{remainder}, and the goal is {}", grouped(start / 3));
    match used {
        _ if used > MOST_MOVES => Hint(format!(
            "You have relocated {used} cells, and may relocate only {MOST_MOVES}. Set {} back to 0.",
            used - MOST_MOVES
        )),
        _ if 3 * left <= start => Solved(format!(
            "With {} relocated, {remainder}. What remains is to see such a code at work.",
            counted(used, "cell")
        )),
        MOST_MOVES => Hint(format!(
            "{state}. All {MOST_MOVES} moves are used, so try another value in a relocated cell, or set one back to 0."
        )),
        _ => Hint(format!("{state}. Try {hottest}, which is on the most.")),
    }
}
