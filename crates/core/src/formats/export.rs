//! Writing a code in any format, a piece at a time.

use std::fmt;

use super::{Code, MatrixFile, alist, matlab, mtx, npz, qc};
use crate::code::ExpandError;

/// Pieces are about this many bytes.
const PIECE: usize = 1 << 18;

pub(super) type Pieces = Box<dyn Iterator<Item = Vec<u8>>>;

/// A format of file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// The design file.
    Json,
    /// MacKay's alist.
    Alist,
    /// The shifts of a quasi-cyclic matrix.
    Qc,
    /// Matrix Market.
    Mtx,
    /// SciPy's sparse matrix.
    Npz,
    /// A script for MATLAB or Octave.
    Matlab,
    /// The three matrices as LaTeX tables.
    Latex,
    /// A table of zeros and ones. It is only read.
    Dense,
}

impl Format {
    /// The formats that can be written.
    pub const WRITTEN: &[Self] =
        &[Self::Json, Self::Alist, Self::Qc, Self::Mtx, Self::Npz, Self::Matlab, Self::Latex];

    /// Its name in flags.
    pub fn key(self) -> &'static str {
        ["json", "alist", "qc", "mtx", "npz", "matlab", "latex", "dense"][self as usize]
    }

    /// The usual ending of a file's name.
    pub fn extension(self) -> &'static str {
        ["json", "alist", "qc", "mtx", "npz", "m", "tex", "txt"][self as usize]
    }

    /// Its name for people.
    pub fn title(self) -> &'static str {
        [
            "Design file (JSON)",
            "alist",
            "QC shifts",
            "Matrix Market",
            "SciPy .npz",
            "MATLAB script",
            "LaTeX",
            "Dense table",
        ][self as usize]
    }

    /// Whether it can hold only a design, and no other matrix.
    pub fn needs_design(self) -> bool {
        matches!(self, Self::Json | Self::Latex)
    }
}

impl fmt::Display for Format {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.title())
    }
}

/// Why a code cannot be written in a format.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum ExportError {
    #[error(transparent)]
    TooLarge(#[from] ExpandError),
    #[error(
        "this matrix has no partition, lifting and relocation to write; use alist, qc, mtx, npz or matlab"
    )]
    NotADesign,
    #[error(
        "the matrix has more than 200,000,000 blocks, and qc lists every one; use alist, mtx or npz"
    )]
    TooManyBlocks,
    #[error("dense tables are read but not written; use alist, mtx or npz")]
    NotWritten,
}

/// The bytes of a file, in pieces. Every fault shows before the first piece.
pub struct Export(Pieces);

impl Iterator for Export {
    type Item = Vec<u8>;

    fn next(&mut self) -> Option<Vec<u8>> {
        self.0.next()
    }
}

impl Code {
    /// Starts to write the code.
    pub fn export(&self, format: Format) -> Result<Export, ExportError> {
        let whole = |text: String| Box::new(std::iter::once(text.into_bytes()));
        Ok(Export(match (format, self) {
            (Format::Json, Self::Design(file)) => whole(file.to_json()),
            (Format::Latex, Self::Design(file)) => whole(file.to_latex()),
            (Format::Matlab, Self::Design(file)) => whole(matlab::write_design(file)),
            (Format::Json | Format::Latex, _) => return Err(ExportError::NotADesign),
            (Format::Dense, _) => return Err(ExportError::NotWritten),
            (Format::Matlab, _) => matlab::write_matrix(self.to_matrix()?.matrix),
            (Format::Alist, _) => alist::write(self.to_matrix()?.matrix),
            (Format::Mtx, _) => mtx::write(self.to_matrix()?.matrix),
            (Format::Npz, _) => npz::write(self.to_matrix()?.matrix),
            (Format::Qc, _) => qc::write(self.to_matrix()?)?,
        }))
    }

    /// The code's parity-check matrix.
    pub fn to_matrix(&self) -> Result<MatrixFile, ExpandError> {
        let file = match self {
            Self::Matrix(file) => return Ok(file.clone()),
            Self::Design(file) => file,
        };
        let (matrix, parameters) = (file.design.expand()?, file.design.parameters());
        let blocks = 0..(matrix.columns() / parameters.circulant_size() as usize) as u32;
        let punctured = blocks
            .filter(|block| file.punctured.contains(&(block % parameters.base_columns())))
            .collect();
        Ok(MatrixFile { matrix, circulant_size: parameters.circulant_size() as usize, punctured })
    }
}

/// Appends numbers with spaces between, and a line break.
pub(super) fn line(output: &mut Vec<u8>, numbers: impl IntoIterator<Item = i64>) {
    let mut buffer = itoa::Buffer::new();
    for (index, number) in numbers.into_iter().enumerate() {
        output.extend((index > 0).then_some(b' '));
        output.extend(buffer.format(number).bytes());
    }
    output.push(b'\n');
}

/// What `write` appends for each index in turn, gathered into pieces.
pub(super) fn lines(count: usize, write: impl Fn(usize, &mut Vec<u8>) + 'static) -> Pieces {
    let mut next = 0;
    Box::new(std::iter::from_fn(move || {
        let mut piece = (next < count).then(Vec::new)?;
        while next < count && piece.len() < PIECE {
            write(next, &mut piece);
            next += 1;
        }
        Some(piece)
    }))
}
