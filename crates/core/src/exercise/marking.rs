//! Marking a class: each answer's verdict, its rank, and the answers that are identical.

use std::collections::{BTreeMap, HashMap};

use super::rules::{Breach, Exercise};
use crate::code::{Design, DesignFile};
use crate::cycles::Counts;
use crate::job::{Pace, Stepped};
use crate::text::{counted, grouped};

/// The work on an answer besides its count, in rough nanoseconds for each cell.
const WORK_A_CELL: u64 = 200;

/// What one student handed in.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Answer {
    /// The student.
    pub name: String,
    /// Their e-mail address, if the form gave one.
    pub email: Option<String>,
    /// The line of the file on which the answer begins, counted from 1. It is 0 without a file.
    pub line: usize,
    /// The link as it was handed in. It is empty if there was none.
    pub link: String,
    /// The design, or why there is none.
    pub code: Result<DesignFile, String>,
}

impl Answer {
    /// An answer that comes from no file.
    pub fn new(name: impl Into<String>, code: Result<DesignFile, String>) -> Self {
        Self { name: name.into(), email: None, line: 0, link: String::new(), code }
    }
}

/// The result of one answer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mark {
    /// What was handed in.
    pub answer: Answer,
    /// Whether it keeps to the rules and meets the goal.
    pub passed: bool,
    /// Why it passes or fails.
    pub reason: String,
    /// Its cycles up to [`Exercise::length`]. An answer with other parameters or cells is not
    /// counted, since the count would not be comparable and might take minutes.
    pub counts: Option<Counts>,
    /// Of those, the cycles of that length.
    pub cycles: Option<u128>,
    /// Its place among the answers that keep to the rules, from 1. Equal counts share a place.
    pub rank: Option<usize>,
    /// If others handed in the same design, the index of their set in [`Marks::identical`].
    pub identical: Option<usize>,
}

/// The results of a class.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Marks {
    /// The exercise that they answer.
    pub exercise: Exercise,
    /// One for each answer, in the order given.
    pub rows: Vec<Mark>,
    /// Each set of two or more rows that have the same design, in the order of their first rows.
    pub identical: Vec<Vec<usize>>,
}

impl Mark {
    /// Its relocated cells, if it has a design.
    pub fn relocated(&self) -> Option<usize> {
        self.answer.code.as_ref().ok().map(|file| file.design.relocated())
    }

    /// `pass` or `fail`.
    pub fn result(&self) -> &'static str {
        if self.passed { "pass" } else { "fail" }
    }

    /// The name of its set of identical answers, such as `set 1`. It is empty if it is in none.
    pub fn set_name(&self) -> String {
        self.identical.map_or(String::new(), |set| format!("set {}", set + 1))
    }
}

impl Marks {
    /// The columns of [`Self::row`] that hold numbers.
    pub const NUMBER_COLUMNS: &[usize] = &[0, 3, 4];

    /// The job that recounts and judges each answer. Each distinct design is counted once.
    pub fn job(exercise: Exercise, answers: Vec<Answer>) -> Stepped<Self> {
        Stepped::new("Marking", |mut pace| async move { mark(exercise, answers, &mut pace).await })
    }

    /// The rows from the best down. Those with no rank come last, in the order given.
    pub fn ranked(&self) -> Vec<&Mark> {
        let mut rows: Vec<_> = self.rows.iter().collect();
        rows.sort_by_key(|mark| mark.rank.unwrap_or(usize::MAX));
        rows
    }

    /// The headings of the table of marks.
    pub fn headings(&self) -> Vec<String> {
        let cycles = format!("{}-cycles", self.exercise.length());
        ["Rank", "Name", "Result", &cycles, "Relocated", "Identical", "Reason"]
            .map(String::from)
            .into()
    }

    /// A mark's row in that table. What is not known is left empty.
    pub fn row(&self, mark: &Mark) -> Vec<String> {
        let whole = |number: Option<usize>| number.map_or(String::new(), |known| known.to_string());
        vec![
            whole(mark.rank),
            mark.answer.name.clone(),
            mark.result().into(),
            mark.cycles.map_or(String::new(), grouped),
            whole(mark.relocated()),
            mark.set_name(),
            mark.reason.clone(),
        ]
    }

    /// How many pass, as a sentence.
    pub fn summary(&self) -> String {
        let passed = self.rows.iter().filter(|mark| mark.passed).count();
        format!("{} of {} passed.", grouped(passed as u64), counted(self.rows.len(), "answer"))
    }

    /// A sentence for each set of identical answers, and one on those who answered more than once.
    pub fn remarks(&self) -> Vec<String> {
        let sets = self.identical.iter().enumerate().map(|(set, rows)| {
            let names = rows.iter().map(|&row| self.rows[row].answer.name.as_str());
            let design = self.rows[rows[0]].answer.code.as_ref().map(|file| &file.design);
            let what = if design == Ok(&self.exercise.start) { "starting" } else { "same" };
            format!("Set {} handed in the {what} design: {}.", set + 1, some_of(names.collect()))
        });
        let mut times = BTreeMap::new();
        for Mark { answer, .. } in &self.rows {
            *times.entry((answer.name.as_str(), &answer.email)).or_insert(0) += 1;
        }
        let repeated: Vec<_> =
            times.into_iter().filter(|&(_, times)| times > 1).map(|((name, _), _)| name).collect();
        let repeated = (!repeated.is_empty()).then(|| {
            format!("Each row is marked on its own, and these names recur: {}.", some_of(repeated))
        });
        sets.chain(repeated).collect()
    }
}

