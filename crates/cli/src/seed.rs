//! `--seed`.

use anyhow::{Result, anyhow};
use mdsc_core::optimise::{Settings, SettingsError};

pub fn parse(text: &str) -> Result<u64, SettingsError> {
    Settings::parse_seed(text)
}

/// For when none is given. It is short, so that it is easy to type again.
pub fn pick() -> Result<u64> {
    getrandom::u32()
        .map(u64::from)
        .map_err(|error| anyhow!("cannot pick a seed ({error}); give one with --seed"))
}
