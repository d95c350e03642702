//! A whole MIME message, written by mail-builder.

use std::time::SystemTime;

use mail_builder::headers::address::Address;
use mail_builder::headers::content_type::ContentType;
use mail_builder::headers::date::Date;
use mail_builder::headers::raw::Raw;
use mail_builder::headers::{HeaderType, text};
use mail_builder::mime::MimePart;
use pleach_core::internal::fnv;
use pleach_core::{Error, ErrorKind, Result, Tree, Warning, WarningKind, Warnings};

use super::Email;
use super::address::{Mailbox, check_header};
use super::checks::Checks;
use crate::Text;

/// Renders a tree as a MIME message, with a text part and an HTML part.
///
/// An address is `ann@shop.example` or `Ann <ann@shop.example>`. [`render`](Self::render) checks them.
#[derive(Clone, Debug, Default)]
pub struct Message {
    /// Each with the name of its header.
    addresses: Vec<(&'static str, String)>,
    subject: Option<String>,
    date: Option<SystemTime>,
    headers: Vec<(String, String)>,
    inline: Vec<File>,
    attachments: Vec<File>,
    html: Email,
    text: Text,
}

#[derive(Clone, Debug)]
struct File {
    name: String,
    media_type: String,
    bytes: Vec<u8>,
}

/// A finished message, from [`Message::render`].
#[derive(Clone, Debug)]
pub struct Mail {
    bytes: Vec<u8>,
    sender: Option<String>,
    recipients: Vec<String>,
    warnings: Warnings,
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

    /// Adds an address for replies.
    #[must_use]
    pub fn reply_to(self, address: impl Into<String>) -> Self {
        self.address("Reply-To", address)
    }

    /// Sets the subject. The default is the tree's `title`.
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

    /// Attaches a file.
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
        let parsed = self
            .addresses
            .iter()
            .map(|(header, text)| Ok((*header, Mailbox::parse(header, text)?)));
        let mailboxes = parsed.collect::<Result<Vec<_>>>()?;
        let among = |headers: &'static [&str]| {
            mailboxes
                .iter()
                .filter(move |(header, _)| headers.contains(header))
                .map(|(_, mailbox)| mailbox)
        };
        let mut headers: Vec<(_, HeaderType<'_>)> = Vec::new();
        for header in [&["From"], &["To"], &["Cc"], &["Reply-To"]] {
            let list: Vec<_> = among(header)
                .map(|one| Address::new_address(one.name.as_deref(), &*one.address))
                .collect();
            headers.extend(
                (!list.is_empty()).then(|| (header[0].into(), Address::new_list(list).into())),
            );
        }
        let (html, plan) = self.html.run(tree);
        if let Some(subject) = self.subject.clone().or_else(|| plan.title.line()) {
            check_header("Subject", &subject)?;
            headers.push(("Subject".into(), unstructured(subject)));
        }
        for (name, value) in &self.headers {
            headers.push((name.into(), custom_header(name, value)?));
        }
        let (mut body, content_hash, mut warnings) = self.body(tree, html, plan.checks)?;
        warnings.extend(
            mailboxes
                .iter()
                .filter(|(_, one)| !one.address.is_ascii())
                .map(|(_, one)| {
                    Warning::new(
                        WarningKind::Email,
                        format!(
                            "`{}` is not ASCII, so the mail server must support SMTPUTF8",
                            one.address
                        ),
                    )
                }),
        );
        let sender = among(&["From"])
            .next()
            .map(|mailbox| mailbox.address.clone());
        let has = |wanted: &str| {
            self.headers
                .iter()
                .any(|(name, _)| name.eq_ignore_ascii_case(wanted))
        };
        if let Some(since) = self.date.map(|date| {
            date.duration_since(SystemTime::UNIX_EPOCH)
                .unwrap_or_default()
        }) {
            let hash = fnv(format!("{content_hash}{:?}{:?}", self.addresses, self.subject).bytes());
            let domain = sender
                .as_deref()
                .and_then(|sender| sender.split('@').nth(1))
                .filter(|domain| domain.is_ascii());
            let id = format!(
                "<{:x}.{hash:x}@{}>",
                since.as_nanos(),
                domain.unwrap_or("pleach.invalid")
            );
            let date = Date::new(since.as_secs().min(1 << 36) as i64);
            headers.extend((!has("Date")).then(|| ("Date".into(), date.into())));
            headers
                .extend((!has("Message-ID")).then(|| ("Message-ID".into(), Raw::new(id).into())));
        }
        headers.push(("MIME-Version".into(), Raw::new("1.0").into()));
        body.headers.splice(..0, headers);
        let mut bytes = Vec::new();
        body.write_part(&mut bytes);
        let recipients = among(&["To", "Cc", "Bcc"])
            .map(|mailbox| mailbox.address.clone())
            .collect();
        Ok(Mail {
            bytes,
            sender,
            recipients,
            warnings,
        })
    }

