//! Makes the renderer that the flags ask for.

use pleach::{Data, Email, Font, Html, Markdown, Message, Pdf, Text, Tree, Warnings, view};

use crate::args::{RenderArgs, To};
use crate::failure::Failure;
use crate::files::Reader;
use crate::pattern::Pattern;

type Setter = fn(Message, String) -> Message;

pub(crate) enum Renderer {
    Html(Html),
    Markdown(Markdown),
    Text(Text),
    Email(Email),
    /// With the headers that each record fills in.
    Message(Box<Message>, Vec<(Setter, Pattern)>),
    Pdf(Box<Pdf>),
}

impl Renderer {
    pub(crate) fn new(args: &RenderArgs, to: To, reader: &mut Reader) -> Result<Self, Failure> {
        let mut css = String::new();
        for path in &args.stylesheet {
            css.extend([&reader.text(path, false)?, "\n"]);
        }
        let text = || args.width.into_iter().fold(Text::new(), Text::width);
        let email = || {
            args.base_url
                .iter()
                .fold(Email::new(), Email::base_url)
                .stylesheet(&css)
        };
        Ok(match to {
            To::Html => Self::Html(
                args.dialect
                    .into_iter()
                    .fold(Html::new(), Html::dialect)
                    .pretty(args.pretty),
            ),
            To::Markdown => Self::Markdown(
                Markdown::new()
                    .width(args.width.unwrap_or(0))
                    .stylesheet(&css),
            ),
            To::Text => Self::Text(
                args.base_url
                    .iter()
                    .fold(text(), Text::base_url)
                    .stylesheet(&css),
            ),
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
            To::Pdf => Self::Pdf(Box::new(pdf(args)?.stylesheet(&css))),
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
            Self::Pdf(pdf) => pdf.write(tree, out),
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

fn pdf(args: &RenderArgs) -> Result<Pdf, Failure> {
    let folder = args.input.parent().filter(|_| !args.untrusted);
    let mut pdf = folder
        .into_iter()
        .fold(Pdf::new(), Pdf::base_dir)
        .system_fonts(!args.no_system_fonts);
    pdf = args.page_size.into_iter().fold(pdf, Pdf::page_size);
    pdf = args.margins.into_iter().fold(pdf, Pdf::margins);
    for (index, path) in args.font.iter().enumerate() {
        let font = Font::from_file(path).map_err(|error| Failure::Input(error.to_string()))?;
        pdf = if index == 0 {
            pdf.default_font(font)
        } else {
            pdf.font(font)
        };
    }
    if args.page_numbers {
        pdf = pdf.footer(|page| {
            view! { page-number style="display:block;text-align:center;font-size:9pt;color:#555" { (page.number) " / " (page.count) } }
        });
    }
    Ok(pdf)
}
