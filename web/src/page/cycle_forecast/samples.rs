//! Random codes that are drawn from a distribution P, to be plotted beside its forecast.

use leptos::prelude::*;
use mdsc_core::code::Design;
use mdsc_core::forecast::Distribution;
use mdsc_web::jobs::{Choose, Forecast, Point, Progressing, Sample, Source};
use mdsc_web::state::choices::{Draw, MOST_DRAWS, Origin};

use crate::lanes::{Lane, Outcome};
use crate::reactive::watch;
use crate::store::Store;

const CODES_A_DRAW: usize = 60;

/// The density and the count of each code.
type Codes = Vec<[f64; 2]>;

/// The codes follow from the list of draws, so a link brings them back.
#[derive(Clone, Copy)]
pub struct Samples {
    pub draws: RwSignal<Vec<Draw>>,
    counted: RwSignal<Vec<(Draw, Codes)>>,
    /// The draw that is being counted, and its codes so far.
    pending: Memo<Option<Draw>>,
    so_far: RwSignal<Codes>,
}

impl Samples {
    pub fn new(job: Memo<Forecast>, design: Memo<Design>) -> Self {
        let (draws, counted) = (RwSignal::new(Vec::new()), RwSignal::new(Vec::new()));
        let pending = Memo::new(move |_| {
            let is_counted = |draw: &Draw| counted.read().iter().any(|(known, _)| known == draw);
            draws.read().iter().copied().find(|draw| !is_counted(draw))
        });
        let samples = Self { draws, counted, pending, so_far: RwSignal::default() };
        // Another forecast clears the plot, unless a link has brought it along with draws of its own.
        let mut before = None;
        watch(move || {
            let now = (job.get(), draws.get());
            if let Some((old_job, old_draws)) = before.replace(now.clone())
                && old_job != now.0
            {
                counted.set(Vec::new());
                if old_draws == now.1 && !old_draws.is_empty() {
                    draws.set(Vec::new());
                }
            }
        });
        // Codes that were drawn from the design's own P are drawn again when that changes.
        let own = Memo::new(move |_| Distribution::of(&design.read()).to_rows());
        watch(move || {
            own.track();
            counted.update(|counted: &mut Vec<(Draw, Codes)>| {
                counted.retain(|(draw, _)| draw.origin != Origin::Design)
            });
        });
        let store = expect_context::<Store>();
        watch(move || {
            let (draw, forecast) = (pending.get()?, job.get());
            if draw.origin == Origin::Design {
                own.track();
            }
            let source = source(draw.origin, Some(draw.density), || design.get_untracked())?;
            Some(samples.count(store, draw, Choose { forecast, source }))
        });
        samples
    }

    /// Finds the draw's P, and then draws from it. Dropping the result stops both.
    fn count(self, store: Store, draw: Draw, choose: Choose) -> impl Sized + use<> {
        let (forecast, sampling) = (choose.forecast.clone(), StoredValue::new(None));
        let finish = move |codes| {
            self.so_far.try_set(Vec::new());
            self.counted.try_update(|counted| counted.push((draw, codes)));
        };
        let fail = move |message: String| {
            store.fail(&message);
            finish(Vec::new());
        };
        let hear_codes = move |outcome: Outcome<Codes>| match outcome {
            Outcome::Reply { reply, done: true } => finish(reply),
            Outcome::Reply { reply, .. } => drop(self.so_far.try_set(reply)),
            Outcome::Failed(message) => fail(message),
        };
        self.so_far.set(Vec::new());
        Lane::Slow.run(&choose, move |outcome: Outcome<Progressing<Point>>| match outcome {
            Outcome::Reply { reply: Progressing::Done(Point { rows, .. }), .. } => {
                let job = Sample {
                    forecast: forecast.clone(),
                    rows,
                    seed: draw.seed,
                    codes: CODES_A_DRAW,
                };
                sampling.try_set_value(Some(Lane::Slow.run(&job, hear_codes)));
            }
            Outcome::Reply { .. } => {}
            Outcome::Failed(message) => fail(message),
        })
    }

    pub fn add(self, draw: Draw) {
        self.draws.update(|draws| {
            draws.push(draw);
            draws.drain(..draws.len().saturating_sub(MOST_DRAWS));
        });
    }

    fn codes(self, draw: &Draw) -> Codes {
        match self.counted.read().iter().find(|(known, _)| known == draw) {
            Some((_, codes)) => codes.clone(),
            None if self.pending.get() == Some(*draw) => self.so_far.get(),
            None => Vec::new(),
        }
    }

    pub fn all(self) -> Codes {
        self.draws.read().iter().flat_map(|draw| self.codes(draw)).collect()
    }

    /// The codes of the last draw.
    pub fn latest(self) -> Codes {
        self.draws.read().last().map(|draw| self.codes(draw)).unwrap_or_default()
    }

    pub fn is_busy(self) -> bool {
        self.pending.get().is_some()
    }
}

/// How a worker is to find the P of some origin. `None` if that needs a density that is not known yet.
pub fn source(origin: Origin, density: Option<f64>, design: impl Fn() -> Design) -> Option<Source> {
    Some(match origin {
        Origin::Optimum => Source::Optimum { density: density? },
        Origin::MdGrade => Source::MdGrade { density: density? },
        Origin::Design => Source::Given(Distribution::of(&design()).to_rows()),
    })
}
