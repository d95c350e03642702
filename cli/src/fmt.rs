//! `pleach fmt`: formats the macros in Rust files, or says which files it would change.

use std::collections::HashSet;
use std::fs;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use pleach_fmt::Problem;

use crate::args::FmtArgs;
use crate::failure::{Failure, say};
use crate::{files, fmt_config};

#[derive(Default)]
struct Run {
    is_check: bool,
    /// The files that have been read, which several paths may lead to.
    seen: HashSet<PathBuf>,
    unformatted_files: usize,
    errors: Vec<String>,
}

pub(crate) fn run(args: &FmtArgs) -> Result<(), Failure> {
    let mut run = Run {
        is_check: args.check,
        ..Run::default()
    };
    if args.paths.is_empty() {
        if io::stdin().is_terminal() {
            return Err(Failure::Usage(
                "there is nothing to format\n  = help: name a file or a folder, as in `pleach fmt .`"
                    .to_owned(),
            ));
        }
        run.visit(Path::new("-"));
    }
    for path in &args.paths {
        run.visit(path);
    }
    if run.unformatted_files > 0 {
        run.errors.push(format!(
            "files that are not formatted: {}\n  = help: run the same command without `--check`",
            run.unformatted_files
        ));
    }
    let Some(last) = run.errors.pop() else {
        return Ok(());
    };
    for error in &run.errors {
        say("error", error);
    }
    Err(Failure::Input(last))
}

impl Run {
    /// Formats a file, or the Rust files in and below a folder. A failure does not stop the rest.
    fn visit(&mut self, path: &Path) {
        let mut pending = vec![path.to_owned()];
        while let Some(path) = pending.pop() {
            let result = if path.is_dir() && !files::is_standard_stream(&path) {
                entries(&path)
                    .map(|entries| pending.extend(entries.into_iter().rev()))
                    .map_err(|error| Failure::at(path.display(), error))
            } else {
                self.format(&path)
            };
            match result {
                Ok(()) | Err(Failure::ClosedPipe) => {}
                Err(failure) => self.errors.push(failure.to_string()),
            }
        }
    }

    fn format(&mut self, path: &Path) -> Result<(), Failure> {
        let real_path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        if !self.seen.insert(real_path) {
            return Ok(());
        }
        let name = files::name(path);
        let bytes = files::read(path)?;
        let source = rust_source(&bytes).map_err(|error| Failure::at(&name, error))?;
        let formatted = pleach_fmt::format(source, fmt_config::options_for(path)?);
        for Problem {
            line,
            column,
            message,
        } in &formatted.problems
        {
            self.errors
                .push(format!("{name}:{line}:{column}: {message}"));
        }
        let is_changed = formatted.text != source;
        if self.is_check && is_changed {
            self.unformatted_files += 1;
            files::write(None, format!("{name}\n").as_bytes())
        } else if self.is_check {
            Ok(())
        } else if files::is_standard_stream(path) {
            files::write(None, formatted.text.as_bytes())
        } else if is_changed {
            files::write(Some(path), formatted.text.as_bytes())
        } else {
            Ok(())
        }
    }
}

/// The folder's Rust files, and the folders in it that may hold more, in order.
fn entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let path = entry.path();
        // A symbolic link is neither, so the walk cannot loop or leave the folder.
        let kind = entry.file_type()?;
        let is_hidden = entry.file_name().as_encoded_bytes().starts_with(b".");
        let is_rust = kind.is_file() && path.extension().is_some_and(|name| name == "rs");
        if !is_hidden && (is_rust || (kind.is_dir() && !is_build_folder(&path))) {
            paths.push(path);
        }
    }
    paths.sort();
    Ok(paths)
}

/// Whether the folder is called `target`, and is not a module of that name.
fn is_build_folder(folder: &Path) -> bool {
    folder.ends_with("target")
        && !folder.join("mod.rs").exists()
        && !folder.with_extension("rs").exists()
}

/// The compiler reads only UTF-8, so no other encoding is guessed.
fn rust_source(bytes: &[u8]) -> Result<&str, String> {
    let valid_length = match str::from_utf8(bytes) {
        // The zero bytes of UTF-16 and UTF-32 are valid UTF-8, but no Rust file starts with one.
        _ if bytes.iter().take(2).any(|&byte| byte == 0) => 0,
        Ok(source) => return Ok(source),
        Err(error) => error.valid_up_to(),
    };
    let line = bytes[..valid_length].split(|&byte| byte == b'\n').count();
    Err(format!(
        "line {line} is not UTF-8, as Rust source has to be\n  = help: save the file as UTF-8"
    ))
}
