//! An exercise's rules, and the verdict on one answer.

use serde::{Deserialize, Serialize};

use super::error::{RuleError, bad_value};
use super::goal::{Goal, cycles};
use crate::code::{Cell, Design, DesignFile, Layer, Parameter};
use crate::cycles::{Counts, CycleLength};
use crate::optimise::{Keep, Method, Settings};
use crate::text::{counted, grouped, printable};

/// A design to start from, and what an answer must do with it.
///
/// The six parameters, the set of cells that are present and the punctured columns are always
/// locked, since a shorter or sparser code has fewer cycles without being any better.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Exercise {
    /// The starting point.
    pub start: Design,
    /// Its base columns whose bits are not sent, counted from 0.
    pub punctured: Vec<u32>,
    /// What to do, in the teacher's words. It may be empty.
    pub task: String,
    /// Without one, every answer that keeps to the rules passes.
    pub goal: Option<Goal>,
    /// The matrices that must stay as they are.
    pub lock: Keep,
    /// The most cells that may be relocated.
    pub cap: Option<usize>,
}

/// A change to something that an exercise locks.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Breach {
    #[error("{parameter} is {value}, but the exercise locks it at {locked}")]
    #[non_exhaustive]
    Parameter { parameter: Parameter, value: u32, locked: u32 },
    #[error(
        "the cell in {cell} is {}, but the exercise locks the base matrix",
        if *is_added { "added" } else { "deleted" }
    )]
    #[non_exhaustive]
    Base { cell: Cell, is_added: bool },
    #[error("the punctured columns are changed, but the exercise locks them")]
    Punctured,
    #[error(
        "the {layer} is locked, but is changed in {cell}{}",
        if *others > 0 { format!(" and {}", counted(*others, "other cell")) } else { String::new() }
    )]
    #[non_exhaustive]
    Matrix { layer: Layer, cell: Cell, others: usize },
}

impl Breach {
    /// Why the change is not made, for a student who is about to make it.
    pub fn refusal(&self) -> String {
        match self {
            Self::Parameter { parameter, locked, .. } => {
                format!("this exercise locks {parameter} at {locked}")
            }
            Self::Base { .. } => "this exercise locks which cells the base matrix has".into(),
            Self::Punctured => "this exercise locks which columns are punctured".into(),
            Self::Matrix { layer, .. } => format!("this exercise locks the {layer}"),
        }
    }
}

/// How one answer stands.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// Whether it keeps to the rules and meets the goal.
    pub passed: bool,
    /// Whether it keeps to the locks and the cap.
    pub keeps_rules: bool,
    /// Why it passes or fails.
    pub reason: String,
}

impl Exercise {
    /// The most characters in a task.
    pub const LONGEST_TASK: usize = 2000;

    /// An exercise on this design that has no rules yet.
    pub fn new(start: &DesignFile) -> Self {
        Self {
            start: start.design.clone(),
            punctured: start.punctured.clone(),
            task: String::new(),
            goal: None,
            lock: Keep::NOTHING,
            cap: None,
        }
    }

    /// Reads a typed task. Line breaks stay, and other control characters become spaces.
    pub fn parse_task(text: &str) -> Result<String, RuleError> {
        let task = text.trim().lines().map(printable).collect::<Vec<_>>().join("\n");
        match task.trim().chars().count() {
            ..=Self::LONGEST_TASK => Ok(task.trim().into()),
            length => Err(RuleError::LongTask { length, limit: Self::LONGEST_TASK }),
        }
    }

    /// Reads a typed list of matrices to lock, such as `partition,lifting`.
    pub fn parse_lock(text: &str) -> Result<Keep, RuleError> {
        let allowed = "none, or any of partition, lifting and relocation with commas between";
        text.parse().map_err(|_| bad_value("the lock", text, allowed))
    }

    /// Reads a typed cap.
    pub fn parse_cap(text: &str) -> Result<usize, RuleError> {
        let cap = text.trim().parse::<u32>().map(|cap| cap as usize);
        cap.map_err(|_| bad_value("the cap", text, "a whole number of cells, such as 18"))
    }

    /// The starting point, with its punctured columns.
    pub fn file(&self) -> DesignFile {
        DesignFile { punctured: self.punctured.clone(), ..DesignFile::new(self.start.clone()) }
    }

    /// The length up to which answers are counted and ranked: the goal's, or else 8.
    pub fn length(&self) -> CycleLength {
        self.goal.map_or(CycleLength::Eight, |goal| goal.length)
    }

    /// The matrices that are locked.
    pub fn locked(&self) -> impl Iterator<Item = Layer> {
        Layer::ALL.into_iter().filter(|&layer| self.lock.has(layer))
    }

    /// In words: `parameters, partition, lifting`.
    pub fn describe_locks(&self) -> String {
        self.locked().fold("parameters".into(), |list, layer| format!("{list}, {layer}"))
    }

