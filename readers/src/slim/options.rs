//! The options that templates are compiled with.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;
use std::{fmt, fs};

use pleach_core::{Builder, Data, Dialect, Engine, Error, Limits, Result};

use super::syntax::{Grammar, Shortcut, Source};
use super::{Template, Templates};

type Helper = dyn Fn(&[Data]) -> Result<Data> + Send + Sync;
type Lambda = dyn Fn(&mut Builder, &[Data], &dyn Fn(&mut Builder, Data)) + Send + Sync;
type Embedded = dyn Fn(&mut Builder, &str) + Send + Sync;

/// Compiles Slim templates, with the helpers that they may call.
#[derive(Clone)]
pub struct Slim {
    pub(super) grammar: Grammar,
    pub(super) helpers: BTreeMap<String, Arc<Helper>>,
    pub(super) lambdas: BTreeMap<String, Arc<Lambda>>,
    pub(super) engines: BTreeMap<String, Arc<Embedded>>,
    pub(super) root: Option<String>,
    pub(super) dialect: Option<Dialect>,
    pub(super) step_limit: u64,
    pub(super) is_strict: bool,
    pub(super) escapes: bool,
    pub(super) reloads: bool,
}

impl Slim {
    /// Makes a compiler with no helpers.
    pub fn new() -> Self {
        let (grammar, helpers, lambdas, engines, root, dialect) = Default::default();
        Self {
            grammar,
            helpers,
            lambdas,
            engines,
            root,
            dialect,
            step_limit: 20_000_000,
            is_strict: false,
            escapes: true,
            reloads: false,
        }
    }

    /// Adds a function, which templates call as `name(a, b)` or `a.name(b)`.
    #[must_use]
    pub fn helper(
        mut self,
        name: &str,
        function: impl Fn(&[Data]) -> Result<Data> + Send + Sync + 'static,
    ) -> Self {
        self.helpers.insert(name.to_owned(), Arc::new(function));
        self
    }

    /// Adds a function that takes a block: `= name(a) do |item|`, or a logic-less `- name`.
    ///
    /// It gets the builder, the arguments, and a function that builds the block for one item.
    #[must_use]
    pub fn lambda(
        mut self,
        name: &str,
        function: impl Fn(&mut Builder, &[Data], &dyn Fn(&mut Builder, Data)) + Send + Sync + 'static,
    ) -> Self {
        self.lambdas.insert(name.to_owned(), Arc::new(function));
        self
    }

    /// Adds the embedded engine `name:`. It gets its text with the values filled in, not escaped.
    #[must_use]
    pub fn embed(
        mut self,
        name: &str,
        engine: impl Fn(&mut Builder, &str) + Send + Sync + 'static,
    ) -> Self {
        self.engines.insert(name.to_owned(), Arc::new(engine));
        self
    }

    /// Makes `sign` stand for a tag, for attributes, or both: with `("&", Some("input"), &["type"])`,
    /// `&text` is a text field.
    #[must_use]
    pub fn shortcut(mut self, sign: &str, tag: Option<&str>, attrs: &[&str]) -> Self {
        let shortcuts = &mut self.grammar.shortcuts;
        shortcuts.retain(|other| other.sign != sign);
        let (tag, attrs) = (
            tag.map(str::to_owned),
            attrs.iter().map(|&attr| attr.to_owned()).collect(),
        );
        shortcuts.extend((!sign.is_empty()).then(|| Shortcut {
            sign: sign.to_owned(),
            tag,
            attrs,
        }));
        shortcuts.sort_by_key(|shortcut| std::cmp::Reverse(shortcut.sign.len()));
        self
    }

    /// Sets whether `-` starts a section, as in Mustache, and names are looked up through the enclosing data.
    #[must_use]
    pub fn logic_less(mut self, is_logic_less: bool) -> Self {
        self.grammar.is_logic_less = is_logic_less;
        self
    }

    /// Sets the key, or the path such as `page.content`, of the part of the data that has the variables.
    #[must_use]
    pub fn root(mut self, path: &str) -> Self {
        self.root = Some(path.to_owned());
        self
    }

    /// Sets whether a missing key of a map, or a missing name in logic-less mode, is an error.
    #[must_use]
    pub fn strict(mut self, is_strict: bool) -> Self {
        self.is_strict = is_strict;
        self
    }

    /// Sets whether `=` escapes. With `false` it is `==`, and all data must be trusted.
    #[must_use]
    pub fn escape(mut self, escapes: bool) -> Self {
        self.escapes = escapes;
        self
    }

    /// Sets the dialect that the output will be written in. It decides `doctype strict` and closed tags.
    #[must_use]
    pub fn dialect(mut self, dialect: Dialect) -> Self {
        self.dialect = Some(dialect);
        self
    }

    /// Sets how much work one render may do. The default is 20 million steps, each about one operation.
    #[must_use]
    pub fn step_limit(mut self, steps: u64) -> Self {
        self.step_limit = steps;
        self
    }

    /// Sets whether a [`folder`](Self::folder) is looked at again for changes each time that it is used.
    #[must_use]
    pub fn reload(mut self, reloads: bool) -> Self {
        self.reloads = reloads;
        self
    }

    /// Compiles a template. Errors call it `name`.
    pub fn compile(&self, name: &str, text: &str) -> Result<Template> {
        Limits::new().check_input(text.len())?;
        Template::new(self, Source::new(name, text))
    }

    /// Compiles a file of UTF-8.
    pub fn load(&self, path: impl AsRef<Path>) -> Result<Template> {
        let name = path.as_ref().display().to_string();
        let text = fs::read_to_string(&path).map_err(|error| Error::io(&name, error))?;
        self.compile(&name, &text)
    }

    /// Compiles every `.slim` file in `folder` and below, and registers each with a copy of `engine`.
    pub fn folder(&self, folder: impl AsRef<Path>, engine: &Engine) -> Result<Templates> {
        Templates::new(self, folder.as_ref(), engine)
    }
}

impl Default for Slim {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Slim {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Slim")
            .field("helpers", &self.helpers.keys())
            .finish_non_exhaustive()
    }
}
