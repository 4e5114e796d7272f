//! The terminated protograph of a code, with columns that are alike made one.

use std::collections::BTreeMap;
use std::ops::Range;

use super::conditions::Conditions;
use super::error::{MOST_EDGES, ThresholdError};

use crate::code::{DesignFile, MatrixFile, Parameter, Parameters};
use crate::decode::Stage;
use crate::job::memory;

/// A chain of this many times m + 1 positions has the threshold of any longer one, to 10⁻⁵ on the
/// BEC: the waves from its two ends reach their steady speed before they meet.
const LONG_CHAIN: u32 = 12;
/// A window that has slid this many times m + 1 positions is within 0.01 dB of its steady state.
pub(crate) const SHORT_SLIDE: u32 = 4;
/// What an edge costs in the graph, while it is built, and in two states of the recursion.
const BYTES_AN_EDGE: u64 = 120;

/// Columns that have the same checks and the same channel. They always carry the same messages.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bit {
    pub columns: u32,
    /// The share of its bits that get the extra noise. `None` if they are not sent.
    pub noisy_share: Option<f32>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub bit: u32,
    /// The bit's [`Bit::columns`], kept here for speed.
    pub columns: f32,
}

#[derive(Debug)]
pub(super) struct Protograph {
    /// In the order of the columns.
    pub bits: Vec<Bit>,
    /// The edges of each check, in the order of the rows.
    pub edges: Vec<Edge>,
    check_starts: Vec<usize>,
    /// Where the bits of each position of each copy start.
    place_starts: Vec<usize>,
    /// Of the chain as it is here, with z = 1. `None` for a matrix.
    pub chain: Option<Parameters>,
}

/// How much of a column is in the first of so many parts. The border may run through one.
fn noisy_share(column: u64, columns: u64, parts: Option<u32>) -> f32 {
    parts.map_or(0.0, |parts| {
        (columns as f64 / f64::from(parts) - column as f64).clamp(0.0, 1.0) as f32
    })
}

impl Protograph {
    /// The smallest that has the design's threshold. The copies are made one where nothing tells
    /// them apart, and a long chain is cut short.
    pub fn for_threshold(
        file: &DesignFile,
        conditions: &Conditions,
        is_rough: bool,
    ) -> Result<Self, ThresholdError> {
        let parameters = file.design.parameters();
        let (memory, copies) = (parameters.memory(), parameters.copies());
        let enough = match (conditions.window, conditions.iterations) {
            (Some(width), _) if is_rough => width.saturating_add(SHORT_SLIDE * (memory + 1)),
            (Some(width), _) => width.saturating_mul(2).saturating_add(LONG_CHAIN * (memory + 1)),
            // Each of the two waves moves about m positions an iteration at most.
            (None, iterations) => 2 * iterations.unwrap_or(0) * memory + LONG_CHAIN * (memory + 1),
        };
        // If the noise changes within a chain, each side must be long by itself.
        let sides = conditions.parts.filter(|&parts| !copies.is_multiple_of(parts)).unwrap_or(1);
        let replicas = parameters.coupling_length().min(enough.saturating_mul(sides));
        // The order of the layers is too fine a point for a rough threshold.
        let has_copies =
            if is_rough { conditions.parts.is_some() } else { conditions.tells_copies_apart() };
        Self::of_design(file, conditions.parts, replicas, has_copies)
    }

    /// With so many replicas, and with the M copies or only one.
    pub fn of_design(
        file: &DesignFile,
        parts: Option<u32>,
        replicas: u32,
        has_copies: bool,
    ) -> Result<Self, ThresholdError> {
        let (design, whole) = (&file.design, file.design.parameters());
        let copies = if has_copies { whole.copies() } else { 1 };
        Self::check_size(u64::from(replicas * copies) * design.cell_count() as u64)?;
        let chain = [
            (Parameter::CirculantSize, 1),
            (Parameter::CouplingLength, replicas),
            (Parameter::Copies, copies),
        ];
        // None of them is larger than it was.
        let chain = chain.iter().fold(whole, |all, &(name, to)| all.with(name, to).unwrap_or(all));
        let (positions, columns) = (replicas + chain.memory(), chain.base_columns());
        let place = |place: u32| {
            let (copy, replica) = (place / replicas, place % replicas);
            (0..columns).map(move |column| {
                let checks = design.column(column as usize).map(|(row, label)| {
                    let copy = (copy + label.relocation) % copies;
                    (copy * positions + replica + label.component) * chain.base_rows() + row as u32
                });
                let (index, is_punctured) = (
                    u64::from(place) * u64::from(columns) + u64::from(column),
                    file.punctured.contains(&column),
                );
                (
                    checks.collect(),
                    (!is_punctured).then(|| noisy_share(index, chain.length(), parts)),
                )
            })
        };
        Ok(Self::new(chain.checks() as usize, (0..copies * replicas).map(place), Some(chain)))
    }

