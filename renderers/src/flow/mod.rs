//! The one pass that turns elements into blocks and inline runs, for Markdown and text.
//!
//! It collapses whitespace, drops hidden content, numbers list items and puts cells on a grid.

mod builder;
mod document;
mod lists;
mod marks;
mod replaced;
mod run;
mod style;
mod styling;
mod table;
mod table_parts;
mod tag;

pub(crate) use document::*;
use pleach_core::{Format, Tree, Warning, WarningKind};
use pleach_css::{Environment, Styler};
pub(crate) use replaced::one_line;
pub(crate) use styling::Styling;
pub(crate) use table::{Cell, Row, Section, Table};

use self::builder::Builder;
use crate::markup::parsed;

impl Document {
    /// Makes the blocks of what `format` shows of `tree`.
    pub(crate) fn new(tree: &Tree, format: Format, styling: &Styling) -> Self {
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
        let sheets = styling.load(&tree, format, &mut warnings);
        let styler = Styler::new(&sheets, Environment::TEXT);
        let mut builder = Builder::new(format, styler, warnings);
        tree.visit(format, &mut builder);
        builder.finish()
    }
}
