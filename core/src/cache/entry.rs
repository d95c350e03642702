//! What a store holds under a key.

use std::sync::{Arc, LazyLock};
use std::time::{Duration, SystemTime};

use serde_core::de::{self, Deserialize, Deserializer};
use serde_core::{Serialize, Serializer};

use crate::registry::{Registry, Version};
use crate::{Tree, Warning, WarningKind};

/// A cached subtree with all that it depends on. It is cheap to clone.
///
/// A [`Store`](super::Store) outside the process keeps it through serde, in a versioned form.
#[derive(Clone, Debug)]
pub struct Entry(pub(super) Arc<Content>);

#[derive(Debug)]
pub(super) struct Content {
    /// With none, the entry only says that the block reads `depends.contexts`. The tree is then under a
    /// longer key, which has their values.
    pub(super) tree: Option<Tree>,
    pub(super) depends: Dependencies,
    /// The [`PROCESS`] that built it.
    pub(super) process: u64,
}

/// What a block depends on, those inside it included.
#[derive(Clone, Debug, Default)]
pub(super) struct Dependencies {
    /// The names of the types of context that it reads from outside.
    pub(super) contexts: Vec<String>,
    pub(super) components: Vec<(String, Version)>,
    /// The keys and the tags by which it is removed.
    pub(super) labels: Vec<Arc<[u8]>>,
    pub(super) expires: Option<SystemTime>,
}

/// A number that is most likely no other process's.
pub(super) static PROCESS: LazyLock<u64> =
    LazyLock::new(|| ahash::RandomState::new().hash_one(std::process::id()));

const VERSION: u32 = 1;

impl Entry {
    /// The labels by which [`Store::remove_label`](super::Store::remove_label) must find the entry.
    pub fn labels(&self) -> impl Iterator<Item = &[u8]> {
        self.0.depends.labels.iter().map(|label| &**label)
    }

    /// About how many bytes of memory the entry keeps alive, its HTML included.
    pub fn size(&self) -> usize {
        const OVERHEAD: usize = 512;
        let tree = self
            .0
            .tree
            .as_ref()
            .map_or(0, |tree| tree.arena().footprint());
        OVERHEAD
            + tree
            + self
                .labels()
                .map(|label| label.len() + size_of::<Arc<[u8]>>())
                .sum::<usize>()
    }

    /// How much longer the entry is of use, if that is limited. The cache checks this itself.
    pub fn time_to_live(&self) -> Option<Duration> {
        self.0.depends.expires.map(|expires| {
            expires
                .duration_since(SystemTime::now())
                .unwrap_or_default()
        })
    }

    pub(super) fn new(tree: Option<Tree>, depends: Dependencies) -> Self {
        Self(Arc::new(Content {
            tree,
            depends,
            process: *PROCESS,
        }))
    }

    pub(super) fn is_fresh(&self, registry: &Registry) -> bool {
        let is_current = |(name, then): &(String, Version)| {
            let now = registry.version(name);
            now.stable == then.stable && (now.local == then.local || self.0.process != *PROCESS)
        };
        self.time_to_live() != Some(Duration::ZERO)
            && self.0.depends.components.iter().all(is_current)
    }
}

/// The process, the time of expiry, the contexts, the components, the labels and the warnings.
type Header = (
    u64,
    Option<SystemTime>,
    Vec<String>,
    Vec<(String, u64, u64)>,
    Vec<Vec<u8>>,
    Vec<(u8, String)>,
);

impl Serialize for Entry {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Content {
            tree,
            depends,
            process,
        } = &*self.0;
        let components = depends
            .components
            .iter()
            .map(|(name, version)| (name.clone(), version.stable, version.local))
            .collect();
        let warnings = tree
            .iter()
            .flat_map(Tree::warnings)
            .map(|warning| (warning.kind() as u8, warning.message().to_owned()))
            .collect();
        let header: Header = (
            *process,
            depends.expires,
            depends.contexts.clone(),
            components,
            self.labels().map(<[u8]>::to_vec).collect(),
            warnings,
        );
        (VERSION, header, tree).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Entry {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (KnownVersion, header, tree) =
            <(KnownVersion, Header, Option<Tree>)>::deserialize(deserializer)?;
        let (process, expires, contexts, components, labels, warnings) = header;
        let components = components
            .into_iter()
            .map(|(name, stable, local)| (name, Version { stable, local }))
            .collect();
        let warnings = warnings
            .into_iter()
            .map(|(kind, message)| Warning::new(WarningKind::from_number(kind), message));
        let depends = Dependencies {
            contexts,
            components,
            labels: labels.into_iter().map(Arc::from).collect(),
            expires,
        };
        Ok(Self(Arc::new(Content {
            tree: tree.map(|tree| tree.with_warnings(warnings)),
            depends,
            process,
        })))
    }
}

/// Fails before the rest of an entry of another version is read.
struct KnownVersion;

impl<'de> Deserialize<'de> for KnownVersion {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match u32::deserialize(deserializer)? {
            VERSION => Ok(Self),
            other => Err(de::Error::custom(format!(
                "the entry has format version {other}, and this release of Pleach reads only {VERSION}"
            ))),
        }
    }
}
