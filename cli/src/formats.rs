//! Makes the renderer that the flags ask for.

use std::fs;

use pleach::{Data, Email, Html, Markdown, Message, Resources, Text, Tree, Warnings};

use crate::args::{RenderArgs, To};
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
    /// With the headers that each record fills in.
    Message(Box<Message>, Vec<(Setter, Pattern)>),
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
                    .html(email())
                    .text(text());
                Self::Message(Box::new(message), headers.collect::<Result<_, Failure>>()?)
            }
            To::Pdf => Self::Pdf(Box::new(PdfJob::new(args, stylesheets(), resources)?)),
        })
    }

    pub(crate) fn write(
        &self,
        tree: &Tree,
        data: &Data,
        out: &mut Vec<u8>,
    ) -> pleach::Result<Warnings> {
        match self {
            Self::Html(html) => html.write(tree, out),
            Self::Markdown(markdown) => markdown.write(tree, out),
            Self::Text(text) => text.write(tree, out),
            Self::Email(email) => email.write(tree, out),
            Self::Pdf(pdf) => pdf.write(tree, data, out),
            Self::Message(message, headers) => {
                let message = headers
                    .iter()
                    .try_fold((**message).clone(), |message, (set, value)| {
                        value.text(data).map(|value| set(message, value))
                    })?;
                let mail = message.render(tree)?;
                out.extend_from_slice(mail.bytes());
                Ok(mail.warnings().clone())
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
