//! The two codes that the paper compares an MD-SC design with.

use super::{DesignFile, ParameterError};

/// A code of the same length and the same circulant size. The comparison flatters relocation, which
/// `optimise::FairBaseline` does not.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Baseline {
    /// The M copies of the SC code, side by side.
    Unrelocated,
    /// The SC code with M·L replicas.
    OneDimensional,
}

impl Baseline {
    /// Every baseline, in the order of the tables.
    pub const ALL: &[Self] = &[Self::Unrelocated, Self::OneDimensional];

    /// Its name in tables and legends.
    pub fn title(self) -> &'static str {
        ["No relocation", "1D, same length"][self as usize]
    }

    /// What it is, in a few words.
    pub fn meaning(self) -> &'static str {
        ["The M copies of the SC code, side by side", "The SC code with M·L replicas"]
            [self as usize]
    }

    /// This baseline of a design, with the same punctured columns. Fails if M·L is past the limit on L.
    pub fn of(self, file: &DesignFile) -> Result<DesignFile, ParameterError> {
        let (design, label) = match self {
            Self::Unrelocated => (file.design.without_relocation(), "no relocation"),
            Self::OneDimensional => (file.design.one_dimensional()?, self.title()),
        };
        Ok(DesignFile {
            name: file.name.as_ref().map(|name| format!("{name} ({label})")),
            punctured: file.punctured.clone(),
            ..DesignFile::new(design)
        })
    }
}
