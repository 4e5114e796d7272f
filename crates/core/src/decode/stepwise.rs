//! Decoding one frame by half iterations, so that every message can be seen.

use super::floating_point::FloatingPoint;
use super::frame::check_llrs;
use super::{DecodeError, LaneDecoder, Options, Rule, Schedule, Stage};
use crate::code::SparseMatrix;
use crate::job::memory;
use crate::names::named;
use crate::random::scramble;

/// Smaller numbers are rounding errors, as where two equal messages have cancelled.
const NEGLIGIBLE: f64 = 1e-9;

named! {
    /// A decoder that can be watched. In the first two, a message is 1, −1 or 0, and not an LLR.
    Algorithm:
    /// A check that has one erased bit fills it in. The other bits are trusted.
    Peeling = "peeling",
    /// Each check says whether it holds (1) or fails (−1). Of the bits that have more failing checks
    /// than others, those with the widest margin flip. An erased bit starts from a guess.
    BitFlipping = "bit-flipping",
    /// [`Rule::MinSum`], on the flooding schedule.
    MinSum = "min-sum",
    /// [`Rule::SumProduct`], on the flooding schedule.
    SumProduct = "spa",
}

impl Algorithm {
    /// The simulator's rule, if its messages are LLRs.
    pub fn rule(self) -> Option<Rule> {
        match self {
            Self::Peeling | Self::BitFlipping => None,
            Self::MinSum => Some(Rule::MinSum),
            Self::SumProduct => Some(Rule::SumProduct),
        }
    }
}

/// The value that a belief favours: 0 if it is positive, 1 if it is negative, and neither if it is
/// within 10⁻⁹ of 0.
pub fn decision(belief: f64) -> Option<u8> {
    (belief.abs() >= NEGLIGIBLE).then_some(u8::from(belief < 0.0))
}

/// 1, −1 or 0.
fn sign(belief: f64) -> f64 {
    decision(belief).map_or(0.0, |bit| 1.0 - 2.0 * f64::from(bit))
}

/// A decoder in the middle of a frame.
///
/// Half iteration 0 is the word as it was received. In an odd one the bits send to their checks. In
/// an even one the checks answer, and the beliefs change.
///
/// ```
/// use mdsc_core::code::SparseMatrix;
/// use mdsc_core::decode::{Algorithm, Stepwise};
///
/// let check = SparseMatrix::from_ones(1, 3, [(0, 0), (0, 1), (0, 2)])?;
/// let mut decoder = Stepwise::new(&check, &[2.0, -0.5, 3.0], Algorithm::MinSum, 1.0)?;
/// decoder.advance();
/// decoder.advance();
/// assert_eq!(decoder.messages(0), [-0.5, 2.0, -0.5]);
/// assert_eq!(decoder.beliefs(), [1.5, 1.5, 2.5]);
/// assert!(decoder.is_codeword());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Stepwise<'a> {
    matrix: &'a SparseMatrix,
    algorithm: Algorithm,
    half: u32,
    /// It holds the beliefs and the checks' messages of every algorithm.
    state: FloatingPoint,
    /// From bits to checks, row by row.
    to_checks: Vec<f64>,
    is_still: bool,
}

impl<'a> Stepwise<'a> {
    /// Starts from ln(P(0) / P(1)) for each bit, where 0 is an erasure. `scale` is min-sum's.
    pub fn new(
        matrix: &'a SparseMatrix,
        llrs: &[f64],
        algorithm: Algorithm,
        scale: f64,
    ) -> Result<Self, DecodeError> {
        let rule = algorithm.rule().unwrap_or(Rule::MinSum);
        let options = Options { rule, scale, schedule: Schedule::Flooding, iterations: 1 };
        if let Some((option, value, allowed)) = options.fault() {
            return Err(DecodeError::Value { option, value, allowed });
        }
        check_llrs(matrix, llrs)?;
        memory::check(matrix.size().bytes(24, 24))?;
        let mut state = FloatingPoint::new(matrix, options);
        state.start(llrs);
        for (bit, belief) in state.beliefs.iter_mut().enumerate() {
            // Always guessing 0 would flatter the decoder, since the word sent is often all zeros.
            let guess = || if scramble(bit as u64) & 1 == 0 { 1.0 } else { -1.0 };
            *belief = match algorithm {
                Algorithm::BitFlipping if sign(*belief) == 0.0 => guess(),
                Algorithm::BitFlipping | Algorithm::Peeling => sign(*belief),
                Algorithm::MinSum | Algorithm::SumProduct => *belief,
            };
        }
        let to_checks = vec![0.0; matrix.ones()];
        Ok(Self { matrix, algorithm, half: 0, state, to_checks, is_still: false })
    }

    /// The half iterations that have been made.
    pub fn half(&self) -> u32 {
        self.half
    }

    /// What each bit is believed to be. See [`decision`].
    pub fn beliefs(&self) -> &[f64] {
        &self.state.beliefs
    }

