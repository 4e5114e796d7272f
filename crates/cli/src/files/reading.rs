//! Reading a file, and remembering that it is an input.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::Mutex;

use anyhow::{Context, Result, ensure};
use mdsc_core::formats::MAX_FILE_BYTES;
use mdsc_core::job::memory;

use super::identity::Identity;

static INPUTS: Mutex<Vec<Identity>> = Mutex::new(Vec::new());

/// Whether this command has read the file.
pub(super) fn is_input(path: &Path) -> bool {
    INPUTS.lock().is_ok_and(|inputs| inputs.contains(&Identity::of(path)))
}

/// The bytes of a file, or of standard input for `-`. One past the size limit is refused unread.
pub fn read(path: &Path) -> Result<Vec<u8>> {
    let cannot_read = || format!("cannot read {}", path.display());
    let mut bytes = Vec::new();
    let (source, identity): (Box<dyn Read>, _) = if path == Path::new("-") {
        (Box::new(io::stdin()), Identity::of_stream(0))
    } else {
        ensure!(!path.is_dir(), "{} is a folder; name a file in it", path.display());
        let file = File::open(path).with_context(cannot_read)?;
        let size = file.metadata().with_context(cannot_read)?.len();
        ensure!(
            size <= MAX_FILE_BYTES,
            "{} is larger than the limit of 1 GiB; use a design file or a .qc file",
            path.display()
        );
        memory::check(size).with_context(cannot_read)?;
        bytes.reserve_exact(size as usize);
        (Box::new(file), Identity::of(path))
    };
    if let Ok(mut inputs) = INPUTS.lock() {
        inputs.push(identity);
    }
    source.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes).with_context(cannot_read)?;
    Ok(bytes)
}
