//! The form of a matrix that encoders ask for.

use super::rank::{Basis, basis, rank_bytes, rank_paced};
use crate::code::{MatrixFile, SparseMatrix};
use crate::job::memory::{self, MemoryError};
use crate::job::{Pace, Stepped, at_once};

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

const ACTIVITY: &str = "Making the matrix systematic";

/// It needs what the rank does, for a second matrix.
fn check_memory(original: &SparseMatrix) -> Result<(), MemoryError> {
    memory::check(original.size().own_bytes() + rank_bytes(original.size()))
}

impl Systematic {
    /// Leaves the columns in their order if that will do. It is `None` where [`super::rank`] is.
    pub fn new(original: &SparseMatrix) -> Option<Self> {
        check_memory(original).ok()?;
        at_once(async |pace| Self::find(original, pace).await)
    }

    /// [`Self::new`], as a job.
    pub fn job(original: SparseMatrix) -> Result<Stepped<Option<Self>>, MemoryError> {
        check_memory(&original)?;
        Ok(Stepped::new(ACTIVITY, |mut pace| async move { Self::find(&original, &mut pace).await }))
    }

    /// The new places of some columns of the original, such as the punctured ones, in rising order.
    pub fn places_of(&self, originals: &[u32]) -> Vec<u32> {
        let mut originals = originals.to_vec();
        originals.sort_unstable();
        let is_wanted = |(_, column): &(u32, &u32)| originals.binary_search(column).is_ok();
        (0..).zip(&self.columns).filter(is_wanted).map(|(place, _)| place).collect()
    }

    /// The matrix as a code, which does not send the bits that these columns of the original held.
    pub fn into_file(self, punctured_originals: &[u32]) -> MatrixFile {
        let punctured = self.places_of(punctured_originals);
        MatrixFile::with_punctured_columns(self.matrix, &punctured)
    }

    async fn find(original: &SparseMatrix, pace: &mut Pace) -> Option<Self> {
        pace.begin(ACTIVITY, 0.0..0.5);
        let found = basis(original, &original.transposed(), pace).await;
        let Basis { mut rows, columns: mut parity } = found?;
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
        pace.begin(ACTIVITY, 0.5..1.0);
        let last = keep(rows.len(), &|column| column.checked_sub(first));
        if rank_paced(&last, &last.transposed(), pace).await == Some(rows.len()) {
            parity = (first..length as u32).collect();
        }
        drop(last);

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
