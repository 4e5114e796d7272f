//! The matrices of a design as the page shows and edits them.

use mdsc_core::code::{Cell, Design, Label, Layer};

/// One matrix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sheet {
    /// Which cells are present: the base matrix itself.
    Base,
    Of(Layer),
}

impl Sheet {
    pub const ALL: [Self; 3] =
        [Self::Of(Layer::Partition), Self::Of(Layer::Lifting), Self::Of(Layer::Relocation)];

    pub fn title(self) -> &'static str {
        match self {
            Self::Base => "H: a row per check, a column per bit",
            Self::Of(layer) => ["Partition K", "Lifting F", "Relocation R"][layer as usize],
        }
    }

    pub fn entry(self, design: &Design, cell: Cell) -> Option<u32> {
        match self {
            Self::Base => Some(design.label(cell).is_some().into()),
            Self::Of(layer) => design.label(cell).map(|label| label.get(layer)),
        }
    }
}

/// The design with a cell made absent, or present. The last cell cannot go.
pub fn toggled(design: &Design, cell: Cell) -> Option<Design> {
    let label = |place| {
        if place == cell {
            design.label(place).xor(Some(Label::default()))
        } else {
            design.label(place)
        }
    };
    Design::from_fn(design.parameters(), label).ok()
}
