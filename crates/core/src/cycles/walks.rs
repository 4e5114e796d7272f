//! Finding the active candidates, by joining half-length paths that end at the same node.
//!
//! Each walk starts from its lowest base row, so that it is found once.

use super::CycleLength;
use super::hops::{Extent, Group, Hop, Hops, placements};
use crate::code::Design;
use crate::job::Pace;

/// Roughly the nanoseconds that it takes to make and sort one path, to try one pair of paths, and
/// to count one path's share of a large meeting in bulk.
const PATH_WORK: u64 = 40;
const PAIR_WORK: u64 = 8;
const BULK_WORK: u64 = 800;

/// An active candidate whose lifts are simple cycles.
pub(crate) struct Walk<'a> {
    /// The cells in order, by their row-by-row index. Signs alternate along them.
    pub cells: &'a [u16],
    pub span: u32,
    /// The walk stands for `halves` · z·M / 2 cycles at each placement. This is 2, except where a
    /// shift of order two maps one visit to the lowest row onto the other: then the walk is found
    /// twice, or else is a 4-cycle walked twice, and either way it is worth half.
    pub halves: u32,
}

impl Walk<'_> {
    /// In units of z·M / 2 cycles.
    pub fn weight(&self, replicas: u32) -> u32 {
        self.halves * placements(replicas, self.span)
    }
}

/// Half of an 8-walk: two hops.
pub(super) struct Half {
    pub cells: [u16; 4],
    /// The two bits and the check between them, as nodes of the Tanner graph.
    pub bits: [u64; 2],
    pub check: u64,
    pub extent: Extent,
}

pub(super) trait Visitor {
    fn walk(&mut self, walk: &Walk);

    /// Lets a visitor that has seen enough cut the work short.
    fn is_satisfied(&self) -> bool {
        false
    }

    /// Offers paths that share both ends, of which two that share nothing else make an 8-cycle.
    /// Unless the visitor counts them itself and returns `true`, it is shown each such pair.
    fn count_in_bulk(&mut self, _paths: &[Half], _halves: u32) -> bool {
        false
    }
}

impl<F: FnMut(&Walk)> Visitor for F {
    fn walk(&mut self, walk: &Walk) {
        self(walk);
    }
}

/// Visits every active candidate of one length, whatever its span.
pub(crate) async fn for_each_walk(
    design: &Design,
    length: CycleLength,
    pace: &mut Pace,
    mut visit: impl FnMut(&Walk),
) {
    visit_walks(&Hops::new(design), length, &mut visit, pace).await;
}

pub(super) async fn visit_walks(
    hops: &Hops,
    length: CycleLength,
    visitor: &mut impl Visitor,
    pace: &mut Pace,
) {
    // The work between two rows is about in proportion to the rows that can lie between them.
    let middles = |start: usize, end: usize| match length {
        CycleLength::Four => 1,
        CycleLength::Six => (end - start).saturating_sub(1),
        CycleLength::Eight => hops.rows - start - 1,
    };
    let from = |start| (start..hops.rows).map(|end| middles(start, end)).sum::<usize>();
    let (total, mut done) = ((0..hops.rows).map(from).sum::<usize>().max(1), 0);
    for start in 0..hops.rows {
        for end in start..hops.rows {
            if visitor.is_satisfied() {
                return;
            }
            pace.reach(done as f64 / total as f64);
            match length {
                CycleLength::Four => pace.spend(fours(hops, start, end, visitor)).await,
                CycleLength::Six => sixes(hops, start, end, visitor, pace).await,
                CycleLength::Eight => eights(hops, start, end, visitor, pace).await,
            }
            done += middles(start, end);
        }
    }
}

fn sorted_by_end(hops: &[Hop]) -> Vec<(u64, &Hop)> {
    let mut sorted: Vec<_> = hops.iter().map(|hop| (hop.to_check.key(), hop)).collect();
    sorted.sort_by_key(|(key, _)| *key);
    sorted
}

/// Returns the work done.
fn fours(hops: &Hops, start: usize, end: usize, visitor: &mut impl Visitor) -> u64 {
    let mut work = 0;
    for meeting in sorted_by_end(hops.between(start, end)).chunk_by(|a, b| a.0 == b.0) {
        for (index, (_, out)) in meeting.iter().enumerate() {
            for (_, back) in &meeting[..index] {
                let ([a, b], [d, c]) = (out.cells, back.cells);
                let span = Extent::of([out.to_bit.position, back.to_bit.position]).span();
                visitor.walk(&Walk { cells: &[a, b, c, d], span, halves: 2 });
            }
            work += PATH_WORK + PAIR_WORK * index as u64;
        }
    }
    work
}

async fn sixes(hops: &Hops, start: usize, end: usize, visitor: &mut impl Visitor, pace: &mut Pace) {
    let direct = sorted_by_end(hops.between(start, end));
    for middle in start + 1..end {
        for first in hops.between(start, middle) {
            let work = close_sixes(hops, first, hops.between(middle, end), &direct, visitor);
            pace.spend(work).await;
            if visitor.is_satisfied() {
                return;
            }
        }
    }
}

