//! A cell of the base matrix and its entries in the three matrices.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::{Parameter, Parameters};

/// A place in the base matrix, counted from 0. Messages count from 1, as people do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Cell {
    /// i, below γ.
    pub row: usize,
    /// j, below κ.
    pub column: usize,
}

impl fmt::Display for Cell {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "row {}, column {}", self.row + 1, self.column + 1)
    }
}

/// One of the three γ × κ matrices of a design.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Layer {
    /// K: the component of each cell, from 0 to m.
    Partition,
    /// F (the paper's **L**): the shift of each circulant, below z.
    Lifting,
    /// R (the paper's **M**): the auxiliary matrix of each cell, below M.
    Relocation,
}

impl Layer {
    /// The matrices in the order of construction.
    pub const ALL: [Self; 3] = [Self::Partition, Self::Lifting, Self::Relocation];

    /// The name in files, links and flags.
    pub fn key(self) -> &'static str {
        ["partition", "lifting", "relocation"][self as usize]
    }

    /// The parameter that bounds this matrix's entries.
    pub fn parameter(self) -> Parameter {
        [Parameter::Memory, Parameter::CirculantSize, Parameter::Copies][self as usize]
    }

    /// How many values an entry can take: m + 1, z or M.
    pub fn values(self, parameters: Parameters) -> u32 {
        parameters.get(self.parameter()) + u32::from(self == Self::Partition)
    }
}

impl fmt::Display for Layer {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.key())
    }
}

/// The entries of one cell in the three matrices.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Label {
    /// K(i, j).
    pub component: u32,
    /// F(i, j): the circulant is the identity shifted this many places to the left.
    pub shift: u32,
    /// R(i, j); 0 means not relocated.
    pub relocation: u32,
}

impl Label {
    /// The entry in one matrix.
    pub fn get(self, layer: Layer) -> u32 {
        [self.component, self.shift, self.relocation][layer as usize]
    }

    /// This label with one entry changed.
    #[must_use]
    pub fn with(self, layer: Layer, value: u32) -> Self {
        match layer {
            Layer::Partition => Self { component: value, ..self },
            Layer::Lifting => Self { shift: value, ..self },
            Layer::Relocation => Self { relocation: value, ..self },
        }
    }
}
