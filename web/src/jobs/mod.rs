//! The work that the page hands to its workers. Each job is a typed request with a typed reply.

mod count;
mod design;
mod files;
mod forecast;
mod plan;
mod simulate;
mod wave;

pub use count::{Analyse, Analysis, List, Listing, Price, Prices, Tally};
pub use design::{Found, Move, Optimise, Relocate, Relocation, Standing};
pub use files::{
    Chunk, Compose, Examine, Examined, Export, File, Open, Opened, Sketch, TableFound,
};
pub use forecast::{Choose, Curve, Descend, Forecast, Point, Progressing, Sample, Source};
pub use plan::{Plan, Planned, Row};
pub use simulate::{Report, Simulate, Task, Trial};
pub use wave::{Decoding, Watch};

use mdsc_core::code::Design;
use mdsc_core::cycles::CycleLength;
use mdsc_core::formats::Link;
use mdsc_core::optimise::{Method, Settings};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

/// Why a job could not be done, in words for the user.
#[derive(Debug)]
pub struct Failure(pub String);

impl<E: std::error::Error> From<E> for Failure {
    fn from(error: E) -> Self {
        Self(error.to_string())
    }
}

pub struct Step<R> {
    pub reply: R,
    pub done: bool,
}

/// Works while its argument says that there is time, then reports.
pub type Stepper<R> = Box<dyn FnMut(&dyn Fn() -> bool) -> Result<Step<R>, Failure>>;

pub trait Job: Serialize + DeserializeOwned + Clone + PartialEq + Send + Sync + 'static {
    const NAME: &'static str;
    type Reply: Serialize + DeserializeOwned + Send + Sync + 'static;

    fn start(self) -> Result<Stepper<Self::Reply>, Failure>;

    /// Runs to the end on this thread.
    fn finish(self) -> Result<Self::Reply, Failure> {
        let mut stepper = self.start()?;
        loop {
            let step = stepper(&|| true)?;
            if step.done {
                return Ok(step.reply);
            }
        }
    }
}

/// A job that is done in one slice.
fn at_once<R>(
    mut work: impl FnMut() -> Result<R, Failure> + 'static,
) -> Result<Stepper<R>, Failure> {
    Ok(Box::new(move |_| Ok(Step { reply: work()?, done: true })))
}

/// A design and its settings on their way to or from a worker, in the form of their link.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Packed(String);

impl Packed {
    pub fn new(design: &Design, settings: &Settings) -> Self {
        Self(Link::new(design.clone(), settings.clone()).fragment())
    }

    /// For a job that no setting affects, so that changing one does not start it again.
    pub fn plain(design: &Design) -> Self {
        Self::punctured(design, &[])
    }

    /// As [`Self::plain`], with the base columns that are not sent.
    pub fn punctured(design: &Design, columns: &[u32]) -> Self {
        let mut link = Link::new(design.clone(), Settings::new(Method::Paper, CycleLength::Eight));
        link.punctured = columns.to_vec();
        Self(link.fragment())
    }

    pub fn link(&self) -> Result<Link, Failure> {
        Ok(Link::parse(&self.0)?)
    }

    pub fn design(&self) -> Result<Design, Failure> {
        Ok(self.link()?.design)
    }
}

fn length(edges: u32) -> Result<CycleLength, Failure> {
    CycleLength::from_edges(edges)
        .ok_or_else(|| Failure(format!("cycles of length {edges} are not counted")))
}
