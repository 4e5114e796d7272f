//! A simulation's channel and decoder, as density evolution sees them.

use super::Settings;
use crate::threshold::Conditions;

impl Settings {
    /// This channel, schedule, window and cap on the iterations. Density evolution follows
    /// sum-product, whatever the rule is here.
    pub fn conditions(&self) -> Conditions {
        let Self { channel, penalty, parts, window, iterations, schedule, .. } = *self;
        Conditions { channel, penalty, parts, window, iterations: Some(iterations), schedule }
    }
}
