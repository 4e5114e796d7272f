//! Telling a file's format by its content, and saying how it was read.

use super::design_file::SCALARS;
use super::numbers::{Numbers, whole_number};
use super::{
    Format, Link, ReadError, Table, alist, decode, json, limits, matlab, mtx, npz, qc, zip,
};
use crate::code::{Code, Design, DesignFile, Layer, MatrixFile, Parameters, SparseMatrix};
use crate::text::{counted, grouped};

/// A code, and how it was read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reading {
    /// The code.
    pub code: Code,
    /// The format that it was in.
    pub format: Format,
    /// Sentences for the user: the format, size, orientation and shift direction that were read.
    pub remarks: Vec<String>,
    /// Whether the file could as well be meant the other way round.
    pub can_transpose: bool,
}

/// What a file holds.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Content {
    /// A whole code.
    Code(Box<Reading>),
    /// The text of a link, for [`Link::parse`].
    Link(String),
    /// Tables that are not all zeros and ones, and so can only be matrices of a design.
    Tables(Vec<Table>),
}

/// Reads a file of any known format. `transpose` exchanges the rows and columns of a matrix.
pub fn read(bytes: &[u8], transpose: bool) -> Result<Content, ReadError> {
    limits::check_room(bytes)?;
    if bytes.starts_with(zip::SIGNATURE) {
        return Ok(of_matrix(npz::read(bytes)?, Format::Npz, transpose, Vec::new()));
    }
    let text = &*decode(bytes)?;
    if text.trim().is_empty() {
        return Err(ReadError::new("the file is empty; check that it was saved in full"));
    }
    if json::is_object(text) {
        return of_design(DesignFile::parse(text)?, Format::Json, transpose);
    }
    if let Some(script) = matlab::design_part(text) {
        let value = |name: &str| {
            script
                .lines()
                .find_map(|line| line.strip_prefix(name)?.strip_prefix(" = ")?.split(';').next())
        };
        let name = script.lines().find_map(|line| line.strip_prefix("% Name: "));
        return of_design(
            of_tables(script, SCALARS.map(|(name, _)| value(name)), name.map(str::to_owned))?,
            Format::Matlab,
            transpose,
        );
    }
    if let Some((name, values)) = super::latex::heading(text) {
        return of_design(of_tables(text, values, name)?, Format::Latex, transpose);
    }
    if let Some(listing) = matlab::as_listing(text) {
        let matrix =
            mtx::read(&sound(Numbers::scan(&listing))?, (1, "coordinate pattern general".into()))?;
        return Ok(of_matrix(matrix, Format::Matlab, transpose, Vec::new()));
    }
    if let Some(banner) = mtx::banner(text) {
        return Ok(of_matrix(
            mtx::read(&sound(Numbers::scan(text))?, banner)?,
            Format::Mtx,
            transpose,
            Vec::new(),
        ));
    }
    let numbers = Numbers::scan(text);
    if numbers.values.is_empty() && Link::is_likely(text) {
        return Ok(Content::Link(text.into()));
    }
    match guess(&numbers) {
        Format::Alist => {
            Ok(of_matrix(alist::read(&sound(numbers)?)?, Format::Alist, transpose, Vec::new()))
        }
        Format::Qc => {
            Ok(describe(qc::read(&sound(numbers)?, transpose)?, Format::Qc, transpose, Vec::new()))
        }
        _ => {
            drop(numbers);
            of_text_tables(Table::find_all(text)?, transpose)
        }
    }
}

fn sound(mut numbers: Numbers) -> Result<Numbers, ReadError> {
    numbers.fault.take().map_or(Ok(numbers), Err)
}

/// Which of the three formats that are nothing but numbers this is, or is meant to be.
fn guess(numbers: &Numbers) -> Format {
    let widths: Vec<_> = numbers.lines().take(3).map(|(_, line)| line.len()).collect();
    let Some(&first) = widths.first() else { return Format::Dense };
    let is_rectangle = numbers.lines().all(|(_, line)| line.len() == first);
    let is_bits = numbers.values.iter().all(|value| (0..=1).contains(value));
    let is_whole = numbers.fault.is_none();
    if is_whole
        && !(is_bits && is_rectangle)
        && alist::is_plausible(&numbers.values)
        && (first != 3 || !qc::is_complete(&numbers.values))
    {
        return Format::Alist;
    }
    let has_row_of_the_header = || {
        numbers.lines().any(|(_, line)| line.len() != 3 && line.len() as i32 == numbers.values[0])
    };
    match widths[..] {
        _ if is_whole && is_bits && is_rectangle => Format::Dense,
        _ if is_whole
            && qc::is_complete(&numbers.values)
            && (first == 3 || !is_rectangle || widths.len() == 1) =>
        {
            Format::Qc
        }
        [2] | [2, 2] if numbers.values[0] > 2 => Format::Alist,
        [2, 2, ..] if !is_rectangle && numbers.values[0] > 0 => Format::Alist,
        [3, second, ..]
            if !is_rectangle && !is_bits && (second.abs_diff(3) > 1 || has_row_of_the_header()) =>
        {
            Format::Qc
        }
        _ => Format::Dense,
    }
}

