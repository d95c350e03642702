//! Makes the message that the flags ask for, and gives it each record's headers and files.

use pleach::i18n::Locale;
use pleach::{Data, Email, Mail, Message, Text, Warning, WarningKind, Warnings};

use crate::args::RenderArgs;
use crate::attachment::Attachment;
use crate::document::Document;
use crate::failure::Failure;
use crate::mail_headers::Headers;
use crate::pattern::Pattern;
use crate::pdf::PdfJob;

pub(crate) struct MailJob {
    message: Message,
    text: Text,
    headers: Headers,
    attachments: Vec<Pattern>,
    /// The name of the record's PDF, and what renders it.
    pdf: Option<(Pattern, PdfJob)>,
}

impl MailJob {
    /// `pdf` is the renderer for `--attach-pdf`.
    pub(crate) fn new(
        args: &RenderArgs,
        html: Email,
        text: Text,
        pdf: Option<PdfJob>,
    ) -> Result<Self, Failure> {
        // A file has no envelope, so a blind copy that is in no header would be lost.
        let mut message = Message::new().html(html).embed_images(true).keep_bcc(true);
        if let Some(date) = args.date {
            message = message.date(date);
        }
        let pdf_name = args.mail.attach_pdf.as_ref();
        let pdf_name = pdf_name.map(|name| Pattern::new("--attach-pdf", name));
        Ok(Self {
            message,
            text,
            headers: Headers::new(&args.mail)?,
            attachments: Attachment::patterns(&args.attach)?,
            pdf: pdf_name.transpose()?.zip(pdf),
        })
    }

    /// `printed` is the document of the attached PDF.
    pub(crate) fn write(
        &self,
        document: &Document,
        printed: &Document,
        data: &Data,
        locale: Option<&Locale>,
        out: &mut Vec<u8>,
    ) -> pleach::Result<Warnings> {
        let mut warnings = Warnings::new();
        let text = self.text.clone().right_to_left(document.is_right_to_left);
        let mut message = self.message.clone().text(text);
        message = self.headers.add(message, data, locale, &mut warnings)?;
        if let Some((name, pdf)) = &self.pdf {
            let name = pdf_name(name, data, locale)?;
            let mut bytes = Vec::new();
            for warning in pdf.write(printed, data, locale, &mut bytes)? {
                // What is wrong with the tree itself is said once, with the message's warnings.
                if !document.tree.warnings().contains(&warning) {
                    let message = format!("in the attached PDF: {}", warning.message());
                    warnings.push(Warning::new(warning.kind(), message));
                }
            }
            message = message.attach(name, "application/pdf", bytes);
        }
        for path in &self.attachments {
            let file = Attachment::read(&path.path(data, locale)?)?;
            message = message.attach(file.name, file.media_type, file.bytes);
        }
        let mail = message.render(&document.tree)?;
        out.extend_from_slice(mail.bytes());
        warnings.extend(mail.warnings().clone());
        warnings.extend(omissions(&mail));
        Ok(warnings)
    }
}

/// A mail client opens an attachment by its extension, so the name always has one.
fn pdf_name(pattern: &Pattern, data: &Data, locale: Option<&Locale>) -> pleach::Result<String> {
    let path = pattern.path(data, locale)?;
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    Ok(match name.to_ascii_lowercase().ends_with(".pdf") {
        true => name.into_owned(),
        false => format!("{name}.pdf"),
    })
}

/// Warns of what a message needs before it can be sent.
fn omissions(mail: &Mail) -> Vec<Warning> {
    let mut warnings = Vec::new();
    let mut warn = |message: &str| warnings.push(Warning::new(WarningKind::Email, message));
    if mail.sender().is_none() {
        warn("the message has no sender; pass `--sender`");
    }
    if mail.subject().unwrap_or_default().trim().is_empty() {
        warn("the message has no subject; pass `--subject`, or give it a title or a heading");
    }
    warnings
}
