//! The standards that a PDF can be asked to meet.

use std::fmt;
use std::str::FromStr;

use pleach_core::{Error, ErrorKind, Result};

/// A standard for archives or for accessibility.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Standard {
    /// PDF/A-2b (ISO 19005-2), for archives. It allows no attachment.
    A2b,
    /// PDF/A-3b (ISO 19005-3), for archives, with attachments of any kind.
    A3b,
    /// PDF/UA-1 (ISO 14289-1), for people who use a screen reader.
    Ua1,
}

/// The standards of one document.
#[derive(Clone, Copy, Default)]
pub(super) struct Standards {
    /// The level of PDF/A.
    pub(super) archive: Option<Standard>,
    /// Whether it is PDF/UA-1.
    pub(super) is_accessible: bool,
}

impl Standards {
    /// What the caller asked for, with the PDF/A-3b that a Factur-X invoice always is.
    pub(super) fn new(asked: &[Standard], is_factur_x: bool) -> Result<Self> {
        let is_a2 = asked.contains(&Standard::A2b);
        let is_a3 = asked.contains(&Standard::A3b) || is_factur_x;
        let archive = match (is_a2, is_a3) {
            (true, true) => {
                let message = match is_factur_x {
                    true => "a Factur-X invoice is PDF/A-3b, so it cannot be PDF/A-2b",
                    false => "a file cannot be both PDF/A-2b and PDF/A-3b",
                };
                return Err(Error::new(ErrorKind::InvalidOption, message)
                    .with_help("ask for one level of PDF/A; PDF/UA-1 goes with either"));
            }
            (true, false) => Some(Standard::A2b),
            (false, true) => Some(Standard::A3b),
            (false, false) => None,
        };
        Ok(Self {
            archive,
            is_accessible: asked.contains(&Standard::Ua1),
        })
    }

    /// One of the standards, if there is any.
    pub(super) fn any(self) -> Option<Standard> {
        self.archive.or(self.accessible())
    }

    pub(super) fn accessible(self) -> Option<Standard> {
        self.is_accessible.then_some(Standard::Ua1)
    }
}

impl fmt::Display for Standard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::A2b => "PDF/A-2b",
            Self::A3b => "PDF/A-3b",
            Self::Ua1 => "PDF/UA-1",
        })
    }
}

/// Reads `a-2b`, `a-3b` or `ua-1`, in either case, and with or without `PDF/` before it.
impl FromStr for Standard {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let lowercase = name.trim().to_ascii_lowercase();
        match lowercase.strip_prefix("pdf/").unwrap_or(&lowercase) {
            "a-2b" => Ok(Self::A2b),
            "a-3b" => Ok(Self::A3b),
            "ua-1" => Ok(Self::Ua1),
            _ => {
                let message = format!("`{name}` is not a standard that Pleach writes");
                Err(Error::new(ErrorKind::InvalidOption, message)
                    .with_help("write `a-2b`, `a-3b` or `ua-1`"))
            }
        }
    }
}
