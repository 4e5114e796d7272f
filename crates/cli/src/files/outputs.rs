//! The outputs of this command, no two of which may be one file.

use std::path::Path;
use std::sync::Mutex;

use anyhow::{Result, bail};

use super::identity::Identity;

struct Output {
    /// The flag that names it.
    flag: &'static str,
    identity: Identity,
    /// Where it lies, which stays the same when the file is replaced.
    place: Identity,
}

static OUTPUTS: Mutex<Vec<Output>> = Mutex::new(Vec::new());

pub(super) fn add(flag: &'static str, path: &Path, identity: Identity) -> Result<()> {
    if let Ok(mut outputs) = OUTPUTS.lock() {
        if let Some(other) = outputs.iter().find(|other| other.identity == identity) {
            bail!(
                "{} and {flag} would go to one place, {}; give {flag} another file",
                other.flag,
                path.display()
            );
        }
        outputs.push(Output { flag, identity, place: Identity::of_place(path) });
    }
    Ok(())
}

pub(super) fn contain(path: &Path) -> bool {
    let place = Identity::of_place(path);
    OUTPUTS.lock().is_ok_and(|outputs| outputs.iter().any(|output| output.place == place))
}
