//! `pleach check`: finds syntax errors and unknown components, with no data.

use std::collections::BTreeMap;
use std::path::PathBuf;

use pleach::{Slim, Templates, View};

use crate::args::CheckArgs;
use crate::failure::{Failure, say};
use crate::files::Reader;
use crate::templates;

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
    let mut count = 0;
    for path in paths.values() {
        let errors = match templates::load(&slim, path, &mut reader) {
            Ok(template) => template
                .check(&engine)
                .into_iter()
                .map(Failure::from)
                .collect(),
            Err(failure) => vec![failure],
        };
        count += errors.len();
        errors.into_iter().for_each(|failure| _ = failure.report());
    }
    reader
        .warnings
        .iter()
        .for_each(|warning| say("warning", warning));
    match (paths.len(), count) {
        (0, _) => Err(Failure::Input("there is no .slim file to check".to_owned())),
        (_, 0) => Ok(()),
        (files, _) => Err(Failure::Input(format!(
            "files checked: {files}; errors: {count}"
        ))),
    }
}
