//! Marking a large class. `cargo xtask bench native` runs it.

mod timing;

use std::error::Error;

use mdsc_core::code::{Cell, Layer};
use mdsc_core::exercise::{Exercise, Marks};
use mdsc_core::formats::{AnswerSheet, Link};
use mdsc_core::job::Job;
use mdsc_core::optimise::Keep;
use mdsc_core::presets::Preset;

use crate::timing::{peak_memory, time};

const CLASS: usize = 500;
const MOST_MILLISECONDS: f64 = 2000.0;

fn main() -> Result<(), Box<dyn Error>> {
    let start = Preset::named("gd-md-code-3.1").ok_or("Code 3.1 is missing")?.file();
    let mut exercise = Exercise::new(&start);
    (exercise.goal, exercise.lock) = (Some("8:230000".parse()?), Keep::SC_CODE);

    // Each student writes their number in base 4 into the relocation, so no two answers are alike.
    let mut csv = String::from("Timestamp,Name,Link\r\n");
    for student in 0..CLASS {
        let mut link = Link::for_exercise(exercise.clone());
        for column in 0..5 {
            let digit = (student >> (2 * column)) % 4;
            link.design.set(Cell { row: 0, column }, Layer::Relocation, digit as u32)?;
        }
        let link = link.fragment();
        csv += &format!("2026-03-02 9:14,Student {student},\"https://example.org/#{link}\"\r\n");
    }

    let taken = time(|| {
        let sheet = AnswerSheet::read(csv.as_bytes(), &exercise).expect("the answers are read");
        let marks = Marks::job(exercise.clone(), sheet.answers).run().expect("the job ends");
        assert_eq!(marks.rows.iter().filter(|mark| mark.rank.is_some()).count(), CLASS);
        assert!(marks.identical.is_empty());
        marks.to_csv(sheet.separator)
    });
    println!(
        "Marking {CLASS} distinct answers on Code 3.1, from CSV to CSV: {taken:.0} ms; peak memory {}",
        peak_memory()
    );
    assert!(taken < MOST_MILLISECONDS, "the target is {MOST_MILLISECONDS} ms");
    Ok(())
}
