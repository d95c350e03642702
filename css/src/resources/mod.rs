//! Finds the bytes of stylesheets, fonts and images, in the places that the caller allows.

mod cache;
#[cfg(feature = "http")]
mod http;

use std::collections::BTreeMap;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{fmt, fs};

use data_url::DataUrl;
use pleach_core::internal::file_inside;

use self::cache::Cache;
use crate::url::{is_absolute, percent_decoded, without_suffix};

const LARGEST_FILE: u64 = 256 << 20;

/// Where a renderer may find stylesheets, fonts and images.
///
/// A new one allows nothing but `data:` URLs. A URL is looked for among the bytes that were given, then in
/// the folder or on the allowed hosts, and then with the loader.
///
/// It also keeps what has been parsed from those bytes. Clones share that, also between threads, so a server
/// pays for a stylesheet once. A file is read again for each render, so a change to it takes effect.
#[derive(Clone, Default)]
pub struct Resources {
    given: BTreeMap<String, Arc<[u8]>>,
    base_dir: Option<PathBuf>,
    assets: Option<PathBuf>,
    loader: Option<Loader>,
    #[cfg(feature = "http")]
    hosts: Option<Arc<http::Hosts>>,
    cache: Arc<Cache>,
}

type Loader = Arc<dyn Fn(&str) -> io::Result<Vec<u8>> + Send + Sync>;

/// The bytes of a resource.
#[derive(Clone, Debug)]
pub struct Loaded {
    /// The bytes.
    pub bytes: Arc<[u8]>,
    /// Where a server sent the request on to, if it did.
    pub redirected_to: Option<String>,
}

impl Resources {
    /// Makes one that reads no file and no network.
    pub fn new() -> Self {
        Self::default()
    }

    /// Supplies the bytes for `url`. They also answer that URL with a query or a fragment after it.
    #[must_use]
    pub fn resource(mut self, url: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        self.given.insert(url.into(), bytes.into().into());
        self
    }

    /// Sets the document's folder, which relative URLs start from.
    ///
    /// Unless [`assets`](Self::assets) names another, it is also the one folder that files are read from.
    #[must_use]
    pub fn base_dir(mut self, folder: impl Into<PathBuf>) -> Self {
        self.base_dir = Some(folder.into());
        self
    }

    /// Sets the one folder that files are read from, and that a URL such as `/static/app.css` starts from.
    ///
    /// With the document in a folder below it, `../css/a.css` can be read. For a document outside it, a
    /// relative URL that does not lead into it starts from it too.
    #[must_use]
    pub fn assets(mut self, folder: impl Into<PathBuf>) -> Self {
        self.assets = Some(folder.into());
        self
    }

    /// Sets a function that fetches whatever is found in no other way.
    ///
    /// A URL inside a stylesheet has been resolved against that of the stylesheet.
    #[must_use]
    pub fn loader(
        mut self,
        load: impl Fn(&str) -> io::Result<Vec<u8>> + Send + Sync + 'static,
    ) -> Self {
        self.loader = Some(Arc::new(load));
        self
    }

    /// Lets `http` and `https` URLs be fetched from `host`, which is a name such as `fonts.example`.
    ///
    /// With a port after the name, only that port is allowed. A redirect is followed only to an allowed host.
    /// Each URL is fetched once, within 20 seconds, 32 MiB and 5 redirects, and is then kept.
    #[cfg(feature = "http")]
    #[must_use]
    pub fn allow_host(mut self, host: &str) -> Self {
        self.hosts = Some(Arc::new(http::Hosts::adding(self.hosts.as_deref(), host)));
        self
    }

    /// Whether the caller has named no place to look.
    #[doc(hidden)]
    pub fn is_empty(&self) -> bool {
        #[cfg(feature = "http")]
        if self.hosts.is_some() {
            return false;
        }
        self.given.is_empty() && self.readable_folder().is_none() && self.loader.is_none()
    }

    /// The bytes at `url`, or why there are none and what would give them.
    #[doc(hidden)]
    pub fn load(&self, url: &str) -> Result<Loaded, String> {
        let url = url.trim_ascii();
        if let Some(bytes) = self.given.get(url).or(self.given.get(without_suffix(url))) {
            return Ok(bytes.clone().into());
        }
        if let Ok(data) = DataUrl::process(url) {
            let (bytes, _) = data.decode_to_vec().map_err(|_| "its base64 is damaged")?;
            return Ok(Arc::<[u8]>::from(bytes).into());
        }
        let found = match is_absolute(url) || url.starts_with("//") {
            true => self.fetch(url),
            false => self.read(url).map(Loaded::from),
        };
        match (found, &self.loader) {
            (Err(_), Some(load)) => match load(url) {
                Ok(bytes) => Ok(Arc::<[u8]>::from(bytes).into()),
                Err(error) => Err(error.to_string()),
            },
            (found, _) => found,
        }
    }

