//! The code that a command works on: an input, changed by the parameter flags and by single matrices.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail, ensure};
use clap::Args;
use mdsc_core::code::{Code, Design, DesignFile, Fitted, Layer, Parameter, Parameters};
use mdsc_core::formats::{Table, decode};

use crate::files;
use crate::input::Input;
use crate::output::note;

pub const FROM_HELP: &str =
    "Take the parameters and matrices from a file, link or preset; a flag beside it overrides one";

#[derive(Args)]
#[command(next_help_heading = "The code")]
pub struct CodeFlags {
    /// γ, the rows of the base matrix
    #[arg(long, value_name = "N")]
    gamma: Option<String>,
    /// κ, the columns of the base matrix
    #[arg(long, value_name = "N")]
    kappa: Option<String>,
    /// z, the size of each circulant
    #[arg(short = 'z', long, value_name = "N")]
    circulant_size: Option<String>,
    /// L, the number of replicas
    #[arg(short = 'L', long, value_name = "N")]
    coupling_length: Option<String>,
    /// m, one less than the number of components
    #[arg(short = 'm', long, value_name = "N")]
    memory: Option<String>,
    /// M, the number of copies of the SC code
    #[arg(short = 'M', long, value_name = "N")]
    copies: Option<String>,
    /// The partition, as a table in any usual notation
    #[arg(long, value_name = "FILE")]
    partition: Option<PathBuf>,
    /// The lifting, with shifts to the left as in the paper, and -1 for an absent cell
    #[arg(long, value_name = "FILE")]
    lifting: Option<PathBuf>,
    /// The relocation
    #[arg(long, value_name = "FILE")]
    relocation: Option<PathBuf>,
    /// Exchange the rows and columns of the tables above, or else of the matrix file
    #[arg(long)]
    pub transpose: bool,
}

/// The design that a command starts from.
pub struct Start {
    /// At the parameters asked for. It is blank if only parameters were given.
    pub design: Design,
    /// The design of the input as it was, and what fitting it changed.
    pub source: Option<(Design, Fitted)>,
    /// The matrices that came from tables.
    pub given: Vec<Layer>,
    /// The base columns that the input does not send.
    pub punctured: Vec<u32>,
}

impl Start {
    /// Whether there was an input, and none of these parameters differs from it.
    pub fn shares(&self, names: &[Parameter]) -> bool {
        let same = |source: &Design| {
            names
                .iter()
                .all(|&name| source.parameters().get(name) == self.design.parameters().get(name))
        };
        self.source.as_ref().is_some_and(|(source, _)| same(source))
    }

    /// Fails unless a matrix is there just as it was given.
    pub fn check_intact(&self, layer: Layer) -> Result<()> {
        match &self.source {
            _ if self.given.contains(&layer) => Ok(()),
            Some((_, fitted)) if fitted.is_intact(layer) => Ok(()),
            Some(_) => bail!(
                "the {layer} of the input does not fit the new parameters; keep --gamma and --kappa, and do not lower {}",
                flag(layer.parameter())
            ),
            None => bail!("there is no {layer} to keep; give --from or --{layer}"),
        }
    }
}

pub fn flag(parameter: Parameter) -> String {
    format!("{}{}", if parameter.key().len() > 1 { "--" } else { "-" }, parameter.key())
}

impl CodeFlags {
    /// For commands that show a code as it is. A flag may lengthen it, but never alters a matrix.
    pub fn open(&self, argument: Option<&str>) -> Result<Input> {
        ensure!(
            argument.is_some() || self.files().count() > 0,
            "there is no code to work on; give an INPUT, or --partition, --lifting or --relocation"
        );
        let input = self.input(argument)?;
        let (mut file, link) = match input {
            Some(input) if self.is_empty() => return Ok(input),
            Some(input) => (Some(design_file(input.code)?), input.link),
            None => (None, None),
        };
        let start = self.start_from(file.clone())?;
        Layer::ALL
            .into_iter()
            .filter(|_| start.source.is_some())
            .try_for_each(|layer| start.check_intact(layer))?;
        let changed = file.get_or_insert_with(|| DesignFile::new(start.design.clone()));
        (changed.design, changed.found_by) = (start.design, None);
        Ok(Input { code: Code::Design(changed.clone()), link })
    }

    /// For commands that design or forecast.
    pub fn start(&self, from: Option<&str>) -> Result<Start> {
        self.start_from(self.input(from)?.map(|input| design_file(input.code)).transpose()?)
    }

