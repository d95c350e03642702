//! The flavours of HTML and XML, and their doctypes.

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

impl FromStr for Dialect {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        use Dialect::*;
        let names = ["html5", "html4", "html4-transitional", "xhtml", "xhtml-transitional", "xhtml11", "xml"];
        let found = names.iter().position(|known| known.eq_ignore_ascii_case(name));
        found
            .map(|index| [Html5, Html4, Html4Transitional, Xhtml, XhtmlTransitional, Xhtml11, Xml][index])
            .ok_or_else(|| {
                Error::new(ErrorKind::NotFound, format!("`{name}` is not a dialect"))
                    .with_help(suggest::hint(name, "The dialects", &names))
            })
    }
}
