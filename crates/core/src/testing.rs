//! Seeded random inputs for the property tests.

use crate::code::{Design, Label, Parameters, SparseMatrix};
use crate::random::{Random, Stream};

pub fn random(seed: u64) -> Random {
    Random::new(seed, Stream::Sample, u64::from(u32::MAX))
}

/// A small design. Over many seeds these cover z = 1, even z and M, m = 0, L < m, absent cells
/// and codes with 4-cycles.
pub fn small_design(seed: u64) -> Design {
    let mut random = random(seed);
    let mut within = |least: u32, most: u32| least + random.below(most - least + 1);
    let parameters = Parameters::new(
        within(1, 4),
        within(2, 5),
        within(1, 6),
        within(1, 5),
        within(0, 3),
        within(1, 4),
    );
    random_design(parameters.unwrap(), if seed.is_multiple_of(3) { 0.2 } else { 0.0 }, seed)
}

pub fn random_design(parameters: Parameters, absent_share: f64, seed: u64) -> Design {
    let mut random = random(!seed);
    let design = Design::from_fn(parameters, |cell| {
        let label = Label {
            component: random.below(parameters.memory() + 1),
            shift: random.below(parameters.circulant_size()),
            relocation: random.below(parameters.copies()),
        };
        (cell.row + cell.column == 0 || random.unit() >= absent_share).then_some(label)
    });
    design.unwrap()
}

/// A small matrix of circulants, some with several shifts. Over many seeds these cover matrices with
/// no structure, and with empty rows and columns.
pub fn random_matrix(seed: u64) -> SparseMatrix {
    let mut random = random(seed);
    let size = 1 + random.index(4);
    let [rows, columns] = [2 + random.index(8 / size), 2 + random.index(12 / size)];
    let shifts =
        |_| (0..columns * size).filter(|_| random.unit() < 2.8 / (columns * size) as f64).collect();
    let first_rows: Vec<Vec<usize>> = (0..rows).map(shifts).collect();
    SparseMatrix::from_rows(rows * size, columns * size, |row, entries| {
        entries.extend(
            first_rows[row / size]
                .iter()
                .map(|first| (first / size * size + (first + row) % size) as u32),
        );
    })
}

pub fn rank_by_elimination(matrix: &SparseMatrix) -> usize {
    let dense = |row| {
        (0..matrix.columns() as u32)
            .map(|column| matrix.row(row).contains(&column))
            .collect::<Vec<_>>()
    };
    let mut rows: Vec<_> = (0..matrix.rows()).map(dense).collect();
    let has_pivot = |&column: &usize| {
        let Some(pivot) =
            rows.iter().position(|row| row[column]).map(|index| rows.swap_remove(index))
        else {
            return false;
        };
        rows.iter_mut()
            .filter(|row| row[column])
            .for_each(|row| row.iter_mut().zip(&pivot).for_each(|(a, b)| *a ^= b));
        true
    };
    (0..matrix.columns()).filter(has_pivot).count()
}

/// The Hamming (7, 4) code: column j is j + 1 in binary.
pub fn hamming() -> SparseMatrix {
    SparseMatrix::from_rows(3, 7, |row, ones| {
        ones.extend((0..7).filter(|bit| (bit + 1) >> row & 1 == 1))
    })
}

/// LLRs from −3 to 4, so that many are wrong.
pub fn random_llrs(bits: usize, seed: u64) -> Vec<f64> {
    let mut random = random(!seed);
    (0..bits).map(|_| 7.0 * random.unit() - 3.0).collect()
}
