//! The parts that the views are made of.

pub mod counts;
pub mod designer;
pub mod download;
pub mod editor;
pub mod fetched;
pub mod figure;
pub mod forecast;
pub mod header;
mod inspector;
pub mod notices;
mod open_dialog;
pub mod parameters;
pub mod player;
pub mod protograph;
mod run_report;
mod share;
mod table;
pub mod wave;
pub mod widgets;
