//! What the search is likely to make of some parameters, without running it.

use super::requirements::Requirements;
use crate::code::{Cell, Design, Label, Parameters};
use crate::threshold::SHORT_SLIDE;

/// The MD density, in percent, up to which the search's designs go if no cap is lower.
pub(super) const USUAL_DENSITY: f64 = 35.0;
/// A column's components lie at this power of evenly spaced distances from the middle of 0..=m.
/// That gives about the search's least spread of 87%, for γ = 3 and for γ = 4.
const SPREADING: f64 = 0.3;
/// The search clears a length of cycle if a random code has no more of them through each cell than
/// this many times the logarithm of the labels that a cell can take. Of six bases with γ = 3 and 4,
/// it cleared the 6-cycles of all at 1.1, and of five at 1.35.
const CLEARABLE: f64 = 1.2;
/// A chain with a larger m is scaled down to this one, if it has a window or keeps `FINE` positions.
const MODEL_MEMORY: u32 = 3;
const FINE: u32 = 20;
/// In units of m + 1 positions: a window that is as good as any wider, and a chain whose middle the
/// waves cannot reach within the decoder's iterations.
const WIDE: u32 = 6;
const LONG: u32 = 40;

/// The MD density, in percent, that a row is weighed at and designed with.
pub(super) fn design_density(requirements: &Requirements) -> f64 {
    requirements.max_density.min(USUAL_DENSITY)
}

/// The component of a cell. The columns take turns in which rows are early and late, and in
/// whether they round up or down, so there are only 2γ kinds and density evolution is quick.
fn component(rows: u32, memory: u32, Cell { row, column }: Cell) -> u32 {
    let rows = rows as usize;
    let place = 2.0 * ((row + column) % rows) as f64 / (rows - 1).max(1) as f64 - 1.0;
    let share = 0.5 + 0.5 * libm::copysign(libm::pow(place.abs(), SPREADING), place);
    (share * f64::from(memory) + [0.25, 0.75][column / rows % 2]) as u32
}

/// A small chain whose threshold, as Es/N0, is that of a candidate.
///
/// A chain with twice the m, L and W is nearly the same chain on a finer grid. And a very long
/// chain or a very wide window gains nothing more. So many candidates share one model.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Model {
    /// Its z means nothing, but gives each part of the frame some bits.
    pub parameters: Parameters,
    pub window: Option<u32>,
}

impl Model {
    /// `parts` is that of a noisy copy. On a uniform channel, one copy stands for all.
    pub fn of(own: Parameters, window: Option<u32>, parts: Option<u32>) -> Self {
        let is_scaled = own.memory() > MODEL_MEMORY
            && (window.is_some() || own.coupling_length() * MODEL_MEMORY >= FINE * own.memory());
        let memory = if is_scaled { MODEL_MEMORY } else { own.memory() };
        let scaled = |positions: u32| match is_scaled {
            true => (positions * memory + own.memory() / 2) / own.memory(),
            false => positions,
        };
        let window = window.map(|width| (1 + scaled(width - 1)).min(WIDE * (memory + 1)));
        let copies = parts.filter(|_| own.copies() > 1);
        let sides = parts.filter(|_| copies.is_none()).unwrap_or(1);
        let long = window.map_or(LONG * (memory + 1), |width| width + SHORT_SLIDE * (memory + 1));
        let replicas = scaled(own.coupling_length()).clamp(window.unwrap_or(0) + 1, long * sides);
        let (rows, columns) = (own.base_rows(), own.base_columns());
        let parameters =
            Parameters::new(rows, columns, sides, replicas, memory, copies.unwrap_or(1));
        Self { parameters: parameters.unwrap_or(own), window }
    }

    /// The dB to add to its threshold, to get that of a candidate at the candidate's own rate.
    pub fn shift(&self, own: Parameters) -> f64 {
        10.0 * libm::log10(self.parameters.design_rate() / own.design_rate())
    }

    /// With the search's kind of partition, and this percentage of the cells relocated.
    pub fn design(&self, density: f64) -> Option<Design> {
        let (rows, memory) = (self.parameters.base_rows(), self.parameters.memory());
        let (kinds, others) = (2 * rows as usize, self.parameters.copies() as usize - 1);
        let relocated = libm::ceil(density / 100.0 * (kinds * rows as usize) as f64 - 0.5) as usize;
        let label = |cell: Cell| {
            // One cell of each kind of column comes before a second.
            let kind = cell.column % kinds;
            let round = (cell.row + kind / 2) % rows as usize;
            let is_relocated = others > 0 && round * kinds + kind < relocated;
            let relocation = if is_relocated { 1 + (kind + round) % others } else { 0 };
            let component = component(rows, memory, cell);
            Some(Label { component, shift: 0, relocation: relocation as u32 })
        };
        Design::from_fn(self.parameters, label).ok()
    }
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
