//! How the exercises that edit no matrix are checked.

use mdsc_core::code::{Design, DesignFile};
use mdsc_core::simulate::{Schedule, Settings};

use crate::jobs::{Curve, Decoding, Point, Trial, Watch};

/// The density that MD-GRADE is told to stop at, and the one that the figure runs on to.
pub const STOP_DENSITY: f64 = 20.0;
pub const LAST_DENSITY: f64 = 45.0;

/// Whether the forecast is at most half of that with no relocation, and not far below half.
pub fn halves_the_forecast(curve: &Curve, chosen: &Point) -> bool {
    curve.points.first().is_some_and(|start| {
        (0.44..=0.5).contains(&(chosen.expectation.expected / start.expectation.expected))
    })
}

/// Whether this step is the first at or past [`STOP_DENSITY`].
pub fn is_the_stop(steps: &[Point], index: usize) -> bool {
    steps.iter().position(|point| point.density >= STOP_DENSITY) == Some(index)
}

/// The least, first and greatest Eb/N0 of the slider, in dB.
pub const WAVE_LEVELS: [f64; 3] = [1.0, 4.0, 4.0];

/// The decoding of the last step. Flooding treats both ends of the chain alike.
pub fn wave(design: &Design, level: f64) -> Watch {
    let mut settings = Settings::default();
    (settings.schedule, settings.iterations) = (Schedule::Flooding, 150);
    Watch {
        trial: Trial { code: DesignFile::new(design.clone()), settings },
        level: Some(level),
        frame: 0,
    }
}

pub fn only_just_decodes(decoding: &Decoding) -> bool {
    decoding.wrong_bits(decoding.last()) == 0 && decoding.iterations[decoding.last()] >= 40
}
