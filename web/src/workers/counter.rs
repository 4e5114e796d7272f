//! The worker that every view needs: counts, forecasts and thresholds.

mod serve;

use mdsc_web::jobs::{Analyse, Choose, Descend, FindThreshold, Forecast, List, Price, Sample};

use crate::serve::{kind, serve};

fn main() -> Result<(), wasm_bindgen::JsValue> {
    serve(
        &const {
            [
                kind::<Analyse>(),
                kind::<Price>(),
                kind::<List>(),
                kind::<Forecast>(),
                kind::<Choose>(),
                kind::<Sample>(),
                kind::<Descend>(),
                kind::<FindThreshold>(),
            ]
        },
    )
}
