//! `--each`: one output for each record, on all cores.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError, mpsc};
use std::thread;

use indicatif::{ProgressBar, ProgressStyle};
use pleach::{Data, DataMap, Warnings};

use crate::data::{Content, DataFile, Place, Record};
use crate::failure::{Failure, say};

/// Writes the output of one record to a path, and returns the warnings.
type Job<'a> = &'a (dyn Fn(&Data, &Path) -> Result<Warnings, Failure> + Sync);

/// Gives the path of one record's output.
type Names<'a> = &'a dyn Fn(&Data) -> pleach::Result<PathBuf>;

/// The records of a file: its list, or the one list in its map.
pub(crate) fn records(
    content: Content<'_>,
) -> Result<Box<dyn Iterator<Item = Record> + '_>, String> {
    let entries = match content {
        Content::Many(records) => return Ok(records),
        Content::One(Data::Map(entries)) => entries,
        Content::One(_) => DataMap::default(),
    };
    match entries.iter().take(2).collect::<Vec<_>>()[..] {
        [(_, Data::List(list))] => {
            let list = list.clone();
            Ok(Box::new((0..list.len()).map(move |index| {
                (Place::Item(index + 1), Ok(list[index].clone()))
            })))
        }
        _ => Err("`--each` needs a list or a table of records".to_owned()),
    }
}

/// Each record of `file` is parsed only when a worker is nearly ready for it.
pub(crate) fn run(
    file: &DataFile,
    records: impl Iterator<Item = Record>,
    names: Names<'_>,
    job: Job<'_>,
) -> Result<(), Failure> {
    let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} {eta}")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    let source = &file.name;
    // The rows of a table are not counted before they are read, so its lines stand in for them.
    let expected = records.size_hint().1.unwrap_or_else(|| file.line_count());
    let mut count = 0;
    let bar = ProgressBar::new(expected as u64).with_style(style);
    let failures = AtomicUsize::new(0);
    let warned = Mutex::new(Warnings::new());
    let report = |place: Place, result: Result<Warnings, Failure>| {
        bar.inc(1);
        match result {
            Ok(warnings) => {
                // What is wrong with the template would otherwise be said for every record.
                let warned = &mut *warned.lock().unwrap_or_else(PoisonError::into_inner);
                let said = warned.len();
                warned.extend(warnings);
                warned[said..].iter().for_each(|warning| {
                    bar.suspend(|| say("warning", format_args!("{source}: {place}: {warning}")))
                });
            }
            Err(failure) => {
                failures.fetch_add(1, Relaxed);
                bar.suspend(|| say("error", format_args!("{source}: {place}: {failure}")));
            }
        }
    };
    let workers = thread::available_parallelism().map_or(1, usize::from);
    let (sender, receiver) = mpsc::sync_channel::<(Place, Data, PathBuf)>(2 * workers);
    let receiver = Mutex::new(receiver);
    let next = || {
        receiver
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .recv()
            .ok()
    };
    thread::scope(|scope| {
        for _ in 0..workers {
            scope.spawn(|| {
                std::iter::from_fn(next)
                    .for_each(|(place, data, path)| report(place, job(&data, &path)))
            });
        }
        // Names are given out here, in order, so the same record wins a clash on every run.
        let mut taken = HashMap::new();
        for (place, record) in records {
            count += 1;
            match record
                .map_err(Failure::Input)
                .and_then(|data| Ok((claim(names, &data, place, &mut taken)?, data)))
            {
                Ok((path, data)) => _ = sender.send((place, data, path)),
                Err(failure) => report(place, Err(failure)),
            }
        }
        bar.set_length(count);
        drop(sender);
    });
    bar.finish_and_clear();
    match failures.into_inner() {
        _ if count == 0 => Err(Failure::at(source, "it has no records")),
        0 => Ok(()),
        failed => Err(Failure::Input(format!(
            "{failed} of {count} records failed; the others are written"
        ))),
    }
}

fn claim(
    names: Names<'_>,
    data: &Data,
    place: Place,
    taken: &mut HashMap<String, Place>,
) -> Result<PathBuf, Failure> {
    if !matches!(data, Data::Map(_)) {
        return Err(Failure::Input(
            "a record must be a map of fields".to_owned(),
        ));
    }
    let path = names(data)?;
    // Many file systems ignore case.
    let key = path.to_string_lossy().to_lowercase();
    if let Some(first) = taken.get(&key) {
        return Err(Failure::Input(format!(
            "{} is the file of {first} already\n  = help: put a field that is unique into `-o`",
            path.display()
        )));
    }
    taken.insert(key, place);
    Ok(path)
}
