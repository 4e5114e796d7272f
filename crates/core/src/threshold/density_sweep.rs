//! The threshold with a noisy copy, as more and more cells are relocated.

use super::conditions::Conditions;
use super::error::ThresholdError;
use super::rough::Rough;
use crate::channel::Channel;
use crate::code::{Cell, Design, DesignFile, Layer};
use crate::job::{Job, Shared, Status, Stepped};

/// In percent, and in the order in which they are tried: the outline of the curve comes first.
const DENSITIES: [f64; 13] =
    [0.0, 30.0, 60.0, 15.0, 100.0, 5.0, 10.0, 20.0, 45.0, 80.0, 25.0, 37.0, 70.0];

/// The noisy-copy threshold of a design's partition at a range of MD densities.
///
/// At each density the relocated cells are spread evenly over the columns, the rows and the other
/// copies. The design's own relocation is not used, so its threshold may lie off the curve.
pub struct DensitySweep {
    routine: Stepped<()>,
    points: Shared<Vec<(f64, f64)>>,
}

impl DensitySweep {
    /// The channel is the noisy copy, whatever the conditions say.
    pub fn new(file: &DesignFile, conditions: &Conditions) -> Result<Self, ThresholdError> {
        if file.design.parameters().copies() == 1 {
            return Err(ThresholdError::OneCopy);
        }
        let conditions = Conditions { channel: Channel::NoisyCopy, ..*conditions };
        Rough::new(file, &conditions)?;
        let (mut file, points) = (file.clone(), Shared::new(Vec::new()));
        let found = points.clone();
        let routine = Stepped::new("Finding thresholds", |mut pace| async move {
            let mut tried = Vec::new();
            for (index, density) in DENSITIES.into_iter().enumerate() {
                let [from, to] = [index, index + 1].map(|end| end as f64 / DENSITIES.len() as f64);
                pace.begin("Finding thresholds", from..to);
                file.design = evenly_relocated(&file.design, density);
                let density = file.design.density();
                if tried.contains(&density) {
                    continue;
                }
                tried.push(density);
                let Ok(rough) = Rough::new(&file, &conditions) else { return };
                let level = rough.threshold(&mut pace).await;
                found.lock().extend(level.map(|level| (density, level)));
            }
        });
        Ok(Self { routine, points })
    }
}

impl Job for DensitySweep {
    /// The MD density in percent and the threshold in dB, to about 0.01 dB, by rising density.
    type Output = Vec<(f64, f64)>;

    fn advance(&mut self) -> bool {
        self.routine.advance()
    }

    fn status(&self) -> Status {
        self.routine.status()
    }

    fn output(&mut self) -> Self::Output {
        let mut points = self.points.lock().clone();
        points.sort_by(|a, b| a.0.total_cmp(&b.0));
        points
    }
}

/// Relocates one cell of every column before a second of any, each in another row than the last.
fn evenly_relocated(design: &Design, density: f64) -> Design {
    let (rows, others) = (design.rows(), design.parameters().copies() as usize - 1);
    let mut cells: Vec<_> = design.cells().map(|(cell, _)| cell).collect();
    let round = |cell: &Cell| (cell.row + rows - cell.column % rows) % rows;
    cells.sort_by_key(|cell| (round(cell), cell.column));
    let wanted = libm::round(density / 100.0 * cells.len() as f64) as usize;
    let mut design = design.without_relocation();
    for cell in cells.into_iter().take(wanted) {
        // The quotient keeps a row from always going to one copy when γ and M − 1 share a factor.
        let turn = cell.column / rows + cell.column % rows + round(&cell);
        design.put_entry(cell, Layer::Relocation, 1 + (turn % others) as u32);
    }
    design
}
