//! The wrong bits along a chain, iteration by iteration, cut down to what a picture can show.

use mdsc_core::code::Parameters;
use mdsc_core::simulate::{Channel, Wave};
use serde::{Deserialize, Serialize};

/// The most bars across a copy and in one snapshot, and the most counts that the page is sent.
const MOST_BARS: [usize; 2] = [100, 2000];
const MOST_COUNTS: usize = 60_000;

/// How a decoding ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Ending {
    Decoded,
    /// Further iterations would change nothing.
    Stalled,
    /// It stopped at its cap on the iterations, or earlier on a wrong word.
    Failed,
}

/// A decoding as core gives it.
pub(super) struct Recording {
    pub level: f64,
    pub is_expected: bool,
    pub ending: Ending,
    /// The iterations so far, and the wrong bits at each position of each copy.
    pub snapshots: Vec<(u64, Vec<f32>)>,
}

impl Recording {
    pub fn of_frame(wave: Wave) -> Self {
        let last = wave.snapshots.last();
        let is_clean = last.is_some_and(|(_, counts)| counts.iter().all(|&count| count == 0));
        let snapshots = wave.snapshots.into_iter().map(|(iterations, counts)| {
            (iterations, counts.into_iter().map(|count| count as f32).collect())
        });
        Self {
            level: wave.level,
            is_expected: false,
            ending: if is_clean { Ending::Decoded } else { Ending::Failed },
            snapshots: snapshots.collect(),
        }
    }

    pub fn end(&self) -> u64 {
        self.snapshots.last().map_or(0, |(iterations, _)| *iterations)
    }

    /// `None` if that iteration was not recorded. After the end, nothing changes.
    fn after(&self, iterations: u64) -> Option<&[f32]> {
        let wanted = iterations.min(self.end());
        let index = self.snapshots.binary_search_by_key(&wanted, |(known, _)| *known).ok()?;
        Some(&self.snapshots[index].1)
    }
}

/// The iterations of which every recording can tell, thinned evenly to about `most`, with the last.
fn timeline(recordings: &[Recording], most: usize) -> Vec<u64> {
    let longest = recordings.iter().max_by_key(|recording| recording.end());
    let shared: Vec<u64> = (longest.iter().flat_map(|longest| &longest.snapshots))
        .map(|(iterations, _)| *iterations)
        .filter(|&iterations| recordings.iter().all(|other| other.after(iterations).is_some()))
        .collect();
    let stride = shared.len().div_ceil(most).max(1);
    let kept = (0..shared.len()).filter(|index| index % stride == 0 || index + 1 == shared.len());
    kept.map(|index| shared[index]).collect()
}

/// The wrong bits of a frame as it is decoded, or those that density evolution expects. In a long
/// chain, neighbouring positions share a bar.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Decoding {
    /// The level, with its unit.
    pub level: String,
    /// Whether the bits are wrong, or only erased.
    pub is_erasure: bool,
    pub is_expected: bool,
    pub ending: Ending,
    /// The iterations that it ran for. Any snapshots after that are alike.
    pub end: u32,
    pub copies: usize,
    pub positions: usize,
    pub positions_in_bar: usize,
    /// For each snapshot, the iterations before it.
    pub iterations: Vec<u32>,
    /// The most wrong bits that arrive at a position: in one copy, and in all the copies together.
    pub peaks: [f64; 2],
    /// By snapshot, copy and bar.
    counts: Vec<f32>,
}

