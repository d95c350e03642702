//! Finds the bytes of images and fonts, in the places that the caller allows.

use std::collections::BTreeMap;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use data_url::DataUrl;

use pleach_css::url::{is_absolute, percent_decoded};

type Custom = Arc<dyn Fn(&str) -> io::Result<Vec<u8>> + Send + Sync>;

const LARGEST_FILE: u64 = 256 << 20;

#[derive(Clone, Default)]
pub(super) struct Loader {
    pub(super) resources: BTreeMap<String, Arc<[u8]>>,
    pub(super) folder: Option<PathBuf>,
    pub(super) custom: Option<Custom>,
}

impl Loader {
    /// The bytes at `url`, or why there are none.
    pub(super) fn load(&self, url: &str) -> Result<Arc<[u8]>, String> {
        if let Some(bytes) = self.resources.get(url) {
            return Ok(bytes.clone());
        }
        if let Ok(data) = DataUrl::process(url) {
            return data
                .decode_to_vec()
                .map(|(bytes, _)| bytes.into())
                .map_err(|_| "its base64 is damaged".to_owned());
        }
        let is_local = !is_absolute(url) && !url.starts_with("//");
        let found = match &self.folder {
            Some(folder) if is_local => read_inside(folder, url).map_err(|error| error.to_string()),
            None if is_local => {
                Err("no folder is set to read files from; see `Pdf::base_dir`".to_owned())
            }
            _ => Err(
                "nothing is fetched from the network; see `Pdf::resource` and `Pdf::loader`"
                    .to_owned(),
            ),
        };
        let custom = |reason| {
            self.custom
                .as_ref()
                .ok_or(reason)
                .and_then(|load| load(url).map_err(|error| error.to_string()))
        };
        found.or_else(custom).map(Arc::from)
    }
}

fn read_inside(folder: &Path, url: &str) -> io::Result<Vec<u8>> {
    let path = percent_decoded(url.split(['?', '#']).next().unwrap_or_default());
    // Resolving both paths sees through `..` and symbolic links.
    let folder = if folder.as_os_str().is_empty() {
        Path::new(".")
    } else {
        folder
    }
    .canonicalize()?;
    let path = folder.join(path.trim_start_matches('/')).canonicalize()?;
    if !path.starts_with(&folder) {
        return Err(io::Error::other("it is outside the base folder"));
    }
    let about = path.metadata()?;
    if !about.is_file() || about.len() > LARGEST_FILE {
        return Err(io::Error::other("it is not a file of at most 256 MiB"));
    }
    let mut bytes = Vec::new();
    std::fs::File::open(path)?
        .take(LARGEST_FILE)
        .read_to_end(&mut bytes)
        .map(|_| bytes)
}
