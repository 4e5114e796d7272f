//! A figure as a table.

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
