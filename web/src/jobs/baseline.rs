//! The cycles of the fair baseline.

use mdsc_core::code::{Design, DesignFile};
use mdsc_core::cycles::{Counts, CycleLength};
use mdsc_core::optimise::FairBaseline;
use serde::{Deserialize, Serialize};

use super::request::{Failure, Progressing, Request, Started, awaited, result_of};

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct CountBaseline(pub Design);

impl Request for CountBaseline {
    const NAME: &'static str = "baseline";
    type Reply = Progressing<Counts>;

    fn start(self) -> Result<Started<Self::Reply>, Failure> {
        let lifting = FairBaseline::job(&DesignFile::new(self.0))?;
        awaited(|mut pace| async move {
            pace.begin("Lifting the SC code with circulant z·M", 0.0..0.5);
            let baseline = result_of(lifting, &mut pace).await?.design;
            pace.begin("Counting cycles", 0.5..1.0);
            result_of(Counts::job(baseline, CycleLength::Eight), &mut pace).await
        })
    }
}
