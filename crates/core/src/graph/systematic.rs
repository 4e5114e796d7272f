//! The form of a matrix that encoders ask for.

use super::rank::{Basis, basis, rank};
use crate::code::SparseMatrix;

/// The same code with independent rows, and with its columns in an order in which the last form an
/// invertible square. The first columns are then information bits. It is as sparse as the original.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Systematic {
    /// The matrix.
    pub matrix: SparseMatrix,
    /// For each of its columns, the column of the original, counted from 0.
    pub columns: Vec<u32>,
    /// The rows of the original that were sums of others, counted from 0.
    pub dropped_rows: Vec<u32>,
}

impl Systematic {
    /// Leaves the columns in their order if that will do. It is `None` where [`rank`] is.
    pub fn new(original: &SparseMatrix) -> Option<Self> {
        let Basis { mut rows, columns: mut parity } = basis(original)?;
        rows.sort_unstable();
        parity.sort_unstable();
        let (length, first) = (original.columns(), (original.columns() - rows.len()) as u32);
        let keep = |columns: usize, place: &dyn Fn(u32) -> Option<u32>| {
            SparseMatrix::from_rows(rows.len(), columns, |row, entries| {
                entries.extend(
                    original.row(rows[row] as usize).iter().filter_map(|&column| place(column)),
                );
            })
        };
        if rank(&keep(rows.len(), &|column| column.checked_sub(first))) == Some(rows.len()) {
            parity = (first..length as u32).collect();
        }

        let others = |chosen: &[u32], all: usize| {
            (0..all as u32).filter(|index| chosen.binary_search(index).is_err()).collect()
        };
        let columns: Vec<u32> = [others(&parity, length), parity].concat();
        let mut places = vec![0; length];
        (0..).zip(&columns).for_each(|(place, &column)| places[column as usize] = place);
        let matrix = keep(length, &|column| Some(places[column as usize]));
        Some(Self { matrix, columns, dropped_rows: others(&rows, original.rows()) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{random_matrix, rank_by_elimination, small_design};

    #[test]
    fn it_is_the_same_code_and_ends_in_an_invertible_square() {
        for original in (0..200)
            .map(random_matrix)
            .chain((0..100).map(|seed| small_design(seed).expand().unwrap()))
        {
            let Systematic { matrix, columns, dropped_rows } = Systematic::new(&original).unwrap();
            let kept = (0..original.rows()).filter(|&row| !dropped_rows.contains(&(row as u32)));
            let restored =
                SparseMatrix::from_rows(matrix.rows(), matrix.columns(), |row, entries| {
                    entries.extend(matrix.row(row).iter().map(|&place| columns[place as usize]));
                });
            assert!(
                kept.map(|row| original.row(row))
                    .eq((0..matrix.rows()).map(|row| restored.row(row)))
            );

            let first = (matrix.columns() - matrix.rows()) as u32;
            let square = SparseMatrix::from_rows(matrix.rows(), matrix.rows(), |row, entries| {
                entries
                    .extend(matrix.row(row).iter().filter_map(|column| column.checked_sub(first)));
            });
            assert_eq!([&original, &square].map(rank_by_elimination), [matrix.rows(); 2]);
            assert!(Systematic::new(&matrix).is_some_and(|again| again.matrix == matrix));
        }
    }
}
