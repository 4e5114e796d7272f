//! The figures. Each is a function from a snapshot to a [`Scene`](crate::scene::Scene).

pub mod bars;
pub mod distribution;
pub mod error_rates;
pub mod forecast;
mod legend;
pub mod matrices;
pub mod progress;
pub mod protograph;
pub mod qr;
pub mod rings;
pub mod sketch;
pub mod tanner;
pub mod viewport;
pub mod wave;

/// What a figure shows, for readers who cannot see it or want the numbers.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Table {
    pub caption: String,
    /// The first row and the first column are headings.
    pub rows: Vec<Vec<String>>,
}

impl Table {
    pub fn new(
        caption: impl Into<String>,
        heading: impl IntoIterator<Item = impl Into<String>>,
        rows: impl IntoIterator<Item = Vec<String>>,
    ) -> Self {
        let heading = heading.into_iter().map(Into::into).collect();
        Self { caption: caption.into(), rows: std::iter::once(heading).chain(rows).collect() }
    }
}
