//! Raw markup and doctypes as views.

use super::scalars::leaf;
use super::{Extent, View};
use crate::{Builder, Dialect};

/// Marks `html` as trusted, so that it is neither escaped nor checked.
///
/// In an element it is markup, in a `script` or `style` it is code, and in an attribute it counts
/// as a literal. Never pass it text that a user wrote.
pub fn raw<T: AsRef<str>>(html: T) -> Raw<T> {
    Raw(html)
}

/// Trusted text, from [`raw`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use = "a view does nothing until it is built or spliced"]
pub struct Raw<T>(T);

impl<T: AsRef<str>> Raw<T> {
    /// The text.
    pub fn as_str(&self) -> &str {
        self.0.as_ref()
    }
}

/// `<!DOCTYPE html>`, or the doctype of the [`Dialect`] that the tree is rendered in.
pub const DOCTYPE: Doctype = Dialect::Html5.doctype();

/// A document type declaration: [`DOCTYPE`], or one from [`Dialect::doctype`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Doctype(pub(crate) &'static str);

impl Doctype {
    #[doc(hidden)]
    pub fn as_str(self) -> &'static str {
        self.0
    }
}

leaf!(|raw, builder| builder.raw(raw.as_str()), for [T: AsRef<str>] Raw<T>);
leaf!(|doctype, builder| builder.doctype(doctype.0), for [] Doctype);
