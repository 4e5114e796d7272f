//! Putting tables into a design.

use super::{ReadError, Table};
use crate::code::{Cell, Design, DesignError, Label, Layer, Parameter, Parameters};

impl Table {
    /// Among the tables of one text, the one meant for a matrix: by its caption, then by its shape.
    pub fn choose(
        tables: &[Self],
        layer: Layer,
        shape: [Option<u32>; 2],
    ) -> Result<&Self, ReadError> {
        let has_shape = |table: &&Self| {
            [table.rows(), table.columns()]
                .into_iter()
                .zip(shape)
                .all(|(side, due)| due.is_none_or(|due| side == due as usize))
        };
        let mut left: Vec<_> = tables.iter().collect();
        for test in
            [&(|table: &&Self| table.layer() == Some(layer)) as &dyn Fn(&&Self) -> bool, &has_shape]
        {
            if left.iter().any(test) {
                left.retain(test);
            }
        }
        if let [table] = left[..] {
            return Ok(table);
        }
        let listed: Vec<_> = left
            .iter()
            .take(6)
            .map(|table| {
                format!("{} × {} at line {}", table.rows(), table.columns(), table.line(0))
            })
            .collect();
        Err(ReadError::new(format!(
            "{} tables could be the {layer} ({}); give γ and κ, or keep only one",
            left.len(),
            listed.join(", ")
        )))
    }
}

impl Design {
    /// A design with these parameters, made of the given tables and otherwise of `rest`, or of zeros.
    ///
    /// A cell is absent if it is absent in any of the tables. Every table must be γ × κ.
    pub fn from_tables(
        parameters: Parameters,
        tables: &[(Layer, &Table)],
        rest: Option<&Self>,
    ) -> Result<Self, ReadError> {
        let [rows, columns] =
            [parameters.base_rows(), parameters.base_columns()].map(|side| side as usize);
        if let Some((layer, table)) =
            tables.iter().find(|(_, table)| (table.rows(), table.columns()) != (rows, columns))
        {
            let remedy = if (table.columns(), table.rows()) == (rows, columns) {
                "transpose it"
            } else {
                "give all three matrices one shape, without numbered headings"
            };
            let message = format!(
                "the {layer} is {} × {}, but γ × κ is {rows} × {columns}; {remedy}",
                table.rows(),
                table.columns()
            );
            return Err(ReadError::at(table.line(0), message));
        }
        let label = |cell: Cell| {
            let start = rest.map_or(Some(Label::default()), |rest| rest.label(cell));
            // A lifting decides which cells there are. Other tables leave an absent cell absent.
            let start = start.or(tables
                .iter()
                .any(|(layer, _)| *layer == Layer::Lifting)
                .then(Label::default))?;
            tables.iter().try_fold(start, |label, (layer, table)| {
                Some(label.with(*layer, table.get(cell.row, cell.column)?))
            })
        };
        Self::from_fn(parameters, label).map_err(|error| match &error {
            DesignError::EntryTooLarge { layer, cell, .. } => {
                match tables.iter().find(|(given, _)| given == layer) {
                    Some((_, table)) => ReadError::at(table.line(cell.row), error.to_string()),
                    None => error.into(),
                }
            }
            _ => error.into(),
        })
    }

    /// This design with some matrices replaced. γ and κ become those of the tables, and m, z or M is
    /// raised where an entry needs it. If the shape changes, the other matrices start from zero.
    pub fn with_tables(&self, tables: &[(Layer, &Table)]) -> Result<Self, ReadError> {
        let mut parameters = self.parameters();
        for (layer, table) in tables {
            let needed = table.largest().saturating_add(u32::from(*layer != Layer::Partition));
            parameters = parameters
                .with(layer.parameter(), needed.max(parameters.get(layer.parameter())))?;
        }
        if let Some((_, table)) = tables.first() {
            parameters = parameters
                .with(Parameter::BaseRows, table.rows() as u32)?
                .with(Parameter::BaseColumns, table.columns() as u32)?;
        }
        let same_shape = (parameters.base_rows() as usize, parameters.base_columns() as usize)
            == (self.rows(), self.columns());
        Self::from_tables(parameters, tables, same_shape.then_some(self))
    }
}
