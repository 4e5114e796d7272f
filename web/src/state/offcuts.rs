//! Changing a parameter without losing what a smaller value cuts off.
//!
//! Each design on the way is cut from the entries as they were before the first change, and not
//! from the design before it. So the changes can be taken back in any order.

use mdsc_core::code::{Cell, Design, DesignError, Label, Layer, Parameter, Parameters};
use mdsc_core::optimise::{Construction, Keep, Method, Settings};
use mdsc_core::text::counted;

use super::named::Named;
use crate::wording::list;

/// What the changes of parameter since the last edit have cut off.
#[derive(Clone, Debug)]
pub(super) struct Offcuts {
    /// The code before the first change.
    original: Named,
    /// Every cell that has been on show, with its entries unreduced. Rows may differ in length.
    rows: Vec<Vec<Option<Label>>>,
    /// Each choice of matrices to keep that was cleared, and the parameters that it was made for.
    keeps: Vec<(Keep, Parameters)>,
    pattern: Option<(Vec<u32>, Option<Construction>)>,
}

/// What one change did, in phrases.
#[derive(Default)]
struct Account {
    phrases: Vec<String>,
    has_cut: bool,
}

impl Account {
    fn add(&mut self, phrase: impl Into<String>) {
        self.phrases.push(phrase.into());
    }

    fn add_cut(&mut self, phrase: impl Into<String>) {
        self.has_cut = true;
        self.add(phrase);
    }
}

impl Offcuts {
    pub fn new(code: &Named) -> Self {
        let mut rows = vec![Vec::new(); code.design.parameters().base_rows() as usize];
        for cell in places(code.design.parameters()) {
            rows[cell.row].push(code.design.label(cell));
        }
        Self { original: code.clone(), rows, keeps: Vec::new(), pattern: None }
    }

    /// Gives `code` and `settings` a new value of a parameter, and says what else that changed.
    /// On an error they are as they were.
    pub fn change(
        &mut self,
        code: &mut Named,
        settings: &mut Settings,
        parameter: Parameter,
        value: u32,
    ) -> Result<Option<String>, DesignError> {
        let before = code.design.parameters();
        let parameters = before.with(parameter, value)?;
        let mut rows = self.rows.clone();
        let added = extend(&mut rows, parameters)?;
        let design = Design::from_fn(parameters, |cell| {
            Some(reduced(rows[cell.row][cell.column]?, parameters))
        })?;
        self.rows = rows;

        if code.name != self.code_with(code.design.clone()).name {
            self.original.name = code.name.clone();
        }
        let old = std::mem::replace(code, self.code_with(design));
        let mut account = Account::default();
        self.describe(&old, code, added, &mut account);
        self.fit_keep(settings, before, parameters, &mut account);
        self.fit_pattern(settings, parameters.memory(), &mut account);

        let ending = if code.design == self.original.design {
            "The design is the one that you started from."
        } else if account.has_cut {
            "You can set it back without loss until you edit the design."
        } else {
            "The rest is as it was."
        };
        Ok((!account.phrases.is_empty()).then(|| {
            let (symbol, phrases) = (parameter.symbol(), list(&account.phrases));
            format!("Setting {symbol} = {value} {phrases}. {ending}")
        }))
    }

    fn code_with(&self, design: Design) -> Named {
        let mut code = self.original.clone();
        code.replace_design(design);
        code
    }

    fn describe(&self, old: &Named, new: &Named, added: usize, account: &mut Account) {
        let (before, after) = (old.design.cell_count(), new.design.cell_count());
        if after > before + added {
            account.add(format!("brought back {}", counted(after - before - added, "cell")));
        }
        if added > 0 {
            account.add(format!("added {} with random entries", counted(added, "cell")));
        }
        if after < before {
            account.add_cut(format!("dropped {}", counted(before - after, "cell")));
        }
        for layer in Layer::ALL {
            let (mut restored, mut wrapped) = (0, 0);
            for (cell, label) in new.design.cells() {
                let shown = old.design.label(cell).map(|label| label.get(layer));
                let whole = self.rows[cell.row][cell.column].unwrap_or_default().get(layer);
                if shown != Some(label.get(layer)) {
                    wrapped += usize::from(label.get(layer) != whole);
                    restored += usize::from(label.get(layer) == whole && shown.is_some());
                }
            }
            if restored > 0 {
                account.add(format!("brought back the {layer} of {}", counted(restored, "cell")));
            }
            if wrapped > 0 {
                let (cells, values) =
                    (counted(wrapped, "cell"), layer.values(new.design.parameters()));
                account.add_cut(match values {
                    1 => format!("set the {layer} of {cells} to 0"),
                    _ => format!("reduced the {layer} of {cells} modulo {values}"),
                });
            }
        }
        let (before, after) = (old.punctured.len(), new.punctured.len());
        let columns = counted(before.abs_diff(after), "column");
        if after < before {
            account.add_cut(format!("dropped the puncturing of {columns}"));
        } else if after > before {
            account.add(format!("brought back the puncturing of {columns}"));
        }
    }

