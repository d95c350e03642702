//! The command line.

use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use clap::{Args, Parser, Subcommand, ValueEnum};
use pleach::{Dialect, Margins, PageSize};

/// Renders one source to HTML, Markdown, plain text, email and PDF.
#[derive(Parser)]
#[command(name = "pleach", version, after_help = EXAMPLES)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Render a file to another format
    #[command(after_help = RENDER_EXAMPLES)]
    Render(Box<RenderArgs>),
    /// Find syntax errors and unknown components in Slim files
    #[command(after_help = CHECK_EXAMPLES)]
    Check(CheckArgs),
    /// Show a folder's templates in every format, in the browser, as you edit them
    #[command(after_help = PREVIEW_EXAMPLES)]
    Preview(PreviewArgs),
    /// Write a starter folder, with an invoice and its data
    #[command(after_help = NEW_EXAMPLES)]
    New {
        /// The folder to write into
        folder: PathBuf,
    },
    /// Write a script with which a shell completes this command's flags
    #[command(after_help = COMPLETIONS_EXAMPLES)]
    Completions {
        /// The shell to write it for
        shell: clap_complete::Shell,
    },
}

const EXAMPLES: &str = "Examples:
  pleach render notes.md -o notes.pdf
  pleach new invoices && pleach preview invoices
  pleach render invoice.slim --data customers.csv --each -o 'out/#{id}.pdf'
  pleach help render";

const CHECK_EXAMPLES: &str = "Examples:
  pleach check templates
  pleach check invoice.slim --components shared";

const PREVIEW_EXAMPLES: &str = "A template's data is the file beside it: invoice.json for invoice.slim.

Examples:
  pleach preview templates
  pleach preview mails --components shared --port 8080";

const NEW_EXAMPLES: &str = "Examples:
  pleach new invoices && pleach preview invoices";

const COMPLETIONS_EXAMPLES: &str = "Examples:
  pleach completions bash > ~/.local/share/bash-completion/completions/pleach
  pleach completions fish > ~/.config/fish/completions/pleach.fish
  pleach completions zsh > ~/.zfunc/_pleach";

#[derive(Args)]
pub(crate) struct PreviewArgs {
    /// A folder of Slim, Markdown and HTML files. Its Slim files, and those of `components` in it, count as components
    #[arg(default_value = ".")]
    pub(crate) folder: PathBuf,

    /// The port of 127.0.0.1 to listen on [default: 4747, or any if that is taken]
    #[arg(long)]
    pub(crate) port: Option<u16>,

    /// A further folder of components
    #[arg(long, value_name = "DIR")]
    pub(crate) components: Vec<PathBuf>,

    /// Read the files as logic-less templates
    #[arg(long)]
    pub(crate) logic_less: bool,
}

#[derive(Args)]
pub(crate) struct CheckArgs {
    /// Slim files, or folders of them. The files of a folder, and of `components` in it, count as components
    #[arg(required = true)]
    pub(crate) paths: Vec<PathBuf>,

    /// A further folder of components
    #[arg(long, value_name = "DIR")]
    pub(crate) components: Vec<PathBuf>,

    /// Read the files as logic-less templates
    #[arg(long)]
    pub(crate) logic_less: bool,
}

