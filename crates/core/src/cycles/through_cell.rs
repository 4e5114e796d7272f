//! What each possible value of one entry would do to a count.
//!
//! A path that leads from the cell's row round to its column closes for exactly one label. So one
//! pass over those paths prices every value at once.

use super::hops::{Extent, Hop, Hops, placements};
use super::{CycleLength, Group, Offset};
use crate::code::{Cell, Design, Layer};
use crate::job::{Pace, Stepped, at_once};

/// Roughly the nanoseconds that one path takes to try.
const PATH_WORK: u64 = 15;

/// For each value that one entry could take, the cycles that would pass through its cell, each
/// once. The other cycles do not depend on the entry. An absent cell gives an empty list.
pub fn through_cell(design: &Design, cell: Cell, layer: Layer, length: CycleLength) -> Vec<u128> {
    at_once(async |pace| through_cell_paced(design, cell, layer, length, &mut 0, pace).await)
}

/// [`through_cell`], as a job.
pub fn through_cell_job(
    design: Design,
    cell: Cell,
    layer: Layer,
    length: CycleLength,
) -> Stepped<Vec<u128>> {
    Stepped::new("Pricing the values of a cell", |mut pace| async move {
        through_cell_paced(&design, cell, layer, length, &mut 0, &mut pace).await
    })
}

/// As [`through_cell`], adding the rough nanoseconds that it took to `work`.
pub(crate) async fn through_cell_paced(
    design: &Design,
    cell: Cell,
    layer: Layer,
    length: CycleLength,
    work: &mut u64,
    pace: &mut Pace,
) -> Vec<u128> {
    let Some(label) = design.label(cell) else { return Vec::new() };
    let parameters = design.parameters();
    let hops = Hops::new(design);
    let mut pricing = Pricing {
        group: hops.group,
        layer,
        fixed: Offset::from(label).without(layer),
        replicas: parameters.coupling_length(),
        halves: vec![0; layer.values(parameters) as usize],
        paths: (design.cell_count() * design.rows()) as u64,
    };
    let endings: Vec<_> =
        (0..hops.rows).map(|row| endings(design, &hops, cell, layer, row)).collect();
    let first_hops = (0..hops.rows).flat_map(|row| {
        let hops = hops.between(cell.row, row).iter();
        hops.filter(|hop| hop.column != cell.column).map(move |hop| (row, hop))
    });
    let (first_hops, mut spent): (Vec<_>, _) = (first_hops.collect(), 0);
    match length {
        CycleLength::Four => {
            pricing
                .close(Offset::ZERO, &endings[cell.row], |_, bit| Some(Extent::of([bit.position])));
        }
        CycleLength::Six => first_hops.into_iter().for_each(|(row, first)| {
            pricing.close(first.to_check, &endings[row], |last, bit| {
                let extent = Extent::of([first.to_bit.position, bit.position]);
                (last.hop.column != first.column).then_some(extent)
            });
        }),
        CycleLength::Eight => {
            for first in first_hops {
                pricing.eights_once(&hops, cell, first, &endings);
                let paths = pricing.paths - std::mem::replace(&mut spent, pricing.paths);
                pace.spend(PATH_WORK * paths).await;
            }
            pricing.eights_twice(&endings[cell.row]);
        }
    }
    pace.spend(PATH_WORK * (pricing.paths - spent)).await;
    *work += PATH_WORK * pricing.paths;
    let cycles = |halves: u64| u128::from(halves) * u128::from(parameters.lifts()) / 2;
    pricing.halves.into_iter().map(cycles).collect()
}

/// The last three edges of a path: a hop, and the edge into the cell's column.
struct Ending {
    hop: Hop,
    row: usize,
    /// The label that would close the path if it started where this hop does.
    closing: Offset,
    /// The two entries of `closing` that are not being priced.
    key: u64,
}

fn endings(design: &Design, hops: &Hops, cell: Cell, layer: Layer, from: usize) -> Vec<Ending> {
    let mut endings = Vec::new();
    for (row, label) in design.column(cell.column).filter(|(row, _)| *row != cell.row) {
        for &hop in hops.between(from, row).iter().filter(|hop| hop.column != cell.column) {
            let closing = hops.group.subtract(label.into(), hop.to_check);
            endings.push(Ending { hop, row, closing, key: closing.without(layer).key() });
        }
    }
    endings.sort_by_key(|ending| ending.key);
    endings
}

struct Pricing {
    group: Group,
    layer: Layer,
    /// The cell's label, less the entry being priced.
    fixed: Offset,
    replicas: u32,
    /// For each value, in units of z·M / 2 cycles.
    halves: Vec<u64>,
    /// Those tried so far.
    paths: u64,
}

