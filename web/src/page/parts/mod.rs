//! The pieces that the views are made of.

pub mod counts;
pub mod designer;
pub mod editor;
pub mod figure;
pub mod files;
pub mod forecast;
pub mod header;
mod inspector;
pub mod notices;
pub mod parameters;
pub mod player;
pub mod protograph;
mod share;
pub mod widgets;
