//! The worker that every view needs: counts and forecasts.

mod serve;

use mdsc_web::jobs::{Analyse, Choose, Descend, Forecast, List, Price, Sample};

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
            ]
        },
    )
}
