//! What the channel makes of the all-zero word, as log-likelihood ratios (LLRs).
//!
//! Each bit has one uniform 64-bit draw, and its LLR is that quantile of the channel's. The 8-bit
//! LLR nearly always follows from the draw's first 14 bits, by one look-up, so the rest is seldom
//! worked out. Both decoders thus see the same noise, with tails that are exact to 10⁻¹⁶.

use std::f64::consts::{PI, SQRT_2};

use super::Channel;
use crate::code::MatrixFile;
use crate::random::{Random, scramble};

/// No LLR or message is larger. Its exponential is still a normal number.
pub(crate) const LARGEST_LLR: f64 = 500.0;
/// The root mean square of the 8-bit LLRs. More gives finer steps but an earlier ceiling.
const RMS: f64 = 18.0;
const CELL_BITS: u32 = 14;
const CELLS: usize = 1 << CELL_BITS;
/// Marks a cell in which the 8-bit LLR changes. No LLR has this value, since it has no opposite.
const SPLIT: i8 = i8::MIN;
/// Bits whose cells come from one word of the generator.
pub(crate) const GROUP: usize = 4;
const WHOLE: f64 = 18_446_744_073_709_551_616.0;

/// How a stretch of a frame is sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sending {
    Usual,
    Noisier,
    Punctured,
}

/// All that decides the noise of a frame, but for its level.
#[derive(Debug)]
pub(crate) struct Transmission {
    pub channel: Channel,
    /// The extra noise of the noisier stretches, in dB.
    pub penalty: f64,
    /// The rate at which Eb/N0 is taken.
    pub rate: f64,
    /// The frame from first bit to last: where each stretch ends, and how it is sent.
    pub segments: Vec<(usize, Sending)>,
}

/// The segments of a code's frame, of which the first `noisier` bits get the extra noise.
pub(crate) fn segments(file: &MatrixFile, noisier: usize) -> Vec<(usize, Sending)> {
    let mut sending = vec![Sending::Usual; file.matrix.columns()];
    sending[..noisier].fill(Sending::Noisier);
    for &block in &file.punctured {
        sending[block as usize * file.circulant_size..][..file.circulant_size]
            .fill(Sending::Punctured);
    }
    let mut end = 0;
    let segment = |alike: &[Sending]| {
        end += alike.len();
        (end, alike[0])
    };
    sending.chunk_by(PartialEq::eq).map(segment).collect()
}

/// The draws of one frame.
#[derive(Clone)]
pub(crate) struct Draws {
    random: Random,
    key: u64,
}

impl Draws {
    pub fn new(seed: u64, level: f64, frame: u64) -> Self {
        let mut random = Random::keyed([seed, level.to_bits(), frame]);
        Self { key: random.word(), random }
    }

    #[inline(always)]
    fn cells(&mut self) -> [usize; GROUP] {
        let word = self.random.word();
        [0, 16, 32, 48].map(|shift| (word >> shift) as usize % CELLS)
    }
}

/// The whole draw of a bit.
fn complete(key: u64, bit: usize, cell: usize) -> u64 {
    (cell as u64) << (64 - CELL_BITS) | scramble(key ^ scramble(bit as u64)) >> CELL_BITS
}

/// The distribution of one bit's LLR.
#[derive(Clone, Copy, Debug)]
enum Law {
    /// Gaussian, with a variance of twice the mean.
    Normal { mean: f64 },
    /// `low` with this chance, and else `high`.
    Either { chance: f64, low: f64, high: f64 },
}

impl Law {
    fn new(transmission: &Transmission, level: f64, sending: Sending) -> Self {
        let Transmission { channel, penalty, rate, .. } = *transmission;
        let penalty = if sending == Sending::Noisier { penalty } else { 0.0 };
        match channel {
            _ if sending == Sending::Punctured => Self::Either { chance: 0.0, low: 0.0, high: 0.0 },
            Channel::Awgn | Channel::NoisyCopy => {
                Self::Normal { mean: 4.0 * rate * libm::pow(10.0, (level - penalty) / 10.0) }
            }
            Channel::Bsc => {
                let high = libm::log((1.0 - level) / level).min(LARGEST_LLR);
                Self::Either { chance: level, low: -high, high }
            }
            Channel::Bec => Self::Either { chance: level, low: 0.0, high: 1.0 },
        }
    }

    fn llr(self, draw: u64) -> f64 {
        match self {
            Self::Normal { mean } => mean + libm::sqrt(2.0 * mean) * normal_quantile(draw),
            Self::Either { chance, low, .. } if draw < (chance * WHOLE) as u64 => low,
            Self::Either { high, .. } => high,
        }
    }

