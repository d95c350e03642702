//! Puts the text, the HTML and the files of a message into nested parts.

use mail_builder::headers::HeaderType;
use mail_builder::headers::content_type::ContentType;
use mail_builder::mime::MimePart;
use pleach_core::internal::fnv;
use pleach_core::{Result, Tree, WarningKind, Warnings};

use super::Message;
use super::file::{File, image_part, with_crlf};
use crate::email::checks::Checks;

pub(super) struct Body<'a> {
    pub(super) part: MimePart<'a>,
    /// A hash of all that is not in base64.
    pub(super) hash: u64,
    pub(super) warnings: Warnings,
}

impl<'a> Body<'a> {
    /// `html` is the tree as the message's `Email` has rendered it, and `checks` is what that found.
    pub(super) fn new(
        message: &'a Message,
        tree: &Tree,
        html: &str,
        mut checks: Checks,
    ) -> Result<Self> {
        let email = &message.html;
        let base_url = email.base_url.as_deref();
        let renderer = message
            .text
            .beside(&email.stylesheets, &email.resources, base_url);
        let mut text = String::new();
        for warning in renderer.render_into(tree, &mut text) {
            // The HTML part has said which sheets are missing.
            if warning.kind() != WarningKind::Stylesheet {
                checks.warnings.push(warning);
            }
        }
        let images = inline_parts(message, &mut checks)?;
        let attachments = message.attachments.iter().map(File::attachment);
        let attachments = attachments.collect::<Result<Vec<_>>>()?;

        let files = message.inline.iter().chain(&message.attachments);
        let messages = files.filter(|file| file.is_message());
        let mut contents = vec![html.as_bytes(), text.as_bytes()];
        contents.extend(messages.map(|file| &file.bytes[..]));
        let hash = fnv(contents.iter().copied().flatten().copied());
        let boundary = boundary(hash, &contents);

        let mut plain = utf8("text/plain");
        if renderer.is_flowed() {
            plain = plain.attribute("format", "flowed");
        }
        let plain = MimePart::new(plain, with_crlf(text.as_bytes()));
        let rich = MimePart::new(utf8("text/html"), with_crlf(html.as_bytes()));
        let rich = multipart("related", &boundary, rich, images);
        let alternatives = multipart("alternative", &boundary, plain, vec![rich]);
        Ok(Self {
            part: multipart("mixed", &boundary, alternatives, attachments),
            hash,
            warnings: checks.warnings,
        })
    }
}

/// The images that the caller gave, and then those that were embedded.
fn inline_parts<'a>(message: &'a Message, checks: &mut Checks) -> Result<Vec<MimePart<'a>>> {
    for id in std::mem::take(&mut checks.content_ids) {
        if !message.inline.iter().any(|file| file.name == id) {
            checks.warn(format!(
                "the HTML shows `cid:{id}`, but no inline image has that id"
            ));
        }
    }
    let given = message.inline.iter().map(File::inline);
    let mut parts = given.collect::<Result<Vec<_>>>()?;
    if let Some(images) = checks.images.take() {
        parts.extend(images.files.iter().map(image_part));
        for warning in images.warnings {
            checks.warn(warning);
        }
    }
    Ok(parts)
}

/// No content can hold a boundary that is made from its own hash, unless it was crafted to.
fn boundary(hash: u64, contents: &[&[u8]]) -> String {
    let texts: Vec<_> = contents
        .iter()
        .copied()
        .map(String::from_utf8_lossy)
        .collect();
    let mut boundary = format!("=_{hash:016x}");
    while texts.iter().any(|text| text.contains(&boundary)) {
        boundary.push('x');
    }
    boundary
}

fn utf8(media_type: &str) -> ContentType<'_> {
    ContentType::new(media_type).attribute("charset", "utf-8")
}

/// A `multipart/{kind}` of the parts, or `first` by itself if there are no others.
fn multipart<'a>(
    kind: &str,
    boundary: &str,
    first: MimePart<'a>,
    mut parts: Vec<MimePart<'a>>,
) -> MimePart<'a> {
    if parts.is_empty() {
        return first;
    }
    parts.insert(0, first);
    let mut content_type = ContentType::new(format!("multipart/{kind}"))
        .attribute("boundary", format!("{boundary}_{kind}"));
    if kind == "related" {
        content_type = content_type.attribute("type", "text/html");
    }
    // By section 6.4 of RFC 2045, what holds 8-bit data has to say so too.
    match parts.iter().any(is_8bit) {
        true => MimePart::new(content_type, parts).transfer_encoding("8bit"),
        false => MimePart::new(content_type, parts),
    }
}

fn is_8bit(part: &MimePart<'_>) -> bool {
    part.headers.iter().any(|(name, value)| {
        name == "Content-Transfer-Encoding"
            && matches!(value, HeaderType::Raw(value) if value.raw == "8bit")
    })
}
