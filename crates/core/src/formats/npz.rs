//! SciPy's sparse `.npz`: a zip of NumPy arrays.

use std::borrow::Cow;

use super::ReadError;
use super::limits::{check_filling, check_side};
use super::pieces::Pieces;
use super::zip::{self, damaged};
use crate::code::SparseMatrix;
use crate::job::memory;
use crate::text::excerpt;

const MAGIC: &[u8] = b"\x93NUMPY";

fn npy(kind: &str, shape: &str, data: impl IntoIterator<Item = u8>) -> Vec<u8> {
    let header = format!(
        "{:<117}\n",
        format!("{{'descr': '{kind}', 'fortran_order': False, 'shape': ({shape}), }}")
    );
    let mut bytes =
        [MAGIC, &[1, 0], &(header.len() as u16).to_le_bytes(), header.as_bytes()].concat();
    bytes.extend(data);
    bytes
}

/// In CSR form, as `scipy.sparse.load_npz` reads it.
pub(super) fn write(matrix: SparseMatrix) -> Pieces {
    let mut zip = zip::Writer::default();
    let names = ["format", "shape", "indptr", "indices", "data", ""];
    Box::new(names.into_iter().zip([0.0, 0.0, 0.2, 0.8, 1.0, 1.0]).map(move |(name, share)| {
        let (rows, ones) = (matrix.rows(), format!("{},", matrix.ones()));
        let content = match name {
            "format" => npy("|S3", "", *b"csr"),
            "shape" => npy(
                "<i8",
                "2,",
                [rows, matrix.columns()].into_iter().flat_map(|side| (side as u64).to_le_bytes()),
            ),
            "indptr" => {
                let ends = (0..rows).scan(0, |end, row| {
                    *end += matrix.row(row).len() as u32;
                    Some(*end)
                });
                npy(
                    "<i4",
                    &format!("{},", rows + 1),
                    [0].into_iter().chain(ends).flat_map(u32::to_le_bytes),
                )
            }
            "indices" => npy(
                "<i4",
                &ones,
                (0..rows).flat_map(|row| matrix.row(row)).flat_map(|column| column.to_le_bytes()),
            ),
            "data" => npy("|u1", &ones, std::iter::repeat_n(1, matrix.ones())),
            _ => return (zip.finish(), share),
        };
        (zip.member(&format!("{name}.npy"), &content), share)
    }))
}

struct Array<'a> {
    content: Cow<'a, [u8]>,
    start: usize,
    big_endian: bool,
    /// NumPy's letter for the type, and the bytes in each entry.
    kind: u8,
    width: usize,
    by_column: bool,
}

impl<'a> Array<'a> {
    fn open(zip: &'a [u8], name: &str) -> Result<Self, ReadError> {
        let content = zip::member(zip, &format!("{name}.npy"))?.ok_or_else(|| {
            ReadError::new(format!("the zip file has no array “{name}”, so it is not a SciPy sparse matrix; save one with scipy.sparse.save_npz"))
        })?;
        Self::parse(content)
            .ok_or_else(|| damaged(&format!("“{name}” is not an array of a known type")))
    }

    fn parse(content: Cow<'a, [u8]>) -> Option<Self> {
        let &[major, _, low, high, ..] = content.strip_prefix(MAGIC)? else { return None };
        let first = if major == 1 { 10 } else { 12 };
        let start = first + usize::from(u16::from_le_bytes([low, high]));
        let header = std::str::from_utf8(content.get(first..start)?).ok()?;
        let code = header.split_once("'descr':")?.1.split('\'').nth(1)?;
        let (&[order, kind], width) =
            (code.as_bytes().first_chunk()?, code.get(2..)?.parse().ok()?);
        let is_known = matches!(
            (kind, width),
            (b'b' | b'i' | b'u', 1 | 2 | 4 | 8) | (b'f', 4 | 8) | (b'S' | b'U', 1..)
        );
        let by_column = header.contains("True");
        is_known.then_some(Self {
            content,
            start,
            big_endian: order == b'>',
            kind,
            width,
            by_column,
        })
    }

    fn len(&self) -> usize {
        (self.content.len() - self.start) / self.width
    }

