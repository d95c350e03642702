//! Raw markup and doctypes as views.

use super::scalars::leaf;
use super::{Extent, View};
use crate::Builder;

/// Marks `html` as trusted, so that it is neither escaped nor checked.
///
/// In an element it is markup, in a `script` or `style` it is code, and in an attribute it counts
/// as a literal. Never pass it text that a user wrote.
pub fn raw<T: AsRef<str>>(html: T) -> Raw<T> {
    Raw(html)
}

/// Trusted text, from [`raw`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Raw<T>(T);

impl<T: AsRef<str>> Raw<T> {
    pub(crate) fn as_str(&self) -> &str {
        self.0.as_ref()
    }
}

/// `<!DOCTYPE html>`.
pub const DOCTYPE: Doctype = Doctype::HTML5;

/// A document type declaration.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Doctype(&'static str);

impl Doctype {
    /// HTML5.
    pub const HTML5: Self = Self("html");
    /// HTML 4.01 Strict.
    pub const HTML4_STRICT: Self =
        Self(r#"html PUBLIC "-//W3C//DTD HTML 4.01//EN" "http://www.w3.org/TR/html4/strict.dtd""#);
    /// HTML 4.01 Transitional.
    pub const HTML4_TRANSITIONAL: Self = Self(
        r#"html PUBLIC "-//W3C//DTD HTML 4.01 Transitional//EN" "http://www.w3.org/TR/html4/loose.dtd""#,
    );
    /// XHTML 1.0 Strict.
    pub const XHTML1_STRICT: Self = Self(
        r#"html PUBLIC "-//W3C//DTD XHTML 1.0 Strict//EN" "http://www.w3.org/TR/xhtml1/DTD/xhtml1-strict.dtd""#,
    );
    /// XHTML 1.0 Transitional.
    pub const XHTML1_TRANSITIONAL: Self = Self(
        r#"html PUBLIC "-//W3C//DTD XHTML 1.0 Transitional//EN" "http://www.w3.org/TR/xhtml1/DTD/xhtml1-transitional.dtd""#,
    );
    /// XHTML 1.1.
    pub const XHTML11: Self =
        Self(r#"html PUBLIC "-//W3C//DTD XHTML 1.1//EN" "http://www.w3.org/TR/xhtml11/DTD/xhtml11.dtd""#);
}

leaf!(|raw, builder| builder.raw(raw.as_str()), for [T: AsRef<str>] Raw<T>);
leaf!(|doctype, builder| builder.doctype(doctype.0), for [] Doctype);
