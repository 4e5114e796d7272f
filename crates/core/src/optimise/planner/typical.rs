//! What the search is likely to make of some parameters, without running it.

use crate::code::{Cell, Design, Label, Parameters};
use crate::threshold::evenly_relocated;

/// The MD density, in percent, up to which the search's designs go if no cap is lower.
pub(super) const USUAL_DENSITY: f64 = 35.0;
/// A column's components lie at this power of evenly spaced distances from the middle of 0..=m.
/// That gives about the search's least spread of 87%, for γ = 3 and for γ = 4.
const SPREADING: f64 = 0.3;
/// The search clears a length of cycle if a random code has no more of them through each cell than
/// this many times the logarithm of the labels that a cell can take. Of six bases with γ = 3 and 4,
/// it cleared the 6-cycles of all at 1.1, and of five at 1.35.
const CLEARABLE: f64 = 1.2;

/// The component of a cell. The columns take turns in which rows are early and late, and in
/// whether they round up or down, so there are only 2γ kinds and density evolution is quick.
fn component(rows: u32, memory: u32, Cell { row, column }: Cell) -> u32 {
    let rows = rows as usize;
    let place = 2.0 * ((row + column) % rows) as f64 / (rows - 1).max(1) as f64 - 1.0;
    let share = 0.5 + 0.5 * libm::copysign(libm::pow(place.abs(), SPREADING), place);
    (share * f64::from(memory) + [0.25, 0.75][column / rows % 2]) as u32
}

/// A design with the search's kind of partition and relocation, and no lifting.
pub(super) fn typical_design(parameters: Parameters, density: f64) -> Option<Design> {
    let (rows, memory) = (parameters.base_rows(), parameters.memory());
    let label = |cell| Some(Label { component: component(rows, memory, cell), ..Label::default() });
    Some(evenly_relocated(&Design::from_fn(parameters, label).ok()?, density))
}

/// The least z at which the search can be expected to clear the cycles of length 4, and of length 6.
pub(super) fn least_sizes(shape: Parameters, density: f64) -> [u32; 2] {
    let (rows, memory) = (shape.base_rows(), shape.memory());
    let copies = f64::from(shape.copies());
    let kinds = (0..2 * rows as usize).map(|column| Cell { row: 0, column });
    let components: Vec<_> = kinds.map(|cell| component(rows, memory, cell) as usize).collect();
    // The distribution of the sum of so many components, and the candidates through one cell.
    let (mut sums, mut candidates) = (vec![1.0], 1.0);
    let mut least = [1, 2, 3].into_iter().map(|half: u32| {
        let mut next = vec![0.0; sums.len() + memory as usize];
        for (sum, chance) in sums.iter().enumerate() {
            components.iter().for_each(|own| next[sum + own] += chance / components.len() as f64);
        }
        sums = next;
        if half > 1 {
            let others = |all: u32| f64::from(all.saturating_sub(half - 1));
            candidates *= others(rows) * others(shape.base_columns());
        }
        let unmoved = (1.0 - density / 100.0 * copies / (copies - 1.0).max(1.0)).max(0.0);
        let closes = 1.0 / copies + (1.0 - 1.0 / copies) * libm::pow(unmoved, f64::from(2 * half));
        let active = candidates * closes * sums.iter().map(|chance| chance * chance).sum::<f64>();
        let room = |size: f64| CLEARABLE * libm::log(size * copies * f64::from(memory + 1));
        // The room grows slowly, so a few rounds settle it.
        (0..6).fold(active.max(2.0), |size, _| (active / room(size)).max(2.0)) as u32 + 1
    });
    [least.nth(1), least.next()].map(Option::unwrap_or_default)
}