impl Decoding {
    /// Recordings of one code, with their snapshots at the same iterations and their bars to the
    /// same scale. There are at most about `most_steps` snapshots.
    pub(super) fn in_step(
        recordings: &[Recording],
        parameters: Parameters,
        channel: Channel,
        most_steps: usize,
    ) -> Vec<Self> {
        let (copies, positions) =
            (parameters.copies() as usize, parameters.coupling_length() as usize);
        let positions_in_bar = positions.div_ceil(MOST_BARS[0].min(MOST_BARS[1] / copies));
        let counts_in_step = recordings.len() * copies * positions.div_ceil(positions_in_bar);
        let timeline = timeline(recordings, most_steps.min(MOST_COUNTS / counts_in_step));
        let cut_down = |recording: &Recording| Self {
            level: channel.describe_level(recording.level),
            is_erasure: channel == Channel::Bec,
            is_expected: recording.is_expected,
            ending: recording.ending,
            end: recording.end() as u32,
            copies,
            positions,
            positions_in_bar,
            iterations: timeline.iter().map(|&iterations| iterations as u32).collect(),
            peaks: [0.0; 2],
            counts: (timeline.iter().filter_map(|&iterations| recording.after(iterations)))
                .flat_map(|counts| counts.chunks(positions))
                .flat_map(|copy| copy.chunks(positions_in_bar))
                .map(|bar| bar.iter().sum())
                .collect(),
        };
        let decodings: Vec<Self> = recordings.iter().map(cut_down).collect();
        let mut peaks = [f64::MIN_POSITIVE; 2];
        for decoding in &decodings {
            for bar in 0..decoding.bars() {
                let arrived = (0..copies).map(|copy| decoding.at_a_position(0, copy, bar));
                peaks = [arrived.clone().fold(peaks[0], f64::max), peaks[1].max(arrived.sum())];
            }
        }
        decodings.into_iter().map(|decoding| Self { peaks, ..decoding }).collect()
    }

    /// The index of the last snapshot.
    pub fn last(&self) -> usize {
        self.iterations.len() - 1
    }

    pub fn bars(&self) -> usize {
        self.positions.div_ceil(self.positions_in_bar)
    }

    /// The wrong bits in each bar of a copy.
    pub fn counts(&self, snapshot: usize, copy: usize) -> &[f32] {
        &self.counts[(snapshot * self.copies + copy) * self.bars()..][..self.bars()]
    }

    /// The wrong bits for each position of a bar. The last bar may have fewer positions.
    pub fn at_a_position(&self, snapshot: usize, copy: usize, bar: usize) -> f64 {
        let positions = self.positions_in_bar.min(self.positions - bar * self.positions_in_bar);
        f64::from(self.counts(snapshot, copy)[bar]) / positions as f64
    }

    pub fn total(&self, snapshot: usize) -> f64 {
        let counts = (0..self.copies).flat_map(|copy| self.counts(snapshot, copy));
        counts.map(|&count| f64::from(count)).sum()
    }

    /// To the nearest whole bit.
    pub fn wrong_bits(&self, snapshot: usize) -> u64 {
        self.total(snapshot).round() as u64
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Its one count is the iteration, so a snapshot shows where it came from.
    fn recording(stride: usize, end: u64) -> Recording {
        let iterations = (0..end).step_by(stride).chain([end]);
        let snapshots = iterations.map(|at| (at, vec![at as f32])).collect();
        Recording { level: 1.0, is_expected: false, ending: Ending::Failed, snapshots }
    }

    #[test]
    fn recordings_in_step_show_the_same_iteration_and_hold_their_last() {
        let parameters = Parameters::new(1, 2, 1, 1, 0, 1).unwrap();
        for (strides, ends, most) in [
            ([1, 1], [9, 30], 100),
            ([4, 1], [1001, 37], 50),
            ([2, 3], [50, 50], 100),
            ([8, 1], [61, 500], 20),
            ([1, 1], [0, 0], 1),
        ] {
            let recordings = [0, 1].map(|index| recording(strides[index], ends[index]));
            let pair = Decoding::in_step(&recordings, parameters, Channel::Awgn, most);
            let steps = &pair[0].iterations;
            assert!(*steps == pair[1].iterations && steps.len() <= most + 1 && steps[0] == 0);
            assert_eq!(u64::from(steps[steps.len() - 1]), ends[0].max(ends[1]));
            for (decoding, end) in pair.iter().zip(ends) {
                for (index, &at) in steps.iter().enumerate() {
                    assert_eq!(decoding.wrong_bits(index), end.min(at.into()));
                }
            }
        }
    }
}
