//! The forecast, and the distributions behind it.

use mdsc_core::code::{Design, Label};
use mdsc_core::cycles::{CycleLength, count};
use mdsc_core::forecast::{CurveJob, Distribution, Expectation, MdGrade, Model};
use serde::{Deserialize, Serialize};

use super::{Failure, Job, Packed, Step, Stepper, length};

/// The forecast curve of a base, its parameters and an edge distribution.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Forecast {
    /// With every entry 0, so that an edit which keeps p* does not start the job again.
    base: Packed,
    edges: u32,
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
        Self {
            base: Packed::plain(blank.as_ref().unwrap_or(design)),
            edges: cycle.edges(),
            shares: None,
        }
    }

    fn model(&self) -> Result<(Model, Vec<f64>), Failure> {
        let model = Model::new(&self.base.design()?, length(self.edges)?);
        let shares = self.shares.clone().map_or_else(|| model.grade(&[]), Ok)?;
        Ok((model, shares))
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Point {
    pub density: f64,
    pub expected: f64,
    pub lower: f64,
    pub upper: f64,
    pub active: f64,
    pub girth_can_rise: bool,
    /// P. Empty on the curve, which needs only the figures.
    pub rows: Vec<Vec<f64>>,
}

impl Point {
    fn figures(distribution: &Distribution, expectation: Expectation) -> Self {
        let Expectation { expected, lower, upper, active, .. } = expectation;
        let girth_can_rise = expectation.girth_can_rise();
        Self {
            density: distribution.density(),
            expected,
            lower,
            upper,
            active,
            girth_can_rise,
            rows: Vec::new(),
        }
    }

    fn whole(distribution: &Distribution, expectation: Expectation) -> Self {
        Self { rows: distribution.to_rows(), ..Self::figures(distribution, expectation) }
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

/// The reply of a job that has nothing to show until its end.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Progressing<T> {
    Working(f64),
    Done(T),
}

impl<T> Progressing<T> {
    pub fn done(&self) -> Option<&T> {
        match self {
            Self::Working(_) => None,
            Self::Done(value) => Some(value),
        }
    }

    pub(super) fn step(self) -> Result<Step<Self>, Failure> {
        Ok(Step { done: self.done().is_some(), reply: self })
    }
}

impl Job for Forecast {
    const NAME: &'static str = "forecast";
    type Reply = Progressing<Curve>;

    fn start(self) -> Result<Stepper<Self::Reply>, Failure> {
        let (model, shares) = self.model()?;
        let mut job = CurveJob::new(&model, &shares)?;
        Ok(Box::new(move |has_time| {
            loop {
                if let Some(curve) = job.step() {
                    let points = curve
                        .points
                        .iter()
                        .map(|point| Point::figures(&point.distribution, point.expectation));
                    let threshold =
                        Point::figures(&curve.threshold.distribution, curve.threshold.expectation);
                    let threshold = Point { density: curve.threshold_density, ..threshold };
                    let curve = Curve {
                        points: points.collect(),
                        threshold,
                        rough: !model.is_long_enough(),
                        csv: curve.to_csv(),
                    };
                    return Progressing::Done(curve).step();
                }
                if !has_time() {
                    return Progressing::Working(job.progress()).step();
                }
            }
        }))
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

impl Job for Choose {
    const NAME: &'static str = "choose";
    type Reply = Progressing<Point>;

    fn start(self) -> Result<Stepper<Self::Reply>, Failure> {
        let (model, shares) = self.forecast.model()?;
        let (mut reached, mut steps) = match self.source {
            Source::Optimum { density } => (model.optimum(&shares, density)?, None),
            Source::Given(rows) => (Distribution::new(&rows)?, None),
            Source::MdGrade { density } => {
                (model.optimum(&shares, 0.0)?, Some(MdGrade::new(&model, &shares, density, None)?))
            }
        };
        Ok(Box::new(move |has_time| {
            for point in steps.iter_mut().flatten() {
                reached = point.distribution;
                if !has_time() {
                    return Progressing::Working(0.0).step();
                }
            }
            Progressing::Done(Point::whole(&reached, model.expect(&reached)?)).step()
        }))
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

impl Job for Descend {
    const NAME: &'static str = "descend";
    type Reply = Vec<Point>;

    fn start(self) -> Result<Stepper<Vec<Point>>, Failure> {
        super::at_once(move || {
            let (model, shares) = self.forecast.model()?;
            let steps = MdGrade::new(&model, &shares, self.density, Some(Self::STEP))?
                .take(Self::MOST_STEPS + 1);
            Ok(steps.map(|point| Point::whole(&point.distribution, point.expectation)).collect())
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

impl Job for Sample {
    const NAME: &'static str = "sample";
    type Reply = Vec<[f64; 2]>;

    fn start(self) -> Result<Stepper<Self::Reply>, Failure> {
        let (like, length) = (self.forecast.base.design()?, length(self.forecast.edges)?);
        let distribution = Distribution::new(&self.rows)?;
        let mut drawn = Vec::new();
        Ok(Box::new(move |has_time| {
            while drawn.len() < self.codes && has_time() {
                let code = distribution.sample(&like, self.seed.into(), drawn.len() as u64)?;
                drawn.push([code.density(), count(&code, length).total() as f64]);
            }
            Ok(Step { reply: drawn.clone(), done: drawn.len() == self.codes })
        }))
    }
}
