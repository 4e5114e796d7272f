//! The price of every labelling of a column, kept up to date as columns change.
//!
//! A closed walk through a column is a path between two of its rows, closed by the column's two
//! cells there. So for each pair of rows a table holds the paths between them, by the difference of
//! labels that would close each. Taking a column out or putting it in touches only the paths
//! through it, about 3/κ of them, and any labelling of it is then priced by a few look-ups.
//!
//! The tables count active candidates. Those are the cycles exactly, unless the code has 4-cycles
//! and the length is 8; then they are an overestimate.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x4};

use super::extremes::{larger, smaller};
use crate::code::{Design, Label, Parameters};
use crate::cycles::{CycleLength, Group, Offset};
use crate::job::Pace;

/// The most numbers in the tables: 96 MB.
const MOST_ENTRIES: u64 = 24_000_000;
/// Longer chains are priced as this long, which keeps sums exact in an `f32`.
const LONGEST_CHAIN: u32 = 10_000;
/// Among the shorter walks, a 4-walk counts as this many 6-walks.
const FOUR_WALK_WEIGHT: f32 = 8.0;
/// Roughly the nanoseconds that an update takes besides its paths.
const UPDATE_WORK: u64 = 300;

/// The walks through a column, or in a whole design.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Cost {
    /// Those of the tables' length, each times its placements along the chain.
    pub main: f64,
    /// The shorter ones.
    pub short: f64,
}

impl Cost {
    pub fn replace(&mut self, old: Self, new: Self) {
        self.main += new.main - old.main;
        self.short += new.short - old.short;
    }

    pub fn energy(self, short_price: f64) -> f64 {
        self.main + short_price * self.short
    }
}

/// One column's present rows, in rising order, and a label for each.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Column {
    pub index: usize,
    pub rows: Vec<usize>,
    pub labels: Vec<Label>,
}

impl Column {
    pub fn of(design: &Design, index: usize) -> Self {
        let (rows, labels) = design.column(index).unzip();
        Self { index, rows, labels }
    }

    pub fn write_to(&self, design: &mut Design) {
        for (&row, &label) in self.rows.iter().zip(&self.labels) {
            design.put(crate::code::Cell { row, column: self.index }, label);
        }
    }

    /// Each pair of its cells, as (row, label), the upper first.
    fn pairs(&self) -> impl Iterator<Item = [(usize, Label); 2]> + '_ {
        let cell = |index: usize| (self.rows[index], self.labels[index]);
        (0..self.rows.len())
            .flat_map(move |lower| (0..lower).map(move |upper| [cell(upper), cell(lower)]))
    }
}

/// From one row through a column to another.
#[derive(Clone, Copy, Debug)]
struct Hop {
    column: usize,
    offset: Offset,
    /// The shift and copy of `offset` in one number, with room to add three without a carry.
    packed: u32,
    /// The position of the column, from the first row.
    bit: i32,
}

pub(super) struct Tables {
    parameters: Parameters,
    length: CycleLength,
    group: Group,
    /// The hops through the columns that are in, by the rows that they join.
    hops: Vec<Vec<Hop>>,
    sums: Sums,
    loops: Vec<Loop>,
    /// Roughly the nanoseconds spent so far.
    pub work: u64,
}

/// The tables proper. Each is indexed by pair of rows, difference of components (with a last slot
/// for differences that no column can have), then difference of copy and shift.
struct Sums {
    memory: i32,
    lifts: usize,
    replicas: f32,
    /// From a sum of packed hops to its difference of copy and shift.
    reduce: Vec<u32>,
    /// The position of the closing column for each component of its upper cell. The span depends
    /// on it, so `main` has a lane for each.
    positions: Vec<[f32; 4]>,
    main: Vec<[f32; 4]>,
    short: Vec<f32>,
}

/// A walk from a column round four edges and back to it.
#[derive(Clone, Copy)]
struct Loop {
    key: u64,
    rows: [usize; 2],
    extent: [i32; 2],
    share: f64,
}

fn pair_index(upper: usize, lower: usize) -> usize {
    lower * (lower - 1) / 2 + upper
}

impl Sums {
    fn slot(&self, pair: usize, difference: i32, lift: usize) -> usize {
        let differences = 2 * self.memory as usize + 2;
        let difference = ((difference + self.memory) as usize).min(differences - 1);
        (pair * differences + difference) * self.lifts + lift
    }

    #[inline(always)]
    fn locate<const N: usize>(&self, pair: usize, path: [&Hop; N]) -> usize {
        let packed: u32 = path.iter().map(|hop| hop.packed).sum();
        self.slot(
            pair,
            path.iter().map(|hop| hop.offset.position).sum(),
            self.reduce[packed as usize] as usize,
        )
    }

