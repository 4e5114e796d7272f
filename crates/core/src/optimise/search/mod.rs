//! The joint search: simulated annealing over partition, lifting and relocation, a column at a time.
//!
//! The job is a series of independent runs, each longer than the last, so it has a good design
//! early and a better one the longer it goes on. A run removes the 4-cycles, then the 6-cycles, and
//! so on, and spends the rest of its time on the first length that it cannot remove.

mod anneal;
mod regrow;
mod slices;
mod spread;

use self::anneal::Anneal;
use self::spread::Floor;
use super::entrywise::{Entrywise, Freedom};
use super::gauge::thinned;
use super::job::Runs;
use super::tables::Tables;
use super::{Outcome, Progress, Settings, Stage};
use crate::code::{Design, Layer};
use crate::cycles::CycleLength;
use crate::random::{Random, Stream};

/// Roughly the nanoseconds in the first run. Run n is n² times as long.
const FIRST_RUN: f64 = 50e6;
const DEFAULT_RUNS: u64 = 8;
const DEFAULT_SPREAD: f64 = 87.0;
/// The next length breaks ties only on a base with at most this many half-length paths.
const MOST_PATHS_FOR_TIES: usize = 200_000;

pub(super) struct SearchJob {
    settings: Settings,
    start: Design,
    freedom: Freedom,
    /// The longest cycles that are counted.
    horizon: CycleLength,
    runs: Runs,
    run: Option<Run>,
    best: Outcome,
}

enum Run {
    Anneal(Box<Anneal>),
    /// Where the tables would not fit in memory. Cycles are then rare, and easy to remove singly.
    Entrywise(Box<Entrywise>),
}

impl SearchJob {
    pub fn new(start: &Design, settings: &Settings, runs: Runs) -> Self {
        let (components, cap) = (settings.components(start), settings.cap(start));
        let is_free =
            |&layer: &Layer| !settings.keep.has(layer) && layer.values(start.parameters()) > 1;
        let layers = Layer::ALL
            .into_iter()
            .filter(is_free)
            .filter(|&layer| layer != Layer::Relocation || cap > 0);
        let freedom = Freedom { layers: layers.collect(), components, cap };

        // The start is the design to beat, so that the result is never worse than what was given.
        let mut start = start.clone();
        if start.relocated() > cap {
            start = Some(thinned(&start))
                .filter(|thin| thin.relocated() <= cap)
                .unwrap_or_else(|| start.without_relocation());
        }
        if settings.stray_component(&start).is_some() {
            start = start.map(|label| label.with(Layer::Partition, freedom.components[0]));
        }
        let affordable = start.cell_count().pow(2) * start.rows() <= MOST_PATHS_FOR_TIES;
        let horizon = settings.cycle.longer().filter(|_| affordable).unwrap_or(settings.cycle);
        let best = Outcome::new(start.clone(), horizon, None);
        Self { settings: settings.clone(), start, freedom, horizon, runs, run: None, best }
    }

    pub fn best(&self) -> &Outcome {
        &self.best
    }

    pub fn progress(&self) -> Progress {
        let within = match &self.run {
            Some(Run::Anneal(anneal)) => anneal.progress(),
            Some(Run::Entrywise(entrywise)) => entrywise.progress(),
            None => 0.0,
        };
        let reached =
            (self.runs.next as f64 + within * self.runs.stride as f64) / self.total_runs() as f64;
        let fraction = if self.is_done() { 1.0 } else { libm::pow(reached.min(1.0), 3.0) };
        Progress { stage: Stage::Search, fraction, runs: self.runs.finished }
    }

    pub fn step(&mut self) -> bool {
        if self.is_done() {
            return false;
        }
        let mut run = self.run.take().unwrap_or_else(|| self.begin_run());
        let (going, found) = match &mut run {
            Run::Anneal(anneal) => (anneal.step(), anneal.take_news()),
            Run::Entrywise(entrywise) => (entrywise.step(), Some(entrywise.design().clone())),
        };
        if let Some(design) = found {
            let design =
                if self.settings.keep.has(Layer::Relocation) { design } else { thinned(&design) };
            Outcome::new(design, self.horizon, Some(self.runs.next)).offer(&mut self.best);
        }
        if going {
            self.run = Some(run);
        } else {
            self.runs.finish_one();
        }
        !self.is_done()
    }

    fn total_runs(&self) -> u64 {
        self.settings.runs.unwrap_or(DEFAULT_RUNS)
    }

    fn is_done(&self) -> bool {
        self.runs.next >= self.total_runs()
            || self.freedom.layers.is_empty()
            || self.best.is_perfect()
    }

    fn begin_run(&self) -> Run {
        let mut random = Random::new(self.settings.seed, Stream::Search, self.runs.next);
        let Freedom { layers, components, .. } = &self.freedom;
        let parameters = self.start.parameters();
        let mut design = self.start.map(|label| {
            layers.iter().fold(label, |label, &layer| match layer {
                Layer::Partition => label.with(layer, components[random.index(components.len())]),
                Layer::Lifting => label.with(layer, random.below(parameters.circulant_size())),
                Layer::Relocation => label.with(layer, 0),
            })
        });
        let is_free = layers.contains(&Layer::Partition) && components.len() > 1;
        let least = if is_free { self.settings.min_spread.unwrap_or(DEFAULT_SPREAD) } else { 0.0 };
        let floor = Floor::impose(&mut design, least, components, &mut random);
        let number = self.runs.next as f64 + 1.0;
        let budget =
            (FIRST_RUN * f64::from(self.settings.effort) * number * number).min(1e18) as u64;
        let freedom = self.freedom.clone();
        if Tables::fit(parameters) {
            Run::Anneal(Box::new(Anneal::new(
                design,
                freedom,
                floor,
                [self.settings.cycle, self.horizon],
                random,
                budget,
            )))
        } else {
            Run::Entrywise(Box::new(Entrywise::new(
                design,
                freedom,
                self.horizon,
                random,
                20 * budget.min(u64::MAX / 80),
            )))
        }
    }
}
