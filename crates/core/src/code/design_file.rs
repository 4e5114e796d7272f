//! A design with all that its file says about it. `formats` reads and writes it.

use serde::{Deserialize, Serialize};

use super::Design;

/// A design with its name. Keys that this version does not know are carried along unchanged.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct DesignFile {
    /// The design.
    pub design: Design,
    /// What its author calls it.
    pub name: Option<String>,
    /// The command that finds it again.
    pub found_by: Option<String>,
    /// The base columns whose bits are not sent, counted from 0.
    pub punctured: Vec<u32>,
    /// Each other key, with its JSON text.
    pub(crate) others: Vec<(String, String)>,
}

impl DesignFile {
    /// A file with no name.
    pub fn new(design: Design) -> Self {
        Self { design, name: None, found_by: None, punctured: Vec::new(), others: Vec::new() }
    }
}