/// The 6-walks that go out by `first` and one of `seconds`, and come back by one of `direct`.
/// Returns the work done.
fn close_sixes(
    hops: &Hops,
    first: &Hop,
    seconds: &[Hop],
    direct: &[(u64, &Hop)],
    visitor: &mut impl Visitor,
) -> u64 {
    let mut work = PATH_WORK * seconds.len() as u64;
    for second in seconds.iter().filter(|second| second.column != first.column) {
        let key = hops.group.add(first.to_check, second.to_check).key();
        let matching = &direct[direct.partition_point(|(other, _)| *other < key)..];
        for (_, back) in matching.iter().take_while(|(other, _)| *other == key) {
            work += PAIR_WORK;
            if back.column != first.column && back.column != second.column {
                let ([a, b], [c, d], [f, e]) = (first.cells, second.cells, back.cells);
                let far = first.to_check.position + second.to_bit.position;
                let span = Extent::of([first.to_bit.position, far, back.to_bit.position]).span();
                visitor.walk(&Walk { cells: &[a, b, c, d, e, f], span, halves: 2 });
            }
        }
    }
    work
}

async fn eights(
    hops: &Hops,
    start: usize,
    end: usize,
    visitor: &mut impl Visitor,
    pace: &mut Pace,
) {
    let (mut meetings, mut meeting) = (Meetings::new(hops, start, end), Vec::new());
    pace.spend(PATH_WORK * meetings.paths.len() as u64).await;
    while let Some(halves) = meetings.next_into(&mut meeting) {
        if visitor.count_in_bulk(&meeting, halves) {
            pace.spend(BULK_WORK * meeting.len() as u64).await;
            continue;
        }
        // Paths through one check never pair, and with a small z they come in very long rows.
        let mut rivals = 0;
        for index in 1..meeting.len() {
            if meeting[index].check != meeting[rivals].check {
                rivals = index;
            }
            close_eights(&meeting[index], &meeting[..rivals], halves, visitor);
            pace.spend(PAIR_WORK * (1 + rivals as u64)).await;
            if visitor.is_satisfied() {
                return;
            }
        }
    }
}

/// The 8-walks that go out by one path, and come back by one of the others.
#[inline]
fn close_eights(out: &Half, others: &[Half], halves: u32, visitor: &mut impl Visitor) {
    for back in others {
        if out.check != back.check && !out.bits.iter().any(|bit| back.bits.contains(bit)) {
            let ([a, b, c, d], [h, g, f, e]) = (out.cells, back.cells);
            let span = out.extent.union(back.extent).span();
            visitor.walk(&Walk { cells: &[a, b, c, d, e, f, g, h], span, halves });
        }
    }
}

/// The paths of two hops between two rows, grouped by the node at which they end.
struct Meetings<'a> {
    group: Group,
    is_round_trip: bool,
    /// Each with the row in its middle.
    paths: Vec<(usize, &'a Hop, &'a Hop)>,
    /// A path's end and its index share one integer, which sorts several times faster than a tuple.
    order: Vec<u64>,
    next: usize,
}

impl<'a> Meetings<'a> {
    const INDEX_BITS: u32 = 24;

    fn new(hops: &'a Hops, start: usize, end: usize) -> Self {
        let (group, mut paths, mut order) = (hops.group, Vec::new(), Vec::new());
        for middle in start + 1..hops.rows {
            hops.for_each_pair([start, middle, end], |first, second| {
                let reach = group.add(first.to_check, second.to_check);
                // A walk that meets its lowest row twice is taken from one of the two visits, and is
                // no cycle if they are the same node.
                if start != end || (reach.key() != 0 && reach.key() <= group.negate(reach).key()) {
                    order.push(reach.key() << Self::INDEX_BITS | paths.len() as u64);
                    paths.push((middle, first, second));
                }
            });
        }
        order.sort_unstable();
        Self { group, is_round_trip: start == end, paths, order, next: 0 }
    }

    /// Lists the next two or more paths that end together, and gives their [`Walk::halves`].
    fn next_into(&mut self, meeting: &mut Vec<Half>) -> Option<u32> {
        let mut groups =
            self.order[self.next..].chunk_by(|a, b| a >> Self::INDEX_BITS == b >> Self::INDEX_BITS);
        let entries = groups.find(|entries| {
            self.next += entries.len();
            entries.len() > 1
        })?;
        let group = self.group;
        let path = |entry: &u64| self.paths[(entry & ((1 << Self::INDEX_BITS) - 1)) as usize];
        meeting.clear();
        meeting.extend(entries.iter().map(path).map(|(middle, first, second)| {
            let far = group.add(first.to_check, second.to_bit);
            Half {
                cells: [first.cells[0], first.cells[1], second.cells[0], second.cells[1]],
                bits: [first.to_bit.node(first.column), far.node(second.column)],
                check: first.to_check.node(middle),
                extent: Extent::of([first.to_bit.position, far.position]),
            }
        }));
        let (_, first, second) = path(&entries[0]);
        let reach = group.add(first.to_check, second.to_check);
        Some(if self.is_round_trip && reach == group.negate(reach) { 1 } else { 2 })
    }
}
