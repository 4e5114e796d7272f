//! The exercises that come with mdsc.

use super::error::{RuleError, bad_value};
use super::goal::Goal;
use super::rules::Exercise;
use crate::code::{Design, DesignFile, Label, Parameter, Parameters};
use crate::cycles::CycleLength::{Eight, Four, Six};
use crate::optimise::Keep;
use crate::presets::Preset;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Start {
    /// Every entry is 0.
    Blank([u32; 6]),
    /// Cell (i, j) has the shift i·j, and the components alternate like a chessboard.
    Array([u32; 6]),
    /// The paper's SC Code 3, in this many copies.
    ScCode3(u32),
}

/// An exercise that comes with mdsc. Its name always stands for the same start and rules, and no
/// name is the start of another, so that a link that is cut off cannot name the wrong one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shipped {
    name: &'static str,
    title: &'static str,
    level: &'static str,
    task: &'static str,
    start: Start,
    goal: Goal,
    lock: Keep,
    cap: Option<usize>,
}

const SHIPPED: &[Shipped] = &[
    Shipped {
        name: "first-shift",
        title: "Your first shift",
        level: "First week",
        task: "Every shift is 0, so any two columns close a 4-cycle. Click a cell of the lifting \
               and give it another shift, until no 4-cycle is left.",
        start: Start::Blank([2, 3, 3, 1, 0, 1]),
        goal: Goal::new(Four, 0),
        lock: Keep::NOTHING,
        cap: None,
    },
    Shipped {
        name: "girth-six",
        title: "No 4-cycles",
        level: "First week",
        task: "Choose the shifts by hand so that no 4-cycle is left. For each pair of rows, the \
               five differences of their shifts must all differ modulo 5. Look for a formula.",
        start: Start::Blank([3, 5, 5, 1, 0, 1]),
        goal: Goal::new(Four, 0),
        lock: Keep::NOTHING,
        cap: None,
    },
    Shipped {
        name: "girth-eight",
        title: "No 6-cycles either",
        level: "Early in a course",
        task: "The shift i·j in row i and column j, counted from 0, avoids 4-cycles but leaves \
               6-cycles. Change shifts until those are gone too. Cycle heat shows where they are.",
        start: Start::Array([3, 4, 11, 1, 0, 1]),
        goal: Goal::new(Six, 0),
        lock: Keep::NOTHING,
        cap: None,
    },
    Shipped {
        name: "couple",
        title: "Coupling alone",
        level: "Early in a course",
        task: "With z = 1 there are no shifts to choose. Put each cell in one of the three \
               components of the partition, so that the coupled chain has no 4-cycles.",
        start: Start::Blank([3, 5, 1, 20, 2, 1]),
        goal: Goal::new(Four, 0),
        lock: Keep::NOTHING,
        cap: None,
    },
    Shipped {
        name: "relocate",
        title: "Relocation alone",
        level: "Mid-course",
        task: "Three copies of an SC code stand side by side, each with the same 6-cycles. Break \
               them all by relocating two cells. The Cycles tab shows the cells of each cycle.",
        start: Start::Array([3, 5, 5, 10, 1, 3]),
        goal: Goal::new(Six, 0),
        lock: Keep::SC_CODE,
        cap: Some(2),
    },
    Shipped {
        name: "few-moves",
        title: "Six good moves",
        level: "Mid-course",
        task: "These are four copies of the paper's SC Code 3. Relocate only six cells, by hand, \
               and remove as many 8-cycles as you can. Cycle heat shows which cells lie on most.",
        start: Start::ScCode3(4),
        goal: Goal::new(Eight, 460_000),
        lock: Keep::SC_CODE,
        cap: Some(6),
    },
    Shipped {
        name: "beat-forecast",
        title: "Beat the forecast",
        level: "Late in a course",
        task: "Set the density to 21%, which is 12 cells, and read the forecast for a random \
               relocation. The goal lies well below it. Reach it with the paper's method, and say \
               why FL-AO does better than chance.",
        start: Start::ScCode3(3),
        goal: Goal::new(Eight, 290_000),
        lock: Keep::SC_CODE,
        cap: Some(12),
    },
    Shipped {
        name: "beat-paper",
        title: "Beat the paper",
        level: "Late in a course",
        task: "The paper's GD-MD Code 3.1 relocates 18 cells of this code, and has 239,752 \
               8-cycles. Find a relocation that has fewer cycles and also moves fewer cells.",
        start: Start::ScCode3(4),
        goal: Goal::new(Eight, 239_751),
        lock: Keep::SC_CODE,
        cap: Some(17),
    },
    Shipped {
        name: "beat-search",
        title: "Beat the search",
        level: "Research",
        task: "All three matrices are free. The best preset with these parameters has 141,496 \
               8-cycles. Find a code with fewer, by any means, such as the mdsc command or a \
               program of your own. Then simulate both: does yours also decode better?",
        start: Start::ScCode3(4),
        goal: Goal::new(Eight, 141_495),
        lock: Keep::NOTHING,
        cap: Some(18),
    },
];

impl Start {
    fn design(self) -> Option<Design> {
        let parameters = |values: [u32; 6]| {
            let [rows, columns, size, replicas, memory, copies] = values;
            Parameters::new(rows, columns, size, replicas, memory, copies).ok()
        };
        match self {
            Self::Blank(values) => Design::blank(parameters(values)?).ok(),
            Self::Array(values @ [_, _, size, _, memory, _]) => {
                let label = |row: u32, column: u32| Label {
                    component: (row + column) % (memory + 1),
                    shift: row * column % size,
                    relocation: 0,
                };
                Design::from_fn(parameters(values)?, |cell| {
                    Some(label(cell.row as u32, cell.column as u32))
                })
                .ok()
            }
            Self::ScCode3(copies) => {
                let code = Preset::named("sc-code-3")?.design();
                let parameters = code.parameters().with(Parameter::Copies, copies).ok()?;
                Design::from_fn(parameters, |cell| code.label(cell)).ok()
            }
        }
    }
}

impl Shipped {
    /// Every one, from the easiest to the hardest.
    pub fn all() -> &'static [Self] {
        SHIPPED
    }

    /// The one with this name, in any case.
    pub fn named(name: &str) -> Option<Self> {
        SHIPPED.iter().copied().find(|shipped| shipped.name.eq_ignore_ascii_case(name))
    }

    /// As [`Self::named`], with an error that lists the names.
    pub fn parse(name: &str) -> Result<Self, RuleError> {
        Self::named(name).ok_or_else(|| {
            let names: Vec<_> = SHIPPED.iter().map(Self::name).collect();
            bad_value("the exercise", name, &format!("one of {}", names.join(", ")))
        })
    }

    /// The one that is exactly this exercise.
    pub fn of(exercise: &Exercise) -> Option<Self> {
        let is_it =
            |shipped: &Self| shipped.task == exercise.task && shipped.exercise() == *exercise;
        SHIPPED.iter().copied().find(is_it)
    }

    /// The name to type, such as `girth-six`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The name to show.
    pub fn title(&self) -> &'static str {
        self.title
    }

    /// When in a course it fits, such as `First week`.
    pub fn level(&self) -> &'static str {
        self.level
    }

    /// Its start and its rules.
    pub fn exercise(&self) -> Exercise {
        let start = self.start.design().expect("a test builds every exercise");
        Exercise {
            task: self.task.into(),
            goal: Some(self.goal),
            lock: self.lock,
            cap: self.cap,
            ..Exercise::new(&DesignFile::new(start))
        }
    }
}
