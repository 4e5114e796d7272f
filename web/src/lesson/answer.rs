//! Answers, and the verdicts on them.

use std::ops::RangeInclusive;

/// The bits of a word, the entries of a matrix row by row, or the one number on a slider.
pub type Answer = Vec<u32>;

/// The answers that an exercise takes. One of a single value is written as a number, and any other
/// as a digit for each value.
pub struct Form {
    pub start: Answer,
    pub values: RangeInclusive<u32>,
    /// Whether some value must be above 0.
    pub(super) needs_a_one: bool,
}

impl Form {
    pub(super) fn new(start: Answer, values: RangeInclusive<u32>) -> Self {
        Self { start, values, needs_a_one: false }
    }

    /// The error says what to write instead.
    pub fn read(&self, text: &str) -> Result<Answer, String> {
        let (answer, mut kind): (Option<Answer>, _) = match self.start.len() {
            1 => (text.parse().ok().map(|number| vec![number]), "a whole number".to_owned()),
            length => {
                (text.chars().map(|digit| digit.to_digit(10)).collect(), format!("{length} digits"))
            }
        };
        kind += &format!(" from {} to {}", self.values.start(), self.values.end());
        let is_valid = |answer: &Answer| {
            answer.len() == self.start.len()
                && answer.iter().all(|value| self.values.contains(value))
                && (!self.needs_a_one || answer.contains(&1))
        };
        answer.filter(is_valid).ok_or(kind + if self.needs_a_one { ", not all 0" } else { "" })
    }
}

/// What the lesson says of an answer. Each figure in it is worked out from that answer.
#[derive(Clone, Debug, PartialEq)]
pub enum Verdict {
    /// What is still wrong.
    Hint(String),
    /// What the answer shows.
    Solved(String),
}

impl Verdict {
    pub fn is_solved(&self) -> bool {
        matches!(self, Self::Solved(_))
    }

    pub fn text(&self) -> &str {
        let (Self::Hint(text) | Self::Solved(text)) = self;
        text
    }
}

/// `bit 2`, `bits 2 and 6` or `no bit`, from indices that start at 0.
pub(super) fn numbered(noun: &str, indices: &[usize]) -> String {
    let numbers: Vec<_> = indices.iter().map(|index| (index + 1).to_string()).collect();
    match numbers.len() {
        0 => format!("no {noun}"),
        1 => format!("{noun} {}", numbers[0]),
        _ => format!("{noun}s {}", crate::wording::list(&numbers)),
    }
}