    #[inline(always)]
    fn add_main<S: Simd, const N: usize>(
        &mut self,
        simd: S,
        pair: usize,
        path: [&Hop; N],
        sign: f32,
    ) {
        let (mut reached, mut first, mut last) = (0, i32::MAX, i32::MIN);
        for hop in path {
            (first, last) = (first.min(reached + hop.bit), last.max(reached + hop.bit));
            reached += hop.offset.position;
        }
        // Mapping an array of these would pass them through memory, at great cost in wasm.
        let (first, last) = (f32x4::splat(simd, first as f32), f32x4::splat(simd, last as f32));
        let (replicas, zero) = (f32x4::splat(simd, self.replicas), f32x4::splat(simd, 0.0));
        let (slot, lanes) = (self.locate(pair, path), self.positions.len());
        for (sum, &position) in self.main[slot * lanes..][..lanes].iter_mut().zip(&self.positions) {
            let position = f32x4::simd_from(simd, position);
            let placements =
                larger(replicas - larger(last, position) + smaller(first, position), zero);
            *sum = (f32x4::simd_from(simd, *sum) + placements * sign).into();
        }
    }

    #[inline(always)]
    fn add<S: Simd, const N: usize>(
        &mut self,
        simd: S,
        pair: usize,
        path: [&Hop; N],
        sign: f32,
        longest: usize,
    ) {
        if N == longest {
            return self.add_main(simd, pair, path, sign);
        }
        let slot = self.locate(pair, path);
        self.short[slot] += if N + 2 == longest { FOUR_WALK_WEIGHT * sign } else { sign };
    }
}

impl Tables {
    pub fn fit(parameters: Parameters) -> bool {
        Self::bytes(parameters).is_some()
    }

    /// The memory of the tables, unless they would be too large to use.
    pub fn bytes(parameters: Parameters) -> Option<u64> {
        let (rows, components) =
            (u64::from(parameters.base_rows()), u64::from(parameters.memory()) + 1);
        let entries = rows
            * rows.max(2).saturating_sub(1)
            * components
            * parameters.lifts()
            * (components.next_multiple_of(4) + 5);
        (entries <= MOST_ENTRIES).then_some(4 * entries)
    }

    /// Tables with no column in. The parameters must [`fit`](Self::fit).
    pub fn new(parameters: Parameters, length: CycleLength) -> Self {
        let (rows, memory) = (parameters.base_rows() as usize, parameters.memory() as usize);
        let (size, copies, lifts) =
            (parameters.circulant_size(), parameters.copies(), parameters.lifts() as usize);
        let reduce = (0..9 * size * copies)
            .map(|sum| sum / (3 * size) % copies * size + sum % size)
            .collect();
        let lane = |first: usize| [0, 1, 2, 3].map(|lane| -((first + lane) as f32));
        let positions: Vec<_> = (0..=memory).step_by(4).map(lane).collect();
        let slots = rows * (rows - 1) / 2 * (2 * memory + 2) * lifts;
        let sums = Sums {
            memory: memory as i32,
            lifts,
            replicas: parameters.coupling_length().min(LONGEST_CHAIN) as f32,
            reduce,
            main: vec![[0.0; 4]; slots * positions.len()],
            short: vec![0.0; slots],
            positions,
        };
        let (group, hops, work) =
            (Group::new(parameters), vec![Vec::new(); rows * rows], sums.main.len() as u64);
        Self { parameters, length, group, hops, sums, loops: Vec::new(), work }
    }

    /// About the cost of one walk.
    pub fn typical_weight(&self) -> f64 {
        (f64::from(self.sums.replicas) - f64::from(self.sums.memory)).max(1.0)
    }

    pub async fn insert(&mut self, column: &Column, pace: &mut Pace) {
        let own = self.hops_of(column);
        self.add_paths(&own, 1.0, pace).await;
        self.hops.iter_mut().zip(own).for_each(|(hops, own)| hops.extend(own));
    }

    pub async fn remove(&mut self, column: &Column, pace: &mut Pace) {
        self.hops.iter_mut().for_each(|hops| hops.retain(|hop| hop.column != column.index));
        self.add_paths(&self.hops_of(column), -1.0, pace).await;
    }

    /// The walks that a column which is out would add, if it were put in.
    pub fn cost(&mut self, column: &Column) -> Cost {
        let mut cost = self.pairwise_cost(column);
        if self.length == CycleLength::Eight {
            cost.main += self.twice_through(column);
        }
        cost
    }

