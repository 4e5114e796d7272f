//! Designs that are saved in the browser. `docs/formats.md` describes the format.

mod entry;
mod figures;
mod shelf;
#[cfg(test)]
mod tests;

pub use entry::{LONGEST_NAME, Saved};
pub use figures::figures;
pub use shelf::{Entry, MOST_FILE_BYTES, PREFIX, Refusal, Shelf, Storage, export};
