//! The one pass that turns elements into blocks and inline runs, for Markdown and text.
//!
//! It collapses whitespace, drops hidden content, numbers list items and puts cells on a grid.

mod boxes;
mod builder;
mod capture;
mod code;
mod containers;
mod document;
mod links;
mod lists;
mod look;
mod marks;
mod math;
mod math_spelling;
mod omissions;
mod producers;
mod replaced;
mod run;
mod style;
mod styling;
mod table;
mod table_parts;
mod tag;
mod typed_lists;

use ahash::AHashSet;
pub(crate) use document::*;
pub(crate) use links::target_id;
use pleach_core::{Format, Tree, Warning, WarningKind};
use pleach_css::{Environment, Styler};
pub(crate) use replaced::one_line;
pub(crate) use styling::Styling;
pub(crate) use table::{Cell, Row, Section, Table};

use self::builder::Builder;
use crate::markup::parsed;

impl Document {
    /// Makes the blocks of what `format` shows of `tree`, with URLs resolved against `base_url`.
    pub(crate) fn new(
        tree: &Tree,
        format: Format,
        styling: &Styling,
        base_url: Option<&str>,
    ) -> Self {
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
        // Whatever shows Markdown gives its headings ids, and text has no links to its own parts.
        warnings.remove_kind(WarningKind::Link);
        let sheets = styling.load(&tree, format, &mut warnings);
        let styler = Styler::new(&sheets, Environment::TEXT);
        let mut builder = Builder::new(format, styler, base_url, warnings);
        tree.visit(format, &mut builder);
        // A link may come after its target. So a page with links to its own parts is walked again,
        // which spares all others a look at each element's `id`.
        if !builder.linked_ids.is_empty() {
            let mut targets: AHashSet<_> = builder.linked_ids.drain(..).collect();
            for id in &builder.document.note_ids {
                targets.remove(id);
            }
            if !targets.is_empty() {
                builder.styler.rewind();
                let warnings = builder.document.warnings;
                builder = Builder::new(format, builder.styler, base_url, warnings);
                builder.targets = targets;
                tree.visit(format, &mut builder);
            }
        }
        builder.finish()
    }
}