    fn address(mut self, header: &'static str, address: impl Into<String>) -> Self {
        self.addresses.push((header, address.into()));
        self
    }

    /// The parts, a hash of their text, and the warnings.
    fn body(
        &self,
        tree: &Tree,
        html: String,
        mut checks: Checks,
    ) -> Result<(MimePart<'_>, u64, Warnings)> {
        let renderer = self.text.beside(
            &self.html.stylesheets,
            &self.html.resources,
            self.html.base_url.as_deref(),
        );
        let mut text = String::new();
        for warning in renderer.render_into(tree, &mut text) {
            // The HTML part has said which sheets are missing.
            if warning.kind() != WarningKind::Stylesheet {
                checks.warnings.push(warning);
            }
        }
        for id in std::mem::take(&mut checks.content_ids) {
            if !self.inline.iter().any(|file| file.name == id) {
                checks.warn(format!(
                    "the HTML shows `cid:{id}`, but no inline image has that id"
                ));
            }
        }
        // No content can hold a boundary that is made from its own hash, unless it was crafted to.
        let hash = fnv(html.bytes().chain(text.bytes()));
        let mut boundary = format!("=_{hash:016x}");
        while html.contains(&boundary) || text.contains(&boundary) {
            boundary.push('x');
        }
        let multipart = |kind: &str, first, more: Vec<_>| match more.is_empty() {
            true => first,
            false => {
                let content_type = ContentType::new(format!("multipart/{kind}"));
                let content_type = content_type.attribute("boundary", format!("{boundary}_{kind}"));
                let content_type = if kind == "related" {
                    content_type.attribute("type", "text/html")
                } else {
                    content_type
                };
                MimePart::new(
                    content_type,
                    [first].into_iter().chain(more).collect::<Vec<_>>(),
                )
            }
        };
        let utf8 = |media_type| ContentType::new(media_type).attribute("charset", "utf-8");
        let plain = if renderer.is_flowed() {
            utf8("text/plain").attribute("format", "flowed")
        } else {
            utf8("text/plain")
        };
        let inline = self
            .inline
            .iter()
            .map(|file| Ok(file.part(true)?.inline().cid(&*file.name)));
        let attachments = self
            .attachments
            .iter()
            .map(|file| Ok(file.part(false)?.attachment(&*file.name)));
        let rich = multipart(
            "related",
            MimePart::new(utf8("text/html"), html),
            inline.collect::<Result<_>>()?,
        );
        let alternatives = multipart("alternative", MimePart::new(plain, text), vec![rich]);
        Ok((
            multipart("mixed", alternatives, attachments.collect::<Result<_>>()?),
            hash,
            checks.warnings,
        ))
    }
}

