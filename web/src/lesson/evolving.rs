//! The exercises in which density evolution runs beside a real frame.

use mdsc_core::code::{Design, DesignFile};
use mdsc_core::simulate::Schedule;
use mdsc_core::text::{counted, grouped};
use mdsc_core::threshold::{Conditions, Threshold};

use super::answer::Verdict::{self, Hint, Solved};
use crate::jobs::{Decoding, Ending, Evolve, Evolved};

/// The slider's step, in dB.
pub const NOTCH: f64 = 0.05;

/// Density evolution and one frame of a design, at some Eb/N0. Flooding treats both ends of the
/// chain alike.
pub fn evolution(design: &Design, level: f64) -> Evolve {
    let code = DesignFile::new(design.clone());
    let mut conditions = Conditions::default();
    conditions.schedule = Schedule::Flooding;
    Evolve { code, conditions, level, frame: 0 }
}

#[derive(Clone, Copy, PartialEq)]
pub enum EvolutionGoal {
    Stall,
    FindTheThreshold,
}

fn fate(frame: &Decoding) -> String {
    match frame.ending {
        Ending::Decoded => format!("needs {}", frame.end),
        _ => {
            let wrong = counted(frame.wrong_bits(frame.last()), "wrong bit");
            format!("still has {wrong} after {}", frame.end)
        }
    }
}

impl EvolutionGoal {
    pub fn judge(self, evolved: &Evolved, threshold: &Threshold) -> Option<Verdict> {
        let (expected, frame) = (&evolved.expected, evolved.frame.as_ref().ok()?);
        let (at, iterations) = (&expected.level, counted(expected.end, "iteration"));
        let (least, gap) = (threshold.level?, threshold.gap()?);
        Some(match (self, expected.ending == Ending::Decoded) {
            (Self::Stall, true) => Hint(format!(
                "At {at} density evolution gets through in {iterations}, and the real frame {}. Go lower.",
                fate(frame)
            )),
            (Self::Stall, false) => Solved(format!(
                "At {at} it stalls with {} wrong bits, and the real frame ends with {}. No number of iterations would help.",
                grouped(expected.wrong_bits(expected.last())),
                grouped(frame.wrong_bits(frame.last()))
            )),
            (_, false) => Hint(format!("At {at} the wave stalls. Go back up.")),
            _ if evolved.level - NOTCH > least => {
                Hint(format!("At {at} density evolution gets through in {iterations}. Go lower."))
            }
            _ => Solved(format!(
                "The decoding threshold is {least:.2} dB, which is {gap:.2} dB from the Shannon limit. At {at} the wave crawls for {iterations}, and the real frame {}.",
                fate(frame)
            )),
        })
    }
}
