//! A whole MIME message, written by mail-builder.

mod body;
mod file;
mod headers;
mod mail;

use std::time::SystemTime;

use mail_builder::headers::date::Date;
use mail_builder::headers::raw::Raw;
use pleach_core::internal::fnv;
use pleach_core::{Result, Tree, Warning, WarningKind};

use self::body::Body;
use self::file::File;
use self::headers::Field;
pub use self::mail::Mail;
use super::Email;
use super::address::Mailbox;
use super::images::Images;
use crate::Text;

/// Renders a tree as a MIME message, with a text part and an HTML part.
///
/// An address is `ann@shop.example` or `Ann <ann@shop.example>`. [`render`](Self::render) checks them.
/// Each call takes one address, so that a value cannot add a recipient. For a list, see
/// [`split_addresses`](super::split_addresses).
#[derive(Clone, Debug, Default)]
pub struct Message {
    /// Each with the name of its header.
    addresses: Vec<(&'static str, String)>,
    subject: Option<String>,
    date: Option<SystemTime>,
    headers: Vec<(String, String)>,
    inline: Vec<File>,
    attachments: Vec<File>,
    keeps_bcc: bool,
    embeds_images: bool,
    html: Email,
    text: Text,
}

impl Message {
    /// Makes a message with no headers yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the sender.
    #[must_use]
    pub fn from(mut self, address: impl Into<String>) -> Self {
        self.addresses.retain(|&(header, _)| header != "From");
        self.address("From", address)
    }

    /// Adds a recipient.
    #[must_use]
    pub fn to(self, address: impl Into<String>) -> Self {
        self.address("To", address)
    }

    /// Adds a recipient of a copy.
    #[must_use]
    pub fn cc(self, address: impl Into<String>) -> Self {
        self.address("Cc", address)
    }

    /// Adds a recipient who is in no header, and only in [`Mail::recipients`].
    #[must_use]
    pub fn bcc(self, address: impl Into<String>) -> Self {
        self.address("Bcc", address)
    }

    /// Sets whether a `Bcc` header is written, for a program such as `sendmail -t` that reads and removes it.
    ///
    /// Sent as it is, such a message shows the blind copies to every recipient.
    #[must_use]
    pub fn keep_bcc(mut self, keep: bool) -> Self {
        self.keeps_bcc = keep;
        self
    }

    /// Adds an address for replies.
    #[must_use]
    pub fn reply_to(self, address: impl Into<String>) -> Self {
        self.address("Reply-To", address)
    }

    /// Sets the subject. The default is the tree's `title`, or else its first heading.
    #[must_use]
    pub fn subject(mut self, subject: impl Into<String>) -> Self {
        self.subject = Some(subject.into());
        self
    }

    /// Sets `Date`, and with it a `Message-ID`. Without it, both are left for the mail server to add.
    #[must_use]
    pub fn date(mut self, date: SystemTime) -> Self {
        self.date = Some(date);
        self
    }

    /// Adds any other header, such as `List-Unsubscribe` or your own `Message-ID`.
    #[must_use]
    pub fn header(mut self, name: impl Into<String>, value: impl Into<String>) -> Self {
        self.headers.push((name.into(), value.into()));
        self
    }

    /// Adds an image that the HTML shows as `src="cid:{id}"`.
    #[must_use]
    pub fn inline(
        mut self,
        id: impl Into<String>,
        media_type: &str,
        bytes: impl Into<Vec<u8>>,
    ) -> Self {
        self.inline.push(File {
            name: id.into(),
            media_type: media_type.to_owned(),
            bytes: bytes.into(),
        });
        self
    }

    /// Sets whether images with a `data:` URL or a relative one become inline images.
    ///
    /// Relative URLs are loaded from the [`resources`](Email::resources) of the HTML part, unless that has a base URL.
    #[must_use]
    pub fn embed_images(mut self, embed: bool) -> Self {
        self.embeds_images = embed;
        self
    }

    /// Attaches a file. A `text/*` type with no `charset` gets the one that the bytes show.
    #[must_use]
    pub fn attach(
        mut self,
        name: impl Into<String>,
        media_type: &str,
        bytes: impl Into<Vec<u8>>,
    ) -> Self {
        self.attachments.push(File {
            name: name.into(),
            media_type: media_type.to_owned(),
            bytes: bytes.into(),
        });
        self
    }

