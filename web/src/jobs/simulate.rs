//! Measuring error rates.

use mdsc_core::code::{Code, DesignFile};
use mdsc_core::job::{Pace, Stepped};
use mdsc_core::optimise::FairBaseline;
use mdsc_core::simulate::{
    Batch, Experiment, RangeJob, Rate, Settings, Simulator, Stretch, Subject,
};
use serde::{Deserialize, Serialize};

use super::request::{Failure, Request, Started, result_of, viewed};

/// A code, a channel and a decoder.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Trial {
    /// Without a name, so that renaming a design does not start its simulation again.
    pub code: DesignFile,
    pub settings: Settings,
}

impl Trial {
    pub(super) async fn experiment(self, pace: &mut Pace) -> Result<Experiment, Failure> {
        Ok(result_of(Experiment::job(Code::Design(self.code), &self.settings)?, pace).await??)
    }

    async fn prepare(
        mut self,
        is_fair: bool,
        mut pace: Pace,
    ) -> Result<(Subject, Vec<f64>), Failure> {
        if is_fair {
            self.code = result_of(FairBaseline::job(&self.code)?, &mut pace).await?;
        }
        let experiment = self.experiment(&mut pace).await?;
        let levels = pace.run(RangeJob::new(&experiment)).await;
        Ok((experiment.subject().clone(), levels))
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum Task {
    /// Find the rate and the waterfall.
    Prepare,
    Decode {
        rate: Rate,
        level: f64,
        batch: Batch,
        /// The fair baseline that preparing found, to be run in place of the trial's code.
        baseline: Option<Box<DesignFile>>,
    },
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Simulate {
    pub trial: Trial,
    /// Whether this is for the fair baseline of the trial's code.
    #[serde(default)]
    pub is_fair: bool,
    pub task: Task,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Report {
    /// At the end of preparing: the facts of the code, and the levels that cover its waterfall.
    pub prepared: Option<(Subject, Vec<f64>)>,
    /// The frames that have been decoded since the last report.
    pub stretches: Vec<Stretch>,
}

impl Request for Simulate {
    const NAME: &'static str = "simulate";
    type Reply = Report;

    fn start(self) -> Result<Started<Report>, Failure> {
        let Task::Decode { rate, batch, baseline, .. } = self.task else {
            let job = Stepped::new("Preparing", |pace| self.trial.prepare(self.is_fair, pace));
            return viewed(job, |prepared, _| {
                Ok(Report { prepared: prepared.transpose()?, stretches: Vec::new() })
            });
        };
        let Trial { code, settings } = self.trial;
        let code = Code::Design(baseline.map_or(code, |baseline| *baseline));
        let mut simulator = Simulator::new(&Experiment::with_rate(&code, &settings, rate)?);
        simulator.push(batch);
        viewed(simulator, |stretches, _| Ok(Report { prepared: None, stretches }))
    }
}
