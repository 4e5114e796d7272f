//! The lesson's small codes, in a form that is short to write.

use mdsc_core::code::{Cell, Design, Label, Parameters};

/// A small code, written out. Each matrix is its rows with spaces between, and `.` is an absent
/// cell. An empty lifting or relocation is all zeros.
#[derive(Clone, Copy)]
pub struct Code {
    /// z, L, m and M.
    pub(super) sizes: [u32; 4],
    pub(super) partition: &'static str,
    pub(super) lifting: &'static str,
    pub(super) relocation: &'static str,
}

impl Code {
    /// With no lifting, coupling or copies.
    pub(super) const fn block(cells: &'static str) -> Self {
        Self { sizes: [1, 1, 0, 1], partition: cells, lifting: "", relocation: "" }
    }

    pub fn design(self) -> Design {
        let digit = |matrix: &str, cell: Cell| {
            matrix.split(' ').nth(cell.row)?.chars().nth(cell.column)?.to_digit(36)
        };
        let label = |cell| {
            Some(Label {
                component: digit(self.partition, cell)?,
                shift: digit(self.lifting, cell).unwrap_or(0),
                relocation: digit(self.relocation, cell).unwrap_or(0),
            })
        };
        let (rows, columns) =
            (self.partition.split(' ').count(), self.partition.find(' ').unwrap_or(0));
        let [size, replicas, memory, copies] = self.sizes;
        let parameters =
            Parameters::new(rows as u32, columns as u32, size, replicas, memory, copies);
        Design::from_fn(parameters.expect("a test builds every code"), label)
            .expect("a test builds every code")
    }
}
