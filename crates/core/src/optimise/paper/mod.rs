//! The paper's method: an SC code, then MD-GRADE, then many runs of FL-AO (Section IV).

mod fl_ao;
mod partition;
mod rounding;

pub use fl_ao::{Iteration, Trace};

use self::fl_ao::FlAo;
use self::partition::Partitioner;
use super::entrywise::{Entrywise, Freedom};
use super::job::Runs;
use super::{Construction, Outcome, Progress, Settings, SettingsError, Stage};
use crate::code::{Design, Layer};
use crate::forecast::{CurveJob, Distribution, ForecastError, MdGrade, Model, Point};
use crate::random::{Random, Stream};

const DEFAULT_RUNS: u64 = 1000;
/// Roughly the nanoseconds that lifting, or the default number of runs, may take on a large base.
const BUDGET: u64 = 4_000_000_000;

/// What the paper's method chose on the way to FL-AO.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PaperReport {
    /// How the partition was made, unless it was kept.
    pub construction: Option<Construction>,
    /// The density that MD-GRADE was given.
    pub density: f64,
    /// The P that it reached, from which FL-AO starts.
    pub distribution: Distribution,
    /// Whether the SC code had too many cycles to list, so that FL-AO made only its random start.
    pub start_only: bool,
}

pub(super) struct PaperJob {
    settings: Settings,
    model: Model,
    /// The design so far. Unless its relocation is kept, it has none.
    design: Design,
    phase: Phase,
    runs: Runs,
    best: Outcome,
    report: Option<PaperReport>,
}

enum Phase {
    Partition(Box<Partitioner>),
    Lifting(Box<Entrywise>),
    Threshold(Box<CurveJob>),
    MdGrade { steps: Box<MdGrade>, density: f64, last: Option<Point> },
    FlAo { optimiser: Box<FlAo>, total: u64 },
    Done,
}

impl PaperJob {
    pub fn new(start: &Design, settings: &Settings, runs: Runs) -> Result<Self, SettingsError> {
        let model = Model::new(start, settings.cycle);
        let mut design = if settings.keep.has(Layer::Relocation) {
            start.clone()
        } else {
            start.without_relocation()
        };
        if !settings.keep.has(Layer::Lifting) {
            // The shifts of an array code, from which circulant-power optimisation starts.
            for (cell, _) in start.cells() {
                let shift = (cell.row * cell.column) as u32 % start.parameters().circulant_size();
                design.put_entry(cell, Layer::Lifting, shift);
            }
        }
        let phase = if settings.keep.has(Layer::Partition) {
            lifting(&design, settings)
        } else {
            let partitioner = Partitioner::new(&design, settings, &model)?;
            design.adopt(Layer::Partition, partitioner.best());
            Phase::Partition(Box::new(partitioner))
        };
        let best = Outcome::new(design.clone(), settings.cycle, None);
        Ok(Self { settings: settings.clone(), model, design, phase, runs, best, report: None })
    }

    pub fn best(&self) -> &Outcome {
        &self.best
    }

    pub fn report(&self) -> Option<&PaperReport> {
        self.report.as_ref()
    }

    pub fn progress(&self) -> Progress {
        let (stage, fraction) = match &self.phase {
            Phase::Partition(partitioner) => (Stage::Partition, 0.15 * partitioner.progress()),
            Phase::Lifting(lifter) => (Stage::Lifting, 0.15 + 0.25 * lifter.progress()),
            Phase::Threshold(curve) => (Stage::MdGrade, 0.4 + 0.05 * curve.progress()),
            Phase::MdGrade { .. } => (Stage::MdGrade, 0.45),
            Phase::FlAo { total, .. } => {
                (Stage::FlAo, 0.45 + 0.55 * (self.runs.next as f64 / *total as f64).min(1.0))
            }
            Phase::Done => (Stage::FlAo, 1.0),
        };
        Progress { stage, fraction, runs: self.runs.finished }
    }

