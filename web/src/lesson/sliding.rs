//! The exercises that are answered with a slider: a density, a step of MD-GRADE or a level of noise.

use mdsc_core::code::{Design, DesignFile};
use mdsc_core::simulate::{Schedule, Settings};
use mdsc_core::text::{counted, estimate, grouped};

use super::answer::Verdict::{self, Hint, Solved};
use crate::jobs::{Curve, Decoding, Point, Trial, Watch};

/// The density that MD-GRADE is told to stop at, and the one that the figure runs on to.
pub(super) const STOP_DENSITY: f64 = 20.0;
pub const LAST_DENSITY: f64 = 30.0;
/// The share of the cells that the student is asked to leave in place.
pub(super) const STAYING: f64 = 0.7;
/// A frame that takes this many iterations only just decodes.
pub(super) const SLOW: u32 = 40;

#[derive(Clone, Copy, PartialEq)]
pub enum DensityGoal {
    HalveTheForecast,
    KeepAShare,
}

impl DensityGoal {
    pub fn judge(self, curve: &Curve, chosen: &Point) -> Verdict {
        let density = chosen.density;
        if self == Self::KeepAShare {
            // As the figure prints it.
            let staying = (100.0 * chosen.rows.iter().map(|row| row[0]).sum::<f64>()).round();
            let state = format!("At {density:.1}%, column X₀ adds up to {:.2}", staying / 100.0);
            return match staying - (100.0 * STAYING).round() {
                0.0 => Solved(format!(
                    "{state}. So the density is simply the share of the cells outside X₀. The best P splits them evenly between X₁ and X₂."
                )),
                0.0.. => Hint(format!("{state}. Too many cells stay, so raise the density.")),
                _ => Hint(format!("{state}. Too few cells stay, so lower the density.")),
            };
        }
        let start = curve.points.first().map_or(1.0, |point| point.expectation.expected);
        let percent = |point: &Point| (100.0 * point.expectation.expected / start).round();
        let state = format!(
            "At {density:.1}% the forecast is {}, or {}% of the {} at the start",
            estimate(chosen.expectation.expected),
            percent(chosen),
            estimate(start)
        );
        match percent(chosen) {
            44.0..=50.0 => Solved(format!(
                "{state}. The curve flattens: at the threshold density, {:.1}%, it is still {}%.",
                curve.threshold.density,
                percent(&curve.threshold)
            )),
            50.0.. => Hint(format!("{state}. Go further right.")),
            _ => Hint(format!("{state}. That is well below half, so go back left.")),
        }
    }
}

/// The student has halted MD-GRADE at one of its steps.
pub fn judge_halt(steps: &[Point], index: usize) -> Option<Verdict> {
    let stop = steps.iter().position(|point| point.density >= STOP_DENSITY)?;
    let density = steps.get(index)?.density;
    Some(match index {
        _ if index < stop => {
            Hint(format!("Step {index} has reached only {density:.1}%, so MD-GRADE would go on."))
        }
        _ if index > stop => Hint(format!(
            "Step {index} is at {density:.1}%, but an earlier step had already reached {STOP_DENSITY}%. Go back."
        )),
        _ => Solved(format!(
            "Step {index} is the first to reach {STOP_DENSITY}%. It lands on {density:.1}%, where the forecast has fallen from {} to {}.",
            estimate(steps[0].expectation.expected),
            estimate(steps[index].expectation.expected)
        )),
    })
}

/// One frame of a design at some Eb/N0. Flooding treats both ends of the chain alike.
pub fn frame(design: &Design, level: f64) -> Watch {
    let mut settings = Settings::default();
    (settings.schedule, settings.iterations) = (Schedule::Flooding, 150);
    Watch {
        trial: Trial { code: DesignFile::new(design.clone()), settings },
        level: Some(level),
        frame: 0,
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum NoiseGoal {
    Fail,
    OnlyJustDecode,
}

/// The iterations after which a position first has no wrong bit in any copy.
pub(super) fn cleaned(decoding: &Decoding, position: usize) -> u32 {
    let is_clean = |&snapshot: &usize| {
        (0..decoding.copies).all(|copy| decoding.counts(snapshot, copy)[position] == 0.0)
    };
    decoding.iterations[(0..decoding.last()).find(is_clean).unwrap_or(decoding.last())]
}

impl NoiseGoal {
    pub fn judge(self, decoding: &Decoding) -> Verdict {
        let (level, last) = (&decoding.level, decoding.last());
        let (arrived, left) = (grouped(decoding.wrong_bits(0)), decoding.wrong_bits(last));
        let iterations = counted(decoding.iterations[last], "iteration");
        match (self, left) {
            (Self::Fail, 0) => Hint(format!(
                "At {level}, {arrived} bits arrive wrong, and the decoder mends them all in {iterations}. Go lower."
            )),
            (Self::Fail, _) => Solved(format!(
                "At {level}, {arrived} bits arrive wrong, and {} are still wrong after {iterations}. That is a frame error.",
                grouped(left)
            )),
            (_, 1..) => Hint(format!(
                "At {level} the frame fails, with {} left. Go back up a little.",
                counted(left, "wrong bit")
            )),
            _ if decoding.iterations[last] < SLOW => {
                Hint(format!("At {level} the frame needs only {iterations}. Go lower."))
            }
            _ => Solved(format!(
                "The two end positions were clean after {} and {} iterations, and the middle one only after {}. The lower picture shows the wave closing in.",
                cleaned(decoding, 0),
                cleaned(decoding, decoding.bars() - 1),
                cleaned(decoding, decoding.bars() / 2),
            )),
        }
    }
}