    /// As [`Self::cost`], less the few 8-walks that pass through the column twice.
    pub fn pairwise_cost(&self, column: &Column) -> Cost {
        let mut cost = Cost::default();
        for [(upper, above), (lower, below)] in column.pairs() {
            let difference = self.group.subtract(below.into(), above.into());
            let lift =
                (difference.copy * self.parameters.circulant_size() + difference.shift) as usize;
            let (main, short) = self.between(upper, lower, above.component, below.component)(lift);
            cost.replace(Cost::default(), Cost { main: main.into(), short: short.into() });
        }
        cost
    }

    /// For two cells with given components, from the lower's copy · z + shift, less the upper's, to
    /// the main and shorter walks that they close.
    #[inline]
    pub fn between(
        &self,
        upper: usize,
        lower: usize,
        above: u32,
        below: u32,
    ) -> impl Fn(usize) -> (f32, f32) + '_ {
        let sums = &self.sums;
        let first = sums.slot(pair_index(upper, lower), below as i32 - above as i32, 0);
        let (lanes, lane) = (sums.positions.len(), above as usize);
        move |lift| {
            (sums.main[(first + lift) * lanes + lane / 4][lane % 4], sums.short[first + lift])
        }
    }

    fn hops_of(&self, column: &Column) -> Vec<Option<Hop>> {
        let rows = self.parameters.base_rows() as usize;
        let mut hops = vec![None; rows * rows];
        for [(from, first), (to, second)] in column.pairs().flat_map(|[a, b]| [[a, b], [b, a]]) {
            let offset = self.group.subtract(second.into(), first.into());
            let packed = offset.copy * 3 * self.parameters.circulant_size() + offset.shift;
            hops[from * rows + to] =
                Some(Hop { column: column.index, offset, packed, bit: -(first.component as i32) });
        }
        hops
    }

    /// Adds every path that uses one of `own`, the hops of a column that is out.
    async fn add_paths(&mut self, own: &[Option<Hop>], sign: f32, pace: &mut Pace) {
        let path_work = 2 + self.sums.positions.len() as u64;
        for end in 0..self.parameters.base_rows() as usize {
            for start in 0..end {
                let work = path_work * self.add_paths_between([start, end], own, sign) as u64;
                self.work += work;
                pace.spend(work + UPDATE_WORK / 10).await;
            }
        }
        self.work += UPDATE_WORK;
        pace.spend(UPDATE_WORK).await;
    }

    /// Those of the paths that run between two given rows. Returns how many there were.
    #[inline(never)]
    fn add_paths_between(&mut self, ends: [usize; 2], own: &[Option<Hop>], sign: f32) -> usize {
        dispatch!(Level::baseline(), simd => self.add_paths_with(simd, ends, own, sign))
    }

    #[inline(always)]
    fn add_paths_with<S: Simd>(
        &mut self,
        simd: S,
        [start, end]: [usize; 2],
        own: &[Option<Hop>],
        sign: f32,
    ) -> usize {
        let rows = self.parameters.base_rows() as usize;
        let longest = self.length.edges() as usize / 2 - 1;
        let own = |from: usize, to: usize| own[from * rows + to].as_ref();
        let others = |from: usize, to: usize| &self.hops[from * rows + to][..];
        let (sums, pair, mut paths) = (&mut self.sums, pair_index(start, end), 0);
        if let Some(hop) = own(start, end) {
            sums.add(simd, pair, [hop], sign, longest);
        }
        for near in (0..rows).filter(|&near| longest > 1 && near != start) {
            if let Some(first) = own(start, near) {
                for second in others(near, end) {
                    sums.add(simd, pair, [first, second], sign, longest);
                }
            }
            if let Some(second) = own(near, end) {
                for first in others(start, near) {
                    sums.add(simd, pair, [first, second], sign, longest);
                }
            }
            paths += others(near, end).len() + others(start, near).len() + 1;
            for far in (0..rows).filter(|&far| longest > 2 && far != near && far != end) {
                let steps = [(start, near), (near, far), (far, end)];
                let (own, others) =
                    (steps.map(|(a, b)| own(a, b)), steps.map(|(a, b)| others(a, b)));
                paths += 1 + add_three_hops(simd, sums, pair, own, others, sign);
            }
        }
        paths
    }

    /// Two loops from the column that reach the same node make an 8-walk, if they leave by different
    /// rows and return by different rows.
    fn twice_through(&mut self, column: &Column) -> f64 {
        let (group, rows) = (self.group, self.parameters.base_rows() as usize);
        self.loops.clear();
        for [(upper, above), (lower, below)] in column.pairs() {
            let closing = group.subtract(below.into(), above.into());
            for hop in &self.hops[upper * rows + lower] {
                let reach = group.subtract(hop.offset, closing);
                let (out, back) = (reach.key(), group.negate(reach).key());
                let bit = above.component as i32 + hop.bit;
                let extent = [bit.min(0).min(reach.position), bit.max(0).max(reach.position)];
                // Each walk is taken from one of its two visits, or by half from both.
                let share = if out == back { 0.5 } else { 1.0 };
                if out <= back {
                    self.loops.push(Loop { key: out, rows: [upper, lower], extent, share });
                }
                if back <= out {
                    let extent = extent.map(|end| end - reach.position);
                    self.loops.push(Loop { key: back, rows: [lower, upper], extent, share });
                }
            }
        }
        self.loops.sort_unstable_by_key(|each| each.key);
        let mut total = 0.0;
        for meeting in self.loops.chunk_by(|a, b| a.key == b.key) {
            self.work += (meeting.len() * (15 + meeting.len())) as u64;
            for (index, out) in meeting.iter().enumerate() {
                for back in meeting[..index]
                    .iter()
                    .filter(|back| back.rows[0] != out.rows[0] && back.rows[1] != out.rows[1])
                {
                    let width =
                        out.extent[1].max(back.extent[1]) - out.extent[0].min(back.extent[0]);
                    total +=
                        out.share * (f64::from(self.sums.replicas) - f64::from(width)).max(0.0);
                }
            }
        }
        total
    }
}