    /// Each circulant is an edge, or as many as it has shifts.
    pub fn of_matrix(file: &MatrixFile, parts: Option<u32>) -> Result<Self, ThresholdError> {
        let (matrix, size) = (&file.matrix, file.circulant_size);
        Self::check_size((matrix.ones() / size) as u64)?;
        let (rows, columns) = (matrix.rows() / size, matrix.columns() / size);
        let mut all: Vec<_> = (0..columns as u64)
            .map(|column| (Vec::new(), Some(noisy_share(column, columns as u64, parts))))
            .collect();
        for row in 0..rows {
            for &column in matrix.row(row * size) {
                all[column as usize / size].0.push(row as u32);
            }
        }
        for &column in &file.punctured {
            all[column as usize].1 = None;
        }
        Ok(Self::new(rows, [all].into_iter(), None))
    }

    fn check_size(edges: u64) -> Result<(), ThresholdError> {
        if edges > MOST_EDGES {
            return Err(ThresholdError::TooLarge { edges });
        }
        Ok(memory::check(edges * BYTES_AN_EDGE)?)
    }

    /// Takes the checks and the channel of each column of each place.
    fn new(
        checks: usize,
        places: impl Iterator<Item = impl IntoIterator<Item = (Vec<u32>, Option<f32>)>>,
        chain: Option<Parameters>,
    ) -> Self {
        let (mut bits, mut place_starts, mut ends) = (Vec::<Bit>::new(), vec![0], Vec::new());
        for columns in places {
            let mut known = BTreeMap::new();
            for (checks, noisy_share) in columns {
                let bit = known.entry((checks, noisy_share.map(f32::to_bits))).or_insert_with_key(
                    |(checks, _)| {
                        ends.extend(checks.iter().map(|&check| (check, bits.len() as u32)));
                        bits.push(Bit { columns: 0, noisy_share });
                        bits.len() - 1
                    },
                );
                bits[*bit].columns += 1;
            }
            place_starts.push(bits.len());
        }
        ends.sort_unstable();
        let start = |check: usize| ends.partition_point(|end| (end.0 as usize) < check);
        let edge =
            |&(_, bit): &(u32, u32)| Edge { bit, columns: bits[bit as usize].columns as f32 };
        let (edges, check_starts) =
            (ends.iter().map(edge).collect(), (0..=checks).map(start).collect());
        Self { bits, edges, check_starts, place_starts, chain }
    }

    pub fn checks(&self) -> usize {
        self.check_starts.len() - 1
    }

    pub fn edges_of(&self, check: usize) -> Range<usize> {
        self.check_starts[check]..self.check_starts[check + 1]
    }

    /// The bits of each position of the first copy, then of the second, and so on.
    pub fn places(&self) -> impl Iterator<Item = Range<usize>> {
        self.place_starts.windows(2).map(|ends| ends[0]..ends[1])
    }

    /// The simulator's own stages, in this graph's checks and bits.
    pub fn stages(&self, window: Option<u32>) -> Vec<Stage> {
        let Some((width, chain)) = window.zip(self.chain) else {
            return vec![Stage::whole(self.checks(), self.bits.len())];
        };
        let stage = |start: u32| {
            let width = width.min(chain.coupling_length());
            let mut stage = Stage::of_window(chain, width as usize, start as usize);
            for range in stage.bits.iter_mut().chain(&mut stage.decided) {
                let bit = |column: usize| self.place_starts[column / chain.base_columns() as usize];
                *range = bit(range.start)..bit(range.end);
            }
            stage
        };
        (0..chain.coupling_length()).map(stage).collect()
    }

    /// Whether some bit stays in doubt on any channel that has noise at all.
    ///
    /// Every message starts out as certain, and doubt spreads from the bits that have one check. A
    /// check's message is certain if those of all its other bits are, and a bit's if that of any
    /// other check is. So doubt only grows, and the loop ends.
    pub fn has_floor(&self) -> bool {
        let mut is_certain = vec![true; self.edges.len()];
        let mut certain_checks = vec![0u32; self.bits.len()];
        self.edges.iter().for_each(|edge| certain_checks[edge.bit as usize] += 1);
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) && !certain_checks.contains(&0) {
            for edges in (0..self.checks()).map(|check| self.edges_of(check)) {
                let doubtful_columns = |index: usize| {
                    let bit = self.edges[index].bit as usize;
                    let has_other = certain_checks[bit] > u32::from(is_certain[index]);
                    if has_other { 0 } else { self.bits[bit].columns }
                };
                let doubtful: Vec<_> = edges.clone().map(doubtful_columns).collect();
                let all: u32 = doubtful.iter().sum();
                for (index, own) in edges.zip(doubtful) {
                    if all > own.min(1) && std::mem::take(&mut is_certain[index]) {
                        certain_checks[self.edges[index].bit as usize] -= 1;
                        has_changed = true;
                    }
                }
            }
        }
        certain_checks.contains(&0)
    }
}