    /// The messages of the last half iteration on a check's edges, in the order of its bits. They are
    /// 0 before the first.
    pub fn messages(&self, check: usize) -> &[f64] {
        let all = if self.half % 2 == 1 { &self.to_checks } else { &self.state.messages };
        if check < self.matrix.rows() { &all[self.matrix.ones_of(check)] } else { &[] }
    }

    /// Whether a check holds for the present beliefs, or `None` if one of its bits is undecided.
    pub fn holds(&self, check: usize) -> Option<bool> {
        let add =
            |holds: bool, &bit: &u32| Some(holds ^ (decision(self.beliefs()[bit as usize])? == 1));
        self.matrix.row(check).iter().try_fold(true, add)
    }

    /// Whether every check holds.
    pub fn is_codeword(&self) -> bool {
        (0..self.matrix.rows()).all(|check| self.holds(check) == Some(true))
    }

    /// Whether the last iteration changed nothing, so that no later one will.
    pub fn is_still(&self) -> bool {
        self.is_still
    }

    /// Makes one half iteration.
    pub fn advance(&mut self) {
        self.half = self.half.wrapping_add(1);
        if self.half % 2 == 1 {
            return self.send_to_checks();
        }
        let is_soft = self.algorithm.rule().is_some();
        let before = if is_soft { &self.state.messages } else { &self.state.beliefs }.clone();
        match self.algorithm {
            Algorithm::Peeling => self.peel(),
            Algorithm::BitFlipping => self.flip(),
            Algorithm::MinSum | Algorithm::SumProduct => {
                let stage = Stage::whole(self.matrix.rows(), self.matrix.columns());
                self.state.sweep(self.matrix, &stage, 1);
            }
        }
        let after = if is_soft { &self.state.messages } else { &self.state.beliefs };
        self.is_still = before.iter().zip(after).all(|(old, new)| (old - new).abs() < NEGLIGIBLE);
    }

    fn send_to_checks(&mut self) {
        let (matrix, is_soft) = (self.matrix, self.algorithm.rule().is_some());
        let bits = (0..matrix.rows()).flat_map(|check| matrix.row(check));
        for ((sent, &bit), heard) in self.to_checks.iter_mut().zip(bits).zip(&self.state.messages) {
            *sent = self.state.beliefs[bit as usize] - if is_soft { *heard } else { 0.0 };
        }
    }

    /// If two checks disagree on a bit, the first one decides.
    fn peel(&mut self) {
        self.state.messages.fill(0.0);
        for check in 0..self.matrix.rows() {
            let edges = self.matrix.ones_of(check);
            let heard = &self.to_checks[edges.clone()];
            let mut erased = (0..heard.len()).filter(|&place| heard[place] == 0.0);
            if let (Some(place), None) = (erased.next(), erased.next()) {
                let parity = heard.iter().filter(|&&value| value != 0.0).product();
                self.state.messages[edges.start + place] = parity;
                let belief = &mut self.state.beliefs[self.matrix.row(check)[place] as usize];
                if *belief == 0.0 {
                    *belief = parity;
                }
            }
        }
    }

