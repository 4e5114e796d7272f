//! Where an output goes.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use anyhow::{Context, Result, bail, ensure};

use super::backup;
use super::identity::{Identity, Version, folder_of, resolved};
use super::outputs;

enum Place {
    StandardOutput,
    StandardError,
    /// A device or a pipe, which cannot be replaced.
    Stream(PathBuf),
    File(PathBuf),
}

/// Where an output goes. A file appears whole or not at all, and what was there stays until then.
pub struct Destination {
    place: Place,
    /// The version of the file that may be replaced without being kept. Any other is the work of
    /// someone else, such as a second command that was given the same file.
    ours: Mutex<Option<Version>>,
}

impl Destination {
    /// Checks now that the place can be written, so that long work is not lost at its end. `flag`
    /// names it in messages, and `-` is standard output.
    pub fn new(flag: &'static str, path: &Path) -> Result<Self> {
        ensure!(!path.is_dir(), "{} is a folder; give {flag} the name of a file", path.display());
        let is_dash = path == Path::new("-");
        let identity = if is_dash { Identity::of_stream(1) } else { Identity::of(path) };
        let is_redirected = |stream: u8| identity == Identity::of_stream(stream);
        // A standard stream under another name, such as /dev/stdout, while it goes to a file.
        let names_stream = |stream: u8, name: &str| {
            let names = [format!("/dev/{name}"), format!("/dev/fd/{stream}")];
            is_redirected(stream) && names.iter().any(|name| path == Path::new(name))
        };
        let place = match () {
            () if is_dash => Place::StandardOutput,
            () if path.exists() && !path.is_file() => Place::Stream(path.into()),
            () if names_stream(1, "stdout") => Place::StandardOutput,
            () if names_stream(2, "stderr") => Place::StandardError,
            () if is_redirected(1) || is_redirected(2) => bail!(
                "{flag} and the shell's redirection both write {}; give one of them another file",
                path.display()
            ),
            // Through a symbolic link, it is the target that is replaced.
            () if path.is_symlink() => Place::File(resolved(path)),
            () => Place::File(path.into()),
        };
        if let Place::File(path) = &place {
            let folder = folder_of(path);
            ensure!(
                folder.is_dir(),
                "cannot write {}, because there is no folder {}; make it, or give {flag} another file",
                path.display(),
                folder.display()
            );
            temporary(path)?;
        }
        outputs::add(flag, path, identity)?;
        Ok(Self { place, ours: Mutex::new(None) })
    }

    /// A file that this command has just made, and that no flag names.
    pub(super) fn own(path: PathBuf) -> Self {
        Self { ours: Mutex::new(Version::of(&path)), place: Place::File(path) }
    }

    /// Says that all that the file holds will be written to it again, so that it need not be kept.
    pub fn continues(&self) {
        self.claim(self.file().and_then(Version::of));
    }

    fn claim(&self, version: Option<Version>) {
        if let Ok(mut ours) = self.ours.lock() {
            *ours = version;
        }
    }

    pub fn file(&self) -> Option<&Path> {
        if let Place::File(path) = &self.place { Some(path) } else { None }
    }

    /// Whether it is the file at this path.
    pub fn is_file(&self, path: &Path) -> bool {
        self.file().is_some_and(|own| Identity::of(own) == Identity::of(path))
    }

    pub fn is_standard_output(&self) -> bool {
        matches!(self.place, Place::StandardOutput)
    }

    pub fn write_text(&self, text: &str) -> Result<()> {
        self.write(|output| Ok(output.write_all(text.as_bytes())?))
    }

    pub fn write(&self, content: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
        let fill = |output: &mut dyn Write| {
            let mut output = BufWriter::with_capacity(1 << 16, output);
            content(&mut output).and_then(|()| Ok(output.flush()?))
        };
        match &self.place {
            Place::StandardOutput => fill(&mut io::stdout().lock()),
            Place::StandardError => fill(&mut io::stderr().lock()),
            Place::Stream(path) => {
                let file = File::create(path).map_err(Into::into);
                file.and_then(|mut file| fill(&mut file)).with_context(|| cannot_write(path))
            }
            Place::File(path) => {
                let mut file = temporary(path)?;
                fill(&mut file).with_context(|| cannot_write(path))?;
                if let Ok(existing) = fs::metadata(path) {
                    // A crash must not leave an empty file in place of the old one.
                    file.as_file().sync_all().with_context(|| cannot_write(path))?;
                    file.as_file().set_permissions(existing.permissions())?;
                }
                if !self.ours.lock().is_ok_and(|ours| *ours == Version::of(path)) {
                    backup::keep(path, file.path())?;
                }
                let written = Version::of(file.path());
                file.persist(path).with_context(|| cannot_write(path))?;
                self.claim(written);
                Ok(())
            }
        }
    }
}

fn cannot_write(path: &Path) -> String {
    format!(
        "cannot write {}; check that its folder exists, can be written and has room",
        path.display()
    )
}

fn temporary(path: &Path) -> Result<tempfile::NamedTempFile> {
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    builder
        .prefix(".mdsc")
        .tempfile_in(folder_of(path))
        .map_err(|error| io::Error::from(error.kind()))
        .with_context(|| cannot_write(path))
}
