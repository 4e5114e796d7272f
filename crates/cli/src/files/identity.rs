//! Telling whether two paths are one file.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// As many symbolic links as Linux follows.
const MOST_LINKS: usize = 40;

/// What stays the same under every spelling of a file's path.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Identity {
    /// Its device and its inode, which hard links share.
    #[cfg_attr(not(unix), expect(dead_code))]
    Node(u64, u64),
    /// The path of a file that is not there yet.
    Place(PathBuf),
}

impl Identity {
    pub fn of(path: &Path) -> Self {
        #[cfg(unix)]
        if let Ok(file) = fs::metadata(path) {
            use std::os::unix::fs::MetadataExt;
            return Self::Node(file.dev(), file.ino());
        }
        Self::of_place(path)
    }

    /// That of the place where a path leads, whichever file lies there.
    pub fn of_place(path: &Path) -> Self {
        let place = resolved(path);
        // These systems usually ignore the case of a name.
        match cfg!(any(windows, target_os = "macos")) {
            true => Self::Place(place.to_string_lossy().to_lowercase().into()),
            false => Self::Place(place),
        }
    }

    /// That of standard input, output or error, by its number.
    pub fn of_stream(number: u8) -> Self {
        Self::of(Path::new(&format!("/dev/fd/{number}")))
    }
}

/// A file as it is at one moment. Writing or replacing the file gives another version.
#[derive(PartialEq, Eq)]
pub struct Version(u64, Option<SystemTime>, Option<Identity>);

impl Version {
    /// `None` if there is no such file.
    pub fn of(path: &Path) -> Option<Self> {
        let file = fs::metadata(path).ok()?;
        // Elsewhere an identity is a path, which changes when a new file is moved into place.
        Some(Self(file.len(), file.modified().ok(), cfg!(unix).then(|| Identity::of(path))))
    }
}

/// The whole path of the file that a path leads to, which need not be there yet.
pub fn resolved(path: &Path) -> PathBuf {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let Ok(target) = fs::read_link(&path) else { break };
        path = folder_of(&path).join(target);
    }
    let whole = fs::canonicalize(folder_of(&path)).ok().zip(path.file_name());
    whole.map_or(path.clone(), |(folder, name)| folder.join(name))
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
