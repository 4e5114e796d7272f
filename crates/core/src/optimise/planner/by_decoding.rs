//! Ranking by the predicted Eb/N0 at a target frame error rate.

use std::ops::ControlFlow;

use super::advice::{Advice, DecodingPlan};
use super::candidates::{Candidate, Family};
use super::forecast::Forecasting;
use super::ranking::{Evolved, Ranking};
use super::requirements::{PlanError, Requirements};
use super::target::Target;
use super::typical::design_density;
use crate::job::{Job, Pace, Shared, Status, Stepped};
use crate::waterfall::LIGHTEST_COLUMN;

/// The trade-off is drawn from the best codes whose latency is the length divided by each of these.
const LATENCY_DIVISORS: [u64; 4] = [1, 2, 4, 8];
/// Roughly the nanoseconds that it takes to list and weigh a candidate, and of a step of a forecast.
const CANDIDATE_WORK: u64 = 600;
const FORECAST_WORK: u64 = 10_000;

/// Finds the parameters that are predicted to decode best, and the simpler codes to set beside them.
pub struct DecodingPlanJob {
    routine: Stepped<()>,
    advice: Shared<Advice>,
}

impl DecodingPlanJob {
    /// How many rows [`Self::new`] finds.
    pub const ROWS: usize = 20;

    /// Lists the codes that fit.
    pub fn new(requirements: &Requirements, target: &Target) -> Result<Self, PlanError> {
        Self::with_rows(requirements, target, Self::ROWS, true)
    }

    /// As [`Self::new`], for so many rows. Leaving out [`Advice::trade_off`] saves most of the time.
    pub fn with_rows(
        requirements: &Requirements,
        target: &Target,
        rows: usize,
        with_trade_off: bool,
    ) -> Result<Self, PlanError> {
        requirements.check()?;
        target.check()?;
        if requirements.base_rows < LIGHTEST_COLUMN {
            return Err(PlanError::Value {
                setting: "γ",
                value: requirements.base_rows.to_string(),
                allowed: "3 or more, since lighter columns have no sharp waterfall, or rank by cycles",
            });
        }
        let asked = Family::Asked.candidates(requirements, target)?;
        let advice = Shared::new(Advice::new(target, asked.len()));
        let mut planner = Planner {
            requirements: requirements.clone(),
            advice: advice.clone(),
            evolved: Vec::new(),
        };
        let target = *target;
        let routine = Stepped::new("Weighing codes", move |mut pace| async move {
            planner.rank(asked, &target, rows.max(1), &mut pace).await;
            if with_trade_off {
                planner.trade_off(&target, &mut pace).await;
            }
        });
        Ok(Self { routine, advice })
    }
}

impl Job for DecodingPlanJob {
    /// The best rows so far. Their forecasts and the trade-off come last.
    type Output = Advice;

    fn advance(&mut self) -> bool {
        self.routine.advance()
    }

    fn status(&self) -> Status {
        self.routine.status()
    }

    fn output(&mut self) -> Advice {
        self.advice.lock().clone()
    }
}

struct Planner {
    requirements: Requirements,
    advice: Shared<Advice>,
    evolved: Vec<Evolved>,
}

impl Planner {
    async fn rank(&mut self, asked: Vec<Candidate>, target: &Target, rows: usize, pace: &mut Pace) {
        pace.begin("Weighing codes", 0.0..0.4);
        let mut ranking = self.ranking(asked, rows, target, pace).await;
        while self.advance(&mut ranking, pace).await {
            self.advice.lock().plans = ranking.rows();
        }
        pace.begin("Weighing simpler codes", 0.4..0.5);
        let block_code = self.best(Family::Block, target, pace).await;
        self.advice.lock().block_code = block_code;
        let sc_code = self.best(Family::OneDimensional, target, pace).await;
        self.advice.lock().sc_code = sc_code;
        pace.begin("Forecasting cycles", 0.5..0.6);
        for (index, row) in ranking.rows().into_iter().enumerate() {
            let row = self.with_forecast(row, pace).await;
            self.advice.lock().plans[index] = row;
        }
    }

    async fn trade_off(&mut self, target: &Target, pace: &mut Pace) {
        let length = *self.requirements.length.end();
        for (index, divisor) in LATENCY_DIVISORS.into_iter().enumerate() {
            let [from, to] =
                [index, index + 1].map(|end| end as f64 / LATENCY_DIVISORS.len() as f64);
            pace.begin("Trying other latencies", 0.6 + 0.4 * from..0.6 + 0.4 * to);
            let max_latency = (divisor > 1).then_some(length / divisor);
            let other = Target { max_latency, ..*target };
            for family in [Family::Block, Family::OneDimensional, Family::Asked] {
                let best = match other == *target {
                    true => self.advice.lock().best(family).cloned(),
                    false => self.best(family, &other, pace).await,
                };
                self.advice.lock().trade_off.extend(best);
            }
        }
    }

    async fn ranking(
        &self,
        candidates: Vec<Candidate>,
        rows: usize,
        target: &Target,
        pace: &mut Pace,
    ) -> Ranking {
        pace.spend(CANDIDATE_WORK * candidates.len() as u64).await;
        let density = design_density(&self.requirements);
        let mut ranking = Ranking::new(candidates, rows, target, density);
        for &evolved in &self.evolved {
            ranking.learn(evolved, pace).await;
        }
        ranking
    }

    /// Returns `false` once the ranking is final.
    async fn advance(&mut self, ranking: &mut Ranking, pace: &mut Pace) -> bool {
        let Some(evolved) = ranking.evolve_next(pace).await else { return false };
        self.evolved.push(evolved);
        ranking.learn(evolved, pace).await;
        true
    }

    /// There is none if nothing fits, or if the family has too many codes to list.
    async fn best(
        &mut self,
        family: Family,
        target: &Target,
        pace: &mut Pace,
    ) -> Option<DecodingPlan> {
        let candidates = family.candidates(&self.requirements, target).ok()?;
        let mut ranking = self.ranking(candidates, 1, target, pace).await;
        while self.advance(&mut ranking, pace).await {}
        Some(self.with_forecast(ranking.rows().pop()?, pace).await)
    }

    async fn with_forecast(&self, mut row: DecodingPlan, pace: &mut Pace) -> DecodingPlan {
        let mut next = Forecasting::new(row.parameters, &self.requirements);
        while let Some(forecasting) = next.take() {
            match forecasting.advance() {
                ControlFlow::Continue(forecasting) => next = Some(forecasting),
                ControlFlow::Break(plan) => row.forecast = plan,
            }
            pace.spend(FORECAST_WORK).await;
        }
        row
    }
}
