//! Density evolution of a degree distribution, for a matrix that has no protograph.

use std::collections::BTreeMap;

use super::density::{COMBINING_WORK, Density};
use super::scale::{Reliabilities, Scale};
use super::search::Recursion;
use crate::channel::{Sending, segments};
use crate::code::MatrixFile;

/// λ and ρ: the share of the edges at the bits and at the checks of each degree, lowest first.
#[derive(Debug)]
pub(super) struct Degrees {
    /// For each way of [`Sending`] a bit.
    bits: BTreeMap<u32, [f64; 3]>,
    checks: BTreeMap<u32, f64>,
}

impl Degrees {
    pub fn of(file: &MatrixFile, parts: Option<u32>) -> Self {
        let matrix = &file.matrix;
        let (mut weights, mut checks) = (vec![0; matrix.columns()], BTreeMap::new());
        let edge = 1.0 / matrix.ones().max(1) as f64;
        for row in (0..matrix.rows()).map(|row| matrix.row(row)).filter(|row| !row.is_empty()) {
            row.iter().for_each(|&column| weights[column as usize] += 1);
            *checks.entry(row.len() as u32).or_default() += row.len() as f64 * edge;
        }
        // An accumulator ends in one bit of degree 1. In a long code that is no share of the bits.
        let mut ends = weights.iter_mut().filter(|weight| **weight == 1);
        if let (Some(weight), None) = (ends.next(), ends.next()) {
            *weight = 2;
        }
        let (mut bits, mut start) = (BTreeMap::<u32, [f64; 3]>::new(), 0);
        let edge = 1.0 / weights.iter().copied().map(f64::from).sum::<f64>().max(1.0);
        let noisier = parts.map_or(0, |parts| matrix.columns() / parts as usize);
        for (end, sending) in segments(file, noisier) {
            for &weight in &weights[std::mem::replace(&mut start, end)..end] {
                bits.entry(weight).or_default()[sending as usize] += f64::from(weight) * edge;
            }
        }
        Self { bits, checks }
    }

    /// Whether some bits stay in doubt on any channel that has noise at all.
    pub fn has_floor(&self) -> bool {
        self.bits.keys().any(|&degree| degree < 2)
    }

    /// The stability condition: whether a last few doubts, passed on by bits of degree 2, die out.
    fn is_stable(&self, reliabilities: Reliabilities) -> bool {
        let shares = self.bits.get(&2).copied().unwrap_or_default();
        let passed = shares.iter().zip(reliabilities).map(|(share, own)| share * libm::exp(-own));
        let spread = self.checks.iter().map(|(&degree, share)| share * f64::from(degree - 1));
        passed.sum::<f64>() * spread.sum::<f64>() < 1.0
    }
}

/// The state of the recursion. Its schedule is flooding, since the ensemble has no layers.
#[derive(Clone)]
pub(super) struct Ensemble<'a> {
    degrees: &'a Degrees,
    scale: &'a Scale,
    channels: [Density; 3],
    is_stable: bool,
    /// From a check to a bit.
    message: Density,
}

impl<'a> Ensemble<'a> {
    pub fn new(degrees: &'a Degrees, scale: &'a Scale) -> Self {
        let (channels, message) = ([Density::ZERO; 3], Density::erasures(0.0));
        Self { degrees, scale, channels, is_stable: true, message }
    }

    /// The belief of the bits that have the fewest checks, on the worst channel that they have.
    fn weakest_belief(&self) -> Density {
        let Some((&degree, shares)) = self.degrees.bits.first_key_value() else {
            return Density::erasures(0.0);
        };
        let worst = [Sending::Punctured, Sending::Noisier].map(|sending| sending as usize);
        let sending = worst.into_iter().find(|&sending| shares[sending] > 0.0).unwrap_or(0);
        self.channels[sending].clone().with(&self.message, degree, Density::at_bit)
    }
}

impl Recursion for Ensemble<'_> {
    fn tune(&mut self, reliabilities: Reliabilities) {
        let law = if self.scale.is_erasure() { Density::erasures } else { Density::gaussian };
        self.channels = reliabilities.map(law);
        self.is_stable = self.degrees.is_stable(reliabilities);
    }

    fn iterate(&mut self, _: usize) -> u64 {
        // Each degree's power of the message is made from that of the degree before.
        let mut heard = [Density::ZERO; 3];
        let (mut power, mut reached) = (Density::erasures(0.0), 1);
        for (&degree, shares) in self.degrees.bits.range(1..) {
            power = power.with(&self.message, degree - reached, Density::at_bit);
            heard.iter_mut().zip(shares).for_each(|(heard, &share)| heard.mix_in(&power, share));
            reached = degree;
        }
        let mut from_bits = Density::ZERO;
        for (sending, heard) in heard.iter().enumerate() {
            let share: f64 = self.degrees.bits.values().map(|shares| shares[sending]).sum();
            if share > 0.0 {
                from_bits.mix_in(&heard.at_bit(&self.channels[sending]), share);
            }
        }
        let (mut power, mut reached) = (Density::erasures(f64::INFINITY), 1);
        self.message = Density::ZERO;
        for (&degree, &share) in &self.degrees.checks {
            power = power.with(&from_bits, degree - reached, Density::at_check);
            self.message.mix_in(&power, share);
            reached = degree;
        }
        3 * (self.degrees.bits.len() + self.degrees.checks.len()) as u64 * COMBINING_WORK
    }

    fn doubts(&self, _: usize) -> Vec<f64> {
        vec![self.weakest_belief().doubt()]
    }

    fn worst(&self, _: usize) -> (f64, f64) {
        let belief = self.weakest_belief();
        let wrong =
            if self.scale.is_erasure() { belief.doubt() } else { belief.error_probability() };
        // The grid takes a large LLR for certainty, and so would hide an unstable end.
        (if self.is_stable { belief.doubt() } else { 1.0 }, wrong)
    }
}
