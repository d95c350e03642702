//! The one check that a file is inside a folder.

use std::io;
use std::path::{Path, PathBuf};

/// The real path of the file at `path`, unless `..` or a symbolic link leads outside `folder`.
///
/// A file outside the folder gives [`io::ErrorKind::PermissionDenied`].
pub fn file_inside(folder: &Path, path: &Path) -> io::Result<PathBuf> {
    // The parent of a bare file name is the empty path, which cannot be resolved by itself.
    let folder = folder.join(".").canonicalize()?;
    let file = path.canonicalize()?;
    if !file.starts_with(&folder) {
        let message = "it is outside the base folder";
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, message));
    }
    if !file.is_file() {
        return Err(io::Error::other("it is not a file"));
    }
    Ok(file)
}
