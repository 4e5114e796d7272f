//! The goal of an exercise.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::error::{RuleError, bad_value};
use crate::cycles::{Counts, CycleLength};
use crate::text::{counted, grouped};

/// At most so many cycles of one length, and none shorter. As text: `8:230000`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Goal {
    /// The length of the cycles that are counted.
    pub length: CycleLength,
    /// How many of them may be left.
    pub most: u128,
}

impl Goal {
    /// At most `most` cycles of this length.
    pub const fn new(length: CycleLength, most: u128) -> Self {
        Self { length, most }
    }

    /// Reads a typed number of cycles, with or without commas between its thousands.
    pub fn parse_most(text: &str) -> Result<u128, RuleError> {
        let text = text.trim();
        let number = text.replace(',', "").parse().ok();
        number.filter(|&number| !text.contains(',') || grouped(number) == text).ok_or_else(|| {
            bad_value("the number of cycles", text, "a whole number from 0, such as 230000")
        })
    }

    /// The shortest length of which there are too many cycles, and how many must go. `None` if the
    /// goal is met. The counts must reach the goal's length.
    pub fn excess(self, counts: &Counts) -> Option<(CycleLength, u128)> {
        counts.iter().filter(|&(length, _)| length <= self.length).find_map(|(length, total)| {
            let allowed = if length == self.length { self.most } else { 0 };
            (total > allowed).then(|| (length, total - allowed))
        })
    }

    /// In words: `at most 230,000 8-cycles, and none shorter`.
    pub fn describe(self) -> String {
        let limit = match self.most {
            0 => cycles(0, self.length),
            most => format!("at most {}", cycles(most, self.length)),
        };
        if self.length == CycleLength::Four { limit } else { limit + ", and none shorter" }
    }
}

/// `no 4-cycles`, `1 6-cycle`, `239,752 8-cycles`.
pub(super) fn cycles(number: u128, length: CycleLength) -> String {
    match number {
        0 => format!("no {length}-cycles"),
        _ => counted(number, &format!("{length}-cycle")),
    }
}

impl fmt::Display for Goal {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}:{}", self.length, self.most)
    }
}

impl FromStr for Goal {
    type Err = RuleError;

    fn from_str(text: &str) -> Result<Self, RuleError> {
        let read = || {
            let (length, most) = text.split_once(':')?;
            let length = CycleLength::from_edges(length.trim().parse().ok()?)?;
            Some(Self { length, most: Self::parse_most(most).ok()? })
        };
        let allowed = "a cycle length of 4, 6 or 8, a colon and the most cycles, such as 8:230000";
        read().ok_or_else(|| bad_value("the goal", text, allowed))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_goal_is_read_as_it_is_typed() {
        let goal = Goal::new(CycleLength::Eight, 230_000);
        for text in ["8:230000", "8:230,000", " 8 : 230000 "] {
            assert_eq!(text.parse(), Ok(goal));
        }
        assert_eq!(goal.to_string(), "8:230000");
        assert_eq!(goal.describe(), "at most 230,000 8-cycles, and none shorter");
        assert_eq!(Goal::new(CycleLength::Four, 0).describe(), "no 4-cycles");
        for text in ["8", "8:", "7:1", "10:0", "8:-1", "8:2,5", "8:230.000", "8:1e5", ":1"] {
            assert!(text.parse::<Goal>().unwrap_err().to_string().contains("8:230000"), "{text}");
        }
    }
}
