//! Recording one frame's decoding.

use mdsc_core::job::Pace;
use mdsc_core::simulate::WaveJob;
use serde::{Deserialize, Serialize};

use super::recording::{Decoding, Recording};
use super::request::{Failure, Progressing, Request, Started, awaited};
use super::simulate::Trial;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Watch {
    pub trial: Trial,
    /// By default, the noisiest at which the frame decodes.
    pub level: Option<f64>,
    pub frame: u32,
}

impl Watch {
    pub(super) async fn record(self, pace: &mut Pace) -> Result<Recording, Failure> {
        let experiment = self.trial.experiment(pace).await?;
        let job = WaveJob::new(&experiment, self.level, self.frame.into())?;
        Ok(Recording::of_frame(pace.run(job).await))
    }
}

impl Request for Watch {
    const NAME: &'static str = "watch";
    type Reply = Progressing<Decoding>;

    fn start(self) -> Result<Started<Self::Reply>, Failure> {
        let (parameters, channel) =
            (self.trial.code.design.parameters(), self.trial.settings.channel);
        awaited(|mut pace| async move {
            let recording = self.record(&mut pace).await?;
            Ok(Decoding::in_step(&[recording], parameters, channel, usize::MAX).swap_remove(0))
        })
    }
}
