//! Every code that fits a request and is not plainly worse than another.

use std::ops::RangeInclusive;

use super::requirements::{MOST_TRIES, PlanError, Requirements};
use super::target::Target;
use super::typical::{design_density, least_sizes};
use crate::code::{Parameter, Parameters};
use crate::waterfall::NARROWEST_WINDOW;

/// The most candidates of one family. They take 100 bytes each.
const MOST_CANDIDATES: usize = 1_000_000;
/// More blocks than the latency asks for are only worse, but a few more may be needed to fit the length.
const SPARE_BLOCKS: usize = 3;

/// A kind of code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Family {
    /// With m = 0 and M = 1. Under a limit on the latency, the frame is cut into L blocks.
    Block,
    /// One chain, with M = 1.
    OneDimensional,
    /// With the ranges of z, m and M that were asked for.
    Asked,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Candidate {
    pub parameters: Parameters,
    pub window: Option<u32>,
    pub clears_six_cycles: bool,
}

impl Family {
    /// Of z, m and M. The baselines may have any z, since theirs stands for z·M or for z·M·L.
    fn ranges(self, requirements: &Requirements) -> [RangeInclusive<u32>; 3] {
        let Requirements { circulant_size, memory, copies, .. } = requirements.clone();
        let any_size = Parameter::CirculantSize.range();
        match self {
            Self::Block => [any_size, 0..=0, 1..=1],
            Self::OneDimensional => {
                [any_size, *memory.start().max(&1)..=*memory.end().max(&1), 1..=1]
            }
            Self::Asked => [circulant_size, memory, copies],
        }
    }

    /// Those of one κ, m and M come together. If any can be cleared of 6-cycles, the others are left out.
    pub fn candidates(
        self,
        requirements: &Requirements,
        target: &Target,
    ) -> Result<Vec<Candidate>, PlanError> {
        let mut requirements = requirements.clone();
        if self == Self::Block {
            // Few rates are 1 − γ/κ. If none is in the range, the next above it serves as well.
            let columns = requirements
                .base_columns()
                .find(|&columns| requirements.shortest_chain(columns, 0).is_some());
            let least = columns.map_or(0.0, |columns| {
                1.0 - f64::from(requirements.base_rows) / f64::from(columns)
            });
            requirements.rate = *requirements.rate.start()..=requirements.rate.end().max(least);
        }
        let mut ranges = self.ranges(&requirements);
        let all = list(ranges.clone(), &requirements, target);
        if all.is_ok() || self != Self::OneDimensional {
            return all;
        }
        // If there are too many chains, those with the MD rows' own z·M are the ones that matter.
        let Requirements { circulant_size: sizes, copies, .. } = &requirements;
        let largest = (sizes.end() * copies.end()).min(*ranges[0].end());
        ranges[0] = (sizes.start() * copies.start()).min(largest)..=largest;
        list(ranges, &requirements, target)
    }
}

fn list(
    [sizes, memories, copies]: [RangeInclusive<u32>; 3],
    requirements: &Requirements,
    target: &Target,
) -> Result<Vec<Candidate>, PlanError> {
    // The noisy part must be whole copies, or relocation cannot dilute it.
    let suits = |copies: &u32| {
        *copies == 1 || target.noisy_parts().is_none_or(|parts| copies.is_multiple_of(parts))
    };
    let (mut found, mut tries) = (Vec::new(), 0);
    for columns in requirements.base_columns() {
        for (memory, copies) in
            memories.clone().flat_map(|m| copies.clone().filter(suits).map(move |c| (m, c)))
        {
            let shape = Parameters::new(requirements.base_rows, columns, 1, 1, memory, copies)?;
            tries += 1 + add_shape(shape, &sizes, requirements, target, &mut found);
            if tries > MOST_TRIES || found.len() > MOST_CANDIDATES {
                return Err(PlanError::TooWide);
            }
        }
    }
    if found.iter().any(|candidate| candidate.clears_six_cycles) {
        found.retain(|candidate| candidate.clears_six_cycles);
    }
    Ok(found)
}

/// For each L and each width of window, adds the largest z that fits: a smaller one has the same
/// threshold and lies further from it. Gives the number of chains that it tried.
fn add_shape(
    shape: Parameters,
    sizes: &RangeInclusive<u32>,
    requirements: &Requirements,
    target: &Target,
    found: &mut Vec<Candidate>,
) -> u64 {
    let (memory, length) = (shape.memory(), &requirements.length);
    let Some(by_rate) = requirements.shortest_chain(shape.base_columns(), memory) else { return 0 };
    let per_size = shape.length();
    let shortest = by_rate
        .max(if memory == 0 { 1 } else { u64::from(memory) + 2 })
        .max(length.start().div_ceil(per_size * u64::from(*sizes.end())));
    let chain = |replicas: u64| {
        let chain = shape.with(Parameter::CouplingLength, replicas.try_into().ok()?).ok()?;
        (chain.design_rate() <= requirements.rate.end() + 1e-12).then_some(chain)
    };
    if chain(shortest).is_none() {
        return 0;
    }
    let [for_four, for_six] = least_sizes(shape, design_density(requirements));
    let (smallest, first) = (u64::from(for_four.max(*sizes.start())), found.len());
    let narrowest = u64::from(if memory == 0 { 1 } else { NARROWEST_WINDOW * (memory + 1) });
    let latency = target.max_latency.unwrap_or(u64::MAX);
    let mut tries = 0;
    for chain in (shortest..=length.end() / per_size / smallest).map_while(chain) {
        let replicas = u64::from(chain.coupling_length());
        let least = smallest.max(length.start().div_ceil(chain.length()));
        let mut size = (length.end() / chain.length()).min((*sizes.end()).into());
        size = size.min(latency / per_size / narrowest.min(replicas));
        while size >= least {
            let width = if memory == 0 && latency / size < chain.length() {
                1
            } else {
                latency / per_size / size
            };
            let parameters = chain.with(Parameter::CirculantSize, size as u32);
            found.extend(parameters.map(|parameters| Candidate {
                parameters,
                window: (width < replicas).then_some(width as u32),
                clears_six_cycles: size >= for_six.into(),
            }));
            size =
                if width >= replicas || memory == 0 { 0 } else { latency / per_size / (width + 1) };
        }
        tries += 1;
        if found.len() > if memory == 0 { first + SPARE_BLOCKS } else { MOST_CANDIDATES } {
            break;
        }
    }
    tries
}
