//! Seeded random inputs for the property tests.

use crate::code::{Design, Label, Parameters};
use crate::random::{Random, Stream};

pub fn random(seed: u64) -> Random {
    Random::new(seed, Stream::Sample, u64::from(u32::MAX))
}

/// A small design. Over many seeds these cover z = 1, even z and M, m = 0, L < m, absent cells
/// and codes with 4-cycles.
pub fn small_design(seed: u64) -> Design {
    let mut random = random(seed);
    let mut within = |least: u32, most: u32| least + random.below(most - least + 1);
    let parameters = Parameters::new(
        within(1, 4),
        within(2, 5),
        within(1, 6),
        within(1, 5),
        within(0, 3),
        within(1, 4),
    );
    random_design(parameters.unwrap(), if seed.is_multiple_of(3) { 0.2 } else { 0.0 }, seed)
}

pub fn random_design(parameters: Parameters, absent_share: f64, seed: u64) -> Design {
    let mut random = random(!seed);
    let design = Design::from_fn(parameters, |cell| {
        let label = Label {
            component: random.below(parameters.memory() + 1),
            shift: random.below(parameters.circulant_size()),
            relocation: random.below(parameters.copies()),
        };
        (cell.row + cell.column == 0 || random.unit() >= absent_share).then_some(label)
    });
    design.unwrap()
}