/// With semicolons, since a name may hold a comma.
fn some_of(names: Vec<&str>) -> String {
    const MOST: usize = 10;
    match names.split_at_checked(MOST) {
        Some((first, rest @ [_, ..])) => format!("{}; and {} more", first.join("; "), rest.len()),
        _ => names.join("; "),
    }
}

async fn mark(exercise: Exercise, answers: Vec<Answer>, pace: &mut Pace) -> Marks {
    let mut first_rows: HashMap<Design, usize> = HashMap::new();
    let mut sets: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    let (mut rows, mut ranked, total) = (Vec::<Mark>::new(), Vec::new(), answers.len() as f64);
    for (row, answer) in answers.into_iter().enumerate() {
        pace.begin("Marking", row as f64 / total..(row + 1) as f64 / total);
        let (passed, reason, counts) = match &answer.code {
            Err(fault) => (false, fault.clone(), None),
            Ok(file) => {
                pace.spend(WORK_A_CELL * file.design.cell_count() as u64).await;
                let first = *first_rows.entry(file.design.clone()).or_insert(row);
                sets.entry(first).or_default().push(row);
                match exercise.breach(file) {
                    Some(breach @ (Breach::Parameter { .. } | Breach::Base { .. })) => {
                        (false, breach.to_string(), None)
                    }
                    _ => {
                        let known = rows.get(first).and_then(|mark| mark.counts.clone());
                        let mut counts = known.unwrap_or_else(Counts::none);
                        counts.extend(&file.design, exercise.length(), pace).await;
                        let mut verdict = exercise.judge(file, &counts);
                        if file.design == exercise.start {
                            verdict.reason += "; unchanged from the start";
                        }
                        ranked.extend(verdict.keeps_rules.then(|| (counts.clone(), row)));
                        (verdict.passed, verdict.reason, Some(counts))
                    }
                }
            }
        };
        let cycles = counts.as_ref().and_then(|counts| counts.get(exercise.length()));
        rows.push(Mark { answer, passed, reason, counts, cycles, rank: None, identical: None });
    }

    ranked.sort();
    for (counts, row) in &ranked {
        rows[*row].rank = Some(1 + ranked.partition_point(|(other, _)| other < counts));
    }
    let identical: Vec<_> = sets.into_values().filter(|rows| rows.len() > 1).collect();
    for (set, members) in identical.iter().enumerate() {
        members.iter().for_each(|&row| rows[row].identical = Some(set));
    }
    Marks { exercise, rows, identical }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::code::{Layer, Parameters};
    use crate::cycles::{CycleLength, brute_force};
    use crate::exercise::Goal;
    use crate::job::Job;
    use crate::optimise::Keep;
    use crate::testing::random_design;

    #[test]
    fn marks_agree_with_the_expanded_graph_and_with_comparing_every_pair() {
        let parameters = Parameters::new(2, 4, 3, 3, 1, 2).unwrap();
        let start = random_design(parameters, 0.0, 99);
        let exercise = Exercise {
            goal: Some(Goal::new(CycleLength::Eight, 12)),
            lock: Keep::NOTHING.with(Layer::Partition, true),
            cap: Some(4),
            ..Exercise::new(&DesignFile::new(start.clone()))
        };
        let design = |index: u64| {
            let mut design = random_design(parameters, 0.0, index % 45);
            if !(index % 45).is_multiple_of(7) {
                design.adopt(Layer::Partition, &start);
            }
            design
        };
        let designs: Vec<_> = (0..60).map(design).collect();
        let answer = |design: &Design| Answer::new("Student", Ok(DesignFile::new(design.clone())));
        let marks = Marks::job(exercise, designs.iter().map(answer).collect()).run().unwrap();

        let counted = |design: &Design| {
            CycleLength::ALL.map(|length| brute_force(&design.expand().unwrap(), length))
        };
        let counts: Vec<_> = designs.iter().map(counted).collect();
        let keeps_rules = |row: usize| {
            designs[row].relocated() <= 4
                && designs[row].matrix(Layer::Partition) == start.matrix(Layer::Partition)
        };
        for (row, mark) in marks.rows.iter().enumerate() {
            let [four, six, eight] = counts[row];
            let better = (0..60).filter(|&other| keeps_rules(other) && counts[other] < counts[row]);
            let same: Vec<_> = (0..60).filter(|&other| designs[other] == designs[row]).collect();
            assert_eq!(mark.cycles, Some(eight));
            assert_eq!(mark.passed, keeps_rules(row) && four + six == 0 && eight <= 12);
            assert_eq!(mark.rank, keeps_rules(row).then(|| 1 + better.count()));
            assert_eq!(mark.identical.map_or(vec![row], |set| marks.identical[set].clone()), same);
        }
        assert!(marks.rows.iter().any(|mark| mark.passed) && marks.identical.len() == 15);
        assert!(marks.remarks()[15].ends_with("these names recur: Student."));
    }
}
