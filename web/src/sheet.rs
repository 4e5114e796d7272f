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

    /// The matrices that are worth showing. A plain matrix has nothing but its base.
    pub fn shown(design: &Design) -> &'static [Self] {
        if is_plain(design) { &[Self::Base] } else { &Self::ALL }
    }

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

/// Whether the base is the whole parity-check matrix: nothing is lifted, coupled or copied.
pub fn is_plain(design: &Design) -> bool {
    let parameters = design.parameters();
    (parameters.checks(), parameters.length())
        == (parameters.base_rows().into(), parameters.base_columns().into())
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
