//! Measuring error rates.

use mdsc_core::formats::Code;
use mdsc_core::simulate::{
    Batch, Experiment, Limits, RangeJob, Rate, Run, Settings, Simulator, Stretch,
};
use serde::{Deserialize, Serialize};

use super::{Failure, Job, Packed, Step, Stepper};

/// A code, a channel and a decoder.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Trial {
    pub code: Packed,
    pub settings: Settings,
}

impl Trial {
    /// Given the rate, it need not find the rank again.
    pub(super) fn experiment(&self, rate: Option<Rate>) -> Result<Experiment, Failure> {
        let code = Code::Design(self.code.link()?.file());
        Ok(match rate {
            Some(rate) => Experiment::with_rate(&code, &self.settings, rate)?,
            None => Experiment::new(&code, &self.settings)?,
        })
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
    },
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Simulate {
    pub trial: Trial,
    pub task: Task,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Report {
    /// At the end of preparing: the text of a run with nothing measured yet.
    pub run: Option<String>,
    /// The frames that have been decoded since the last report.
    pub stretches: Vec<Stretch>,
}

impl Job for Simulate {
    const NAME: &'static str = "simulate";
    type Reply = Report;

    fn start(self) -> Result<Stepper<Report>, Failure> {
        let Task::Decode { rate, batch, .. } = self.task else {
            return Ok(prepare(self.trial.experiment(None)?));
        };
        let mut simulator = Simulator::new(&self.trial.experiment(Some(rate))?);
        simulator.push(batch);
        Ok(Box::new(move |has_time| {
            let mut stretches = simulator.step();
            while !simulator.is_idle() && has_time() {
                stretches.extend(simulator.step());
            }
            Ok(Step { reply: Report { run: None, stretches }, done: simulator.is_idle() })
        }))
    }
}

fn prepare(experiment: Experiment) -> Stepper<Report> {
    let mut job = Some(RangeJob::new(&experiment));
    Box::new(move |has_time| {
        while job.as_mut().is_some_and(RangeJob::step) {
            if !has_time() {
                return Ok(Step { reply: Report::default(), done: false });
            }
        }
        let levels = job.take().map(RangeJob::finish).unwrap_or_default();
        let run = Run::new(&experiment, &levels, Limits::default())?.to_json();
        Ok(Step { reply: Report { run: Some(run), stretches: Vec::new() }, done: true })
    })
}