    /// Not a number, past the end.
    fn get(&self, index: usize) -> f64 {
        let Some(bytes) = self.content[self.start..]
            .chunks_exact(self.width)
            .nth(index)
            .filter(|_| self.width <= 8)
        else {
            return f64::NAN;
        };
        let push = |bits: u64, byte: &u8| bits << 8 | u64::from(*byte);
        let bits = if self.big_endian {
            bytes.iter().fold(0, push)
        } else {
            bytes.iter().rev().fold(0, push)
        };
        let spare = 64 - 8 * self.width;
        match (self.kind, self.width) {
            (b'f', 4) => f32::from_bits(bits as u32).into(),
            (b'f', _) => f64::from_bits(bits),
            (b'i', _) => ((bits << spare) as i64 >> spare) as f64,
            _ => bits as f64,
        }
    }

    fn word(&self) -> String {
        self.content[self.start..]
            .iter()
            .take(64)
            .filter(|&&byte| byte != 0)
            .copied()
            .map(char::from)
            .collect()
    }
}

pub(super) fn read(zip: &[u8]) -> Result<SparseMatrix, ReadError> {
    let (layout, shape) = (Array::open(zip, "format")?.word(), Array::open(zip, "shape")?);
    if !["csr", "csc", "coo"].contains(&layout.as_str()) || shape.len() != 2 {
        return Err(ReadError::new(format!(
            "the matrix is stored as “{}” in {} dimensions; save a matrix with .tocsr()",
            excerpt(&layout),
            shape.len()
        )));
    }
    let side = |index, what| check_side(shape.get(index) as i64, what).map_err(ReadError::new);
    let (sizes, data) = ([side(0, "rows")?, side(1, "columns")?], Array::open(zip, "data")?);
    check_filling(sizes[0], sizes[1], data.len()).map_err(ReadError::new)?;

    memory::check(16 * data.len() as u64 + 8 * (sizes[0] + sizes[1]) as u64)?;
    let mut ones = Vec::with_capacity(data.len());
    let mut add = |entry: usize, place: [f64; 2]| {
        let at = format_args!("entry {entry}, at index ({}, {}),", place[0], place[1]);
        if !(0..2).all(|axis| (0.0..sizes[axis] as f64).contains(&place[axis])) {
            return Err(ReadError::new(format!(
                "{at} is out of range for {} × {}; mend the matrix and save it again",
                sizes[0], sizes[1]
            )));
        }
        match data.get(entry) {
            0.0 => {}
            1.0 => ones.push(place.map(|along| along as u32)),
            value => {
                return Err(ReadError::new(format!(
                    "{at} is {value}; a parity-check matrix has only 0 and 1"
                )));
            }
        }
        Ok(())
    };
    if layout != "coo" {
        let (starts, indices) = (Array::open(zip, "indptr")?, Array::open(zip, "indices")?);
        let lists = sizes[usize::from(layout == "csc")];
        let is_sound = starts.len() == lists + 1
            && starts.get(0) == 0.0
            && starts.get(lists) == data.len() as f64;
        if !is_sound || !(0..lists).all(|list| starts.get(list) <= starts.get(list + 1)) {
            return Err(damaged("its indptr does not fit its shape and data"));
        }
        for list in 0..lists {
            for entry in starts.get(list) as usize..starts.get(list + 1) as usize {
                add(
                    entry,
                    if layout == "csr" {
                        [list as f64, indices.get(entry)]
                    } else {
                        [indices.get(entry), list as f64]
                    },
                )?;
            }
        }
    } else if let Ok(both) = Array::open(zip, "coords") {
        let index =
            |entry, axis| if both.by_column { 2 * entry + axis } else { axis * data.len() + entry };
        (0..data.len())
            .try_for_each(|entry| add(entry, [0, 1].map(|axis| both.get(index(entry, axis)))))?;
    } else {
        let (rows, columns) = (Array::open(zip, "row")?, Array::open(zip, "col")?);
        (0..data.len()).try_for_each(|entry| add(entry, [rows.get(entry), columns.get(entry)]))?;
    }
    SparseMatrix::from_places(sizes[0], sizes[1], &ones).map_err(|repeat| {
        ReadError::new(format!(
            "index ({}, {}) is given twice; remove the repeated entry",
            ones[repeat][0], ones[repeat][1]
        ))
    })
}