    pub fn is_empty(&self) -> bool {
        self.files().count() == 0
            && self.parameters().is_ok_and(|values| values.iter().all(Option::is_none))
    }

    /// Each table that was given, with its file.
    pub fn files(&self) -> impl Iterator<Item = (Layer, &Path)> {
        let paths = [&self.partition, &self.lifting, &self.relocation];
        Layer::ALL
            .into_iter()
            .zip(paths)
            .filter_map(|(layer, path)| Some((layer, path.as_deref()?)))
    }

    fn input(&self, argument: Option<&str>) -> Result<Option<Input>> {
        argument
            .map(|argument| Input::open(argument, self.transpose && self.files().count() == 0))
            .transpose()
    }

    fn parameters(&self) -> Result<Vec<Option<u32>>> {
        let texts = [
            &self.gamma,
            &self.kappa,
            &self.circulant_size,
            &self.coupling_length,
            &self.memory,
            &self.copies,
        ];
        let parse = |name: Parameter, text: &String| {
            name.parse(text).map_err(|error| anyhow!("{}: {error}", flag(name)))
        };
        Parameter::ALL
            .into_iter()
            .zip(texts)
            .map(|(name, text)| text.as_ref().map(|text| parse(name, text)).transpose())
            .collect()
    }

    fn start_from(&self, file: Option<DesignFile>) -> Result<Start> {
        let (source, mut punctured) =
            file.map_or((None, Vec::new()), |file| (Some(file.design), file.punctured));
        let flagged = self.parameters()?;
        let stated = |name: Parameter| {
            flagged[name as usize].or(source.as_ref().map(|source| source.parameters().get(name)))
        };
        let shape = [Parameter::BaseRows, Parameter::BaseColumns].map(stated);
        let table = |(layer, path): (Layer, &Path)| Ok((layer, self.table(layer, path, shape)?));
        let tables = self.files().map(table).collect::<Result<Vec<_>>>()?;
        let tables: Vec<_> = tables.iter().map(|(layer, table)| (*layer, table)).collect();

        // Tables show γ and κ, and the least m and M. They cannot show z or L.
        let largest = |wanted: Layer| {
            tables
                .iter()
                .find(|(layer, _)| *layer == wanted)
                .map_or(0, |(_, table)| table.largest())
        };
        let implied = |name: Parameter| match (name, tables.first()?.1) {
            (Parameter::BaseRows, table) => Some(table.rows() as u32),
            (Parameter::BaseColumns, table) => Some(table.columns() as u32),
            (Parameter::Memory, _) => Some(largest(Layer::Partition)),
            (Parameter::Copies, _) => Some(largest(Layer::Relocation) + 1),
            _ => None,
        };
        let parameters = Parameters::try_from_fn(|name| {
            stated(name).or_else(|| implied(name)).ok_or_else(|| {
                anyhow!("{name} is missing; give {}, or take it from another code", flag(name))
            })
        })?;
        let source = source
            .map(|source| source.fitted(parameters).map(|fitted| (source, fitted)))
            .transpose()?;
        let design = Design::from_tables(
            parameters,
            &tables,
            source.as_ref().map(|(_, fitted)| &fitted.design),
        )?;
        punctured.retain(|&column| column < parameters.base_columns());
        Ok(Start {
            design,
            source,
            punctured,
            given: tables.iter().map(|(layer, _)| *layer).collect(),
        })
    }

    fn table(&self, layer: Layer, path: &Path, shape: [Option<u32>; 2]) -> Result<Table> {
        let bytes = files::read(path)?;
        let choose = || {
            let tables = Table::find_all(&decode(&bytes)?)?;
            let tables: Vec<_> = if self.transpose {
                tables.iter().map(Table::transposed).collect()
            } else {
                tables
            };
            anyhow::Ok(Table::choose(&tables, layer, shape)?.clone())
        };
        let table = choose().with_context(|| path.display().to_string())?;
        let direction = if layer == Layer::Lifting { ", with shifts to the left" } else { "" };
        let said = format!(
            "note: Read the {layer} as {} × {} from line {}{direction}.",
            table.rows(),
            table.columns(),
            table.line(0)
        );
        note(&[&[said], table.remarks()].concat().join(" "));
        Ok(table)
    }
}

pub fn design_file(code: Code) -> Result<DesignFile> {
    match code {
        Code::Design(file) => Ok(file),
        Code::Matrix(_) => bail!(
            "this matrix is not a design, which is at most 64 × 512 single circulants; it can be counted, simulated and exported as it is"
        ),
    }
}
