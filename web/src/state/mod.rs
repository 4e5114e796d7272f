//! The page's one state value. The views are functions of it, and the address is its written form.

mod address;
pub mod answers;
pub mod decoder;
pub mod desk;
mod display;
mod named;
mod offcuts;
mod work;

pub use address::{Arrival, State};
pub use display::{Display, HIDEABLE, View};
pub use named::{Named, preset_of};
pub use work::{Work, density_setting};
