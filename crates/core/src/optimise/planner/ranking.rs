//! Finding the candidates that are predicted to decode best, without evolving them all.
//!
//! A prediction is a threshold, which takes milliseconds, plus a gap that a formula gives at once.
//! Once the trend with the rate is taken out, the threshold changes slowly with κ, L, m and W. So
//! each threshold that is found puts a lower bound under the prediction of every candidate nearby.
//! The candidate with the lowest bound is evolved next, until no bound is below the rows in hand.
//! This is Piyavskii's method for a Lipschitz function.

use super::advice::DecodingPlan;
use super::candidates::Candidate;
use super::target::Target;
use super::typical::Model;
use crate::code::DesignFile;
use crate::job::Pace;
use crate::threshold::Rough;
use crate::waterfall::{Law, Onset};

/// The dB by which a threshold rises for each unit of −ln(1 − rate), as Shannon's limit does.
const TREND: f64 = 1.8;
/// The most dB by which the rest changes for each unit of ln κ, of ln L and of ln(m + 1).
const SLOPES: [f64; 3] = [0.5, 0.35, 0.35];
/// The most dB that a wider window gains, for each unit of ln(W / (m + 1)). A narrower gains none.
const WINDOW_SLOPE: f64 = 1.2;
/// A candidate that cannot gain this many dB on a row is not worth evolving.
const TOLERANCE: f64 = 0.01;
/// Roughly the nanoseconds that it takes to bring one candidate's bound up to date.
const BOUND_WORK: u64 = 12;

/// All that decides a candidate's threshold.
#[derive(Clone, Copy, PartialEq)]
struct Ensemble {
    /// The logarithms of κ, L and m + 1.
    place: [f64; 3],
    /// ln(W / (m + 1)), with W = L if there is no window.
    window: f64,
    /// Only ensembles of one kind bound each other: M with a noisy copy, the blocks if m = 0, and
    /// whether there is a window, which has the decoder's iterations at each of its places.
    kind: [u32; 3],
}

impl Ensemble {
    fn of(Model { parameters, window }: Model) -> Self {
        let (replicas, width) = (parameters.coupling_length(), parameters.memory() + 1);
        let log = |value: u32| libm::log(value.into());
        Self {
            place: [parameters.base_columns(), replicas, width].map(log),
            window: log(window.unwrap_or(replicas)) - log(width),
            kind: [
                parameters.copies(),
                if width == 1 { replicas } else { 0 },
                window.is_some().into(),
            ],
        }
    }

    /// How far this one's threshold can be below that of the other, apart from the trend.
    fn most_gain(&self, other: &Self) -> f64 {
        if self.kind != other.kind {
            return f64::INFINITY;
        }
        let along = |axis: usize| SLOPES[axis] * (self.place[axis] - other.place[axis]).abs();
        (0..3).map(along).sum::<f64>() + WINDOW_SLOPE * (self.window - other.window).max(0.0)
    }
}

/// An ensemble that has been evolved. The rankings for one channel and FER can share them.
#[derive(Clone, Copy)]
pub(super) struct Evolved {
    ensemble: Ensemble,
    onset: Option<Onset>,
    /// Its threshold with what a window's tail adds, less the trend.
    rest: f64,
}

struct Open {
    candidate: Candidate,
    model: Model,
    ensemble: Ensemble,
    /// Its κ, m and M, as an index. Each of those has one row.
    shape: usize,
    trend: f64,
    law: Law,
    /// From its threshold to its prediction, if its window leaves no tail.
    gap: f64,
    /// Under its threshold, with what a window's tail adds.
    bound: f64,
}

impl Open {
    /// No prediction of it can be lower.
    fn promise(&self) -> f64 {
        self.bound + self.gap
    }

    /// Its row, given the onset of its model.
    fn plan(&self, onset: Onset, fer: f64) -> DecodingPlan {
        let threshold = onset.threshold + self.model.shift(self.candidate.parameters);
        DecodingPlan::new(&self.candidate, threshold, threshold + self.law.gap(fer, onset.tail))
    }
}

