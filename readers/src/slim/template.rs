//! A compiled template, as a view and as a component.

use std::fmt;
use std::sync::Arc;

use pleach_core::internal::{Flat, fnv, hint, is_same_name};
use pleach_core::{Data, Engine, Error, ErrorKind, Result, Signature, View, from_fn};
use serde_core::Serialize;

use super::run::Held;
use super::syntax::{Parsed, Source};
use super::{Slim, compile, run};

/// A compiled Slim template. It is cheap to clone, and can be shared between threads.
#[derive(Clone)]
pub struct Template(pub(super) Arc<Compiled>);

pub(super) struct Compiled {
    pub(super) options: Slim,
    pub(super) source: Source,
    pub(super) parsed: Parsed,
    /// Tells this template from its earlier versions, for the cache.
    pub(super) hash: u64,
}

impl Template {
    pub(super) fn new(options: &Slim, source: Source) -> Result<Self> {
        let mut parsed = source.parse(&options.grammar)?;
        compile::compile(&mut parsed.body, options);
        let Slim {
            grammar,
            root,
            dialect,
            is_strict,
            escapes,
            ..
        } = options;
        let hash = fnv(format!(
            "{source:?}{:?}",
            (grammar, root, dialect, is_strict, escapes)
        )
        .bytes());
        Ok(Self(Arc::new(Compiled {
            options: options.clone(),
            source,
            parsed,
            hash,
        })))
    }

    /// The template as a view. The keys of a struct or a map are its variables, and a list is `rows`.
    pub fn with<T: Serialize>(&self, data: T) -> impl View + use<T> {
        let template = self.clone();
        from_fn(move |builder| match Flat::new(&data) {
            Ok(flat) => run::template(&template.0, Held::Flat(flat.root()), builder),
            Err(error) => builder.fail(error),
        })
    }

    /// Like [`with`](Self::with), for data that needs no converting. It keeps [`Data::Raw`] and
    /// [`Data::Numeral`].
    pub fn with_data(&self, data: Data) -> impl View + use<> {
        let template = self.clone();
        from_fn(move |builder| run::template(&template.0, Held::Data(data), builder))
    }

    /// Registers the template as a component: its variables are the props, and what it yields the slots.
    pub fn register(&self, engine: &mut Engine, name: &str) {
        let (Parsed { inputs, slots, .. }, template) = (&self.0.parsed, self.clone());
        let signature = engine.register_hashed(name, self.0.hash, move |call, builder| {
            run::component(&template.0, call, builder);
            Ok(())
        });
        inputs
            .iter()
            .for_each(|input| _ = signature.typed(&input.name, false, None));
        slots.iter().for_each(|slot| _ = signature.slot(slot));
    }

    /// An error for each call of a component that `engine` does not have.
    pub fn check(&self, engine: &Engine) -> Vec<Error> {
        let known: Vec<&str> = engine.components().map(Signature::name).collect();
        let unknown = self
            .0
            .parsed
            .calls
            .iter()
            .filter(|(name, _)| !known.iter().any(|other| is_same_name(name, other)));
        let error = |name| {
            Error::new(
                ErrorKind::NotFound,
                format!("no component is registered as `{name}`"),
            )
        };
        unknown
            .map(|(name, span)| {
                self.0.source.locate(
                    error(name).with_help(hint(name, "The components", &known)),
                    *span,
                )
            })
            .collect()
    }
}

impl fmt::Debug for Template {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Template")
            .field(&self.0.source.name)
            .finish()
    }
}