/// The paths through four given rows whose first, second or third hop is the column's own. This is
/// where a search for 8-cycles spends half its time. Returns how many there were.
#[inline(always)]
fn add_three_hops<S: Simd>(
    simd: S,
    sums: &mut Sums,
    pair: usize,
    own: [Option<&Hop>; 3],
    others: [&[Hop]; 3],
    sign: f32,
) -> usize {
    let mut paths = 0;
    if let Some(first) = own[0] {
        paths += others[1].len() * others[2].len();
        for second in others[1] {
            for third in others[2].iter().filter(|third| third.column != second.column) {
                sums.add_main(simd, pair, [first, second, third], sign);
            }
            if let Some(third) = own[2] {
                sums.add_main(simd, pair, [first, second, third], sign);
            }
        }
    }
    if let Some(second) = own[1] {
        paths += others[0].len() * others[2].len();
        for first in others[0] {
            for third in others[2] {
                sums.add_main(simd, pair, [first, second, third], sign);
            }
        }
    }
    if let Some(third) = own[2] {
        paths += others[0].len() * others[1].len();
        for first in others[0] {
            for second in others[1].iter().filter(|second| second.column != first.column) {
                sums.add_main(simd, pair, [first, second, third], sign);
            }
        }
    }
    paths
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cycles::count;
    use crate::job::at_once;
    use crate::testing::{random_design, small_design};

    /// Builds the tables, then changes every column to that of another design.
    fn totals(design: &Design, other: &Design, length: CycleLength) -> [Cost; 2] {
        let mut tables = Tables::new(design.parameters(), length);
        let mut total = Cost::default();
        for column in (0..design.columns()).map(|index| Column::of(design, index)) {
            total.replace(Cost::default(), tables.cost(&column));
            at_once(async |pace| tables.insert(&column, pace).await);
        }
        let built = total;
        for index in 0..design.columns() {
            let (old, new) = (Column::of(design, index), Column::of(other, index));
            at_once(async |pace| tables.remove(&old, pace).await);
            total.replace(tables.cost(&old), tables.cost(&new));
            at_once(async |pace| tables.insert(&new, pace).await);
        }
        [built, total]
    }

    #[test]
    fn incremental_totals_match_a_recount() {
        let mut checked_eights = 0;
        for seed in 0..600 {
            let design = small_design(seed);
            let other = random_design(design.parameters(), 0.1, seed + 1);
            for length in CycleLength::ALL {
                let [_, changed] = totals(&design, &other, length);
                assert_eq!(changed, totals(&other, &other, length)[0], "{seed} {length}");
                let cycles = changed.main * other.parameters().lifts() as f64;
                let exact = count(&other, length).total() as f64;
                if length < CycleLength::Eight || count(&other, CycleLength::Four).total() == 0 {
                    assert_eq!(cycles, exact, "{seed} {length}");
                    checked_eights += usize::from(length == CycleLength::Eight && exact > 0.0);
                }
                assert!(cycles >= exact);
            }
        }
        assert!(checked_eights > 40);
    }
}
