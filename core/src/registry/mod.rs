//! Components that are found by name at run time.

mod call;
mod props;
mod signature;

use std::any::type_name;
use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

pub use call::Call;
pub use props::Props;
pub use signature::{PropInfo, Signature};

use crate::shape::{Shape, fnv};
use crate::{Builder, Result};

/// A component that can be registered by name. `#[component]` implements it unless there are type
/// parameters.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be registered",
    note = "it must be a `#[component]` with no type parameters and no `impl Trait` props; otherwise use `register_fn`"
)]
pub trait Registrable {
    #[doc(hidden)]
    fn declare(signature: &mut Signature);

    #[doc(hidden)]
    fn call<'a>(call: &'a Call<'a>, builder: &mut Builder) -> Result<()>;
}

pub(crate) type Function = dyn for<'a> Fn(&'a Call<'a>, &mut Builder) -> Result<()> + Send + Sync;

#[derive(Clone)]
pub(crate) struct Registered {
    pub(crate) signature: Signature,
    pub(crate) function: Arc<Function>,
    pub(crate) version: Version,
}

/// Tells one registration of a name from another, so that what was cached with the old one expires.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Version {
    /// The same in every process that registers the same things in the same order.
    pub(crate) stable: u64,
    /// For a closure that captures something, a number that this process gives out once.
    pub(crate) local: u64,
}

#[derive(Clone, Default)]
pub(crate) struct Registry {
    components: BTreeMap<String, Arc<Registered>>,
    /// The [`Shape::tag_bit`] of every name.
    pub(crate) tags: u64,
}

impl Registry {
    pub(crate) fn insert<F>(&mut self, name: &str, identity: &str, function: F) -> &mut Signature
    where
        F: for<'a> Fn(&'a Call<'a>, &mut Builder) -> Result<()> + Send + Sync + 'static,
    {
        static CLOSURES: AtomicU64 = AtomicU64::new(1);
        let key = canonical(name);
        let before = self.version(&key).stable.to_le_bytes();
        let stable = fnv(before
            .into_iter()
            .chain(identity.bytes())
            .chain(type_name::<F>().bytes()));
        let local = if size_of::<F>() == 0 {
            0
        } else {
            CLOSURES.fetch_add(1, Ordering::Relaxed)
        };
        self.tags |= Shape::tag_bit(&key);
        let registered = Arc::new(Registered {
            signature: Signature::new(name),
            function: Arc::new(function),
            version: Version { stable, local },
        });
        self.components.remove(&key);
        &mut Arc::make_mut(self.components.entry(key).or_insert(registered)).signature
    }

    pub(crate) fn get(&self, name: &str) -> Option<&Arc<Registered>> {
        if name
            .bytes()
            .any(|byte| byte == b'_' || byte.is_ascii_uppercase())
        {
            self.components.get(&canonical(name))
        } else {
            self.components.get(name)
        }
    }

    pub(crate) fn version(&self, name: &str) -> Version {
        self.get(name)
            .map(|registered| registered.version)
            .unwrap_or_default()
    }

    pub(crate) fn signatures(&self) -> impl Iterator<Item = &Signature> {
        self.components
            .values()
            .map(|registered| &registered.signature)
    }
}

impl fmt::Debug for Registry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.components.keys()).finish()
    }
}

/// HTML has no capitals and Rust no hyphens, so names match whichever they use.
fn canonical(name: &str) -> String {
    name.to_ascii_lowercase().replace('_', "-")
}

/// Whether two names of components, props or slots are the same.
pub fn is_same_name(a: &str, b: &str) -> bool {
    let fold = |byte: u8| {
        if byte == b'_' {
            b'-'
        } else {
            byte.to_ascii_lowercase()
        }
    };
    a.bytes().map(fold).eq(b.bytes().map(fold))
}
