//! A folder of templates, which can follow changes to its files.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::SystemTime;
use std::{fs, io};

use pleach_core::internal::hint;
use pleach_core::{Engine, Error, ErrorKind, Result, Tree};
use serde_core::Serialize;

use super::{Slim, Template};

/// The templates of a folder, from [`Slim::folder`]. Each is a component too, named by its path:
/// `mail/_footer.slim` is `mail/footer`.
#[derive(Debug)]
pub struct Templates {
    options: Slim,
    folder: PathBuf,
    base: Engine,
    loaded: Mutex<Loaded>,
}

#[derive(Debug)]
struct Loaded {
    engine: Engine,
    templates: BTreeMap<String, (Stamp, Template)>,
}

/// When a file was changed, and its length.
type Stamp = (Option<SystemTime>, u64);

impl Templates {
    pub(super) fn new(options: &Slim, folder: &Path, engine: &Engine) -> Result<Self> {
        let loaded = Mutex::new(Loaded {
            engine: engine.clone(),
            templates: BTreeMap::new(),
        });
        let this = Self {
            options: options.clone(),
            folder: folder.to_owned(),
            base: engine.clone(),
            loaded,
        };
        this.current(true).map(drop).map(|()| this)
    }

    /// Builds the template `name`, with the keys of `data` as its variables.
    pub fn build(&self, name: &str, data: impl Serialize) -> Result<Tree> {
        let (engine, template) = self.find(name)?;
        engine.build(template.with(data))
    }

    /// The template `name` as it is now, with the engine that knows the others.
    pub(super) fn find(&self, name: &str) -> Result<(Engine, Template)> {
        let loaded = self.current(self.options.reloads)?;
        let Some((_, template)) = loaded.templates.get(name) else {
            let known: Vec<&str> = loaded.templates.keys().map(String::as_str).collect();
            let error = Error::new(
                ErrorKind::NotFound,
                format!("{} has no template `{name}`", self.folder.display()),
            );
            return Err(error.with_help(hint(name, "Its templates", &known)));
        };
        Ok((loaded.engine.clone(), template.clone()))
    }

    /// An engine that has every template as a component, for views written in Rust.
    pub fn engine(&self) -> Result<Engine> {
        Ok(self.current(self.options.reloads)?.engine.clone())
    }

    /// The name and the path of every `.slim` file in `folder` and below.
    #[doc(hidden)]
    pub fn files(folder: &Path) -> Result<BTreeMap<String, PathBuf>> {
        /// Links may lead in a circle.
        const DEEPEST: usize = 16;
        let (mut files, mut pending) = (BTreeMap::new(), vec![(folder.to_owned(), String::new())]);
        while let Some((folder, prefix)) = pending.pop() {
            let entries = fs::read_dir(&folder).and_then(Iterator::collect::<io::Result<Vec<_>>>);
            for entry in entries.map_err(|error| Error::io(folder.display(), error))? {
                let (path, name) = (
                    entry.path(),
                    entry.file_name().to_string_lossy().to_lowercase(),
                );
                if name.starts_with('.') {
                } else if path.is_dir() && prefix.matches('/').count() < DEEPEST {
                    pending.push((path, format!("{prefix}{name}/")));
                } else if let Some(stem) = name
                    .strip_suffix(".slim")
                    .map(|stem| stem.trim_end_matches(".html"))
                    && let Some(other) =
                        files.insert(prefix.clone() + stem.trim_start_matches('_'), path.clone())
                {
                    let message = format!(
                        "{} and {} would have the same name",
                        other.display(),
                        path.display()
                    );
                    return Err(Error::new(ErrorKind::InvalidName, message).with_help("rename one"));
                }
            }
        }
        Ok(files)
    }

    fn current(&self, looks: bool) -> Result<MutexGuard<'_, Loaded>> {
        let mut loaded = self.loaded.lock().unwrap_or_else(PoisonError::into_inner);
        if !looks {
            return Ok(loaded);
        }
        let stamped = |(name, path): (String, PathBuf)| {
            let stamp =
                fs::metadata(&path).map_or((None, 0), |about| (about.modified().ok(), about.len()));
            (name, stamp, path)
        };
        let files: Vec<_> = Self::files(&self.folder)?
            .into_iter()
            .map(stamped)
            .collect();
        // Registering a template again would void the cached blocks that use it.
        let known = loaded
            .templates
            .iter()
            .map(|(name, (stamp, _))| (name, stamp));
        if known.eq(files.iter().map(|(name, stamp, _)| (name, stamp))) {
            return Ok(loaded);
        }
        let (mut templates, mut engine) = (BTreeMap::new(), self.base.clone());
        for (name, stamp, path) in files {
            let template = match loaded.templates.get(&name) {
                Some((then, template)) if *then == stamp => template.clone(),
                _ => self.options.load(&path)?,
            };
            template.register(&mut engine, &name);
            templates.insert(name, (stamp, template));
        }
        *loaded = Loaded { engine, templates };
        Ok(loaded)
    }
}
