//! The preview's folder: which of its files may be served, and whether any has changed.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::time::SystemTime;

/// The file at `path` in `folder`, unless it is hidden, or `..` or a link leads outside.
pub(super) fn inside(folder: &Path, path: &str) -> Option<PathBuf> {
    let folder = folder.canonicalize().ok()?;
    let file = folder.join(path).canonicalize().ok()?;
    let is_hidden = file
        .strip_prefix(&folder)
        .ok()?
        .iter()
        .any(|part| part.as_encoded_bytes().starts_with(b"."));
    (!is_hidden && file.is_file()).then_some(file)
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