    /// The chance of an LLR below this.
    fn below(self, llr: f64) -> f64 {
        match self {
            Self::Normal { mean } => normal_tail((mean - llr) / libm::sqrt(2.0 * mean)),
            Self::Either { high, .. } if high < llr => 1.0,
            Self::Either { chance, low, .. } if low < llr => chance,
            Self::Either { .. } => 0.0,
        }
    }

    /// The 8-bit steps in one unit of LLR. Min-sum is blind to a common factor.
    fn gain(self) -> f64 {
        let size = match self {
            Self::Normal { mean } => libm::sqrt(mean * mean + 2.0 * mean),
            Self::Either { high, .. } => high,
        };
        RMS / size.max(f64::MIN_POSITIVE * RMS)
    }
}

/// The chance that a standard normal variate is above this.
pub(crate) fn normal_tail(value: f64) -> f64 {
    0.5 * libm::erfc(value / SQRT_2)
}

/// A rough start from Abramowitz and Stegun, 26.2.22, then two of Halley's steps.
fn normal_quantile(draw: u64) -> f64 {
    let tail = (draw.min(!draw) as f64 + 0.5) / WHOLE;
    let root = libm::sqrt(-2.0 * libm::log(tail));
    let mut size = root - (2.30753 + 0.27061 * root) / (1.0 + root * (0.99229 + 0.04481 * root));
    for _ in 0..2 {
        let step = (normal_tail(size) - tail) * libm::sqrt(2.0 * PI) * libm::exp(0.5 * size * size);
        size += step / (1.0 - 0.5 * size * step);
    }
    if draw < !draw { -size } else { size }
}

/// From draws to 8-bit LLRs.
struct Table {
    /// The least draw that gives more than each LLR, from −127 on.
    bounds: Vec<u64>,
    cells: Box<[i8; CELLS]>,
}

impl Table {
    fn new(law: Law, gain: f64) -> Self {
        let chances = (-127..127).map(|llr| law.below((f64::from(llr) + 0.5) / gain));
        let bounds =
            chances.take_while(|&chance| chance < 1.0).map(|chance| (chance * WHOLE) as u64);
        let mut table = Self { bounds: bounds.collect(), cells: Box::new([0; CELLS]) };
        for cell in 0..CELLS {
            let first = (cell as u64) << (64 - CELL_BITS);
            let [least, most] =
                [first, first | u64::MAX >> CELL_BITS].map(|draw| table.search(draw));
            table.cells[cell] = if least == most { least } else { SPLIT };
        }
        table
    }

    fn search(&self, draw: u64) -> i8 {
        (self.bounds.partition_point(|&bound| bound <= draw) as i32 - 127) as i8
    }

    #[inline(always)]
    fn llr(&self, key: u64, bit: usize, cell: usize) -> i8 {
        match self.cells[cell] {
            SPLIT => self.llr_in_split_cell(key, bit, cell),
            llr => llr,
        }
    }

    #[cold]
    #[inline(never)]
    fn llr_in_split_cell(&self, key: u64, bit: usize, cell: usize) -> i8 {
        self.search(complete(key, bit, cell))
    }
}

/// A channel at one level.
pub(crate) struct Noise {
    segments: Vec<(usize, Sending)>,
    /// By [`Sending`].
    laws: [Law; 3],
    tables: [Table; 3],
}

impl Noise {
    pub fn new(transmission: &Transmission, level: f64) -> Self {
        let laws = [Sending::Usual, Sending::Noisier, Sending::Punctured]
            .map(|sending| Law::new(transmission, level, sending));
        let tables = laws.map(|law| Table::new(law, laws[0].gain()));
        Self { segments: transmission.segments.clone(), laws, tables }
    }

    /// Where the segment of a bit ends, and how it is sent.
    fn segment(&self, bit: usize) -> (usize, usize) {
        let (end, sending) = self.segments[self.segments.partition_point(|(end, _)| *end <= bit)];
        (end, sending as usize)
    }

    /// The LLRs of a whole frame.
    pub fn fill(&self, draws: &mut Draws, llrs: &mut [f64]) {
        for (group, llrs) in llrs.chunks_mut(GROUP).enumerate() {
            for ((llr, cell), bit) in llrs.iter_mut().zip(draws.cells()).zip(GROUP * group..) {
                *llr = self.laws[self.segment(bit).1].llr(complete(draws.key, bit, cell));
            }
        }
    }

