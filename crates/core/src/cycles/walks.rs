//! Finding the active candidates, by joining half-length paths that end at the same node.
//!
//! Each walk starts from its lowest base row, so that it is found once.

use super::CycleLength;
use super::hops::{Extent, Hop, Hops, placements};
use crate::code::Design;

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

    /// Takes paths that share both ends. Two that share nothing else make an 8-cycle.
    fn meeting(&mut self, paths: &[Half], halves: u32) {
        for_each_pair(paths, halves, |walk| self.walk(walk));
    }
}

impl<F: FnMut(&Walk)> Visitor for F {
    fn walk(&mut self, walk: &Walk) {
        self(walk);
    }
}

/// Visits every active candidate of one length, whatever its span.
pub(crate) fn for_each_walk(design: &Design, length: CycleLength, mut visit: impl FnMut(&Walk)) {
    visit_walks(&Hops::new(design), length, &mut visit);
}

pub(super) fn visit_walks(hops: &Hops, length: CycleLength, visitor: &mut impl Visitor) {
    for start in 0..hops.rows {
        for end in start..hops.rows {
            if visitor.is_satisfied() {
                return;
            }
            match length {
                CycleLength::Four => fours(hops, start, end, visitor),
                CycleLength::Six => sixes(hops, start, end, visitor),
                CycleLength::Eight => eights(hops, start, end, visitor),
            }
        }
    }
}

pub(super) fn for_each_pair(paths: &[Half], halves: u32, mut visit: impl FnMut(&Walk)) {
    for (index, out) in paths.iter().enumerate() {
        for back in &paths[..index] {
            if out.check != back.check && !out.bits.iter().any(|bit| back.bits.contains(bit)) {
                let ([a, b, c, d], [h, g, f, e]) = (out.cells, back.cells);
                let span = out.extent.union(back.extent).span();
                visit(&Walk { cells: &[a, b, c, d, e, f, g, h], span, halves });
            }
        }
    }
}

fn sorted_by_end(hops: &[Hop]) -> Vec<(u64, &Hop)> {
    let mut sorted: Vec<_> = hops.iter().map(|hop| (hop.to_check.key(), hop)).collect();
    sorted.sort_by_key(|(key, _)| *key);
    sorted
}

fn fours(hops: &Hops, start: usize, end: usize, visitor: &mut impl Visitor) {
    for meeting in sorted_by_end(hops.between(start, end)).chunk_by(|a, b| a.0 == b.0) {
        for (index, (_, out)) in meeting.iter().enumerate() {
            for (_, back) in &meeting[..index] {
                let ([a, b], [d, c]) = (out.cells, back.cells);
                let span = Extent::of([out.to_bit.position, back.to_bit.position]).span();
                visitor.walk(&Walk { cells: &[a, b, c, d], span, halves: 2 });
            }
        }
    }
}

fn sixes(hops: &Hops, start: usize, end: usize, visitor: &mut impl Visitor) {
    let direct = sorted_by_end(hops.between(start, end));
    for middle in start + 1..end {
        hops.for_each_pair([start, middle, end], |first, second| {
            let key = hops.group.add(first.to_check, second.to_check).key();
            let matching = &direct[direct.partition_point(|(other, _)| *other < key)..];
            for (_, back) in matching.iter().take_while(|(other, _)| *other == key) {
                if back.column != first.column && back.column != second.column {
                    let ([a, b], [c, d], [f, e]) = (first.cells, second.cells, back.cells);
                    let far = first.to_check.position + second.to_bit.position;
                    let span =
                        Extent::of([first.to_bit.position, far, back.to_bit.position]).span();
                    visitor.walk(&Walk { cells: &[a, b, c, d, e, f], span, halves: 2 });
                }
            }
        });
    }
}

fn eights(hops: &Hops, start: usize, end: usize, visitor: &mut impl Visitor) {
    const INDEX_BITS: u32 = 24;
    let group = hops.group;
    let mut paths = Vec::new();
    // A path's end and its index share one integer, which sorts several times faster than a tuple.
    let mut order: Vec<u64> = Vec::new();
    for middle in start + 1..hops.rows {
        hops.for_each_pair([start, middle, end], |first, second| {
            let reach = group.add(first.to_check, second.to_check);
            // A walk that meets its lowest row twice is taken from one of the two visits, and is
            // no cycle if they are the same node.
            if start != end || (reach.key() != 0 && reach.key() <= group.negate(reach).key()) {
                order.push(reach.key() << INDEX_BITS | paths.len() as u64);
                paths.push((middle, first, second));
            }
        });
    }
    order.sort_unstable();

    let path = |entry: &u64| paths[(entry & ((1 << INDEX_BITS) - 1)) as usize];
    let mut meeting = Vec::new();
    for entries in order.chunk_by(|a, b| a >> INDEX_BITS == b >> INDEX_BITS) {
        if entries.len() < 2 {
            continue;
        }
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
        visitor.meeting(&meeting, if start == end && reach == group.negate(reach) { 1 } else { 2 });
    }
}
