//! The guided lesson: what each step asks, and how the answer is checked.

mod steps;

use mdsc_core::code::{Cell, Design, Label, Parameters};
use mdsc_core::cycles::CycleLength;
use mdsc_core::simulate::{Schedule, Settings};
pub use steps::STEPS;

use crate::jobs::{Analysis, Curve, Decoding, Packed, Point, Trial, Watch};
use crate::pictures::matrices::Sheet;

#[derive(Clone, Copy)]
pub struct Step {
    /// Its name in links.
    pub key: &'static str,
    pub title: &'static str,
    pub text: &'static [&'static str],
    /// MathML.
    pub formula: &'static str,
    pub task: &'static str,
    /// Shown once the task is done.
    pub moral: &'static str,
    pub code: Code,
    pub cycle: CycleLength,
    pub exercise: Exercise,
}

#[derive(Clone, Copy)]
pub enum Exercise {
    /// Change the first of these sheets until the check passes.
    Edit { sheets: &'static [Sheet], is_solved: fn(&Design, &Analysis) -> bool },
    /// Choose a density: see [`halves_the_forecast`].
    Density,
    /// Step MD-GRADE: see [`is_the_stop`].
    Descent,
    /// Choose the noise: see [`only_just_decodes`].
    Wave,
}

/// A small code, written out. Each matrix is its rows with spaces between, and `.` is an absent
/// cell. An empty lifting or relocation is all zeros.
#[derive(Clone, Copy)]
pub struct Code {
    /// z, L, m and M.
    sizes: [u32; 4],
    partition: &'static str,
    lifting: &'static str,
    relocation: &'static str,
}

impl Code {
    pub fn design(self) -> Design {
        let digit = |matrix: &str, cell: Cell| {
            matrix.split(' ').nth(cell.row)?.chars().nth(cell.column)?.to_digit(36)
        };
        let label = |cell| {
            Some(Label {
                component: digit(self.partition, cell)?,
                shift: digit(self.lifting, cell).unwrap_or(0),
                relocation: digit(self.relocation, cell).unwrap_or(0),
            })
        };
        let (rows, columns) =
            (self.partition.split(' ').count(), self.partition.find(' ').unwrap_or(0));
        let [size, replicas, memory, copies] = self.sizes;
        let parameters =
            Parameters::new(rows as u32, columns as u32, size, replicas, memory, copies);
        Design::from_fn(parameters.expect("a test builds every code"), label)
            .expect("a test builds every code")
    }
}

/// The design with a cell made absent, or present. The last cell cannot go.
pub fn toggled(design: &Design, cell: Cell) -> Option<Design> {
    let label = |place| {
        if place == cell {
            design.label(place).xor(Some(Label::default()))
        } else {
            design.label(place)
        }
    };
    Design::from_fn(design.parameters(), label).ok()
}

/// The density that MD-GRADE is told to stop at, and the one that the figure runs on to.
pub const STOP_DENSITY: f64 = 20.0;
pub const LAST_DENSITY: f64 = 45.0;

/// Whether the forecast is at most half of that with no relocation, and not far below half.
pub fn halves_the_forecast(curve: &Curve, chosen: &Point) -> bool {
    curve
        .points
        .first()
        .is_some_and(|start| (0.44..=0.5).contains(&(chosen.expected / start.expected)))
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
    Watch { trial: Trial { code: Packed::plain(design), settings }, level: Some(level), frame: 0 }
}

pub fn only_just_decodes(decoding: &Decoding) -> bool {
    decoding.wrong_bits(decoding.last()) == 0 && decoding.iterations[decoding.last()] >= 40
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::jobs::{Analyse, Choose, Descend, Forecast, Job, Packed, Source};

    /// Every design that is one edit of a sheet away.
    fn neighbours(design: &Design, sheet: Sheet) -> Vec<Design> {
        let (rows, columns) =
            (design.parameters().base_rows() as usize, design.parameters().base_columns() as usize);
        let cells =
            (0..rows * columns).map(|index| Cell { row: index / columns, column: index % columns });
        let Sheet::Of(layer) = sheet else {
            return cells.filter_map(|cell| toggled(design, cell)).collect();
        };
        let edits = cells.flat_map(|cell| {
            (0..layer.values(design.parameters())).map(move |value| (cell, value))
        });
        let edited = |(cell, value)| {
            let mut design = design.clone();
            design.set(cell, layer, value).ok().map(|()| design)
        };
        edits.filter_map(edited).collect()
    }

    #[test]
    fn each_exercise_can_be_solved_and_is_not_solved_at_the_start() {
        for step in STEPS {
            let start = step.code.design();
            let forecast = Forecast::of(&start, step.cycle);
            match step.exercise {
                Exercise::Edit { sheets, is_solved } => {
                    let solved = |design: &Design| {
                        is_solved(design, &Analyse(Packed::plain(design)).finish().unwrap())
                    };
                    assert!(!solved(&start), "{}", step.key);
                    let mut reached = vec![start];
                    let within_three_edits = (0..3).any(|_| {
                        reached = reached
                            .iter()
                            .flat_map(|design| neighbours(design, sheets[0]))
                            .collect();
                        reached.iter().any(solved)
                    });
                    assert!(within_three_edits, "{}", step.key);
                }
                Exercise::Density => {
                    let curve = forecast.clone().finish().unwrap();
                    let solved = |density: u8| {
                        let source = Source::Optimum { density: density.into() };
                        let chosen =
                            Choose { forecast: forecast.clone(), source }.finish().unwrap();
                        halves_the_forecast(curve.done().unwrap(), chosen.done().unwrap())
                    };
                    assert!(
                        !solved(0)
                            && !solved(60)
                            && (0..60).filter(|&density| solved(density)).count() >= 3
                    );
                }
                Exercise::Wave => {
                    let solved = |level: &f64| {
                        only_just_decodes(wave(&start, *level).finish().unwrap().done().unwrap())
                    };
                    let [least, first, _] = WAVE_LEVELS;
                    let solutions =
                        (1..8).map(|notch| least + 0.15 * f64::from(notch)).filter(solved);
                    assert!(!solved(&least) && !solved(&first) && solutions.count() >= 3);
                }
                Exercise::Descent => {
                    let steps = Descend { forecast, density: LAST_DENSITY }.finish().unwrap();
                    let solutions: Vec<_> =
                        (0..steps.len()).filter(|&index| is_the_stop(&steps, index)).collect();
                    assert!(
                        matches!(solutions[..], [index] if index > 0 && index + 1 < steps.len())
                    );
                }
            }
        }
    }
}
