//! The CSS that the caller gives Markdown and text, and the loading of a tree's own.

use pleach_core::{Format, Tree, Warnings};
use pleach_css::{Conditions, Loading, Medium, Missing, Resources, Sheets};

#[derive(Clone, Debug, Default)]
pub(crate) struct Styling {
    /// The caller's CSS, which comes after the tree's own.
    pub(crate) stylesheets: Vec<String>,
    pub(crate) resources: Resources,
    /// Whether the caller has given the resources, and so expects linked sheets to be loaded.
    pub(crate) has_resources: bool,
}

impl Styling {
    pub(crate) fn set_resources(&mut self, resources: Resources) {
        self.resources = resources;
        self.has_resources = true;
    }

    /// The sheets that apply to `tree` in a desktop window.
    pub(super) fn load(&self, tree: &Tree, format: Format, warnings: &mut Warnings) -> Sheets {
        // Looking for `link` elements takes a walk of its own, which most trees are spared.
        if !self.has_resources && self.stylesheets.is_empty() && !tree.arena().has_stylesheet() {
            return Sheets::none();
        }
        let loading = Loading {
            format,
            conditions: Conditions::Evaluate(Medium::SCREEN),
            resources: &self.resources,
            extra: &self.stylesheets,
        };
        let sheets = Sheets::load(tree, loading);
        if self.has_resources {
            warnings.extend(sheets.missing.iter().map(Missing::warning));
        }
        sheets
    }
}
