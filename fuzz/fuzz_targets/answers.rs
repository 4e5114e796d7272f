//! The reader of a class's answers. It may not panic, and no text that it gives may control a terminal.
#![no_main]

use mdsc_core::exercise::{Marks, Shipped};
use mdsc_core::formats::AnswerSheet;
use mdsc_core::job::Job;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let exercise = Shipped::all()[0].exercise();
    let Ok(sheet) = AnswerSheet::read(bytes, &exercise) else { return };
    let marks = Marks::job(exercise, sheet.answers).run().expect("the job ends");
    let cells = marks.rows.iter().flat_map(|mark| marks.row(mark));
    assert!(cells.chain(sheet.remarks).all(|text| !text.contains(char::is_control)));
    assert_eq!(marks.to_csv(sheet.separator).lines().count(), 1 + marks.rows.len());
});
