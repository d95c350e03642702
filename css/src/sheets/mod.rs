//! The stylesheets of one document: found in its tree, loaded with their imports, and put in order.

mod entries;
mod layers;
mod load;

use std::sync::Arc;

pub use entries::{Entry, Placed};
pub use load::Missing;
use pleach_core::{Element, Format, Step, Tree, Visitor};

use self::load::Loader;
use crate::select::{Dom, NodeId};
use crate::sheet::Stylesheet;
use crate::{Medium, Resources};

/// What is done with `@media` and `@supports`.
#[derive(Clone, Copy, Debug)]
pub enum Conditions {
    /// They are evaluated for this medium.
    Evaluate(Medium),
    /// They are left for a mail client, along with states such as `:hover`.
    Keep,
}

/// How the stylesheets of a tree are found.
#[derive(Clone, Copy)]
pub struct Loading<'a> {
    /// The format whose elements count.
    pub format: Format,
    /// What is done with conditions.
    pub conditions: Conditions,
    /// Where linked and imported sheets come from.
    pub resources: &'a Resources,
    /// The caller's CSS, which comes after the tree's own.
    pub extra: &'a [String],
}

/// A document's stylesheets, and the elements that they are matched against.
pub struct Sheets {
    pub(crate) dom: Dom,
    pub(crate) conditions: Conditions,
    sheets: Vec<LoadedSheet>,
    /// Whether the tree has a `style` element or links to a stylesheet, whether or not that applies.
    pub has_own: bool,
    /// The `link` elements whose sheets were loaded.
    pub loaded_links: Vec<NodeId>,
    /// The sheets that could not be loaded.
    pub missing: Vec<Missing>,
}

#[derive(Clone)]
struct LoadedSheet {
    sheet: Arc<Stylesheet>,
    /// What a message calls it.
    name: String,
    /// The media queries of its element or its `@import`.
    media: String,
    /// What came of each `@import`, in order.
    imports: Vec<Imported>,
}

#[derive(Clone)]
enum Imported {
    Loaded(LoadedSheet),
    Missing,
    /// Its condition does not hold, or it closes a cycle.
    Skipped,
}

impl Sheets {
    /// No stylesheets.
    pub fn none() -> Self {
        Self {
            dom: Dom::default(),
            conditions: Conditions::Evaluate(Medium::SCREEN),
            sheets: Vec::new(),
            has_own: false,
            loaded_links: Vec::new(),
            missing: Vec::new(),
        }
    }

    /// Loads the sheets of `tree`, which must have no raw markup left.
    pub fn load(tree: &Tree, loading: Loading<'_>) -> Self {
        Self::none().followed_by(tree, loading)
    }

    /// These sheets and then those of `tree`, to be matched against `tree`.
    pub fn followed_by(&self, tree: &Tree, loading: Loading<'_>) -> Self {
        let has_sheets = !self.sheets.is_empty()
            || !loading.extra.is_empty()
            || tree.arena().has_stylesheet()
            || has_link(tree, loading.format);
        let dom = match has_sheets {
            true => Dom::new(tree, loading.format),
            false => Dom::default(),
        };
        let mut loader = Loader::new(loading);
        let mut sheets = self.sheets.clone();
        sheets.extend(loader.document(&dom));
        Self {
            dom,
            conditions: loading.conditions,
            sheets,
            has_own: loader.has_own,
            loaded_links: loader.loaded_links,
            missing: loader.missing,
        }
    }
}

/// A tree knows whether it has a `style` element, but a `link` has to be looked for.
fn has_link(tree: &Tree, format: Format) -> bool {
    struct Search(bool);

    impl Visitor for Search {
        fn open(&mut self, element: &Element<'_>) -> Step {
            self.0 = element.name().eq_ignore_ascii_case("link");
            if self.0 { Step::Stop } else { Step::Enter }
        }
    }

    let mut search = Search(false);
    tree.visit(format, &mut search);
    search.0
}
