//! Recording one frame's decoding.

use mdsc_core::code::Parameters;
use mdsc_core::simulate::{Channel, Wave, WaveJob};
use serde::{Deserialize, Serialize};

use super::Trial;
use super::request::{Failure, Progressing, Request, Started, awaited};

/// The most bars across a copy and in one snapshot, and the most counts that the page is sent.
const MOST_BARS: [usize; 2] = [100, 2000];
const MOST_COUNTS: usize = 60_000;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Watch {
    pub trial: Trial,
    /// By default, the noisiest at which the frame decodes.
    pub level: Option<f64>,
    pub frame: u32,
}

/// The wrong bits of a frame as it is decoded. In a long chain, neighbouring positions share a bar.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Decoding {
    /// The level, with its unit.
    pub level: String,
    /// Whether the bits are wrong, or only erased.
    pub is_erasure: bool,
    pub copies: usize,
    pub positions: usize,
    pub positions_in_bar: usize,
    /// For each snapshot, the iterations before it.
    pub iterations: Vec<u32>,
    /// By snapshot, copy and bar.
    counts: Vec<u32>,
}

impl Decoding {
    fn new(wave: &Wave, parameters: Parameters, channel: Channel) -> Self {
        let (copies, positions) =
            (parameters.copies() as usize, parameters.coupling_length() as usize);
        let positions_in_bar = positions.div_ceil(MOST_BARS[0].min(MOST_BARS[1] / copies));
        let all = wave.snapshots.len();
        let stride = (all * copies * positions.div_ceil(positions_in_bar)).div_ceil(MOST_COUNTS);
        let kept = || {
            (0..all)
                .filter(|index| index % stride == 0 || index + 1 == all)
                .map(|index| &wave.snapshots[index])
        };
        let bars = kept()
            .flat_map(|(_, counts)| counts.chunks(positions))
            .flat_map(|copy| copy.chunks(positions_in_bar));
        Self {
            level: channel.describe_level(wave.level),
            is_erasure: channel == Channel::Bec,
            copies,
            positions,
            positions_in_bar,
            iterations: kept().map(|(iterations, _)| *iterations as u32).collect(),
            counts: bars.map(|bar| bar.iter().sum()).collect(),
        }
    }

    /// The index of the last snapshot.
    pub fn last(&self) -> usize {
        self.iterations.len() - 1
    }

    pub fn bars(&self) -> usize {
        self.positions.div_ceil(self.positions_in_bar)
    }

    /// The wrong bits in each bar of a copy.
    pub fn counts(&self, snapshot: usize, copy: usize) -> &[u32] {
        &self.counts[(snapshot * self.copies + copy) * self.bars()..][..self.bars()]
    }

    pub fn wrong_bits(&self, snapshot: usize) -> u32 {
        (0..self.copies).flat_map(|copy| self.counts(snapshot, copy)).sum()
    }
}

impl Request for Watch {
    const NAME: &'static str = "watch";
    type Reply = Progressing<Decoding>;

    fn start(self) -> Result<Started<Self::Reply>, Failure> {
        let (parameters, channel) =
            (self.trial.code.design.parameters(), self.trial.settings.channel);
        awaited(|mut pace| async move {
            let experiment = self.trial.experiment(&mut pace).await?;
            let wave = pace.run(WaveJob::new(&experiment, self.level, self.frame.into())?).await;
            Ok(Decoding::new(&wave, parameters, channel))
        })
    }
}
