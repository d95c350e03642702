//! The formats of inputs and outputs, by name and by extension.

use std::path::Path;

use clap::ValueEnum;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum From {
    Slim,
    #[value(alias = "md")]
    Markdown,
    /// Markdown with GitHub's heading ids, bare URLs, emoji codes and maths
    Gfm,
    Html,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum To {
    Html,
    #[value(alias = "md")]
    Markdown,
    #[value(alias = "txt")]
    Text,
    /// The HTML part of an email, with its CSS inlined
    Email,
    /// A whole message, with a text part and an HTML part
    Eml,
    Pdf,
}

impl From {
    pub(crate) fn of(path: &Path) -> Option<Self> {
        match extension(path)?.as_str() {
            "slim" | "slime" => Some(Self::Slim),
            "md" | "markdown" | "mdown" | "mkd" => Some(Self::Markdown),
            "html" | "htm" | "xhtml" => Some(Self::Html),
            _ => None,
        }
    }
}

impl To {
    pub(crate) fn of(path: &Path) -> Option<Self> {
        match (From::of(path), extension(path)?.as_str()) {
            (Some(From::Markdown), _) => Some(Self::Markdown),
            (Some(From::Html), _) => Some(Self::Html),
            (_, "txt" | "text") => Some(Self::Text),
            (_, "eml") => Some(Self::Eml),
            (_, "pdf") => Some(Self::Pdf),
            _ => None,
        }
    }
}

fn extension(path: &Path) -> Option<String> {
    Some(path.extension()?.to_str()?.to_ascii_lowercase())
}