    /// Sets the renderer of the HTML part. Its stylesheets, resources and base URL serve the text part too.
    #[must_use]
    pub fn html(mut self, html: Email) -> Self {
        self.html = html;
        self
    }

    /// Sets the renderer of the text part.
    #[must_use]
    pub fn text(mut self, text: Text) -> Self {
        self.text = text;
        self
    }

    /// Returns the message. A line break in a header, or an address that is none, is an error.
    pub fn render(&self, tree: &Tree) -> Result<Mail> {
        let mut mailboxes = Vec::new();
        for (header, text) in &self.addresses {
            mailboxes.push((*header, Mailbox::parse(header, text)?));
        }
        let of = |header| mailboxes_of(header, &mailboxes);
        let sender = of("From").next().map(|one| one.address.clone());
        let has_base_url = self.html.base_url.is_some();
        let images = self
            .embeds_images
            .then(|| Images::new(&self.html.resources, has_base_url));
        let (html, plan) = self.html.run(tree, images);
        let subject = self.subject.clone().or_else(|| plan.title.line());

        let mut fields: Vec<Field<'_>> = Vec::new();
        for header in ["From", "To", "Cc", "Bcc", "Reply-To"] {
            if of(header).next().is_some() && (header != "Bcc" || self.keeps_bcc) {
                fields.push((header.into(), headers::addresses(of(header))));
            }
        }
        if let Some(subject) = &subject {
            fields.push(("Subject".into(), headers::subject(subject)?));
        }
        for (name, value) in &self.headers {
            fields.push((name.into(), headers::custom(name, value)?));
        }
        let mut body = Body::new(self, tree, &html, plan.checks)?;
        fields.extend(self.date_and_id(sender.as_deref(), body.hash));
        fields.push(("MIME-Version".into(), Raw::new("1.0").into()));
        fields.iter().try_for_each(headers::check_length)?;
        body.part.headers.splice(..0, fields);
        let mut bytes = Vec::new();
        body.part.write_part(&mut bytes);

        let mut recipients = Vec::new();
        for (header, Mailbox { address, .. }) in mailboxes {
            if !address.is_ascii() {
                let message =
                    format!("`{address}` is not ASCII, so the mail server must support SMTPUTF8");
                body.warnings
                    .push(Warning::new(WarningKind::Email, message));
            }
            if matches!(header, "To" | "Cc" | "Bcc") {
                recipients.push(address);
            }
        }
        Ok(Mail {
            bytes,
            sender,
            recipients,
            subject,
            warnings: body.warnings,
        })
    }

    fn address(mut self, header: &'static str, address: impl Into<String>) -> Self {
        self.addresses.push((header, address.into()));
        self
    }

    /// The `Date` and the `Message-ID` of a message with a date, unless the caller has written them.
    fn date_and_id(&self, sender: Option<&str>, content_hash: u64) -> Vec<Field<'static>> {
        let Some(date) = self.date else {
            return Vec::new();
        };
        let since = date.duration_since(SystemTime::UNIX_EPOCH);
        let since = since.unwrap_or_default();
        let hash = fnv(format!("{content_hash}{:?}{:?}", self.addresses, self.subject).bytes());
        let domain = sender.and_then(|sender| sender.rsplit('@').next());
        let domain = domain.unwrap_or("pleach.invalid");
        let id = format!("<{:x}.{hash:x}@{domain}>", since.as_nanos());
        let date = Date::new(since.as_secs().min(1 << 36) as i64);
        let mut fields: Vec<Field<'_>> = vec![
            ("Date".into(), date.into()),
            ("Message-ID".into(), Raw::new(id).into()),
        ];
        for (given, _) in &self.headers {
            fields.retain(|(name, _)| !name.eq_ignore_ascii_case(given));
        }
        fields
    }
}

fn mailboxes_of<'a>(
    header: &'a str,
    mailboxes: &'a [(&str, Mailbox)],
) -> impl Iterator<Item = &'a Mailbox> {
    let chosen = mailboxes.iter().filter(move |(own, _)| *own == header);
    chosen.map(|(_, mailbox)| mailbox)
}
