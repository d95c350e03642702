//! Loads messages from a folder of `.ftl` files.

use std::path::{Path, PathBuf};
use std::{fs, io};

use pleach_core::{Error, ErrorKind, Limits, Result};

use crate::{Messages, tag};

/// Links may lead in a circle.
const DEEPEST: usize = 8;

impl Messages {
    /// Adds the files of `folder`, in UTF-8: for German, `de.ftl` and every `.ftl` file in or below `de/`.
    pub fn folder(mut self, folder: impl AsRef<Path>) -> Result<Self> {
        for (tag, path) in Self::files(folder.as_ref())? {
            let name = path.display().to_string();
            self = self.source(&tag, &name, &read(&path, &name)?)?;
        }
        Ok(self)
    }

    /// The language and the path of each file of messages in `folder`.
    #[doc(hidden)]
    pub fn files(folder: &Path) -> Result<Vec<(String, PathBuf)>> {
        let mut files = Vec::new();
        for entry in entries(folder)? {
            let mut paths = Vec::new();
            collect(&entry, DEEPEST, &mut paths)?;
            let stem = entry.file_stem().unwrap_or_default().to_string_lossy();
            if !paths.is_empty() && tag::parse(&stem).is_err() {
                let message = format!("{} is not named for a language", entry.display());
                return Err(Error::new(ErrorKind::InvalidName, message).with_help(NAMING));
            }
            files.extend(paths.into_iter().map(|path| (stem.to_string(), path)));
        }
        if files.is_empty() {
            let message = format!("{} has no .ftl file", folder.display());
            return Err(Error::new(ErrorKind::NotFound, message).with_help(NAMING));
        }
        Ok(files)
    }
}

const NAMING: &str =
    "the messages of a language are in a file such as `de.ftl`, or a folder such as `de-AT/`";

/// What is in `folder` and not hidden, by name.
fn entries(folder: &Path) -> Result<Vec<PathBuf>> {
    let entries = fs::read_dir(folder).and_then(Iterator::collect::<io::Result<Vec<_>>>);
    let mut entries = entries.map_err(|error| Error::io(folder.display(), error))?;
    entries.retain(|entry| !entry.file_name().to_string_lossy().starts_with('.'));
    entries.sort_by_key(fs::DirEntry::file_name);
    Ok(entries.iter().map(fs::DirEntry::path).collect())
}

/// Adds `path` if it is a file of messages, or those in it if it is a folder.
fn collect(path: &Path, levels: usize, paths: &mut Vec<PathBuf>) -> Result<()> {
    let extension = path.extension().unwrap_or_default();
    if path.is_dir() && levels > 0 {
        for entry in entries(path)? {
            collect(&entry, levels - 1, paths)?;
        }
    } else if extension.eq_ignore_ascii_case("ftl") {
        paths.push(path.to_owned());
    }
    Ok(())
}

fn read(path: &Path, name: &str) -> Result<String> {
    let about = fs::metadata(path).map_err(|error| Error::io(name, error))?;
    Limits::new().check_input(about.len().try_into().unwrap_or(usize::MAX))?;
    let bytes = fs::read(path).map_err(|error| Error::io(name, error))?;
    String::from_utf8(bytes).map_err(|error| {
        let valid = &error.as_bytes()[..error.utf8_error().valid_up_to()];
        let line = 1 + valid.iter().filter(|&&byte| byte == b'\n').count();
        Error::new(
            ErrorKind::Data,
            format!("{name}: line {line} is not valid UTF-8"),
        )
        .with_help("save the file as UTF-8")
    })
}
