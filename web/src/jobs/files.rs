//! Reading and writing files.

use mdsc_core::formats::{DesignFile, decode, write_alist};
use serde::{Deserialize, Serialize};

use super::{Failure, Job, Packed, Stepper, at_once};

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Export {
    pub design: Packed,
}

#[derive(Serialize, Deserialize)]
pub struct Chunk(#[serde(with = "serde_bytes")] pub Vec<u8>);

impl Job for Export {
    const NAME: &'static str = "export";
    type Reply = Chunk;

    fn start(self) -> Result<Stepper<Chunk>, Failure> {
        at_once(move || {
            let mut bytes = Vec::new();
            write_alist(&self.design.design()?.expand()?, &mut bytes)?;
            Ok(Chunk(bytes))
        })
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Open(#[serde(with = "serde_bytes")] pub Vec<u8>);

#[derive(Serialize, Deserialize)]
pub struct Opened(pub String);

impl Job for Open {
    const NAME: &'static str = "open";
    type Reply = Opened;

    fn start(self) -> Result<Stepper<Opened>, Failure> {
        at_once(move || Ok(Opened(DesignFile::parse(&decode(&self.0)?)?.to_json())))
    }
}
