//! The HTML renderer.

mod dialects;
mod pretty;
mod restyled;
#[cfg(test)]
mod tests;

use std::{io, mem};

use pleach_core::internal::{Compact, Output};
use pleach_core::{Dialect, Format, Result, Tree, Warnings};

use self::dialects::Dialected;
use self::pretty::Pretty;

/// Renders a tree as HTML.
#[derive(Clone, Debug, Default)]
pub struct Html {
    is_pretty: bool,
    dialect: Dialect,
    #[cfg(feature = "highlight")]
    is_highlighted: bool,
}

impl Html {
    /// Makes a renderer of compact HTML5.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets whether blocks go on their own indented lines, wherever that cannot be seen.
    #[must_use]
    pub fn pretty(mut self, is_pretty: bool) -> Self {
        self.is_pretty = is_pretty;
        self
    }

    /// Sets the flavour of HTML or XML. [`DOCTYPE`](pleach_core::DOCTYPE) becomes that dialect's.
    #[must_use]
    pub fn dialect(mut self, dialect: Dialect) -> Self {
        self.dialect = dialect;
        self
    }

    /// Sets whether code blocks that name their language are coloured. The default is that they are not.
    #[cfg(feature = "highlight")]
    #[must_use]
    pub fn highlight(mut self, is_highlighted: bool) -> Self {
        self.is_highlighted = is_highlighted;
        self
    }

    /// Returns the HTML.
    pub fn render(&self, tree: &Tree) -> String {
        self.render_as(Format::Html, tree)
    }

    /// Appends the HTML to `out`, and returns the warnings.
    pub fn render_into(&self, tree: &Tree, out: &mut String) -> Warnings {
        out.reserve(tree.arena().html_size_hint());
        *out = self
            .run(Format::Html, tree, Output::to_string(mem::take(out)))
            .html
            .out;
        tree.warnings().clone()
    }

    /// Writes the HTML in large pieces, and returns the warnings.
    pub fn write(&self, tree: &Tree, mut writer: impl io::Write) -> Result<Warnings> {
        self.run(Format::Html, tree, Output::to_writer(&mut writer))
            .finish()?;
        Ok(tree.warnings().clone())
    }

    /// The HTML of what `format` shows.
    pub(crate) fn render_as(&self, format: Format, tree: &Tree) -> String {
        let out = String::with_capacity(tree.arena().html_size_hint());
        self.run(format, tree, Output::to_string(out)).html.out
    }

    fn run<'w>(&self, format: Format, tree: &Tree, output: Output<'w>) -> Output<'w> {
        #[cfg(feature = "highlight")]
        let tree = &*crate::highlight::applied(tree, format, self.is_highlighted);
        let mut compact = Compact::new(output, format);
        if self.dialect == Dialect::Html5 && !self.is_pretty {
            tree.parts().for_each(|items| compact.items(items));
            return compact.output;
        }
        let mut plain = Dialected::new(compact.output, self.dialect);
        if self.is_pretty {
            let mut pretty = Pretty::new(plain, tree, format);
            tree.visit(format, &mut pretty);
            plain = pretty.finish();
        } else {
            tree.visit(format, &mut plain);
        }
        plain.output
    }
}
