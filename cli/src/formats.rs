//! Makes the renderer that the flags ask for.

use std::fs;

use pleach::i18n::Locale;
use pleach::{Data, Email, Html, Markdown, Message, Resources, Text, Warnings};

use crate::args::{RenderArgs, To};
use crate::document::Document;
use crate::failure::Failure;
use crate::files::Reader;
use crate::pattern::Pattern;
use crate::pdf::PdfJob;

type Setter = fn(Message, String) -> Message;

pub(crate) enum Renderer {
    Html(Html),
    Markdown(Markdown),
    Text(Text),
    Email(Email),
    Message {
        message: Box<Message>,
        text: Text,
        /// The headers that each record fills in.
        headers: Vec<(Setter, Pattern)>,
    },
    Pdf(Box<PdfJob>),
}

impl Renderer {
    pub(crate) fn new(args: &RenderArgs, to: To, reader: &mut Reader) -> Result<Self, Failure> {
        let mut stylesheets = Vec::new();
        for path in &args.stylesheet {
            stylesheets.push(reader.text(path, false)?);
        }
        let stylesheets = || stylesheets.iter().map(String::as_str);
        let resources = resources(args)?;
        let text = || args.width.into_iter().fold(Text::new(), Text::width);
        let email = || {
            let email = args.base_url.iter().fold(Email::new(), Email::base_url);
            let email = stylesheets().fold(email, Email::stylesheet);
            email.resources(resources.clone())
        };
        Ok(match to {
            To::Html => Self::Html(
                args.dialect
                    .into_iter()
                    .fold(Html::new(), Html::dialect)
                    .pretty(args.pretty),
            ),
            To::Markdown => {
                let markdown = Markdown::new().width(args.width.unwrap_or(0));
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
                let setters: [(&str, &[String], Setter); 3] = [
                    ("--subject", args.subject.as_slice(), Message::subject),
                    ("--sender", args.sender.as_slice(), Message::from),
                    ("--recipient", &args.recipient, Message::to),
                ];
                let headers = setters.into_iter().flat_map(|(flag, values, set)| {
                    values
                        .iter()
                        .map(move |value| Ok((set, Pattern::new(flag, value)?)))
                });
                let message = args
                    .date
                    .into_iter()
                    .fold(Message::new(), Message::date)
                    .html(email());
                Self::Message {
                    message: Box::new(message),
                    text: text(),
                    headers: headers.collect::<Result<_, Failure>>()?,
                }
            }
            To::Pdf => Self::Pdf(Box::new(PdfJob::new(args, stylesheets(), resources)?)),
        })
    }

    pub(crate) fn write(
        &self,
        document: &Document,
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
            Self::Message {
                message,
                text,
                headers,
            } => {
                let mut warnings = Warnings::new();
                let mut message = message
                    .clone()
                    .text(text.clone().right_to_left(is_right_to_left));
                for (set, value) in headers {
                    message = set(message, value.text(data, locale, &mut warnings)?);
                }
                let mail = message.render(tree)?;
                out.extend_from_slice(mail.bytes());
                warnings.extend(mail.warnings().clone());
                Ok(warnings)
            }
        }
    }
}

/// Where stylesheets, fonts and images may come from. All the records of `--each` share what is fetched.
fn resources(args: &RenderArgs) -> Result<Resources, Failure> {
    let mut resources = Resources::new();
    if args.untrusted {
        return Ok(resources);
    }
    if let Some(folder) = args.input.parent() {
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
