//! The flags of `pleach render`, and which formats each is for.

use std::path::PathBuf;
use std::time::{Duration, SystemTime};

use clap::{Args, ValueEnum};
use pleach::{Defaults, Dialect, Margins, PageSize, Standard};

use super::{From, LanguageArgs, MailArgs, To};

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

    /// Colour code blocks in HTML and email, as they are in PDF
    #[arg(long)]
    pub(crate) highlight: bool,

    /// The kind of HTML: html5, html4, html4-transitional, xhtml, xhtml-transitional, xhtml11 or xml
    #[arg(long, value_name = "NAME")]
    pub(crate) dialect: Option<Dialect>,

    /// Wrap text and Markdown at this many columns; 0 does not wrap [default: 72 for text, 0 for Markdown]
    #[arg(long, value_name = "N")]
    pub(crate) width: Option<usize>,

    /// A CSS file to apply after the input's own, in any format but html
    #[arg(long, value_name = "FILE")]
    pub(crate) stylesheet: Vec<PathBuf>,

    /// The folder that stylesheets, fonts and images may be read from, and that `/static/a.css` starts from [default: the input's]
    #[arg(long, value_name = "DIR", conflicts_with = "untrusted")]
    pub(crate) assets: Option<PathBuf>,

    /// A host that stylesheets, fonts and images may be fetched from; repeat it for more [default: none]
    #[arg(long, value_name = "NAME", value_parser = host, conflicts_with = "untrusted")]
    pub(crate) allow_host: Vec<String>,

    /// The URL that relative links are resolved against, in Markdown, text, email and PDF
    #[arg(long, value_name = "URL")]
    pub(crate) base_url: Option<String>,

    /// The date of a message or a PDF: `now`, or seconds since 1970 [default: none; a mail server adds its own]
    #[arg(long, value_name = "WHEN", value_parser = date)]
    pub(crate) date: Option<SystemTime>,

    /// A file to attach to a message or a PDF; repeat it for more. A record can name it, as in 'notes/#{id}.csv'
    #[arg(long, value_name = "FILE")]
    pub(crate) attach: Vec<String>,

    /// A file of variables: JSON, YAML, TOML, JSON Lines, CSV, XLSX or ODS. A list or a table is `rows`
    #[arg(long, value_name = "FILE", help_heading = "Slim")]
    pub(crate) data: Option<PathBuf>,

    /// The data's format [default: from its extension]
    #[arg(long, value_name = "FORMAT", requires = "data", help_heading = "Slim")]
    pub(crate) data_format: Option<crate::data::Format>,

    /// The sheet of a workbook to read [default: the first that is not hidden]
    #[arg(long, value_name = "NAME", requires = "data", help_heading = "Slim")]
    pub(crate) sheet: Option<String>,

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

    #[command(flatten)]
    pub(crate) languages: LanguageArgs,

    #[command(flatten)]
    pub(crate) mail: MailArgs,

    /// The page size: a4, letter, "a4 landscape", "80mm 200mm" [default: the CSS's @page, or a4]
    #[arg(long, value_name = "SIZE", help_heading = "PDF")]
    pub(crate) page_size: Option<PageSize>,

    /// The margins, as in CSS: 15mm, "1in 2cm" [default: the CSS's @page, or 20mm]
    #[arg(long, alias = "margin", value_name = "LENGTHS", help_heading = "PDF")]
    pub(crate) margins: Option<Margins>,

    /// The styles to start from: browser or typeset [default: browser for a whole page with a stylesheet, or else typeset]
    #[arg(long, value_name = "NAME", help_heading = "PDF")]
    pub(crate) defaults: Option<Defaults>,

    /// A TrueType or OpenType font. The first is the default one; repeat it for bold, italic and fallbacks
    #[arg(long, value_name = "FILE", help_heading = "PDF")]
    pub(crate) font: Vec<PathBuf>,

    /// Use no installed font, so that every machine writes the same bytes
    #[arg(long, help_heading = "PDF")]
    pub(crate) no_system_fonts: bool,

    /// Do not colour code blocks
    #[arg(long, conflicts_with = "highlight", help_heading = "PDF")]
    pub(crate) no_highlight: bool,

    /// Put "1 / 3" at the foot of each page
    #[arg(long, help_heading = "PDF")]
    pub(crate) page_numbers: bool,

    /// A standard to meet: a-2b, a-3b or ua-1; one of PDF/A goes with ua-1, as in `a-3b,ua-1`
    #[arg(long, value_name = "NAME", value_delimiter = ',', help_heading = "PDF")]
    pub(crate) standard: Vec<Standard>,

    /// The XML of a Factur-X or ZUGFeRD invoice to embed, which implies a-3b. A record can name it too
    #[arg(long, value_name = "FILE.xml", help_heading = "PDF")]
    pub(crate) factur_x: Option<String>,
}