    fn flip(&mut self) {
        let mut margins = vec![0.0; self.matrix.columns()];
        for check in 0..self.matrix.rows() {
            let edges = self.matrix.ones_of(check);
            let parity: f64 = self.to_checks[edges.clone()].iter().product();
            self.state.messages[edges].fill(parity);
            self.matrix.row(check).iter().for_each(|&bit| margins[bit as usize] -= parity);
        }
        let widest = margins.iter().copied().fold(1.0, f64::max);
        for (belief, margin) in self.state.beliefs.iter_mut().zip(margins) {
            if margin == widest {
                *belief = -*belief;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::decode::Decoder;
    use crate::testing::{hamming, random, random_llrs, random_matrix};

    fn after<'a>(
        matrix: &'a SparseMatrix,
        llrs: &[f64],
        algorithm: Algorithm,
        halves: u32,
    ) -> Stepwise<'a> {
        let mut decoder = Stepwise::new(matrix, llrs, algorithm, 0.8125).unwrap();
        (0..halves).for_each(|_| decoder.advance());
        decoder
    }

    #[test]
    fn the_beliefs_are_the_simulators_after_each_iteration() {
        let mut compared = 0;
        for seed in 0..60 {
            let algorithm = [Algorithm::MinSum, Algorithm::SumProduct][seed as usize % 2];
            let matrix = random_matrix(seed);
            let llrs = random_llrs(matrix.columns(), seed);
            for iterations in 1..=8 {
                let (rule, schedule) = (algorithm.rule().unwrap(), Schedule::Flooding);
                let options = Options { rule, schedule, iterations, ..Options::default() };
                let decoded = Decoder::new(matrix.clone(), options).unwrap().decode(&llrs).unwrap();
                let watched = after(&matrix, &llrs, algorithm, 2 * decoded.iterations);
                assert_eq!(watched.beliefs(), decoded.beliefs);
                compared += u32::from(decoded.iterations == 8);
            }
        }
        assert!(compared >= 5, "too few frames last for all the iterations");
    }

    /// A message by the textbook's recursion, with no state.
    fn plain_message(
        code: (&SparseMatrix, &[f64], Algorithm),
        check: usize,
        bit: u32,
        half: u32,
    ) -> f64 {
        let (matrix, llrs, algorithm) = code;
        if half == 0 {
            return 0.0;
        }
        if half % 2 == 1 {
            let checks = (0..matrix.rows()).filter(|&other| matrix.row(other).contains(&bit));
            let heard = checks.filter(|&other| other != check);
            return llrs[bit as usize]
                + heard.map(|other| plain_message(code, other, bit, half - 1)).sum::<f64>();
        }
        let others = matrix.row(check).iter().filter(|&&other| other != bit);
        let heard = others.map(|&other| plain_message(code, check, other, half - 1));
        if algorithm == Algorithm::SumProduct {
            return 2.0 * heard.map(|llr| (llr / 2.0).tanh()).product::<f64>().atanh();
        }
        0.8125 * heard.reduce(|a, b| a.signum() * b.signum() * a.abs().min(b.abs())).unwrap()
    }

    #[test]
    fn every_message_is_the_textbooks() {
        let has_no_lone_bit =
            |matrix: &SparseMatrix| (0..matrix.rows()).all(|row| matrix.row(row).len() != 1);
        for (seed, matrix) in (0..).zip((0..60).map(random_matrix).filter(has_no_lone_bit)) {
            let algorithm = [Algorithm::MinSum, Algorithm::SumProduct][seed as usize % 2];
            let llrs = random_llrs(matrix.columns(), seed);
            for (half, check) in (0..=4).flat_map(|a| (0..matrix.rows()).map(move |b| (a, b))) {
                let watched = after(&matrix, &llrs, algorithm, half);
                for (&bit, message) in matrix.row(check).iter().zip(watched.messages(check)) {
                    let expected = plain_message((&matrix, &llrs, algorithm), check, bit, half);
                    assert!((message - expected).abs() < 1e-6, "{message} and {expected}");
                }
            }
        }
    }

    #[test]
    fn peeling_leaves_the_largest_stopping_set() {
        for (seed, matrix) in (0..60).map(|seed| (seed, random_matrix(seed))) {
            let mut random = random(seed);
            let erased = (0..matrix.columns()).fold(0u32, |set, bit| set | random.below(2) << bit);
            let meets =
                |set: u32, check| matrix.row(check).iter().map(|bit| set >> bit & 1).sum::<u32>();
            let stops = |set: &u32| (0..matrix.rows()).all(|check| meets(*set, check) != 1);
            let largest = (0..=erased).filter(|set| set & !erased == 0).filter(stops).max();
            let llrs: Vec<_> =
                (0..matrix.columns()).map(|bit| f64::from(!erased >> bit & 1)).collect();
            let decoder = after(&matrix, &llrs, Algorithm::Peeling, 40);
            let left = (0..matrix.columns()).filter(|&bit| decoder.beliefs()[bit] <= 0.0);
            assert_eq!(Some(left.fold(0, |set, bit| set | 1 << bit)), largest);
            assert!(decoder.is_still());
        }
    }

    #[test]
    fn every_algorithm_mends_one_bit_of_any_hamming_codeword() {
        let matrix = hamming();
        let signs = |word: u32| (0..7).map(move |bit| 1.0 - 2.0 * f64::from(word >> bit & 1));
        let is_codeword = |word: &u32| {
            after(&matrix, &Vec::from_iter(signs(*word)), Algorithm::Peeling, 0).is_codeword()
        };
        let codewords: Vec<_> = (0..128).filter(is_codeword).collect();
        assert_eq!(codewords.len(), 16);
        for (word, bit) in codewords.iter().flat_map(|&word| (0..7).map(move |bit| (word, bit))) {
            for &algorithm in Algorithm::ALL {
                let mut llrs: Vec<_> = signs(word).map(|sign| 4.0 * sign).collect();
                llrs[bit] *= if algorithm == Algorithm::Peeling { 0.0 } else { -0.25 };
                let decoder = after(&matrix, &llrs, algorithm, 2);
                assert!(decoder.beliefs().iter().map(|&belief| sign(belief)).eq(signs(word)));
            }
        }
    }

    #[test]
    fn bad_input_is_refused() {
        let matrix = hamming();
        let refusal =
            |llrs: &[f64], scale| Stepwise::new(&matrix, llrs, Algorithm::MinSum, scale).err();
        assert_eq!(refusal(&[1.0], 1.0), Some(DecodeError::Length { found: 1, bits: 7 }));
        assert_eq!(refusal(&[f64::NAN; 7], 1.0), Some(DecodeError::NotANumber { index: 0 }));
        assert!(matches!(refusal(&[1.0; 7], 2.0), Some(DecodeError::Value { .. })));
    }
}
