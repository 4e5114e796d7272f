//! The forecast, and the distributions behind it.

use mdsc_core::code::{Design, Label};
use mdsc_core::cycles::{Count, CycleLength, count_job};
use mdsc_core::forecast::{CurveJob, Distribution, Expectation, MdGrade, Model};
use mdsc_core::job::{Job, Pace, Status, Stepped};
use serde::{Deserialize, Serialize};

use super::request::{Failure, Progressing, Request, Started, awaited, result_of};

/// The forecast curve of a base, its parameters and an edge distribution.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Forecast {
    /// With every entry 0, so that an edit which keeps p* does not start the job again.
    base: Design,
    cycle: CycleLength,
    /// p*. GRADE's if absent.
    shares: Option<Vec<f64>>,
}

impl Forecast {
    /// With the design's own p*.
    pub fn of(design: &Design, cycle: CycleLength) -> Self {
        let mut cells = vec![0.0; design.parameters().memory() as usize + 1];
        design.cells().for_each(|(_, label)| cells[label.component as usize] += 1.0);
        let shares = cells.iter().map(|cells| cells / design.cell_count() as f64).collect();
        Self { shares: Some(shares), ..Self::graded(design, cycle) }
    }

    /// With GRADE's p*.
    pub fn graded(design: &Design, cycle: CycleLength) -> Self {
        let blank = Design::from_fn(design.parameters(), |cell| {
            design.label(cell).map(|_| Label::default())
        });
        Self { base: blank.unwrap_or_else(|_| design.clone()), cycle, shares: None }
    }

    async fn model(self, pace: &mut Pace) -> Result<(Model, Vec<f64>), Failure> {
        let model = Model::new(&self.base, self.cycle);
        let shares = match self.shares {
            Some(shares) => shares,
            None => result_of(model.grade_job(&[])?, pace).await?,
        };
        Ok((model, shares))
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Point {
    pub density: f64,
    pub expectation: Expectation,
    /// P. Empty on the curve, which needs only the figures.
    pub rows: Vec<Vec<f64>>,
}

impl Point {
    fn figures(density: f64, expectation: Expectation) -> Self {
        Self { density, expectation, rows: Vec::new() }
    }

    fn whole(distribution: &Distribution, expectation: Expectation) -> Self {
        Self { density: distribution.density(), expectation, rows: distribution.to_rows() }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Curve {
    pub points: Vec<Point>,
    pub threshold: Point,
    /// Whether L is too short for Theorem 3.
    pub rough: bool,
    pub csv: String,
}

impl Request for Forecast {
    const NAME: &'static str = "forecast";
    type Reply = Progressing<Curve>;

    fn start(self) -> Result<Started<Self::Reply>, Failure> {
        awaited(|mut pace| async move {
            let (model, shares) = self.model(&mut pace).await?;
            let curve = result_of(CurveJob::new(&model, &shares)?, &mut pace).await?;
            let points = curve.points.iter();
            Ok(Curve {
                points: points
                    .map(|point| Point::figures(point.distribution.density(), point.expectation))
                    .collect(),
                threshold: Point::figures(curve.threshold_density, curve.threshold.expectation),
                rough: !model.is_long_enough(),
                csv: curve.to_csv(),
            })
        })
    }
}

/// Where a P comes from.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum Source {
    Optimum { density: f64 },
    MdGrade { density: f64 },
    Given(Vec<Vec<f64>>),
}

/// One P, and its forecast.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Choose {
    pub forecast: Forecast,
    pub source: Source,
}

impl Request for Choose {
    const NAME: &'static str = "choose";
    type Reply = Progressing<Point>;

    fn start(self) -> Result<Started<Self::Reply>, Failure> {
        awaited(|mut pace| async move {
            let (model, shares) = self.forecast.model(&mut pace).await?;
            let chosen = match self.source {
                Source::Optimum { density } => {
                    result_of(model.optimum_job(&shares, density)?, &mut pace).await?
                }
                Source::Given(rows) => Distribution::new(&rows)?,
                Source::MdGrade { density } => {
                    let job = MdGrade::new(&model, &shares, density, None)?.job(|_| None::<()>);
                    result_of(job, &mut pace).await?.0.distribution
                }
            };
            Ok(Point::whole(&chosen, model.expect(&chosen)?))
        })
    }
}

/// Every step of MD-GRADE, with steps long enough to see.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Descend {
    pub forecast: Forecast,
    pub density: f64,
}

impl Descend {
    /// α. It reproduces the density that the paper prints for Code 4.1.
    pub const STEP: f64 = 0.02;
    const MOST_STEPS: usize = 200;
}

impl Request for Descend {
    const NAME: &'static str = "descend";
    type Reply = Progressing<Vec<Point>>;

    fn start(self) -> Result<Started<Self::Reply>, Failure> {
        awaited(|mut pace| async move {
            let (model, shares) = self.forecast.model(&mut pace).await?;
            let mut room = 0..=Self::MOST_STEPS;
            let job =
                MdGrade::new(&model, &shares, self.density, Some(Self::STEP))?.job(move |point| {
                    room.next().map(|_| Point::whole(&point.distribution, point.expectation))
                });
            Ok(result_of(job, &mut pace).await?.1)
        })
    }
}

/// Random codes drawn from a P. The reply is the density and count of each so far.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Sample {
    pub forecast: Forecast,
    pub rows: Vec<Vec<f64>>,
    pub seed: u32,
    pub codes: usize,
}

impl Request for Sample {
    const NAME: &'static str = "sample";
    type Reply = Vec<[f64; 2]>;

    fn start(self) -> Result<Started<Self::Reply>, Failure> {
        let distribution = Distribution::new(&self.rows)?;
        // If one code can be drawn, all can.
        distribution.sample(&self.forecast.base, 0, 0)?;
        Ok(Box::new(Sampling { request: self, distribution, counting: None, drawn: Vec::new() }))
    }
}

struct Sampling {
    request: Sample,
    distribution: Distribution,
    /// The density of the latest code, and its count.
    counting: Option<(f64, Stepped<Count>)>,
    drawn: Vec<[f64; 2]>,
}

impl Job for Sampling {
    type Output = Result<Vec<[f64; 2]>, Failure>;

    fn advance(&mut self) -> bool {
        let Sample { forecast, seed, codes, .. } = &self.request;
        if self.counting.is_none() && self.drawn.len() < *codes {
            let code =
                self.distribution.sample(&forecast.base, (*seed).into(), self.drawn.len() as u64);
            self.counting = code.ok().map(|code| (code.density(), count_job(code, forecast.cycle)));
        }
        let Some((density, job)) = &mut self.counting else { return false };
        job.advance();
        if let Some(count) = job.output() {
            self.drawn.push([*density, count.total() as f64]);
            self.counting = None;
        }
        true
    }

    fn status(&self) -> Status {
        Status::new("Counting random codes", self.drawn.len() as f64 / self.request.codes as f64)
    }

    fn output(&mut self) -> Self::Output {
        Ok(self.drawn.clone())
    }
}
