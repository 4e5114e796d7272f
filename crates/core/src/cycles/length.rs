//! The cycle lengths that are counted and forecast.

use std::fmt;

use serde::{Deserialize, Serialize};

/// The length of a cycle, in edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum CycleLength {
    Four,
    Six,
    Eight,
}

impl CycleLength {
    pub(crate) const ALL: [Self; 3] = [Self::Four, Self::Six, Self::Eight];

    /// The length with this many edges, if it is one of these.
    pub fn from_edges(edges: u32) -> Option<Self> {
        Self::ALL.into_iter().find(|length| length.edges() == edges)
    }

    /// 4, 6 or 8.
    pub fn edges(self) -> u32 {
        4 + 2 * self as u32
    }

    /// Every length from 4 to this one.
    pub fn and_shorter(self) -> impl Iterator<Item = Self> {
        Self::ALL.into_iter().take(self as usize + 1)
    }

    /// χ: the most replicas that a cycle of this length can span.
    pub fn widest_span(self, memory: u32) -> u32 {
        (self.edges() / 4).saturating_mul(memory).saturating_add(1)
    }

    pub(crate) fn longer(self) -> Option<Self> {
        Self::from_edges(self.edges() + 2)
    }
}

impl fmt::Display for CycleLength {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.edges().fmt(formatter)
    }
}
