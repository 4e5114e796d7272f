//! A decoder to watch, for the Decode view and the lesson.

mod figures;
mod input;
mod watcher;

pub use watcher::{Watched, Watcher};
