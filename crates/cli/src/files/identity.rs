//! Telling whether two paths are one file.

use std::fs;
use std::path::{Path, PathBuf};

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
