//! The guided lesson: what each step asks, and how the answer is checked.

mod checks;
mod code;
mod step;
mod steps;

pub use checks::{
    LAST_DENSITY, WAVE_LEVELS, halves_the_forecast, is_the_stop, only_just_decodes, wave,
};
pub use step::{Exercise, Step};
pub use steps::STEPS;

#[cfg(test)]
mod tests {
    use mdsc_core::code::{Cell, Design};

    use super::*;
    use crate::jobs::{Analyse, Choose, Descend, Forecast, Request, Source};
    use crate::sheet::{Sheet, toggled};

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
                        is_solved(design, Analyse(design.clone()).finish().unwrap().done().unwrap())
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
                    let steps = steps.done().unwrap();
                    let solutions: Vec<_> =
                        (0..steps.len()).filter(|&index| is_the_stop(steps, index)).collect();
                    assert!(
                        matches!(solutions[..], [index] if index > 0 && index + 1 < steps.len())
                    );
                }
            }
        }
    }
}