impl File {
    fn part(&self, is_inline: bool) -> Result<MimePart<'_>> {
        check_header("Content-Type", &self.media_type)?;
        check_header(
            if is_inline {
                "Content-ID"
            } else {
                "Content-Disposition"
            },
            &self.name,
        )?;
        let invalid = |what: String| Err(Error::new(ErrorKind::InvalidOption, what));
        if !self.media_type.is_ascii()
            || !self.media_type.contains('/')
            || self.media_type.starts_with("multipart/")
        {
            return invalid(format!(
                "`{}` is not a file's media type, such as `image/png`",
                self.media_type
            ));
        } else if is_inline
            && !self
                .name
                .bytes()
                .all(|byte| byte.is_ascii_graphic() && !b"<>".contains(&byte))
        {
            return invalid(format!(
                "`{}` is not a content id; use ASCII letters, digits and dots",
                self.name
            ));
        }
        Ok(MimePart::new(
            ContentType::new(&*self.media_type),
            &self.bytes[..],
        ))
    }
}

fn custom_header<'a>(name: &str, value: &'a str) -> Result<HeaderType<'a>> {
    const OWN: [&str; 9] = [
        "from",
        "to",
        "cc",
        "bcc",
        "reply-to",
        "subject",
        "mime-version",
        "content-type",
        "content-transfer-encoding",
    ];
    if name.is_empty()
        || !name
            .bytes()
            .all(|byte| byte.is_ascii_graphic() && byte != b':')
    {
        return Err(Error::new(
            ErrorKind::InvalidName,
            format!("{name:?} is not a header's name"),
        ));
    } else if OWN.contains(&&*name.to_ascii_lowercase()) {
        let error = Error::new(
            ErrorKind::InvalidName,
            format!("the header `{name}` cannot be added by name"),
        );
        return Err(error.with_help("use the method for it"));
    }
    check_header(name, value)?;
    Ok(if value.is_ascii() {
        Raw::new(value).into()
    } else {
        text::Text::new(value).into()
    })
}

/// Text that looks as if it were encoded already has to be encoded, or a reader would decode it.
fn unstructured<'a>(text: String) -> HeaderType<'a> {
    if !text.contains("=?") {
        return text::Text::new(text).into();
    }
    let word = |chars: &[char]| {
        format!(
            "=?utf-8?Q?{}?=",
            String::from_iter(chars)
                .bytes()
                .map(|byte| format!("={byte:02X}"))
                .collect::<String>()
        )
    };
    Raw::new(
        Vec::from_iter(text.chars())
            .chunks(4)
            .map(word)
            .collect::<Vec<_>>()
            .join(" "),
    )
    .into()
}

impl Mail {
    /// The message, as an `.eml` file holds it and as SMTP sends it.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Like [`bytes`](Self::bytes), with no copy.
    pub fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }

    /// The sender's bare address.
    pub fn sender(&self) -> Option<&str> {
        self.sender.as_deref()
    }

    /// The bare address of every recipient, blind copies included.
    pub fn recipients(&self) -> impl Iterator<Item = &str> {
        self.recipients.iter().map(String::as_str)
    }

    /// The warnings of both parts.
    pub fn warnings(&self) -> &Warnings {
        &self.warnings
    }

    /// The envelope for lettre: `mailer.send_raw(&mail.envelope()?, mail.bytes())`.
    #[cfg(feature = "lettre")]
    pub fn envelope(&self) -> Result<lettre::address::Envelope> {
        let invalid = |what: String| Error::new(ErrorKind::InvalidOption, what);
        let parse = |address: &str| {
            address
                .parse()
                .map_err(|error| invalid(format!("`{address}`: {error}")))
        };
        let (sender, recipients) = (
            self.sender().map(parse).transpose()?,
            self.recipients().map(parse),
        );
        lettre::address::Envelope::new(sender, recipients.collect::<Result<_>>()?).map_err(|_| {
            invalid("the message has no recipient".to_owned())
                .with_help("add one with `Message::to`")
        })
    }
}
