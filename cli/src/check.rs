//! `pleach check`: finds syntax errors, unknown components and missing messages, with no data.

use std::collections::BTreeMap;
use std::path::PathBuf;

use pleach::{Slim, Templates, View};

use crate::args::CheckArgs;
use crate::failure::{Failure, say};
use crate::files::Reader;
use crate::{locales, templates};

pub(crate) fn run(args: &CheckArgs) -> Result<(), Failure> {
    let slim = Slim::new().logic_less(args.logic_less);
    let mut engine = templates::engine();
    let mut reader = Reader::default();
    let (folders, files): (Vec<_>, Vec<_>) =
        args.paths.iter().cloned().partition(|path| path.is_dir());
    let usual = folders
        .iter()
        .map(|folder| folder.join("components"))
        .filter(|folder| folder.is_dir());
    let mut paths: BTreeMap<PathBuf, PathBuf> = BTreeMap::new();
    let mut add = |path: PathBuf| {
        _ = paths
            .entry(path.canonicalize().unwrap_or_else(|_| path.clone()))
            .or_insert(path)
    };
    files.into_iter().for_each(&mut add);
    for folder in folders
        .iter()
        .cloned()
        .chain(usual)
        .chain(args.components.iter().cloned())
    {
        for (name, path) in Templates::files(&folder)? {
            // Only the name counts here, so a component with an error is reported once.
            engine.register_fn(&name, |_| ().boxed());
            add(path);
        }
    }
    let mut failures = Vec::new();
    let messages = match locales::load(&args.messages, &mut reader) {
        Ok(messages) => Some(messages),
        Err(Failure::Usage(message)) => return Err(Failure::Usage(message)),
        Err(failure) => {
            failures.push(failure);
            None
        }
    };
    let mut uses_messages = false;
    for path in paths.values() {
        match templates::load(&slim, path, &mut reader) {
            Ok(template) => {
                let mut errors = template.check(&engine);
                if let Some(messages) = &messages {
                    errors.extend(template.check_messages(messages));
                }
                failures.extend(errors.into_iter().map(Failure::from));
                uses_messages |= template.uses_messages();
            }
            Err(failure) => failures.push(failure),
        }
    }
    let mut warnings = reader.warnings;
    if let Some(messages) = &messages {
        warnings.extend(messages.check().iter().map(ToString::to_string));
    }
    if uses_messages && args.messages.messages.is_none() {
        warnings.push("the messages of `t` are not checked; pass `--messages DIR`".to_owned());
    }
    report(paths.len(), &failures, &warnings, args.strict)
}

fn report(
    file_count: usize,
    failures: &[Failure],
    warnings: &[String],
    is_strict: bool,
) -> Result<(), Failure> {
    for failure in failures {
        say("error", failure);
    }
    for warning in warnings {
        say("warning", warning);
    }
    let summary = format!("files checked: {file_count}; errors: {}", failures.len());
    if file_count == 0 {
        Err(Failure::Input("there is no .slim file to check".to_owned()))
    } else if is_strict && !warnings.is_empty() {
        Err(Failure::Input(format!(
            "{summary}; warnings: {}",
            warnings.len()
        )))
    } else if failures.is_empty() {
        Ok(())
    } else {
        Err(Failure::Input(summary))
    }
}
