//! Exact cycle counts, from the base matrix and without expanding it.
//!
//! A closed walk in the base matrix (a *candidate*) is *active* when its alternating sums of K, of
//! F modulo z and of R modulo M are all zero. It then lifts to z·M·(L − span + 1) closed walks,
//! where the *span* is the number of replicas that its columns cover. Every count here is of simple
//! cycles in the Tanner graph, each once.

mod brute_force;
mod candidate;
mod count;
mod crowd;
mod girth;
mod hops;
mod length;
mod options;
mod walks;

pub use brute_force::brute_force;
pub use candidate::{Candidate, alternating_terms, candidates};
pub use count::{Baselines, Count, Counts, count};
pub use girth::{Girth, girth};
pub use length::CycleLength;
pub use options::through_cell;

#[cfg(test)]
pub(crate) use brute_force::for_each_cycle;
pub(crate) use hops::{Group, Offset};
pub(crate) use options::through_cell_with;
pub(crate) use walks::for_each_walk;
