//! The forecast of a code's cycles, kept in step with the code.

mod samples;

use leptos::prelude::*;
use mdsc_core::presets::Published;
use mdsc_web::jobs::{Choose, Curve, Forecast, Point};
use mdsc_web::pictures::forecast::Mark;
use mdsc_web::state::choices::Draw;
pub use mdsc_web::state::choices::Origin;

use self::samples::{Samples, source};
use crate::browser::new_seed;
use crate::computed::Computed;
use crate::counted_code::CountedCode;
use crate::lanes::Lane;

#[derive(Clone, Copy)]
pub struct CycleForecast {
    pub code: CountedCode,
    pub job: Memo<Forecast>,
    pub curve: Computed<Curve>,
    /// The P on show.
    pub chosen: Computed<Point>,
    /// The density asked for, or else the threshold.
    pub density: Memo<Option<f64>>,
    pub set_density: Callback<Option<f64>>,
    pub origin: RwSignal<Origin>,
    pub samples: Samples,
}

impl CycleForecast {
    pub fn new(
        code: CountedCode,
        asked: Memo<Option<f64>>,
        set_density: Callback<Option<f64>>,
    ) -> Self {
        let job = Memo::new(move |_| Forecast::of(&code.design.read(), code.cycle.get()));
        let curve = Computed::<Curve>::awaited(Lane::Slow, move || Some(job.get()));
        let density = Memo::new(move |_| match code.design.read().parameters().copies() {
            1 => Some(0.0),
            _ => asked.get().or_else(|| Some(curve.get()?.threshold.density)),
        });
        let origin = RwSignal::new(Origin::Optimum);
        let chosen = Computed::awaited(Lane::Slow, move || {
            // The design's own P needs no density, and so does not follow the slider.
            let density = (origin.get() != Origin::Design).then(|| density.get()).flatten();
            let source = source(origin.get(), density, || code.design.get())?;
            Some(Choose { forecast: job.get(), source })
        });
        let samples = Samples::new(job, code.design);
        Self { code, job, curve, chosen, density, set_density, origin, samples }
    }

    /// Adds random codes from the P on show.
    pub fn draw_codes(self) {
        if let Some(density) = self.density.get_untracked() {
            self.samples.add(Draw {
                origin: self.origin.get_untracked(),
                density,
                seed: new_seed(),
            });
        }
    }

    /// The density at which all the copies are used alike. More would gain nothing.
    pub fn useful_density(self) -> f64 {
        (1000.0 - 1000.0 / f64::from(self.code.design.read().parameters().copies())).floor() / 10.0
    }

    /// The design's real count, once it is known.
    pub fn mark(self, name: &str) -> Option<Mark> {
        // The count of a design with other parameters does not belong on this curve.
        let parameters = self.code.design.read().parameters();
        let analysis =
            self.code.analysis.get().filter(|found| found.of.parameters() == parameters)?;
        Some(Mark {
            name: name.into(),
            density: analysis.of.density(),
            count: analysis.total(self.code.cycle.get()),
        })
    }

    pub fn printed(self) -> Option<Mark> {
        let design = self.code.design.read();
        let printed = Published::comparable(&design, self.code.cycle.get())?;
        Some(Mark {
            name: "printed".into(),
            density: 100.0 * printed.relocated as f64 / design.cell_count() as f64,
            count: printed.count.into(),
        })
    }
}
