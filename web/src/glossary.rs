//! The terms, and what each means.
