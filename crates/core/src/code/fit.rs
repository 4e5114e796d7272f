//! Carrying a design over to other parameters.

use super::{Design, DesignError, Label, Layer, Parameters};
use crate::random::{Random, Stream};

/// A design carried over to other parameters, and what had to change.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fitted {
    /// The design at the new parameters.
    pub design: Design,
    /// Cells in new rows or columns. Each has a random component and shift, and no relocation.
    pub added: usize,
    /// Cells in rows or columns that are gone.
    pub removed: usize,
    wrapped: [usize; 3],
}

impl Fitted {
    /// How many entries of a matrix were too large, and were reduced modulo m + 1, z or M.
    pub fn wrapped(&self, layer: Layer) -> usize {
        self.wrapped[layer as usize]
    }

    /// Whether a matrix came through exactly as it was.
    pub fn is_intact(&self, layer: Layer) -> bool {
        self.added + self.removed + self.wrapped(layer) == 0
    }
}

impl Design {
    /// Keeps as much of this design as fits the parameters. The result depends on nothing else.
    pub fn fitted(&self, parameters: Parameters) -> Result<Fitted, DesignError> {
        let (mut added, mut wrapped) = (0, [0; 3]);
        let design = Design::from_fn(parameters, |cell| {
            if cell.row >= self.rows() || cell.column >= self.columns() {
                added += 1;
                let mut random = Random::new(cell.row as u64, Stream::Sample, cell.column as u64);
                let component = random.below(parameters.memory() + 1);
                let shift = random.below(parameters.circulant_size());
                return Some(Label { component, shift, relocation: 0 });
            }
            Some(Layer::ALL.into_iter().fold(self.label(cell)?, |label, layer| {
                let (value, values) = (label.get(layer), layer.values(parameters));
                wrapped[layer as usize] += usize::from(value >= values);
                label.with(layer, value % values)
            }))
        })?;
        let removed = self.cell_count() + added - design.cell_count();
        Ok(Fitted { design, added, removed, wrapped })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::code::Parameter;
    use crate::presets::Preset;

    #[test]
    fn only_what_does_not_fit_changes() {
        let design = Preset::named("gd-md-code-3.1").unwrap().design();
        let fit =
            |name, value| design.fitted(design.parameters().with(name, value).unwrap()).unwrap();

        let fewer_copies = fit(Parameter::Copies, 3);
        assert_eq!(Layer::ALL.map(|layer| fewer_copies.wrapped(layer)), [0, 0, 5]);
        assert_eq!(fewer_copies.design.sc_code(), design.sc_code());

        let wider = fit(Parameter::BaseColumns, 21);
        assert_eq!((wider.added, wider.removed), (6, 0));
        let back = wider.design.fitted(design.parameters()).unwrap();
        assert_eq!((back.removed, back.design), (6, design));
    }
}
