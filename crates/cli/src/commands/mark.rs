//! `mdsc mark`.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use clap::Args;
use mdsc_core::exercise::{Exercise, Mark, Marks};
use mdsc_core::formats::{AnswerSheet, Link};
use serde::Serialize;

use crate::drive::{Driver, Stopped};
use crate::files::{Destination, read};
use crate::input::Input;
use crate::output::{aligned, note, print, print_json};
use crate::rules;

#[derive(Args)]
pub struct Arguments {
    /// The exercise's link, a file that holds it, or a name from `mdsc exercises`
    exercise: String,
    /// A name and a link on each line, or the CSV of a form or spreadsheet; - is standard input
    answers: PathBuf,
    /// Write the marks to this file as CSV
    #[arg(long, short = 'o', value_name = "FILE")]
    csv: Option<PathBuf>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Sheet<'a> {
    exercise: rules::Json<'a>,
    answers: Vec<Row<'a>>,
    identical: Vec<Vec<&'a str>>,
}

#[derive(Serialize)]
struct Row<'a> {
    name: &'a str,
    passed: bool,
    cycles: Option<u128>,
    reason: &'a str,
    rank: Option<usize>,
    relocated: Option<usize>,
    identical: Option<usize>,
    email: Option<&'a str>,
    line: usize,
}

impl Arguments {
    pub fn run(self) -> Result<()> {
        ensure!(
            self.exercise != "-" || self.answers != Path::new("-"),
            "the exercise and the answers cannot both be standard input; give one as a file"
        );
        let exercise = self.open_exercise()?;
        let csv = self.csv.as_deref().map(|path| Destination::new("--csv", path)).transpose()?;
        ensure!(
            !(self.json && csv.as_ref().is_some_and(Destination::is_standard_output)),
            "--json and --csv would both go to standard output; give --csv a file"
        );
        let sheet = self.read_answers(&exercise)?;
        sheet.remarks.iter().for_each(|remark| note(&format!("note: {remark}")));
        rules::note_flaw(&exercise)?;
        let job = Marks::job(exercise, sheet.answers);
        let marks = Driver::new("Ctrl-C stops it.").run(job)?.ok_or(Stopped)?;

        let saved =
            csv.as_ref().map_or(Ok(()), |csv| csv.write_text(&marks.to_csv(sheet.separator)));
        if csv.is_some_and(|csv| csv.is_standard_output()) {
            return saved;
        }
        saved.and(if self.json { print_json(&json(&marks)) } else { print(&text(&marks)) })
    }

    fn open_exercise(&self) -> Result<Exercise> {
        let link = Input::open_link(&self.exercise).context("in the exercise")?;
        let Some(Link { exercise: Some(exercise), design, .. }) = link else {
            anyhow::bail!(
                "EXERCISE has no task=, goal=, lock= or cap=, so it is not an exercise; make one with \
                 `mdsc link INPUT --goal 8:230000`, or name one from `mdsc exercises`"
            );
        };
        if design != exercise.start {
            note(
                "warning: the exercise's link has been worked on. If it is a student's, its rules may \
                 not be yours; mark by the link that you handed out.",
            );
        }
        Ok(exercise)
    }

    fn read_answers(&self, exercise: &Exercise) -> Result<AnswerSheet> {
        let place = || self.answers.display().to_string();
        if let Ok(file) = self.answers.metadata() {
            AnswerSheet::check_size(file.len()).with_context(place)?;
        }
        AnswerSheet::read(&read(&self.answers)?, exercise).with_context(place)
    }
}

fn json<'a>(marks: &'a Marks) -> Sheet<'a> {
    let row = |mark: &'a Mark| Row {
        name: &mark.answer.name,
        passed: mark.passed,
        cycles: mark.cycles,
        reason: &mark.reason,
        rank: mark.rank,
        relocated: mark.relocated(),
        identical: mark.identical,
        email: mark.answer.email.as_deref(),
        line: mark.answer.line,
    };
    let names = |set: &Vec<usize>| set.iter().map(|&row| &*marks.rows[row].answer.name).collect();
    Sheet {
        exercise: rules::Json::of(&marks.exercise),
        answers: marks.rows.iter().map(row).collect(),
        identical: marks.identical.iter().map(names).collect(),
    }
}

fn text(marks: &Marks) -> String {
    let rows = marks.ranked().into_iter().map(|mark| marks.row(mark));
    let rows: Vec<_> = [marks.headings()].into_iter().chain(rows).collect();
    let table = aligned(&rows, |column| !Marks::NUMBER_COLUMNS.contains(&column));
    let ending = [vec![marks.summary()], marks.remarks()].concat().join("\n");
    [rules::text(&marks.exercise), table, ending].join("\n\n")
}