/// The best rows of one family, as far as they are known.
pub(super) struct Ranking {
    open: Vec<Open>,
    /// For each shape.
    best: Vec<Option<DecodingPlan>>,
    wanted: usize,
    target: Target,
    density: f64,
}

impl Ranking {
    /// `density` is the MD density in percent that the designs will have.
    pub fn new(candidates: Vec<Candidate>, wanted: usize, target: &Target, density: f64) -> Self {
        let shape = |Candidate { parameters, .. }: &Candidate| {
            [parameters.base_columns(), parameters.memory(), parameters.copies()]
        };
        let (mut open, mut best) = (Vec::with_capacity(candidates.len()), Vec::new());
        for alike in candidates.chunk_by(|a, b| shape(a) == shape(b)) {
            for &candidate in alike {
                let (parameters, conditions) =
                    (candidate.parameters, target.simulation(candidate.window).conditions());
                let model = Model::of(parameters, candidate.window, target.noisy_parts());
                let trend = model.shift(parameters)
                    - TREND * libm::log(1.0 - model.parameters.design_rate());
                if !trend.is_finite() {
                    continue;
                }
                let law = Law::of_full_base(parameters, density, &conditions);
                open.push(Open {
                    candidate,
                    model,
                    ensemble: Ensemble::of(model),
                    shape: best.len(),
                    trend,
                    gap: law.gap(target.fer, 0.0),
                    law,
                    // Far below any threshold, and yet in a sensible order.
                    bound: trend - 100.0,
                });
            }
            best.push(None);
        }
        Self { open, best, wanted, target: *target, density }
    }

    /// The best rows so far, best first.
    pub fn rows(&self) -> Vec<DecodingPlan> {
        let mut rows: Vec<_> = self.best.iter().flatten().collect();
        rows.sort_by(|a, b| a.predicted_ebn0.total_cmp(&b.predicted_ebn0));
        rows.into_iter().take(self.wanted).cloned().collect()
    }

    /// Evolves the most promising candidate, if any is left.
    pub async fn evolve_next(&self, pace: &mut Pace) -> Option<Evolved> {
        let next = self.open.iter().min_by(|a, b| a.promise().total_cmp(&b.promise()))?;
        let onset = self.onset(next.model, pace).await;
        let level = |onset: Onset| next.plan(onset, self.target.fer).predicted_ebn0;
        let rest = onset.map_or(f64::NEG_INFINITY, |onset| level(onset) - next.gap - next.trend);
        Some(Evolved { ensemble: next.ensemble, onset, rest })
    }

    /// Raises the bounds, takes the rows of that ensemble, and drops the candidates that cannot win.
    pub async fn learn(&mut self, Evolved { ensemble, onset, rest }: Evolved, pace: &mut Pace) {
        pace.spend(BOUND_WORK * self.open.len() as u64).await;
        for open in &mut self.open {
            open.bound = open.bound.max(rest + open.trend - open.ensemble.most_gain(&ensemble));
            let Some(onset) = onset.filter(|_| open.ensemble == ensemble) else { continue };
            let (plan, best) = (open.plan(onset, self.target.fer), &mut self.best[open.shape]);
            if best.as_ref().is_none_or(|best| plan.predicted_ebn0 < best.predicted_ebn0) {
                *best = Some(plan);
            }
        }
        let level =
            |row: Option<&DecodingPlan>| row.map_or(f64::INFINITY, |row| row.predicted_ebn0);
        let (last, best) = (level(self.rows().get(self.wanted - 1)), &self.best);
        self.open.retain(|open| {
            open.ensemble != ensemble
                && open.promise() < last.min(level(best[open.shape].as_ref())) - TOLERANCE
        });
    }

    pub async fn onset(&self, model: Model, pace: &mut Pace) -> Option<Onset> {
        let conditions = self.target.simulation(model.window).conditions();
        let file = DesignFile::new(model.design(self.density)?);
        Onset::of(&Rough::new(&file, &conditions).ok()?, pace).await
    }
}