    /// In words: `at most 18 relocated cells`.
    pub fn describe_cap(&self) -> Option<String> {
        self.cap.map(|cap| format!("at most {}", counted(cap, "relocated cell")))
    }

    /// Whether an answer may change this matrix, and has more than one value to choose from.
    pub fn is_free(&self, layer: Layer) -> bool {
        !self.lock.has(layer) && layer.values(self.start.parameters()) > 1
    }

    /// The settings of a search for the goal's cycles.
    pub fn settings(&self) -> Settings {
        Settings::new(Method::Search, self.length().max(CycleLength::Six))
    }

    /// Tightens the settings of a design job, so that its result keeps to the locks and the cap.
    #[must_use]
    pub fn restrict(&self, mut settings: Settings) -> Settings {
        for layer in self.locked() {
            settings.keep = settings.keep.with(layer, true);
        }
        if let Some(cap) = self.cap {
            settings.max_relocations = Some(cap.min(settings.cap(&self.start)));
        }
        settings
    }

    /// What its author should know, if the rules leave a student nothing to do. `counts` are those
    /// of the start.
    pub fn flaw(&self, counts: &Counts) -> Option<String> {
        let relocated = self.start.relocated();
        let is_stuck = |layer| {
            !self.is_free(layer)
                || (layer == Layer::Relocation && self.cap == Some(0) && relocated == 0)
        };
        if self.lock.has(Layer::Relocation) && self.cap.is_some_and(|cap| relocated > cap) {
            let cells = counted(relocated, "relocated cell");
            Some(format!(
                "no answer can pass, since the locked relocation has {cells}; raise the cap, or unlock it"
            ))
        } else if Layer::ALL.into_iter().all(is_stuck) {
            Some("no entry can be changed; unlock a matrix, or raise z, m, M or the cap".into())
        } else if !self.judge(&self.file(), counts).passed {
            None
        } else if self.goal.is_some() {
            Some("the exercise is solved at the start; lower the goal or the cap".into())
        } else {
            Some("there is no goal, so every answer that keeps to the rules passes".into())
        }
    }

    /// The first locked thing that an answer has changed, if there is one.
    pub fn breach(&self, answer: &DesignFile) -> Option<Breach> {
        let design = &answer.design;
        for parameter in Parameter::ALL {
            let [value, locked] = [design, &self.start].map(|of| of.parameters().get(parameter));
            if value != locked {
                return Some(Breach::Parameter { parameter, value, locked });
            }
        }
        for (has, lacks, is_added) in [(&self.start, design, false), (design, &self.start, true)] {
            if let Some((cell, _)) = has.cells().find(|&(cell, _)| lacks.label(cell).is_none()) {
                return Some(Breach::Base { cell, is_added });
            }
        }
        let covers = |all: &[u32], some: &[u32]| some.iter().all(|column| all.contains(column));
        if !covers(&answer.punctured, &self.punctured)
            || !covers(&self.punctured, &answer.punctured)
        {
            return Some(Breach::Punctured);
        }
        self.locked().find_map(|layer| {
            let pairs = design.cells().zip(self.start.cells());
            let mut changed = pairs.filter(|((_, now), (_, was))| now.get(layer) != was.get(layer));
            let ((cell, _), _) = changed.next()?;
            Some(Breach::Matrix { layer, cell, others: changed.count() })
        })
    }

