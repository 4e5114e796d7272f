//! Received words to watch.

use super::DecodeError;
use crate::channel::{Channel, Draws, LARGEST_LLR, Noise, Transmission, segments};
use crate::code::MatrixFile;

/// The far end of a channel that carries the all-zero word.
///
/// Eb/N0 is taken at the design rate, so codes of one shape get the same noise whatever their ranks.
/// No part of the frame is noisier than another.
pub struct Receiver {
    noise: Noise,
    bits: usize,
    /// The simulator needs only the sign of a bit that was not erased. Here it is certain.
    gain: f64,
}

impl Receiver {
    /// For the frames of a code, whose punctured bits arrive erased.
    pub fn new(file: &MatrixFile, channel: Channel, level: f64) -> Result<Self, DecodeError> {
        let (option, levels) = channel.levels();
        if !levels.contains(&level) {
            let allowed = match channel {
                Channel::Awgn | Channel::NoisyCopy => "from −100 to 100 dB",
                Channel::Bsc => "from 0 to 0.5",
                Channel::Bec => "from 0 to 1",
            };
            return Err(DecodeError::Value { option, value: level.to_string(), allowed });
        }
        let bits = file.matrix.columns();
        let sent = bits.saturating_sub(file.punctured_columns().count()).max(1);
        let rate = bits.saturating_sub(file.matrix.rows()).max(1) as f64 / sent as f64;
        let transmission =
            Transmission { channel, penalty: 0.0, rate, segments: segments(file, 0) };
        let gain = if channel == Channel::Bec { LARGEST_LLR } else { 1.0 };
        Ok(Self { noise: Noise::new(&transmission, level), bits, gain })
    }

    /// The LLRs of one of a seed's frames. Another level scales the same noise.
    pub fn frame(&self, seed: u64, frame: u64) -> Vec<f64> {
        let mut llrs = vec![0.0; self.bits];
        self.noise.fill(&mut Draws::new(seed, f64::INFINITY, frame), &mut llrs);
        llrs.iter().map(|llr| (llr * self.gain).clamp(-LARGEST_LLR, LARGEST_LLR)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::hamming;

    #[test]
    fn a_frame_has_the_noise_of_its_level_and_no_punctured_bit() {
        let file = MatrixFile::with_punctured_columns(hamming(), &[0]);
        let mean = |channel, level| {
            let receiver = Receiver::new(&file, channel, level).unwrap();
            let frames = (0..4000).map(|frame| receiver.frame(1, frame));
            frames.inspect(|llrs| assert_eq!(llrs[0], 0.0)).flatten().sum::<f64>() / 24_000.0
        };
        // The rate is 4/6, and an LLR's mean is 4·R·Eb/N0.
        assert!((mean(Channel::Awgn, 0.0) - 16.0 / 6.0).abs() < 0.05);
        assert!((mean(Channel::Bec, 0.25) / LARGEST_LLR - 0.75).abs() < 0.01);
        let refusal = Receiver::new(&file, Channel::Bsc, 0.7).err().unwrap().to_string();
        assert_eq!(refusal, "the crossover probability is 0.7; use from 0 to 0.5");
    }
}
