//! Density evolution along the chain, beside a real frame.

use mdsc_core::code::DesignFile;
use mdsc_core::job::Pace;
use mdsc_core::simulate::{Rule, Schedule, Settings};
use mdsc_core::threshold::{Conditions, Evolution};
use serde::{Deserialize, Serialize};

use super::recording::{Decoding, Ending, Recording};
use super::request::{Failure, Progressing, Request, Started, explained, result_of};
use super::simulate::Trial;
use super::wave::Watch;

/// At the player's pace, the films then last at most about 15 s.
const MOST_STEPS: usize = 140;
/// With no cap, a real frame must still stop. It gets twice the iterations of density evolution,
/// within these limits, and the least of them at each place of a window.
const FRAME_ITERATIONS: [u64; 2] = [60, 250];
/// Core keeps to the flooding schedule only under a cap, since a threshold needs it nowhere else.
const OUT_OF_REACH: u32 = 100_000;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Evolve {
    pub code: DesignFile,
    pub conditions: Conditions,
    pub level: f64,
    pub frame: u32,
}

/// Both have their snapshots at the same iterations.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Evolved {
    pub level: f64,
    pub expected: Decoding,
    /// Or why this code has no frame to show.
    pub frame: Result<Decoding, String>,
}

impl Evolve {
    async fn expected(&self, pace: &mut Pace) -> Result<Recording, Failure> {
        let mut conditions = self.conditions;
        if conditions.schedule == Schedule::Flooding {
            conditions.iterations.get_or_insert(OUT_OF_REACH);
        }
        let job = Evolution::job(&self.code, &conditions, self.level)?;
        let Evolution { level, mut snapshots, decodes, .. } = result_of(job, pace).await?;
        let parameters = self.code.design.parameters();
        let bits = parameters.base_columns() as f32 * parameters.circulant_size() as f32;
        snapshots.iter_mut().flat_map(|(_, shares)| shares).for_each(|share| *share *= bits);
        let ending = match (self.conditions.iterations, self.conditions.window) {
            _ if decodes => Ending::Decoded,
            (None, None) => Ending::Stalled,
            _ => Ending::Failed,
        };
        Ok(Recording { level, is_expected: true, ending, snapshots })
    }

    /// The frame meets the decoder that density evolution describes.
    fn watch(self, expected_iterations: u64) -> Watch {
        let Conditions { channel, penalty, parts, window, iterations, schedule, .. } =
            self.conditions;
        let [least, most] = FRAME_ITERATIONS;
        let enough =
            if window.is_some() { least } else { (2 * expected_iterations).clamp(least, most) };
        let mut settings = Settings::default();
        (settings.channel, settings.penalty, settings.parts) = (channel, penalty, parts);
        (settings.decoder, settings.schedule) = (Rule::SumProduct, schedule);
        (settings.window, settings.iterations) = (window, iterations.unwrap_or(enough as u32));
        settings.halve_single_copy(&self.code.design);
        let trial = Trial { code: self.code, settings };
        Watch { trial, level: Some(self.level), frame: self.frame }
    }
}

impl Request for Evolve {
    const NAME: &'static str = "evolve";
    type Reply = Progressing<Result<Evolved, String>>;

    fn start(self) -> Result<Started<Self::Reply>, Failure> {
        let (parameters, channel) = (self.code.design.parameters(), self.conditions.channel);
        explained(|mut pace| async move {
            pace.begin("Following density evolution", 0.0..0.3);
            let mut recordings = vec![self.expected(&mut pace).await?];
            pace.begin("Decoding a frame", 0.3..1.0);
            let frame = self.watch(recordings[0].end()).record(&mut pace).await;
            let frame = frame.map(|frame| recordings.push(frame));
            let mut films = Decoding::in_step(&recordings, parameters, channel, MOST_STEPS);
            let frame = frame.map(|()| films.remove(1)).map_err(|Failure(reason)| reason);
            Ok(Evolved { level: recordings[0].level, expected: films.remove(0), frame })
        })
    }
}

#[cfg(test)]
mod tests {
    use mdsc_core::code::Parameter;
    use mdsc_core::simulate::Channel;

    use super::*;
    use crate::state::State;

    fn evolved(code: &DesignFile, channel: Channel, level: f64) -> Evolved {
        let conditions = Conditions::on(channel);
        let job = Evolve { code: code.clone(), conditions, level, frame: 0 };
        job.finish().unwrap().done().unwrap().clone().unwrap()
    }

    #[test]
    fn a_long_frame_follows_density_evolution_on_every_channel() {
        let mut work = State::default().work;
        work.set_parameter(Parameter::CouplingLength, "4").unwrap();
        work.set_parameter(Parameter::CirculantSize, "211").unwrap();
        let code = work.code.file();
        for (channel, level) in
            [(Channel::Awgn, 3.2), (Channel::NoisyCopy, 3.4), (Channel::Bec, 0.18)]
        {
            let Evolved { expected, frame, .. } = evolved(&code, channel, level);
            let frame = frame.unwrap();
            assert_eq!(expected.iterations, frame.iterations);
            for snapshot in 0..3 {
                // A count scatters by about its root, and more once the decoder has worked on it.
                let [mean, count] = [&expected, &frame].map(|film| film.total(snapshot));
                let room = 3.0 * (1.0 + snapshot as f64) * mean.sqrt();
                assert!((count - mean).abs() < room, "{channel}, {snapshot}: {count}, {mean}");
            }
        }
    }

    #[test]
    fn a_code_too_large_to_decode_still_has_its_density_evolution() {
        let mut work = State::default().work;
        work.set_parameter(Parameter::CirculantSize, "65536").unwrap();
        for (level, ending) in [(2.7, Ending::Stalled), (2.9, Ending::Decoded)] {
            let Evolved { expected, frame, .. } = evolved(&work.code.file(), Channel::Awgn, level);
            assert_eq!(expected.ending, ending);
            assert!(frame.err().unwrap().contains("the limit for decoding"));
        }
    }
}
