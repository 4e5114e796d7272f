//! Keeping the result of a long job safe, whether or not the user named a file for it.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use anyhow::Result;

use super::Destination;
use crate::drive::signals;
use crate::output::{is_closed_pipe, note};

/// Saves a design or a run in its file. Without one, or if that cannot be written, it uses a spare
/// file in the temporary folder, which is removed once the result has arrived safely.
pub struct Keeper {
    /// `design` or `run`.
    what: &'static str,
    pub destination: Option<Destination>,
    spare: OnceLock<Option<Destination>>,
}

impl Keeper {
    pub fn new(what: &'static str, destination: Option<Destination>) -> Self {
        Self { what, destination, spare: OnceLock::new() }
    }

    /// A fault is passed over, since it may clear, and shows at the end if it does not.
    pub fn checkpoint(&self, text: &str) {
        let file = self.destination.as_ref().filter(|destination| destination.file().is_some());
        if file.is_none_or(|file| file.write_text(text).is_err()) {
            let is_first = self.spare.get().is_none();
            if let Some(path) = self.save_spare(text).filter(|_| is_first) {
                note(&format!(
                    "note: until it ends, the {} is saved every few seconds in {}.",
                    self.what,
                    path.display()
                ));
            }
        }
    }

    /// Saves the final result, and then shows it, even if it could not be saved. Gives the file
    /// that holds it, if any does, and the first fault.
    pub fn finish(
        &self,
        text: &str,
        show: impl FnOnce() -> Result<()>,
    ) -> (Option<PathBuf>, Result<()>) {
        let saved =
            self.destination.as_ref().map_or(Ok(()), |destination| destination.write_text(text));
        let file = self.destination.as_ref().and_then(Destination::file).filter(|_| saved.is_ok());
        // Showing it takes time, in which the program could be killed.
        if file.is_none() && (self.spare.get().is_some() || signals::received().is_some()) {
            self.save_spare(text);
        }
        let ended = saved.and(show());
        // A closed pipe is usually `head`. But after long work, nobody may have seen the result.
        let was_long = self.spare.get().is_some();
        let has_failed = ended.as_ref().is_err_and(|error| was_long || !is_closed_pipe(error));
        if file.is_none() && (has_failed || signals::received().is_some()) {
            let spare = self.save_spare(text);
            spare.inspect(|path| {
                note(&format!("note: the {} is kept in {}.", self.what, path.display()))
            });
            return (spare.map(Path::to_owned), ended);
        }
        if let Some(spare) = self.spare.get().and_then(|spare| spare.as_ref()?.file()) {
            let _ = fs::remove_file(spare);
        }
        (file.map(Path::to_owned), ended)
    }

    fn save_spare(&self, text: &str) -> Option<&Path> {
        let spare = self.spare.get_or_init(|| {
            let prefix = format!("mdsc-{}-", self.what);
            let file = tempfile::Builder::new().prefix(&prefix).suffix(".json").tempfile().ok()?;
            Some(Destination::own(file.keep().ok()?.1))
        });
        spare.as_ref().filter(|spare| spare.write_text(text).is_ok())?.file()
    }
}

#[cfg(test)]
mod tests {
    use std::io;

    use super::*;

    #[test]
    fn only_long_work_is_kept_when_it_is_printed_to_a_closed_pipe() {
        let closed = || Err(io::Error::from(io::ErrorKind::BrokenPipe).into());
        assert_eq!(Keeper::new("run", None).finish("quick", closed).0, None);

        let keeper = Keeper::new("run", None);
        keeper.checkpoint("half");
        let spare = keeper.finish("whole", closed).0.unwrap();
        assert_eq!(fs::read_to_string(&spare).unwrap(), "whole");
        assert!(keeper.finish("whole", || Ok(())).0.is_none() && !spare.exists());
    }
}
