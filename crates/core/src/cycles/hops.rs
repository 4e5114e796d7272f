//! The steps that walks are made of: from a base row, through a column, to another row.

use crate::code::{Cell, Design, Label, Layer, Parameters};

/// How far one node of the Tanner graph is from another: along the chain, round the circulant and
/// round the copies. An edge leads from a bit to a check by the offset (K, F, R).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Offset {
    pub position: i32,
    pub shift: u32,
    pub copy: u32,
}

impl Offset {
    pub const ZERO: Self = Self { position: 0, shift: 0, copy: 0 };

    /// One integer, for sorting and comparing. The limits on m, z and M keep it below 2⁴⁰.
    pub fn key(self) -> u64 {
        u64::from(self.position as u16) << 24 | u64::from(self.shift) << 8 | u64::from(self.copy)
    }

    /// Names the node of the Tanner graph at this offset, above one base row or column.
    pub fn node(self, base_index: usize) -> u64 {
        (base_index as u64) << 40 | self.key()
    }

    /// The part that one matrix contributes. A negative position becomes a value out of range.
    pub fn get(self, layer: Layer) -> u32 {
        [self.position as u32, self.shift, self.copy][layer as usize]
    }

    pub fn without(self, layer: Layer) -> Self {
        match layer {
            Layer::Partition => Self { position: 0, ..self },
            Layer::Lifting => Self { shift: 0, ..self },
            Layer::Relocation => Self { copy: 0, ..self },
        }
    }
}

impl From<Label> for Offset {
    fn from(label: Label) -> Self {
        Self { position: label.component as i32, shift: label.shift, copy: label.relocation }
    }
}

/// The arithmetic of offsets: ℤ × ℤ_z × ℤ_M.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Group {
    circulant_size: u32,
    copies: u32,
}

impl Group {
    pub fn new(parameters: Parameters) -> Self {
        Self { circulant_size: parameters.circulant_size(), copies: parameters.copies() }
    }

    #[inline]
    pub fn add(self, left: Offset, right: Offset) -> Offset {
        let reduce = |sum: u32, modulus: u32| sum.min(sum.wrapping_sub(modulus));
        Offset {
            position: left.position + right.position,
            shift: reduce(left.shift + right.shift, self.circulant_size),
            copy: reduce(left.copy + right.copy, self.copies),
        }
    }

    #[inline]
    pub fn subtract(self, left: Offset, right: Offset) -> Offset {
        let (shift, copy) = (self.circulant_size - right.shift, self.copies - right.copy);
        self.add(left, Offset { position: -right.position, shift, copy })
    }

    #[inline]
    pub fn negate(self, offset: Offset) -> Offset {
        self.subtract(Offset::ZERO, offset)
    }
}

/// Two edges: from a check to a bit, and on to a check in another base row.
#[derive(Clone, Copy, Debug)]
pub(super) struct Hop {
    pub column: usize,
    /// The two cells, by their row-by-row index.
    pub cells: [u16; 2],
    /// From the first check to the bit.
    pub to_bit: Offset,
    /// From the first check to the second.
    pub to_check: Offset,
}

/// Every hop of a design, by the rows that it joins.
pub(super) struct Hops {
    pub group: Group,
    pub rows: usize,
    lists: Vec<Vec<Hop>>,
}

impl Hops {
    pub fn new(design: &Design) -> Self {
        let (group, rows) = (Group::new(design.parameters()), design.rows());
        let mut lists = vec![Vec::new(); rows * rows];
        for column in 0..design.columns() {
            for (from, first) in design.column(column) {
                for (to, second) in design.column(column).filter(|(to, _)| *to != from) {
                    lists[from * rows + to].push(Hop {
                        column,
                        cells: [from, to].map(|row| design.index(Cell { row, column }) as u16),
                        to_bit: group.negate(first.into()),
                        to_check: group.subtract(second.into(), first.into()),
                    });
                }
            }
        }
        Self { group, rows, lists }
    }

    /// There are none from a row to itself, so no walk of hops turns back at a bit.
    pub fn between(&self, from: usize, to: usize) -> &[Hop] {
        &self.lists[from * self.rows + to]
    }

    /// Visits each pair of hops through three rows that does not turn back at the middle one.
    pub fn for_each_pair<'a>(&'a self, rows: [usize; 3], mut visit: impl FnMut(&'a Hop, &'a Hop)) {
        for first in self.between(rows[0], rows[1]) {
            for second in self.between(rows[1], rows[2]) {
                if first.column != second.column {
                    visit(first, second);
                }
            }
        }
    }
}

/// The positions of the first and last replica that some bits lie in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Extent {
    first: i32,
    last: i32,
}

impl Extent {
    pub fn of<const N: usize>(positions: [i32; N]) -> Self {
        let first = positions.into_iter().fold(i32::MAX, i32::min);
        Self { first, last: positions.into_iter().fold(i32::MIN, i32::max) }
    }

    pub fn union(self, other: Self) -> Self {
        Self { first: self.first.min(other.first), last: self.last.max(other.last) }
    }

    pub fn span(self) -> u32 {
        (self.last - self.first + 1) as u32
    }
}

/// How many places along a chain of `replicas` a cycle of this span fits in.
pub(super) fn placements(replicas: u32, span: u32) -> u32 {
    (replicas + 1).saturating_sub(span)
}