const RENDER_EXAMPLES: &str = "Examples:
  pleach render notes.md -o notes.pdf
  pleach render page.html --to text --width 60
  pleach render news.md -o news.eml --sender ann@shop.example --recipient bo@home.example
  pleach render invoice.slim --data customers.csv --each -o 'out/#{id}.pdf'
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

    /// The input's character encoding, such as `shift_jis` [default: what the file says, or UTF-8, or else Windows-1252]
    #[arg(long, value_name = "NAME")]
    pub(crate) encoding: Option<String>,

    /// Treat the input as written by anyone: no script, no unsafe URL, no local file
    #[arg(long)]
    pub(crate) untrusted: bool,

    /// Fail on any warning or missing key, and write nothing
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

    /// A CSS file to apply after the input's own, in any format but html
    #[arg(long, value_name = "FILE")]
    pub(crate) stylesheet: Vec<PathBuf>,

    /// The URL that relative links are resolved against, in text and email
    #[arg(long, value_name = "URL")]
    pub(crate) base_url: Option<String>,

    /// A file of variables: JSON, YAML, TOML, CSV or JSON Lines. A list or a table is `rows`
    #[arg(long, value_name = "FILE", help_heading = "Slim")]
    pub(crate) data: Option<PathBuf>,

    /// The data's format [default: from its extension]
    #[arg(long, value_name = "FORMAT", requires = "data", help_heading = "Slim")]
    pub(crate) data_format: Option<crate::data::Format>,

    /// Write one output for each record, named as in -o 'out/#{id}.pdf'
    #[arg(long, requires = "data", help_heading = "Slim")]
    pub(crate) each: bool,

    /// A folder of Slim files, each a component of its own name
    #[arg(long, value_name = "DIR", help_heading = "Slim")]
    pub(crate) components: Vec<PathBuf>,

    /// Read `-` as a section, and look names up through the enclosing data
    #[arg(long, help_heading = "Slim")]
    pub(crate) logic_less: bool,

    /// The key of the part of the data that has the variables
    #[arg(long, value_name = "KEY", requires = "data", help_heading = "Slim")]
    pub(crate) root: Option<String>,

    /// The subject [default: the input's title]
    #[arg(long, value_name = "TEXT", help_heading = "Message (eml)")]
    pub(crate) subject: Option<String>,

    /// The sender, such as "Ann <ann@shop.example>"
    #[arg(long, value_name = "ADDRESS", help_heading = "Message (eml)")]
    pub(crate) sender: Option<String>,

    /// A recipient; repeat it for more
    #[arg(long, value_name = "ADDRESS", help_heading = "Message (eml)")]
    pub(crate) recipient: Vec<String>,

    /// The date: `now`, or seconds since 1970 [default: left for the mail server to add]
    #[arg(long, value_name = "WHEN", value_parser = date, help_heading = "Message (eml)")]
    pub(crate) date: Option<SystemTime>,

    /// The page size: a4, letter, "a4 landscape", "80mm 200mm" [default: the CSS's @page, or a4]
    #[arg(long, value_name = "SIZE", help_heading = "PDF")]
    pub(crate) page_size: Option<PageSize>,

    /// The margins, as in CSS: 15mm, "1in 2cm" [default: the CSS's @page, or 20mm]
    #[arg(long, alias = "margin", value_name = "LENGTHS", help_heading = "PDF")]
    pub(crate) margins: Option<Margins>,

    /// A TrueType or OpenType font. The first is the default one; repeat it for bold, italic and fallbacks
    #[arg(long, value_name = "FILE", help_heading = "PDF")]
    pub(crate) font: Vec<PathBuf>,

    /// Use no installed font, so that every machine writes the same bytes
    #[arg(long, help_heading = "PDF")]
    pub(crate) no_system_fonts: bool,

    /// Put "1 / 3" at the foot of each page
    #[arg(long, help_heading = "PDF")]
    pub(crate) page_numbers: bool,
}

impl RenderArgs {
    /// Refuses a flag that would have no effect.
    pub(crate) fn check_flags(&self, from: From, to: To) -> Result<(), String> {
        use To::{Email, Eml, Html, Markdown, Pdf, Text};
        let for_outputs: [(&str, bool, &[To]); 14] = [
            ("pretty", self.pretty, &[Html]),
            ("dialect", self.dialect.is_some() && from != From::Slim, &[Html]),
            ("width", self.width.is_some(), &[Markdown, Text, Eml]),
            ("stylesheet", !self.stylesheet.is_empty(), &[Markdown, Text, Email, Eml, Pdf]),
            ("base-url", self.base_url.is_some(), &[Text, Email, Eml]),
            ("subject", self.subject.is_some(), &[Eml]),
            ("sender", self.sender.is_some(), &[Eml]),
            ("recipient", !self.recipient.is_empty(), &[Eml]),
            ("date", self.date.is_some(), &[Eml]),
            ("page-size", self.page_size.is_some(), &[Pdf]),
            ("margins", self.margins.is_some(), &[Pdf]),
            ("font", !self.font.is_empty(), &[Pdf]),
            ("no-system-fonts", self.no_system_fonts, &[Pdf]),
            ("page-numbers", self.page_numbers, &[Pdf]),
        ];
        if let Some((flag, _, outputs)) =
            for_outputs.iter().find(|(_, is_given, them)| *is_given && !them.contains(&to))
        {
            let name =
                |to: &To| to.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default();
            let outputs = outputs.iter().map(name).collect::<Vec<_>>().join(", ");
            return Err(format!(
                "`--{flag}` does not apply to {}\n  = help: it is for {outputs}; see `--to`",
                name(&to)
            ));
        }
        let for_slim = [
            ("data", self.data.is_some()),
            ("logic-less", self.logic_less),
            ("components", !self.components.is_empty()),
        ];
        match for_slim.iter().find(|(_, is_given)| *is_given && from != From::Slim) {
            Some((flag, _)) => Err(format!("`--{flag}` needs a Slim template")),
            None => Ok(()),
        }
    }
}

fn date(text: &str) -> Result<SystemTime, &'static str> {
    let since_1970 =
        || SystemTime::UNIX_EPOCH.checked_add(Duration::from_secs(text.parse::<u32>().ok()?.into()));
    (text == "now").then(SystemTime::now).or_else(since_1970).ok_or("write `now`, or a number of seconds")
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum From {
    Slim,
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
