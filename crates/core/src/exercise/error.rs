//! What can be wrong with a typed rule.

use crate::text::{excerpt, grouped};

/// Why some text is not a rule of an exercise.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum RuleError {
    #[error("{rule} is “{value}”; use {allowed}")]
    #[non_exhaustive]
    Value { rule: &'static str, value: String, allowed: String },
    #[error(
        "the task has {} characters, and the limit is {}; shorten it",
        grouped(*length as u64),
        grouped(*limit as u64)
    )]
    #[non_exhaustive]
    LongTask { length: usize, limit: usize },
}

pub(super) fn bad_value(rule: &'static str, value: &str, allowed: &str) -> RuleError {
    RuleError::Value { rule, value: excerpt(value), allowed: allowed.into() }
}
