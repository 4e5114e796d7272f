//! Marking the answers to an exercise.

use mdsc_core::exercise::{self, Exercise, Marks};
use mdsc_core::formats::{AnswerSheet, Link, ReadError};
use serde::{Deserialize, Serialize};

use super::request::{Failure, Progressing, Request, Started, awaited, result_of};

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Mark {
    pub exercise: Exercise,
    /// A file or a pasted list.
    #[serde(with = "serde_bytes")]
    pub answers: Vec<u8>,
    /// More answers, such as a late one that is typed below a file.
    pub typed: String,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Marked {
    pub summary: String,
    pub remarks: Vec<String>,
    pub headings: Vec<String>,
    /// A line for each answer, from the best down, with tabs between its fields. One text reaches
    /// the page far sooner than thousands of small ones, and no field has a control character.
    lines: String,
    pub csv: String,
}

/// One answer in the table of marks.
pub struct Row<'a> {
    pub passed: bool,
    /// The fragment of a link that shows it under the lecturer's rules. It is empty if the answer has
    /// no design. The student's own link is never offered, since it could lead anywhere.
    pub fragment: &'a str,
    pub cells: Vec<&'a str>,
}

impl Marked {
    fn new(marks: &Marks, sheet_remarks: Vec<String>, separator: char) -> Self {
        let line = |mark: &exercise::Mark| {
            let fragment = mark.answer.code.as_ref().map_or(String::new(), |file| {
                let mut link = Link::for_file(file, marks.exercise.settings());
                link.name = Some(mark.answer.name.clone());
                link.exercise = Some(marks.exercise.clone());
                link.fragment()
            });
            format!("{}\t{fragment}\t{}\n", mark.passed, marks.row(mark).join("\t"))
        };
        Self {
            summary: marks.summary(),
            remarks: [sheet_remarks, marks.remarks()].concat(),
            headings: marks.headings(),
            lines: marks.ranked().into_iter().map(line).collect(),
            csv: marks.to_csv(separator),
        }
    }

    pub fn count(&self) -> usize {
        self.lines.lines().count()
    }

    /// The rows from this one on.
    pub fn rows(&self, first: usize) -> impl Iterator<Item = Row<'_>> {
        self.lines.lines().skip(first).filter_map(|line| {
            let mut fields = line.split('\t');
            let (passed, fragment) = (fields.next()? == "true", fields.next()?);
            Some(Row { passed, fragment, cells: fields.collect() })
        })
    }
}

impl Mark {
    /// The two parts are read apart, since they may differ in encoding and in columns.
    fn sheet(&self) -> Result<AnswerSheet, ReadError> {
        let read = |bytes: &[u8]| AnswerSheet::read(bytes, &self.exercise);
        if self.typed.trim().is_empty() {
            return read(&self.answers);
        }
        let typed = read(self.typed.as_bytes())?;
        if self.answers.is_empty() {
            return Ok(typed);
        }
        let mut sheet = read(&self.answers)?;
        sheet.answers.extend(typed.answers);
        sheet.remarks.extend(typed.remarks);
        Ok(sheet)
    }
}

impl Request for Mark {
    const NAME: &'static str = "mark";
    type Reply = Progressing<Result<Marked, String>>;

    fn start(self) -> Result<Started<Self::Reply>, Failure> {
        awaited(|mut pace| async move {
            let sheet = match self.sheet() {
                Ok(sheet) => sheet,
                Err(error) => return Ok(Err(error.to_string())),
            };
            let marks = result_of(Marks::job(self.exercise, sheet.answers), &mut pace).await?;
            Ok(Ok(Marked::new(&marks, sheet.remarks, sheet.separator)))
        })
    }
}

#[cfg(test)]
mod tests {
    use mdsc_core::exercise::Shipped;

    use super::*;

    #[test]
    fn an_answer_opens_under_the_lecturers_rules_and_its_name_stays_in_its_cell() {
        let exercise = Shipped::named("few-moves").unwrap().exercise();
        let own = Link::for_exercise(exercise.clone()).fragment().replace("few-moves", "couple");
        let answers = format!("Student 2,\n\"Student\t1\n\",https://example.org/#{own}\n").into();
        let reply =
            Mark { exercise: exercise.clone(), answers, typed: "Late".into() }.finish().unwrap();
        let marked = reply.done().unwrap().as_ref().unwrap();
        let rows: Vec<_> = marked.rows(0).collect();
        assert_eq!(rows[0].cells[..5], ["1", "Student 1", "fail", "1,236,756", "0"]);
        assert_eq!(Link::parse(rows[0].fragment).unwrap().exercise, Some(exercise));
        assert_eq!((marked.count(), rows[1].fragment, rows[1].cells[1]), (3, "", "Student 2"));
    }
}
