//! Choosing among the parts of `test` or of `bench`.

use anyhow::{Context, Result};

pub type Part = (&'static str, fn() -> Result<()>);

pub fn names(parts: &[Part]) -> String {
    Vec::from_iter(parts.iter().map(|(name, _)| *name)).join(", ")
}

/// Runs the parts that are asked for, or all if none is. A wrong name is refused before any runs.
pub fn run(parts: &[Part], asked: &[&str]) -> Result<()> {
    let find = |name: &&str| {
        let part = parts.iter().find(|part| part.0 == *name).copied();
        part.with_context(|| format!("there is no part “{name}”; use {}", names(parts)))
    };
    let chosen = if asked.is_empty() {
        parts.into()
    } else {
        asked.iter().map(find).collect::<Result<Vec<_>>>()?
    };
    chosen
        .iter()
        .try_for_each(|(name, part)| part().with_context(|| format!("in the part “{name}”")))
}

#[cfg(test)]
mod tests {
    use super::{Part, run};

    #[test]
    fn all_parts_run_unless_some_are_named() {
        let parts: [Part; 2] = [("good", || Ok(())), ("bad", || anyhow::bail!("broken"))];
        let failure = |asked| run(&parts, asked).err().map(|error| format!("{error:#}"));
        assert_eq!(failure(&["good"]), None);
        assert_eq!(failure(&[]).unwrap(), "in the part “bad”: broken");
        assert_eq!(failure(&["bad", "odd"]).unwrap(), "there is no part “odd”; use good, bad");
    }
}
