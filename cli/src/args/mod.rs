//! The command line.

mod fmt;
mod formats;
mod languages;
mod mail;
mod render;

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};

pub(crate) use self::fmt::FmtArgs;
pub(crate) use self::formats::{From, To};
pub(crate) use self::languages::{LanguageArgs, MessageArgs};
pub(crate) use self::mail::MailArgs;
pub(crate) use self::render::RenderArgs;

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
    /// Find syntax errors, unknown components and missing messages in Slim files
    #[command(after_help = CHECK_EXAMPLES)]
    Check(CheckArgs),
    /// Format the inside of `view!` and `html!` in Rust files
    #[command(after_help = fmt::EXAMPLES)]
    Fmt(FmtArgs),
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
  pleach check invoice.slim --components shared
  pleach check templates --messages messages --strict";

const PREVIEW_EXAMPLES: &str =
    "A template's data is the file beside it: invoice.json for invoice.slim.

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

    #[command(flatten)]
    pub(crate) languages: LanguageArgs,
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

    /// Fail on any warning, such as a message that is not translated
    #[arg(long)]
    pub(crate) strict: bool,

    #[command(flatten)]
    pub(crate) messages: MessageArgs,
}

const RENDER_EXAMPLES: &str = "Examples:
  pleach render notes.md -o notes.pdf
  pleach render page.html --to text --width 60
  pleach render news.md -o news.eml --sender ann@shop.example --recipient bo@home.example
  pleach render invoice.slim --data customers.csv --each -o 'out/#{id}.pdf'
  pleach render invoice.slim --data order.json --locale de --messages messages -o rechnung.pdf
  cat comment.md | pleach render - --from markdown --untrusted";
