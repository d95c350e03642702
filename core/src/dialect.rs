//! The flavours of HTML and XML, and their doctypes.

use std::fmt;
use std::str::FromStr;

use crate::{Doctype, Error, ErrorKind, suggest};

/// A flavour of HTML or XML.
///
/// It parses from `html5`, `html4`, `html4-transitional`, `xhtml`, `xhtml-transitional`, `xhtml11`
/// and `xml`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// HTML5.
    #[default]
    Html5,
    /// HTML 4.01 Strict.
    Html4,
    /// HTML 4.01 Transitional.
    Html4Transitional,
    /// XHTML 1.0 Strict.
    Xhtml,
    /// XHTML 1.0 Transitional.
    XhtmlTransitional,
    /// XHTML 1.1.
    Xhtml11,
    /// XML of any vocabulary.
    Xml,
}

impl Dialect {
    /// The dialect's doctype, as a view. That of XML is the XML declaration.
    pub const fn doctype(self) -> Doctype {
        Doctype(match self {
            Self::Html5 => "html",
            Self::Html4 => {
                r#"html PUBLIC "-//W3C//DTD HTML 4.01//EN" "http://www.w3.org/TR/html4/strict.dtd""#
            }
            Self::Html4Transitional => {
                r#"html PUBLIC "-//W3C//DTD HTML 4.01 Transitional//EN" "http://www.w3.org/TR/html4/loose.dtd""#
            }
            Self::Xhtml => {
                r#"html PUBLIC "-//W3C//DTD XHTML 1.0 Strict//EN" "http://www.w3.org/TR/xhtml1/DTD/xhtml1-strict.dtd""#
            }
            Self::XhtmlTransitional => {
                r#"html PUBLIC "-//W3C//DTD XHTML 1.0 Transitional//EN" "http://www.w3.org/TR/xhtml1/DTD/xhtml1-transitional.dtd""#
            }
            Self::Xhtml11 => {
                r#"html PUBLIC "-//W3C//DTD XHTML 1.1//EN" "http://www.w3.org/TR/xhtml11/DTD/xhtml11.dtd""#
            }
            Self::Xml => r#"?xml version="1.0" encoding="utf-8"?"#,
        })
    }

    /// Whether an XML parser must be able to read it.
    #[doc(hidden)]
    pub fn is_xml(self) -> bool {
        !matches!(self, Self::Html5 | Self::Html4 | Self::Html4Transitional)
    }
}

const NAMES: [(Dialect, &str); 7] = [
    (Dialect::Html5, "html5"),
    (Dialect::Html4, "html4"),
    (Dialect::Html4Transitional, "html4-transitional"),
    (Dialect::Xhtml, "xhtml"),
    (Dialect::XhtmlTransitional, "xhtml-transitional"),
    (Dialect::Xhtml11, "xhtml11"),
    (Dialect::Xml, "xml"),
];

/// The name that it parses from.
impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(NAMES[*self as usize].1)
    }
}

impl FromStr for Dialect {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let found = NAMES
            .iter()
            .find(|(_, known)| known.eq_ignore_ascii_case(name));
        found.map(|&(dialect, _)| dialect).ok_or_else(|| {
            Error::new(
                ErrorKind::InvalidOption,
                format!("`{name}` is not a dialect"),
            )
            .with_help(suggest::hint(
                name,
                "The dialects",
                &NAMES.map(|(_, name)| name),
            ))
        })
    }
}