    /// The 8-bit LLRs of the next bits, from `first` on. That is a multiple of [`GROUP`].
    #[inline(always)]
    pub fn fill_rounded<T>(
        &self,
        draws: &mut Draws,
        first: usize,
        places: &mut [T],
        put: impl Fn(&mut T, i8),
    ) {
        // The copy stays in registers.
        let (mut local, (end, sending)) = (draws.clone(), self.segment(first));
        let whole = places.len().min(end - first) / GROUP * GROUP;
        let (table, (alike, rest)) = (&self.tables[sending], places.split_at_mut(whole));
        for (group, places) in alike.as_chunks_mut::<GROUP>().0.iter_mut().enumerate() {
            for (offset, cell) in local.cells().into_iter().enumerate() {
                put(
                    &mut places[offset],
                    table.llr(local.key, first + GROUP * group + offset, cell),
                );
            }
        }
        for (group, places) in rest.chunks_mut(GROUP).enumerate() {
            for ((place, cell), bit) in
                places.iter_mut().zip(local.cells()).zip(first + whole + GROUP * group..)
            {
                put(place, self.tables[self.segment(bit).1].llr(local.key, bit, cell));
            }
        }
        *draws = local;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The frame of Code 3.1, with its second base column punctured and its first copy 3 dB noisier.
    fn noise(channel: Channel, level: f64) -> (Noise, f64) {
        let sending = |block: usize| match block {
            _ if block % 19 == 1 => Sending::Punctured,
            0..190 if channel == Channel::NoisyCopy => Sending::Noisier,
            _ => Sending::Usual,
        };
        let mut segments: Vec<_> =
            (0..760).rev().map(|block| (23 * (block + 1), sending(block))).collect();
        segments.dedup_by_key(|(_, sending)| *sending);
        segments.reverse();
        let rate = 14_172.0 / 16_560.0;
        (Noise::new(&Transmission { channel, penalty: 3.0, rate, segments }, level), rate)
    }

    fn frame(noise: &Noise, frame: u64) -> Vec<f64> {
        let mut llrs = vec![0.0; 17_480];
        noise.fill(&mut Draws::new(1, 0.0, frame), &mut llrs);
        llrs
    }

    #[test]
    fn the_quantile_inverts_the_tail() {
        for draw in (0..64).flat_map(|shift| [1u64 << shift, (1 << shift) / 3 * 2]) {
            let tail = (draw as f64 + 0.5) / WHOLE;
            assert!((normal_tail(-normal_quantile(draw)) / tail - 1.0).abs() < 1e-9, "{draw}");
            assert_eq!(normal_quantile(!draw), -normal_quantile(draw));
        }
    }

    #[test]
    fn the_table_gives_the_rounded_llr() {
        let levels = [-100.0, -3.0, 3.0, 100.0].map(|level| (Channel::NoisyCopy, level));
        let flips = [0.0, 0.01, 0.5].map(|level| (Channel::Bsc, level));
        let erasures = [0.0, 0.3, 1.0].map(|level| (Channel::Bec, level));
        for (channel, level) in [&levels[..], &flips, &erasures].concat() {
            let (noise, _) = noise(channel, level);
            let (mut draws, mut rounded) = (Draws::new(1, 0.0, 5), vec![0; 17_480]);
            for (block, places) in rounded.chunks_mut(100).enumerate() {
                noise.fill_rounded(&mut draws, 100 * block, places, |place, llr| *place = llr);
            }
            let expected =
                frame(&noise, 5).into_iter().map(|llr| (llr * noise.laws[0].gain()).round() as i8);
            assert!(expected.eq(rounded), "{channel} at {level}");
        }
    }

    #[test]
    fn each_part_of_the_frame_has_its_own_noise() {
        let (noise, rate) = noise(Channel::NoisyCopy, 2.0);
        let frames: Vec<_> = (0..20).map(|number| frame(&noise, number)).collect();
        let is_sent = |bit: &usize| bit / 23 % 19 != 1;
        assert!((0..17_480).all(|bit| is_sent(&bit) == (frames[0][bit] != 0.0)));
        for (bits, decibels) in [(0..4370, -1.0), (4370..17_480, 2.0)] {
            let llrs: Vec<_> = bits
                .filter(is_sent)
                .flat_map(|bit| frames.iter().map(move |frame| frame[bit]))
                .collect();
            let mean_of = |value: &dyn Fn(f64) -> f64| {
                llrs.iter().map(|&llr| value(llr)).sum::<f64>() / llrs.len() as f64
            };
            // BPSK with σ² = 1/(2·R·Eb/N0) has LLRs of mean 2/σ² and variance 4/σ².
            let variance = 1.0 / (2.0 * rate * 10f64.powf(decibels / 10.0));
            assert!((mean_of(&|llr| llr) * variance / 2.0 - 1.0).abs() < 0.01);
            assert!(
                (mean_of(&|llr| (llr - 2.0 / variance).powi(2)) * variance / 4.0 - 1.0).abs()
                    < 0.02
            );
        }
    }
}
