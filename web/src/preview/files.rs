//! The preview's folder: which of its files may be served, and whether any has changed.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::time::SystemTime;
use std::{fs, io};

use percent_encoding::percent_decode_str;
use pleach_core::internal::file_inside;

/// The file at `path` in `folder`, unless it is hidden, or `..` or a link leads outside.
pub(super) fn served(folder: &Path, path: &Path) -> Option<PathBuf> {
    let file = file_inside(folder, &folder.join(path)).ok()?;
    // The folder itself may be below a hidden one.
    let folder_depth = folder.join(".").canonicalize().ok()?.iter().count();
    let mut parts = file.iter().skip(folder_depth);
    let is_hidden = parts.any(|part| part.as_encoded_bytes().starts_with(b"."));
    (!is_hidden).then_some(file)
}

/// Reads the file that a browser would be served for `url`, on the page of the sample `name`.
pub(super) fn read(folder: &Path, name: &str, url: &str) -> io::Result<Vec<u8>> {
    let path = url.split(['?', '#']).next().unwrap_or_default();
    let path = percent_decode_str(path).decode_utf8_lossy();
    let path = match path.strip_prefix('/') {
        Some(from_root) => PathBuf::from(from_root),
        None => Path::new(name).with_file_name(&*path),
    };
    match served(folder, &path) {
        Some(file) => fs::read(file),
        None => Err(io::Error::other("the preview's folder has no such file")),
    }
}

/// A text that changes when a file in `folder` does, and when the program is started again.
///
/// Asking is cheap for a folder of templates, and unlike a watcher it works on every file system.
pub(super) fn stamp(folder: Option<&Path>) -> String {
    const MOST_FILES: usize = 20_000;
    static START: LazyLock<SystemTime> = LazyLock::new(SystemTime::now);
    let (mut hasher, mut count) = (DefaultHasher::new(), 0);
    START.hash(&mut hasher);
    let mut pending: std::collections::VecDeque<_> =
        folder.map(Path::to_owned).into_iter().collect();
    while let Some(folder) = pending.pop_front().filter(|_| count < MOST_FILES) {
        for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
            let name = entry.file_name();
            if name.as_encoded_bytes().starts_with(b".")
                || name == "target"
                || name == "node_modules"
            {
                continue;
            }
            count += 1;
            if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                pending.push_back(entry.path());
            } else if let Ok(about) = fs::metadata(entry.path()) {
                (entry.path(), about.len(), about.modified().ok()).hash(&mut hasher);
            }
        }
    }
    format!("{:x}", hasher.finish())
}
