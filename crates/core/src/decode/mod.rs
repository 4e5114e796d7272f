//! Belief-propagation decoders: sum-product and normalised min-sum, layered or flooding.
//!
//! [`Decoder`] decodes one frame from its log-likelihood ratios (LLRs). The
//! [simulator](crate::simulate) runs the same rules on many frames at once, in fixed
//! point. For teaching, [`Stepwise`] shows every message, [`posteriors`] gives what the beliefs
//! ought to be, and [`ComputationTree`] shows why they are not.
//!
//! ```
//! use mdsc_core::code::SparseMatrix;
//! use mdsc_core::decode::{Decoder, Options, Rule};
//!
//! // The Hamming (7, 4) code.
//! let checks = [[0, 1, 3, 4], [0, 2, 3, 5], [1, 2, 3, 6]];
//! let ones = (0..3).flat_map(|row| checks[row].map(|column| (row, column)));
//! let mut options = Options::default();
//! options.rule = Rule::SumProduct;
//! let mut decoder = Decoder::new(SparseMatrix::from_ones(3, 7, ones)?, options)?;
//!
//! // 1000110 was sent, and the second bit arrived a little wrong. A positive LLR favours 0.
//! let decoded = decoder.decode(&[-2.0, -0.5, 1.5, 2.5, -3.0, -1.0, 2.0])?;
//! assert!(decoded.is_codeword);
//! assert_eq!(decoded.bits(), [1, 0, 0, 0, 1, 1, 0]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod choice;
mod computation_tree;
mod fixed_point;
mod floating_point;
mod frame;
mod lanes;
mod options;
mod posterior;
mod receiver;
mod stepwise;
mod window;

pub use choice::Arithmetic;
pub use computation_tree::{ComputationTree, TreeNode};
pub use frame::{DecodeError, Decoded, Decoder};
pub use options::{Options, Rule, Schedule};
pub use posterior::posteriors;
pub use receiver::Receiver;
pub use stepwise::{Algorithm, Stepwise, decision};

pub(crate) use choice::{design_needs_16_bits, needs_16_bits};
pub(crate) use fixed_point::{SCALE_STEPS, scale_in_steps};
pub(crate) use lanes::{Arrival, LaneDecoder, LaneSet, Misses, members};
pub(crate) use window::Stage;