    /// What `parse` makes of `bytes`. It runs once for the same bytes and `name`, while the cache has room.
    #[doc(hidden)]
    pub fn parsed<T: Send + Sync + 'static>(
        &self,
        name: &str,
        bytes: &[u8],
        parse: impl FnOnce() -> T,
    ) -> Arc<T> {
        self.cache.get_or_insert(name, bytes, parse)
    }

    fn readable_folder(&self) -> Option<&Path> {
        self.assets.as_deref().or(self.base_dir.as_deref())
    }

    fn read(&self, url: &str) -> Result<Arc<[u8]>, String> {
        let Some(folder) = self.readable_folder() else {
            return Err(
                "no folder is set to read files from; see `Resources::base_dir`".to_owned(),
            );
        };
        let path = percent_decoded(without_suffix(url)).replace('\\', "/");
        let from_folder = || file_inside(folder, &folder.join(path.trim_start_matches('/')));
        let found = match &self.base_dir {
            Some(base) if self.assets.is_some() && !path.starts_with('/') => {
                file_inside(folder, &base.join(&path)).or_else(|error| {
                    let is_base_inside = matches!(
                        (base.join(".").canonicalize(), folder.join(".").canonicalize()),
                        (Ok(base), Ok(folder)) if base.starts_with(&folder)
                    );
                    if is_base_inside {
                        Err(error)
                    } else {
                        from_folder().map_err(|_| error)
                    }
                })
            }
            _ => from_folder(),
        };
        let may_be_elsewhere = |error: &io::Error| {
            error.kind() == io::ErrorKind::PermissionDenied
                || (self.assets.is_none() && path.starts_with(['/', '.']))
        };
        match found.and_then(|file| read_file(&file)) {
            Ok(bytes) => Ok(bytes.into()),
            Err(error) if may_be_elsewhere(&error) => Err(format!(
                "{error}; name the folder that holds it with `--assets` or `Resources::assets`"
            )),
            Err(error) => Err(error.to_string()),
        }
    }

    fn fetch(&self, url: &str) -> Result<Loaded, String> {
        #[cfg(feature = "http")]
        if let Some(hosts) = self.hosts.as_ref().filter(|_| web_host(url).is_some()) {
            return hosts.fetch(url);
        }
        Err(match web_host(url) {
            Some(host) => not_allowed(host),
            None => "it is not a file; give its bytes with `Resources::resource`".to_owned(),
        })
    }
}

fn read_file(path: &Path) -> io::Result<Vec<u8>> {
    let file = fs::File::open(path)?;
    let length = file.metadata()?.len();
    if length > LARGEST_FILE {
        return Err(io::Error::other("it is larger than the limit of 256 MiB"));
    }
    let mut bytes = Vec::with_capacity(length as usize);
    file.take(LARGEST_FILE).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// The host of an `http` or `https` URL, with its port if it has one.
fn web_host(url: &str) -> Option<&str> {
    let (scheme, rest) = url.split_once("//")?;
    let is_web = ["", "http:", "https:"]
        .iter()
        .any(|web| scheme.eq_ignore_ascii_case(web));
    let authority = rest.split(['/', '?', '#']).next().filter(|_| is_web)?;
    authority.rsplit('@').next()
}

fn not_allowed(host: &str) -> String {
    let host = crate::url::shortened(host);
    format!(
        "nothing is fetched from a host that is not named; see `--allow-host {host}` or `Resources::allow_host`"
    )
}

impl From<Arc<[u8]>> for Loaded {
    fn from(bytes: Arc<[u8]>) -> Self {
        Self {
            bytes,
            redirected_to: None,
        }
    }
}

impl fmt::Debug for Resources {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Resources")
            .field("base_dir", &self.base_dir)
            .field("assets", &self.assets)
            .finish_non_exhaustive()
    }
}

// A renderer that holds one could always be used across `catch_unwind`. Its locks recover from a panic.
impl std::panic::UnwindSafe for Resources {}
impl std::panic::RefUnwindSafe for Resources {}
