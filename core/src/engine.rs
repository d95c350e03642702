//! What builds share: the registry, the cache and the limits.

use std::any::type_name;
use std::sync::{Arc, LazyLock};

use crate::builder::StrayCollector;
use crate::cache::Cache;
use crate::registry::Registry;
use crate::safety::Schemes;
use crate::shape::fnv;
use crate::{
    BoxedView, Builder, Call, Limits, Registrable, Result, Signature, Store, Tree, View, from_fn,
};

/// Builds trees with registered components, a cache and limits. Make one, and share it between threads.
///
/// A clone is cheap. It shares the cache, but what is registered later is its own.
#[derive(Clone, Debug)]
pub struct Engine {
    pub(crate) settings: Arc<Settings>,
}

#[derive(Clone, Debug)]
pub(crate) struct Settings {
    pub(crate) limits: Limits,
    pub(crate) schemes: Schemes,
    pub(crate) registry: Registry,
    pub(crate) cache: Arc<Cache>,
    pub(crate) verifies_cache: bool,
    /// A hash of the settings that may change what any block builds.
    pub(crate) fingerprint: u64,
}

impl Engine {
    /// Makes an engine with no components, the default limits, and a memory cache of 64 MiB.
    ///
    /// Without the feature `memory-cache`, it caches nothing until it is given a [`store`](Self::store).
    pub fn new() -> Self {
        #[cfg(feature = "memory-cache")]
        return Self::bare().store(crate::MemoryStore::default());
        #[cfg(not(feature = "memory-cache"))]
        Self::bare()
    }

    /// Sets how deep and how large a tree may grow.
    #[must_use]
    pub fn limits(mut self, limits: Limits) -> Self {
        Arc::make_mut(&mut self.settings).limits = limits;
        self
    }

    /// Lets values in URL attributes use `scheme`, such as `"slack"`.
    ///
    /// `http`, `https`, `mailto`, `tel`, `sms`, `ftp` and `cid` are always allowed.
    #[must_use]
    pub fn allow_scheme(mut self, scheme: &str) -> Self {
        self.changed_by(&format!("{scheme}:")).schemes.allow(scheme);
        self
    }

    /// Gives the engine a new cache, which keeps its entries in `store`.
    #[must_use]
    pub fn store(mut self, store: impl Store + 'static) -> Self {
        Arc::make_mut(&mut self.settings).cache = Arc::new(Cache::new(Some(Box::new(store))));
        self
    }

    /// Sets whether each hit of a cached block or a pure component is built again, and compared.
    ///
    /// A difference fails the build with [`ErrorKind::StaleCache`](crate::ErrorKind::StaleCache), and the
    /// message has the key and the first difference. This is for tests, since a hit then saves no work.
    #[must_use]
    pub fn verify_cache(mut self, verifies: bool) -> Self {
        Arc::make_mut(&mut self.settings).verifies_cache = verifies;
        self
    }

    /// Registers a `#[component]` as `name`, in place of any other.
    ///
    /// `@use "name"` then calls it, and so does any element with that tag.
    pub fn register<C: Registrable + 'static>(&mut self, name: &str) -> &mut Self {
        C::declare(
            self.registry_for(name)
                .insert(name, type_name::<C>(), C::call),
        );
        self
    }

    /// Registers a closure as `name`, and returns its signature, to declare props and slots on.
    pub fn register_fn<F>(&mut self, name: &str, view: F) -> &mut Signature
    where
        F: for<'a> Fn(&'a Call<'a>) -> BoxedView<'a> + Send + Sync + 'static,
    {
        let signature = self
            .registry_for(name)
            .insert(name, "", move |call, builder| {
                builder.view(view(call));
                Ok(())
            });
        signature.slot("children")
    }

    /// Registers a function that `hash` tells from its other versions, in any process.
    #[doc(hidden)]
    pub fn register_hashed<F>(&mut self, name: &str, hash: u64, function: F) -> &mut Signature
    where
        F: for<'a> Fn(&'a Call<'a>, &mut Builder) -> Result<()> + Send + Sync + 'static,
    {
        self.registry_for(name)
            .insert(name, &hash.to_string(), function)
    }

    /// The registered components, by name.
    pub fn components(&self) -> impl Iterator<Item = &Signature> {
        self.settings.registry.signatures()
    }

    /// The cache, to remove entries from, bypass, or read the counts of.
    pub fn cache(&self) -> &Cache {
        &self.settings.cache
    }

    /// Runs `view` and returns what it built, or the first error.
    pub fn build(&self, view: impl View) -> Result<Tree> {
        let mut builder = Builder::new(self);
        let strays = StrayCollector::open();
        builder.view(view);
        strays.move_into(&mut builder.state().arena.warnings);
        builder.finish()
    }

    /// Like [`build`](Self::build), but every cached block is built anew, and replaces its entry.
    pub fn rebuild(&self, view: impl View) -> Result<Tree> {
        self.build(from_fn(|builder| {
            builder.state().caching.is_renewing = true;
            builder.view(view);
        }))
    }

    /// An engine with no cache.
    #[doc(hidden)]
    pub fn bare() -> Self {
        Self {
            settings: Arc::new(Settings {
                limits: Limits::default(),
                schemes: Schemes::default(),
                registry: Registry::default(),
                cache: Arc::new(Cache::new(None)),
                verifies_cache: false,
                fingerprint: 0,
            }),
        }
    }

    /// The engine of the builds that are given none.
    pub(crate) fn shared_bare() -> &'static Self {
        static BARE: LazyLock<Engine> = LazyLock::new(Engine::bare);
        &BARE
    }

    /// A name that is new may be a tag in any cached block, so it expires them all.
    fn registry_for(&mut self, name: &str) -> &mut Registry {
        let is_new = self.settings.registry.get(name).is_none();
        &mut if is_new {
            self.changed_by(name)
        } else {
            Arc::make_mut(&mut self.settings)
        }
        .registry
    }

    /// The order of changes makes no difference to the fingerprint.
    fn changed_by(&mut self, change: &str) -> &mut Settings {
        let settings = Arc::make_mut(&mut self.settings);
        settings.fingerprint = settings.fingerprint.wrapping_add(fnv(change.bytes()));
        settings
    }
}

impl Default for Engine {
    fn default() -> Self {
        Self::new()
    }
}