    /// Passes or fails an answer. `counts` are its own, up to [`Self::length`]. If they stop
    /// short of the goal's length, it fails.
    pub fn judge(&self, answer: &DesignFile, counts: &Counts) -> Verdict {
        if let Some(breach) = self.breach(answer) {
            return Verdict { passed: false, keeps_rules: false, reason: breach.to_string() };
        }
        let has = |length| cycles(counts.get(length).unwrap_or(0), length);
        let (length, relocated) = (self.length(), answer.design.relocated());
        let above_cap = self
            .cap
            .filter(|&cap| relocated > cap)
            .map(|cap| format!("{}, above the cap of {cap}", counted(relocated, "relocated cell")));
        let uncounted = self.goal.filter(|_| counts.get(length).is_none());
        let uncounted = uncounted.map(|_| format!("its {length}-cycles were not counted"));
        let short_of_goal = self.goal.and_then(|goal| match goal.excess(counts)? {
            (at, excess) if at == length && goal.most > 0 => {
                let [excess, most] = [excess, goal.most].map(grouped);
                Some(format!("{}, {excess} above the goal of {most}", has(at)))
            }
            (at, _) => Some(format!("{}, where the goal allows none", has(at))),
        });
        let keeps_rules = above_cap.is_none();
        let faults: Vec<_> = above_cap.into_iter().chain(short_of_goal.or(uncounted)).collect();
        let reason = match self.goal {
            _ if !faults.is_empty() => faults.join("; "),
            Some(_) => format!("meets the goal with {}", has(length)),
            None => "keeps to the rules".into(),
        };
        Verdict { passed: faults.is_empty(), keeps_rules, reason }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::code::Label;
    use crate::presets::Preset;

    fn paper() -> DesignFile {
        Preset::named("gd-md-code-3.1").unwrap().file()
    }

    fn exercise(most: u128, cap: usize) -> Exercise {
        Exercise {
            goal: Some(Goal::new(CycleLength::Eight, most)),
            lock: Keep::SC_CODE,
            cap: Some(cap),
            ..Exercise::new(&DesignFile::new(paper().design.without_relocation()))
        }
    }

    fn judged(exercise: &Exercise, answer: &DesignFile) -> (bool, String) {
        let verdict = exercise.judge(answer, &Counts::of(&answer.design, CycleLength::Eight));
        (verdict.passed, verdict.reason)
    }

    #[test]
    fn the_goal_and_the_cap_may_be_reached_but_not_passed() {
        for (most, cap, passed, reason) in [
            (239_752, 18, true, "meets the goal with 239,752 8-cycles"),
            (239_751, 18, false, "239,752 8-cycles, 1 above the goal of 239,751"),
            (239_752, 17, false, "18 relocated cells, above the cap of 17"),
        ] {
            assert_eq!(judged(&exercise(most, cap), &paper()), (passed, reason.into()));
        }
    }

    #[test]
    fn counts_that_stop_short_of_the_goal_do_not_pass() {
        let verdict =
            exercise(1, 18).judge(&paper(), &Counts::of(&paper().design, CycleLength::Six));
        assert!(!verdict.passed && verdict.reason == "its 8-cycles were not counted");
    }

    #[test]
    fn a_shorter_cycle_fails_whatever_the_count() {
        let exercise = Exercise { lock: Keep::NOTHING, ..exercise(u128::MAX, 57) };
        let blank = DesignFile::new(Design::blank(exercise.start.parameters()).unwrap());
        let (passed, reason) = judged(&exercise, &blank);
        assert!(!passed && reason.ends_with("4-cycles, where the goal allows none"), "{reason}");
    }

    #[test]
    fn no_locked_thing_is_a_way_to_pass() {
        let (exercise, design) = (exercise(u128::MAX, 57), paper().design);
        let (parameters, corner) = (design.parameters(), Cell { row: 2, column: 18 });
        let relabelled = |change: fn(Label) -> Option<Label>| {
            let label =
                |cell| design.label(cell).and_then(if cell == corner { change } else { Some });
            DesignFile::new(Design::from_fn(parameters, label).unwrap())
        };
        let shorter = design.fitted(parameters.with(Parameter::CouplingLength, 9).unwrap());
        for (answer, reason) in [
            (DesignFile::new(shorter.unwrap().design), "is 9, but the exercise locks it at 10"),
            (relabelled(|_| None), "the cell in row 3, column 19 is deleted"),
            (DesignFile { punctured: vec![0], ..paper() }, "the punctured columns are changed"),
            (
                relabelled(|label| Some(Label { shift: (label.shift + 1) % 23, ..label })),
                "the lifting is locked, but is changed in row 3, column 19",
            ),
        ] {
            let (passed, given) = judged(&exercise, &answer);
            assert!(!passed && given.contains(reason), "{given}");
        }
        let added = Exercise::new(&relabelled(|_| None)).breach(&paper());
        assert_eq!(added, Some(Breach::Base { cell: corner, is_added: true }));
    }

    #[test]
    fn an_exercise_with_nothing_to_do_says_why() {
        let flaw = |exercise: Exercise| {
            exercise.flaw(&Counts::of(&exercise.start, CycleLength::Eight)).unwrap_or_default()
        };
        let locked = Keep::NOTHING.with(Layer::Relocation, true);
        assert_eq!(flaw(exercise(230_000, 18)), "");
        assert!(flaw(exercise(1_236_756, 18)).contains("solved at the start"));
        assert!(flaw(exercise(230_000, 0)).contains("no entry can be changed"));
        assert!(flaw(Exercise::new(&paper())).contains("no goal"));
        let hopeless = Exercise { lock: locked, cap: Some(17), ..Exercise::new(&paper()) };
        assert!(flaw(hopeless).contains("no answer can pass"));
    }

    #[test]
    fn a_task_keeps_its_lines_and_has_a_limit() {
        assert_eq!(Exercise::parse_task(" a\u{1b}b\r\nc\n").unwrap(), "a b\nc");
        assert!(Exercise::parse_task(&"é".repeat(2000)).is_ok());
        let error = Exercise::parse_task(&"é".repeat(2001)).unwrap_err();
        assert!(error.to_string().contains("2,001 characters, and the limit is 2,000"));
    }
}