impl Pricing {
    /// Ends a path that has come as far as `reached` in every way that some value closes. `accept`
    /// gets the ending and its bit, and gives the extent of the path's bits if they make a cycle.
    fn close(
        &mut self,
        reached: Offset,
        endings: &[Ending],
        accept: impl Fn(&Ending, Offset) -> Option<Extent>,
    ) {
        let key = self.group.add(reached, self.fixed).without(self.layer).key();
        let start = endings.partition_point(|ending| ending.key < key);
        self.paths += 1;
        for ending in endings[start..].iter().take_while(|ending| ending.key == key) {
            self.paths += 1;
            let label = self.group.subtract(ending.closing, reached);
            let Some(halves) = self.halves.get_mut(label.get(self.layer) as usize) else {
                continue;
            };
            if let Some(extent) = accept(ending, self.group.add(reached, ending.hop.to_bit)) {
                let span = extent.union(Extent::of([-label.position])).span();
                *halves += 2 * u64::from(placements(self.replicas, span));
            }
        }
    }

    fn eights_once(
        &mut self,
        hops: &Hops,
        cell: Cell,
        start: (usize, &Hop),
        endings: &[Vec<Ending>],
    ) {
        let (group, (first_row, first)) = (self.group, start);
        for (row, endings) in endings.iter().enumerate() {
            for second in
                hops.between(first_row, row).iter().filter(|hop| hop.column != first.column)
            {
                let reached = group.add(first.to_check, second.to_check);
                let own_column = second.column == cell.column;
                if row == cell.row && (own_column || reached == Offset::ZERO) {
                    continue;
                }
                let middle = group.add(first.to_check, second.to_bit);
                self.close(reached, endings, |last, bit| {
                    let revisits = last.hop.column == second.column
                        || (last.hop.column == first.column && bit == first.to_bit)
                        || (last.row == first_row
                            && group.add(reached, last.hop.to_check) == first.to_check)
                        || (own_column && group.subtract(reached, last.closing) == middle);
                    let extent = Extent::of([first.to_bit.position, middle.position, bit.position]);
                    (!revisits).then_some(extent)
                });
            }
        }
    }

    /// The 8-cycles that use the cell twice: two 4-walks through it, whose sums cancel.
    fn eights_twice(&mut self, loops: &[Ending]) {
        let group = self.group;
        let unit = Offset::from(crate::code::Label::default().with(self.layer, 1));
        let mut labels = Vec::new();
        let mut label = self.fixed;
        for _ in 0..self.halves.len() {
            labels.push((group.add(label, label).key(), label));
            label = group.add(label, unit);
        }
        labels.sort_by_key(|(doubled, _)| *doubled);

        self.paths += (loops.len() * loops.len()) as u64;
        for (first, second) in loops.iter().flat_map(|a| loops.iter().map(move |b| (a, b))) {
            let sum = group.add(first.closing, second.closing).key();
            let start = labels.partition_point(|(doubled, _)| *doubled < sum);
            for &(_, label) in labels[start..].iter().take_while(|(doubled, _)| *doubled == sum) {
                if label != first.closing {
                    let back = label.position - first.closing.position;
                    let bits = [first.hop.to_bit.position, back + second.hop.to_bit.position];
                    let own = [-label.position, back - label.position];
                    let span = Extent::of(bits).union(Extent::of(own)).span();
                    self.halves[label.get(self.layer) as usize] +=
                        u64::from(placements(self.replicas, span));
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cycles::count;
    use crate::testing::{random, small_design};

    #[test]
    fn each_value_is_priced_as_a_recount_would() {
        for seed in 0..600 {
            let design = small_design(seed);
            let (cell, _) = design.cells().nth(random(seed).index(design.cell_count())).unwrap();
            let without = |place| design.label(place).filter(|_| place != cell);
            let Ok(rest) = Design::from_fn(design.parameters(), without) else { continue };
            for (layer, length) in Layer::ALL.iter().flat_map(|&a| CycleLength::ALL.map(|b| (a, b)))
            {
                let slow: Vec<_> = (0..layer.values(design.parameters()))
                    .map(|value| {
                        let mut changed = design.clone();
                        changed.set(cell, layer, value).unwrap();
                        count(&changed, length).total() - count(&rest, length).total()
                    })
                    .collect();
                assert_eq!(
                    through_cell(&design, cell, layer, length),
                    slow,
                    "{seed} {layer} {length}"
                );
            }
        }
    }
}
