//! The waterfall that theory expects, before any frame is decoded.

use mdsc_core::code::Code;
use mdsc_core::waterfall::Prediction;
use serde::{Deserialize, Serialize};

use super::request::{Failure, Progressing, Request, Started, awaited, result_of};
use super::simulate::Trial;

/// The frame error rate at which a prediction is put into words. A simulation reaches it in seconds.
pub const QUOTED_FER: f64 = 1e-2;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Predict(pub Trial);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Predicted {
    /// Eb/N0 and FER, from the most noise on.
    pub curve: Vec<(f64, f64)>,
    /// The Eb/N0 of [`QUOTED_FER`].
    pub level: f64,
    /// The decoder that it is for.
    pub decoder: String,
    pub description: String,
    pub caveats: Vec<String>,
}

/// A prediction, or the reason why none applies.
pub type Outlook = Result<Predicted, String>;

impl Request for Predict {
    const NAME: &'static str = "predict";
    type Reply = Progressing<Outlook>;

    fn start(self) -> Result<Started<Self::Reply>, Failure> {
        let Trial { code, settings } = self.0;
        awaited(|mut pace| async move {
            let prediction = match Prediction::job(&Code::Design(code), &settings) {
                Ok(job) => result_of(job, &mut pace).await?,
                Err(reason) => return Ok(Err(reason.to_string())),
            };
            Ok(Ok(Predicted {
                curve: prediction.curve(),
                level: prediction.level_at(QUOTED_FER),
                description: prediction.describe(),
                decoder: prediction.decoder,
                caveats: prediction.caveats,
            }))
        })
    }
}