impl RenderArgs {
    /// Refuses a flag that would have no effect.
    pub(crate) fn check_flags(&self, from: From, to: To) -> Result<(), String> {
        use To::{Email, Eml, Html, Markdown, Pdf, Text};
        const STYLED: &[To] = &[Markdown, Text, Email, Eml, Pdf];
        let mail_flag = self.mail.first_given();
        let printed: &[To] = match self.mail.attach_pdf {
            Some(_) => &[Eml, Pdf],
            None => &[Pdf],
        };
        let for_outputs: [(&str, bool, &[To]); _] = [
            ("pretty", self.pretty, &[Html]),
            ("highlight", self.highlight, &[Html, Email, Eml, Pdf]),
            ("no-highlight", self.no_highlight, printed),
            (
                "dialect",
                self.dialect.is_some() && from != From::Slim,
                &[Html],
            ),
            ("width", self.width.is_some(), &[Markdown, Text, Eml]),
            ("stylesheet", !self.stylesheet.is_empty(), STYLED),
            ("assets", self.assets.is_some(), STYLED),
            ("allow-host", !self.allow_host.is_empty(), STYLED),
            (
                "base-url",
                self.base_url.is_some(),
                &[Markdown, Text, Email, Eml, Pdf],
            ),
            (mail_flag.unwrap_or_default(), mail_flag.is_some(), &[Eml]),
            ("date", self.date.is_some(), &[Eml, Pdf]),
            ("page-size", self.page_size.is_some(), printed),
            ("margins", self.margins.is_some(), printed),
            ("defaults", self.defaults.is_some(), printed),
            ("font", !self.font.is_empty(), printed),
            ("no-system-fonts", self.no_system_fonts, printed),
            ("page-numbers", self.page_numbers, printed),
            ("standard", !self.standard.is_empty(), printed),
            ("attach", !self.attach.is_empty(), &[Eml, Pdf]),
            ("factur-x", self.factur_x.is_some(), printed),
        ];
        if let Some((flag, _, outputs)) = for_outputs
            .iter()
            .find(|(_, is_given, them)| *is_given && !them.contains(&to))
        {
            let name = |to: &To| {
                to.to_possible_value()
                    .map(|value| value.get_name().to_owned())
                    .unwrap_or_default()
            };
            let outputs = outputs.iter().map(name).collect::<Vec<_>>().join(", ");
            let way_out = match (to, &*outputs) {
                (Eml, "pdf") => "--attach-pdf",
                _ => "--to",
            };
            return Err(format!(
                "`--{flag}` does not apply to {}\n  = help: it is for {outputs}; see `{way_out}`",
                name(&to)
            ));
        }
        let pdf_source = self.mail.pdf_template.as_deref().and_then(From::of);
        let has_template = from == From::Slim || pdf_source == Some(From::Slim);
        let for_slim = [
            ("data", self.data.is_some()),
            ("logic-less", self.logic_less && self.components.is_empty()),
        ];
        match for_slim
            .iter()
            .find(|(_, is_given)| *is_given && !has_template)
        {
            Some((flag, _)) => Err(format!("`--{flag}` needs a Slim template")),
            None => Ok(()),
        }
    }
}

/// A URL or a pattern would match no host, and so would allow nothing without a word.
fn host(text: &str) -> Result<String, &'static str> {
    let is_name = !text.is_empty() && !text.contains(['/', '*', '@', ',', ' ']);
    match is_name {
        true => Ok(text.to_owned()),
        false => Err("write one host's name, such as `fonts.example` or `localhost:8080`"),
    }
}

fn date(text: &str) -> Result<SystemTime, &'static str> {
    let since_1970 = || {
        SystemTime::UNIX_EPOCH.checked_add(Duration::from_secs(text.parse::<u32>().ok()?.into()))
    };
    (text == "now")
        .then(SystemTime::now)
        .or_else(since_1970)
        .ok_or("write `now`, or a number of seconds")
}