    pub fn step(&mut self) -> bool {
        // The settings were checked at the start, so the forecast has nothing left to refuse.
        if let Some(next) = self.advance().unwrap_or(Some(Phase::Done)) {
            self.phase = next;
        }
        !matches!(self.phase, Phase::Done)
    }

    /// Works on the present phase, and gives the next once it is over.
    fn advance(&mut self) -> Result<Option<Phase>, ForecastError> {
        Ok(match &mut self.phase {
            Phase::Partition(partitioner) => (!partitioner.step()).then(|| {
                self.design.adopt(Layer::Partition, partitioner.best());
                self.best = Outcome::new(self.design.clone(), self.settings.cycle, None);
                lifting(&self.design, &self.settings)
            }),
            Phase::Lifting(lifter) => {
                if lifter.step() {
                    return Ok(None);
                }
                self.design.adopt(Layer::Lifting, lifter.design());
                self.best = Outcome::new(self.design.clone(), self.settings.cycle, None);
                Some(match self.settings.density {
                    _ if self.design.parameters().copies() == 1 => self.md_grade(0.0)?,
                    Some(density) => self.md_grade(density)?,
                    None => Phase::Threshold(Box::new(CurveJob::new(&self.model, &self.edges())?)),
                })
            }
            Phase::Threshold(curve) => {
                curve.step().map(|curve| self.md_grade(curve.threshold_density)).transpose()?
            }
            Phase::MdGrade { steps, density, last } => {
                let batch = 1 + 4_000_000 / steps.work().max(2000);
                match (steps.by_ref().take(batch).last(), last.take()) {
                    (None, Some(end)) => {
                        let density = *density;
                        Some(self.fl_ao(density, end.distribution))
                    }
                    (reached, _) => {
                        *last = reached;
                        None
                    }
                }
            }
            Phase::FlAo { optimiser, total } => {
                for _ in 0..=3_000_000 / optimiser.work() {
                    if self.runs.next >= *total {
                        return Ok(Some(Phase::Done));
                    }
                    optimiser.run(self.settings.seed, self.runs.next).offer(&mut self.best);
                    self.runs.finish_one();
                }
                None
            }
            Phase::Done => None,
        })
    }

    /// p* is the SC code's own, so that P can be rounded onto its cells.
    fn edges(&self) -> Vec<f64> {
        Distribution::of(&self.design).edges()
    }

    fn md_grade(&self, density: f64) -> Result<Phase, ForecastError> {
        let cap = 100.0 * self.settings.cap(&self.design) as f64 / self.design.cell_count() as f64;
        let density = density.min(cap);
        let steps = Box::new(MdGrade::new(&self.model, &self.edges(), density, None)?);
        Ok(Phase::MdGrade { steps, density, last: None })
    }

    fn fl_ao(&mut self, density: f64, distribution: Distribution) -> Phase {
        let settings = &self.settings;
        let idle = settings.keep.has(Layer::Relocation) || self.design.parameters().copies() == 1;
        let optimiser = (!idle).then(|| Box::new(FlAo::new(&self.design, &distribution, settings)));
        self.report = Some(PaperReport {
            construction: (!settings.keep.has(Layer::Partition))
                .then(|| settings.construction_for(&self.design)),
            density,
            distribution,
            start_only: optimiser.as_ref().is_some_and(|optimiser| optimiser.start_only()),
        });
        let Some(optimiser) = optimiser else { return Phase::Done };
        let total = settings.runs.unwrap_or((BUDGET / optimiser.work()).clamp(2, DEFAULT_RUNS));
        Phase::FlAo { optimiser, total }
    }
}

fn lifting(design: &Design, settings: &Settings) -> Phase {
    let layers = if settings.keep.has(Layer::Lifting) { Vec::new() } else { vec![Layer::Lifting] };
    let freedom = Freedom { layers, components: Vec::new(), cap: 0 };
    // Relocation comes after lifting, unless it is given.
    let code = if settings.keep.has(Layer::Relocation) { design.clone() } else { design.sc_code() };
    let random = Random::new(settings.seed, Stream::Construction, 1);
    Phase::Lifting(Box::new(Entrywise::new(code, freedom, settings.cycle, random, BUDGET)))
}
