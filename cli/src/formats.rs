//! Makes the renderer that the flags ask for.

use std::fs;
use std::path::Path;

use pleach::i18n::Locale;
use pleach::{Data, Email, Html, Markdown, Resources, Text, Warnings};

use crate::args::{RenderArgs, To};
use crate::document::Document;
use crate::failure::Failure;
use crate::files::Reader;
use crate::mail::MailJob;
use crate::pdf::PdfJob;

pub(crate) enum Renderer {
    Html(Html),
    Markdown(Markdown),
    Text(Text),
    Email(Email),
    Message(Box<MailJob>),
    Pdf(Box<PdfJob>),
}

impl Renderer {
    pub(crate) fn new(args: &RenderArgs, to: To, reader: &mut Reader) -> Result<Self, Failure> {
        let mut stylesheets = Vec::new();
        for path in &args.stylesheet {
            stylesheets.push(reader.text(path, false)?);
        }
        let stylesheets = || stylesheets.iter().map(String::as_str);
        let resources = resources_for(&args.input, args)?;
        let text = || args.width.into_iter().fold(Text::new(), Text::width);
        let email = || {
            let email = args.base_url.iter().fold(Email::new(), Email::base_url);
            let email = stylesheets().fold(email, Email::stylesheet);
            email.resources(resources.clone()).highlight(args.highlight)
        };
        Ok(match to {
            To::Html => Self::Html(
                args.dialect
                    .into_iter()
                    .fold(Html::new(), Html::dialect)
                    .highlight(args.highlight)
                    .pretty(args.pretty),
            ),
            To::Markdown => {
                let markdown = Markdown::new().width(args.width.unwrap_or(0));
                let markdown = args.base_url.iter().fold(markdown, Markdown::base_url);
                let markdown = stylesheets().fold(markdown, Markdown::stylesheet);
                Self::Markdown(markdown.resources(resources))
            }
            To::Text => {
                let text = args.base_url.iter().fold(text(), Text::base_url);
                let text = stylesheets().fold(text, Text::stylesheet);
                Self::Text(text.resources(resources))
            }
            To::Email => Self::Email(email()),
            To::Eml => {
                let mut pdf = None;
                if args.mail.attach_pdf.is_some() {
                    let resources = match &args.mail.pdf_template {
                        Some(template) => resources_for(template, args)?,
                        None => resources.clone(),
                    };
                    pdf = Some(PdfJob::new(args, stylesheets(), resources)?);
                }
                Self::Message(Box::new(MailJob::new(args, email(), text(), pdf)?))
            }
            To::Pdf => Self::Pdf(Box::new(PdfJob::new(args, stylesheets(), resources)?)),
        })
    }

    /// `printed` is the document of `--pdf-template`.
    pub(crate) fn write(
        &self,
        document: &Document,
        printed: Option<&Document>,
        data: &Data,
        locale: Option<&Locale>,
        out: &mut Vec<u8>,
    ) -> pleach::Result<Warnings> {
        let tree = &document.tree;
        let is_right_to_left = document.is_right_to_left;
        match self {
            Self::Html(html) => html.write(tree, out),
            Self::Markdown(markdown) => markdown
                .clone()
                .right_to_left(is_right_to_left)
                .write(tree, out),
            Self::Text(text) => text
                .clone()
                .right_to_left(is_right_to_left)
                .write(tree, out),
            Self::Email(email) => email.write(tree, out),
            Self::Pdf(pdf) => pdf.write(document, data, locale, out),
            Self::Message(mail) => {
                mail.write(document, printed.unwrap_or(document), data, locale, out)
            }
        }
    }
}

/// Where stylesheets, fonts and images may come from. All the records of `--each` share what is fetched.
fn resources_for(input: &Path, args: &RenderArgs) -> Result<Resources, Failure> {
    let mut resources = Resources::new();
    if args.untrusted {
        return Ok(resources);
    }
    if let Some(folder) = input.parent() {
        resources = resources.base_dir(folder);
    }
    if let Some(folder) = &args.assets {
        fs::read_dir(folder).map_err(|error| Failure::at(folder.display(), error))?;
        resources = resources.assets(folder);
    }
    for host in &args.allow_host {
        resources = resources.allow_host(host);
    }
    Ok(resources)
}