fn of_text_tables(tables: Vec<Table>, transpose: bool) -> Result<Content, ReadError> {
    let is_bits = |table: &Table| {
        (0..table.rows()).all(|row| {
            (0..table.columns()).all(|column| matches!(table.get(row, column), Some(0 | 1)))
        })
    };
    match &tables[..] {
        [table] if table.layer().is_none() && is_bits(table) => {
            let ones = |row, entries: &mut Vec<u32>| {
                entries.extend(
                    (0..table.columns() as u32)
                        .filter(|&column| table.get(row, column as usize) == Some(1)),
                )
            };
            let matrix = SparseMatrix::from_rows(table.rows(), table.columns(), ones);
            Ok(of_matrix(matrix, Format::Dense, transpose, table.remarks().to_vec()))
        }
        _ if transpose => Ok(Content::Tables(tables.iter().map(Table::transposed).collect())),
        _ => Ok(Content::Tables(tables)),
    }
}

/// One of our own scripts or LaTeX files. `values` are z, L, m and M.
fn of_tables(
    text: &str,
    values: [Option<&str>; 4],
    name: Option<String>,
) -> Result<DesignFile, ReadError> {
    let tables = Table::find_all(text)?;
    let named =
        |layer: Layer| Some((layer, tables.iter().find(|table| table.layer() == Some(layer))?));
    let missing = |what: &str| {
        ReadError::new(format!(
            "the file has no {what}, so it is cut off or was changed; export it again"
        ))
    };
    let chosen = Layer::ALL
        .into_iter()
        .map(|layer| named(layer).ok_or_else(|| missing(layer.key())))
        .collect::<Result<Vec<_>, _>>()?;
    let mut parameters =
        Parameters::new(chosen[0].1.rows() as u32, chosen[0].1.columns() as u32, 1, 1, 0, 1)?;
    for ((key, parameter), value) in SCALARS.into_iter().zip(values) {
        let value = value.ok_or_else(|| missing(key))?.trim();
        parameters = parameters.with(
            parameter,
            parameter
                .parse(&whole_number(value).map_or(value.into(), |number| number.to_string()))?,
        )?;
    }
    let mut file = DesignFile::new(Design::from_tables(parameters, &chosen, None)?);
    file.name = name;
    Ok(file)
}

fn of_design(file: DesignFile, format: Format, transpose: bool) -> Result<Content, ReadError> {
    if transpose {
        return Err(ReadError::new(
            "this file holds a design, which has only one orientation; read it without transposing",
        ));
    }
    let remarks = vec![format!("Read as {format}: {}.", file.design.parameters())];
    Ok(Content::Code(Box::new(Reading {
        code: Code::Design(file),
        format,
        remarks,
        can_transpose: false,
    })))
}

fn of_matrix(
    matrix: SparseMatrix,
    format: Format,
    transpose: bool,
    remarks: Vec<String>,
) -> Content {
    let file = MatrixFile::new(if transpose { matrix.transposed() } else { matrix });
    let design = file.matrix.as_design(file.circulant_size);
    describe(
        design.map_or(Code::Matrix(file), |design| Code::Design(DesignFile::new(design))),
        format,
        transpose,
        remarks,
    )
}

fn describe(code: Code, format: Format, transpose: bool, mut remarks: Vec<String>) -> Content {
    let (checks, bits, size, punctured) = match &code {
        Code::Design(DesignFile { design, punctured, .. }) => (
            design.parameters().checks(),
            design.parameters().length(),
            design.parameters().circulant_size().into(),
            punctured.len(),
        ),
        Code::Matrix(file) => (
            file.matrix.rows() as u64,
            file.matrix.columns() as u64,
            file.circulant_size as u64,
            file.punctured.len(),
        ),
    };
    let orientation = match (format, transpose) {
        (Format::Alist, false) => ", columns first",
        (Format::Alist, true) => ", rows first",
        (_, true) => ", transposed",
        _ => ", a check to a row",
    };
    remarks.insert(
        0,
        format!(
            "Read as {format}{orientation}: {} checks on {} bits.",
            grouped(checks),
            grouped(bits)
        ),
    );
    if checks > bits {
        remarks.push(
            "It has more checks than bits, so the file may be written the other way round.".into(),
        );
    }
    if format == Format::Qc {
        remarks.push("A shift s puts row r's one in column r + s. The paper shifts left, so the lifting shows z − s.".into());
    }
    let structure = format!(
        "It is quasi-cyclic, with {} × {} blocks of size {size}",
        checks / size,
        bits / size
    );
    match &code {
        Code::Design(_) => remarks.push(format!("{structure}, and is taken as a design with m = 0, L = 1 and M = 1.")),
        // A small matrix can still be the base of a design.
        Code::Matrix(file) if size > 1 && file.matrix.as_base().is_none() => remarks.push(format!("{structure}, but it cannot be a design. A design has at most one circulant in each block, 64 × 512 blocks and 2,048 circulants.")),
        Code::Matrix(_) => {}
    }
    if punctured > 0 {
        remarks
            .push(format!("It marks {} as punctured.", counted(punctured as u64, "block column")));
    }
    Content::Code(Box::new(Reading { code, format, remarks, can_transpose: true }))
}
