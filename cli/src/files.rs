//! Reads input, and writes output so that a failure never damages an existing file.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;

use encoding_rs::Encoding;

use crate::decode::{Decoded, decode};
use crate::failure::{Failure, say};

pub(crate) const LARGEST_INPUT: u64 = 256 << 20;

pub(crate) fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

/// What to call the input in a message.
pub(crate) fn name(path: &Path) -> String {
    if is_standard_stream(path) {
        "standard input".to_owned()
    } else {
        path.display().to_string()
    }
}

/// Reads text files, and collects what had to be guessed about them.
#[derive(Default)]
pub(crate) struct Reader {
    encoding: Option<&'static Encoding>,
    pub(crate) warnings: Vec<String>,
}

impl Reader {
    pub(crate) fn new(label: Option<&str>) -> Result<Self, Failure> {
        let unknown = |label| {
            Failure::Usage(format!(
                "`{label}` is not an encoding\n  = help: try `utf-8`, `windows-1252` or `shift_jis`"
            ))
        };
        let encoding = label.map(|label| {
            Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| unknown(label))
        });
        Ok(Self {
            encoding: encoding.transpose()?,
            warnings: Vec::new(),
        })
    }

    pub(crate) fn text(&mut self, path: &Path, is_html: bool) -> Result<String, Failure> {
        let bytes = read(path)?;
        // Of several files, `--encoding` is meant for those that are not plain UTF-8.
        let chosen = self
            .encoding
            .filter(|_| !str::from_utf8(&bytes).is_ok_and(|text| !text.contains(['\0', '\u{1b}'])));
        let Decoded { text, warning } =
            decode(&bytes, chosen, is_html).map_err(|error| Failure::at(name(path), error))?;
        warning
            .iter()
            .for_each(|warning| self.warn(&name(path), warning));
        Ok(text)
    }

    pub(crate) fn warn(&mut self, name: &str, warning: &str) {
        self.warnings.push(format!("{name}: {warning}"));
    }

    pub(crate) fn report(&self, is_strict: bool) -> Result<(), Failure> {
        if is_strict && !self.warnings.is_empty() {
            return Err(Failure::Input(
                self.warnings.join("\n") + "\n  = help: in strict mode a warning is an error",
            ));
        }
        self.warnings
            .iter()
            .for_each(|warning| say("warning", warning));
        Ok(())
    }
}

pub(crate) fn read(path: &Path) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    let mut read_from =
        |source: &mut dyn Read| source.take(LARGEST_INPUT + 1).read_to_end(&mut bytes);
    let length = if is_standard_stream(path) {
        read_from(&mut io::stdin())
    } else {
        File::open(path).and_then(|mut file| read_from(&mut file))
    };
    match length.map_err(|error| Failure::at(name(path), error))? as u64 {
        ..=LARGEST_INPUT => Ok(bytes),
        _ => Err(Failure::at(
            name(path),
            "the input is larger than the limit of 256 MiB\n  = help: split it into several files",
        )),
    }
}

/// Writes to `path`, or with none to standard output.
pub(crate) fn write(path: Option<&Path>, bytes: &[u8]) -> Result<(), Failure> {
    let written = match path {
        Some(path) => replace(path, bytes),
        None => io::stdout()
            .write_all(bytes)
            .and_then(|()| io::stdout().flush()),
    };
    written.map_err(|error| {
        let help = match error.kind() {
            io::ErrorKind::BrokenPipe => return Failure::ClosedPipe,
            io::ErrorKind::StorageFull
            | io::ErrorKind::QuotaExceeded
            | io::ErrorKind::FileTooLarge => {
                "\n  = help: make room, or write to another place with `-o`"
            }
            _ => "",
        };
        let name = path.unwrap_or(Path::new("standard output")).display();
        Failure::Input(format!("cannot write {name}: {error}{help}"))
    })
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    // A device or a pipe is written to, not replaced.
    if existing.as_ref().is_some_and(|about| !about.is_file()) {
        return fs::write(path, bytes);
    }
    // Behind a symbolic link, it is the target that is replaced.
    let path = path.canonicalize().or_else(|_| std::path::absolute(path))?;
    let folder = path.parent().unwrap_or(&path);
    fs::create_dir_all(folder)?;
    // Unlike a plain temporary file, one that is opened this way gets the usual permissions.
    let mut temporary = tempfile::Builder::new()
        .prefix(".pleach-")
        .make_in(folder, |path| File::create_new(path))?;
    temporary.as_file_mut().write_all(bytes)?;
    existing.map_or(Ok(()), |about| {
        temporary.as_file().set_permissions(about.permissions())
    })?;
    temporary
        .persist(&path)
        .map(drop)
        .map_err(|failed| failed.error)
}
