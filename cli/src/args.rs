//! The command line.

use std::path::{Path, PathBuf};

use clap::{Args, Parser, Subcommand, ValueEnum};
use pleach::{Dialect, PageSize};

/// Renders one source to HTML, Markdown, plain text and PDF.
#[derive(Parser)]
#[command(name = "pleach", version, after_help = RENDER_EXAMPLES)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Render a file to another format
    #[command(after_help = RENDER_EXAMPLES)]
    Render(RenderArgs),
}

const RENDER_EXAMPLES: &str = "Examples:
  pleach render notes.md -o notes.pdf
  pleach render page.html --to text --width 60
  cat comment.md | pleach render - --from markdown --untrusted";

#[derive(Args)]
pub(crate) struct RenderArgs {
    /// The file to read, or `-` for standard input
    pub(crate) input: PathBuf,

    /// The input's format [default: from its extension]
    #[arg(long, value_name = "FORMAT")]
    pub(crate) from: Option<From>,

    /// The output's format [default: from its extension, or html]
    #[arg(long, value_name = "FORMAT")]
    pub(crate) to: Option<To>,

    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,

    /// The input's character encoding, such as `shift_jis` [default: what the file says, or UTF-8]
    #[arg(long, value_name = "NAME")]
    pub(crate) encoding: Option<String>,

    /// Treat the input as written by anyone: no raw HTML, no unsafe URL, no local file
    #[arg(long)]
    pub(crate) untrusted: bool,

    /// Fail on any warning, and write nothing
    #[arg(long)]
    pub(crate) strict: bool,

    /// Indent HTML
    #[arg(long)]
    pub(crate) pretty: bool,

    /// The kind of HTML: html5, html4, html4-transitional, xhtml, xhtml-transitional, xhtml11 or xml
    #[arg(long, value_name = "NAME")]
    pub(crate) dialect: Option<Dialect>,

    /// Wrap text and Markdown at this many columns; 0 does not wrap [default: 72 for text, 0 for Markdown]
    #[arg(long, value_name = "N")]
    pub(crate) width: Option<usize>,

    /// The page size: a4, letter, "a4 landscape", "80mm 200mm" [default: the CSS's @page, or a4]
    #[arg(long, value_name = "SIZE", help_heading = "PDF")]
    pub(crate) page_size: Option<PageSize>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum From {
    #[value(alias = "md")]
    Markdown,
    Html,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum To {
    Html,
    #[value(alias = "md")]
    Markdown,
    #[value(alias = "txt")]
    Text,
    Pdf,
}

impl From {
    pub(crate) fn of(path: &Path) -> Option<Self> {
        match extension(path)?.as_str() {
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
            (_, "pdf") => Some(Self::Pdf),
            _ => None,
        }
    }
}

fn extension(path: &Path) -> Option<String> {
    Some(path.extension()?.to_str()?.to_ascii_lowercase())
}
