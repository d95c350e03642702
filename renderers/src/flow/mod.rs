//! The one pass that turns elements into blocks and inline runs, for Markdown, text and PDF.
//!
//! It collapses whitespace, drops hidden content, numbers list items and puts cells on a grid.

mod builder;
mod document;
mod drawing;
mod lists;
mod marks;
mod replaced;
mod run;
mod table;
mod table_parts;

pub(crate) use document::*;
use pleach_core::{Format, Tree, Warning, WarningKind};
pub(crate) use replaced::one_line;
pub(crate) use table::{Cell, Row, Section, Table};

use self::builder::Builder;
use crate::markup::parsed;
use crate::style::{Sheets, Styles};

/// A tree whose raw markup has been parsed, ready for [`Source::sheets`] and [`Source::flow`].
pub(crate) struct Source {
    tree: Tree,
    format: Format,
    warnings: pleach_core::Warnings,
}

impl Source {
    pub(crate) fn new(tree: &Tree, format: Format) -> Self {
        let mut warnings = tree.warnings().clone();
        let tree = parsed(tree, format).unwrap_or_else(|error| {
            let message = format!(
                "raw HTML is left out, since it cannot be parsed: {}",
                error.message()
            );
            warnings.push(Warning::new(WarningKind::Unsupported, message));
            tree.clone()
        });
        warnings.extend(tree.warnings().iter().cloned());
        Self {
            tree,
            format,
            warnings,
        }
    }

    /// Reads the tree's stylesheets, and then the caller's `extra` CSS.
    pub(crate) fn sheets(&self, medium: crate::style::Medium, extra: &str) -> Sheets {
        Sheets::new(&self.tree, self.format, medium, extra)
    }

    pub(crate) fn flow(self, sheets: &mut Sheets) -> Document {
        let styles = Styles::new(sheets.cascade(), self.format == Format::Pdf);
        let mut builder = Builder::new(self.format, styles, self.warnings);
        self.tree.visit(self.format, &mut builder);
        builder.finish()
    }
}