    fn fit_keep(
        &mut self,
        settings: &mut Settings,
        before: Parameters,
        after: Parameters,
        account: &mut Account,
    ) {
        if settings.keep != Keep::NOTHING && is_worth_keeping(settings.keep, before, after) {
            // The user's newer choice stands in place of any that would have come back.
            self.keeps.retain(|&(keep, made_for)| !is_worth_keeping(keep, made_for, after));
            return;
        }
        let cleared = std::mem::take(&mut settings.keep);
        let earlier = self
            .keeps
            .iter()
            .rposition(|&(keep, made_for)| is_worth_keeping(keep, made_for, after));
        if let Some(index) = earlier {
            settings.keep = self.keeps.remove(index).0;
            let kept = Layer::ALL.into_iter().filter(|&layer| settings.keep.has(layer));
            let kept: Vec<_> = kept.map(|layer| layer.to_string()).collect();
            account.add(format!("set Design to keep the {} again", list(&kept)));
        } else if cleared != Keep::NOTHING {
            account.add_cut("set Design to make all three matrices anew");
        }
        self.keeps.extend((cleared != Keep::NOTHING).then_some((cleared, before)));
    }

    fn fit_pattern(&mut self, settings: &mut Settings, memory: u32, account: &mut Account) {
        let fits = |pattern: &[u32]| pattern.iter().all(|&component| component <= memory);
        if !fits(&settings.pattern) {
            self.pattern =
                Some((std::mem::take(&mut settings.pattern), settings.construction.take()));
            account.add_cut("cleared the pattern");
        } else if !settings.pattern.is_empty() {
            // The user has chosen another since.
            self.pattern = None;
        } else if let Some((pattern, construction)) = self.pattern.take_if(|(old, _)| fits(old)) {
            settings.pattern = pattern;
            if settings.method == Method::Paper {
                settings.construction = settings.construction.or(construction);
            }
            account.add("brought back the pattern");
        }
    }
}

/// A matrix made for other parameters is not worth keeping, except a lifting that is being coupled.
fn is_worth_keeping(keep: Keep, made_for: Parameters, now: Parameters) -> bool {
    let is_same = |parameter| made_for.get(parameter) == now.get(parameter);
    [Parameter::BaseRows, Parameter::BaseColumns, Parameter::CirculantSize].into_iter().all(is_same)
        && (is_same(Parameter::Memory) || keep == Keep::NOTHING.with(Layer::Lifting, true))
}

fn places(parameters: Parameters) -> impl Iterator<Item = Cell> {
    let (rows, columns) = (parameters.base_rows() as usize, parameters.base_columns() as usize);
    (0..rows * columns).map(move |index| Cell { row: index / columns, column: index % columns })
}

fn reduced(label: Label, parameters: Parameters) -> Label {
    Layer::ALL
        .into_iter()
        .fold(label, |label, layer| label.with(layer, label.get(layer) % layer.values(parameters)))
}

/// Fills the places that have never been on show, with the entries that [`Design::fitted`] gives
/// new cells. Returns how many there were.
fn extend(
    rows: &mut Vec<Vec<Option<Label>>>,
    parameters: Parameters,
) -> Result<usize, DesignError> {
    let (height, width) = (parameters.base_rows() as usize, parameters.base_columns() as usize);
    rows.resize(rows.len().max(height), Vec::new());
    let mut added = 0;
    for (row, labels) in rows[..height].iter_mut().enumerate().filter(|(_, row)| row.len() < width)
    {
        // One row at a time, since a sparse base that was filled whole could pass the limit on cells.
        let above = match row {
            0 => parameters.with(Parameter::BaseRows, 1)?.with(Parameter::BaseColumns, 1)?,
            _ => parameters.with(Parameter::BaseRows, row as u32)?,
        };
        let corner = |cell: Cell| (cell.row + cell.column == 0).then(Label::default);
        let with_row = parameters.with(Parameter::BaseRows, row as u32 + 1)?;
        let fresh = Design::from_fn(above, corner)?.fitted(with_row)?.design;
        added += width - labels.len();
        labels.extend((labels.len()..width).map(|column| fresh.label(Cell { row, column })));
    }
    Ok(added)
}
