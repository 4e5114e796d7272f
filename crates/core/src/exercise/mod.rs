//! Exercises: their rules, how near an answer is, and marking a class.
//!
//! ```
//! use mdsc_core::code::{Cell, Layer};
//! use mdsc_core::exercise::{Answer, Marks, Shipped};
//! use mdsc_core::job::Job;
//!
//! let exercise = Shipped::named("first-shift").unwrap().exercise();
//! let mut solved = exercise.file();
//! solved.design.set(Cell { row: 1, column: 1 }, Layer::Lifting, 1)?;
//! solved.design.set(Cell { row: 1, column: 2 }, Layer::Lifting, 2)?;
//!
//! let answers = [("Student 1", exercise.file()), ("Student 2", solved)];
//! let answers = answers.map(|(name, file)| Answer::new(name, Ok(file)));
//! let marks = Marks::job(exercise, answers.into()).run().unwrap();
//! assert!(!marks.rows[0].passed && marks.rows[1].passed);
//! assert_eq!((marks.rows[0].cycles, marks.rows[1].rank), (Some(9), Some(1)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod error;
mod goal;
mod marking;
mod rules;
mod shipped;

pub use error::RuleError;
pub use goal::Goal;
pub use marking::{Answer, Mark, Marks};
pub use rules::{Breach, Exercise, Verdict};
pub use shipped::Shipped;
