//! The construction of the paper's Section II: parameters, the three matrices and the
//! parity-check matrix that they stand for.

mod circulant;
mod design;
mod expand;
mod fit;
mod label;
mod parameters;
mod sparse;
mod spread;

pub use design::{Design, DesignError, MAX_CELLS};
pub use expand::{ExpandError, MAX_EXPANDED};
pub use fit::Fitted;
pub use label::{Cell, Label, Layer};
pub use parameters::{Parameter, ParameterError, Parameters};
pub use sparse::SparseMatrix;
