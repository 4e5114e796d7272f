//! The messages between the page and a worker.
//!
//! The page asks for one slice of work at a time. So a worker is never deaf for long, stopping is
//! simply not asking again, and a missing answer shows that the worker has died.

use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;

/// Do one slice of a job.
#[derive(Serialize, Deserialize)]
pub struct Order {
    pub id: u32,
    /// With `job`, what to start if this id is new.
    pub name: String,
    #[serde(with = "serde_wasm_bindgen::preserve")]
    pub job: JsValue,
    /// The ids that are still wanted. The worker drops the rest.
    pub wanted: Vec<u32>,
}

#[derive(Serialize, Deserialize)]
pub enum Answer {
    /// Sent once. An order that came before it would be lost.
    Ready,
    Reply {
        id: u32,
        #[serde(with = "serde_wasm_bindgen::preserve")]
        reply: JsValue,
        done: bool,
    },
    Failed {
        id: u32,
        message: String,
    },
}

/// A value as a message. 64-bit numbers go as `BigInt`, since a seed may be too large for a `Number`.
pub fn encode(value: &impl Serialize) -> Result<JsValue, serde_wasm_bindgen::Error> {
    value.serialize(
        &serde_wasm_bindgen::Serializer::new().serialize_large_number_types_as_bigints(true),
    )
}
