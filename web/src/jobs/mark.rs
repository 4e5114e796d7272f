//! Marking the answers to an exercise.

use serde::{Deserialize, Serialize};

use super::request::{Failure, Request, Started, at_once};

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Mark;

impl Request for Mark {
    const NAME: &'static str = "mark";
    type Reply = ();

    fn start(self) -> Result<Started<Self::Reply>, Failure> {
        at_once(|| Ok(()))
    }
}
