//! The error rates of a few codes on the same frames, under a decoder that can be watched.

use super::Tally;
use crate::code::SparseMatrix;
use crate::decode::{Algorithm, DecodeError, Options, Receiver, Stepwise, decision};
use crate::job::{Job, Pace, Shared, Status, Stepped};

const MOST_FRAMES: u64 = 100_000;
const ENOUGH_ERRORS: u64 = 1000;
/// Roughly the nanoseconds that one edge takes in a half iteration, and those of the whole job.
const EDGE_WORK: u64 = 25;
const MOST_WORK: u64 = 15_000_000_000;

/// Decodes the same frames with each code, for up to 50 iterations.
///
/// It ends after 100,000 frames, or once every code has 1,000 frame errors, or after a fixed amount
/// of work that takes about 15 s. Its output is a [`Tally`] for each code, of the frames so far.
pub struct SideBySide {
    routine: Stepped<()>,
    tallies: Shared<Result<Vec<Tally>, DecodeError>>,
}

impl SideBySide {
    /// The codes must have the receiver's length. `scale` is min-sum's.
    pub fn new(
        matrices: Vec<SparseMatrix>,
        receiver: Receiver,
        algorithm: Algorithm,
        scale: f64,
        seed: u64,
    ) -> Self {
        let tallies = Shared::new(Ok(vec![Tally::default(); matrices.len()]));
        let shown = tallies.clone();
        let routine = Stepped::new("Decoding frames", move |mut pace| async move {
            let (mut sums, mut work) = (vec![Tally::default(); matrices.len()], 0);
            for frame in 0..MOST_FRAMES {
                let llrs = receiver.frame(seed, frame);
                for (matrix, sum) in matrices.iter().zip(&mut sums) {
                    let half_work = EDGE_WORK * (matrix.ones() + matrix.columns()) as u64;
                    let tally = match Stepwise::new(matrix, &llrs, algorithm, scale) {
                        Ok(decoder) => finish(decoder, half_work, &mut pace).await,
                        Err(error) => return *shown.lock() = Err(error),
                    };
                    work += 2 * tally.iterations * half_work;
                    *sum += tally;
                }
                *shown.lock() = Ok(sums.clone());
                if work >= MOST_WORK || sums.iter().all(|sum| sum.frame_errors >= ENOUGH_ERRORS) {
                    break;
                }
                pace.reach((frame as f64 / MOST_FRAMES as f64).max(work as f64 / MOST_WORK as f64));
            }
        });
        Self { routine, tallies }
    }
}

async fn finish(mut decoder: Stepwise<'_>, half_work: u64, pace: &mut Pace) -> Tally {
    let is_codeword = loop {
        (0..2).for_each(|_| decoder.advance());
        pace.spend(2 * half_work).await;
        let is_codeword = decoder.is_codeword();
        if is_codeword || decoder.is_still() || decoder.half() == 2 * Options::default().iterations
        {
            break is_codeword;
        }
    };
    let count = |value| {
        decoder.beliefs().iter().filter(|&&belief| decision(belief) == value).count() as u64
    };
    let bit_errors = count(Some(1)) + count(None).div_ceil(2);
    Tally {
        frames: 1,
        frame_errors: u64::from(bit_errors > 0),
        undetected_errors: u64::from(bit_errors > 0 && is_codeword),
        bit_errors,
        squared_bit_errors: bit_errors * bit_errors,
        iterations: u64::from(decoder.half() / 2),
    }
}

impl Job for SideBySide {
    type Output = Result<Vec<Tally>, DecodeError>;

    fn advance(&mut self) -> bool {
        self.routine.advance()
    }

    fn status(&self) -> Status {
        self.routine.status()
    }

    fn output(&mut self) -> Self::Output {
        self.tallies.lock().clone()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::channel::Channel;
    use crate::code::MatrixFile;
    use crate::testing::hamming;

    #[test]
    fn the_rates_are_those_that_theory_gives() {
        let receiver = || Receiver::new(&MatrixFile::new(hamming()), Channel::Bsc, 0.1).unwrap();
        let run =
            |matrices| SideBySide::new(matrices, receiver(), Algorithm::BitFlipping, 1.0, 1).run();
        let no_checks = SparseMatrix::from_ones(1, 7, []).unwrap();
        let tallies = run(vec![hamming(), no_checks, hamming()]).unwrap();
        // Hamming's code mends exactly the words with one error.
        let clean = 0.9f64.powi(7);
        for (tally, expected) in
            tallies.iter().zip([1.0 - clean - 0.7 * 0.9f64.powi(6), 1.0 - clean])
        {
            assert!((tally.fer().value / expected - 1.0).abs() < 0.08, "{tally:?}");
        }
        assert_eq!((tallies[0], tallies[0].frame_errors), (tallies[2], ENOUGH_ERRORS));
        let shorter = SparseMatrix::from_ones(1, 6, []).unwrap();
        assert_eq!(run(vec![shorter]), Err(DecodeError::Length { found: 7, bits: 6 }));
    }
}
