//! Makes a part of a message from an attachment or an inline image.

use mail_builder::headers::content_type::ContentType;
use mail_builder::headers::raw::Raw;
use mail_builder::mime::MimePart;
use pleach_core::{Error, ErrorKind, Result};

use super::headers::{LONGEST_LINE, check_length};
use crate::email::address::check_header;
use crate::email::images::Image;

#[derive(Clone, Debug)]
pub(super) struct File {
    /// The file's name, or an inline image's id.
    pub(super) name: String,
    pub(super) media_type: String,
    pub(super) bytes: Vec<u8>,
}

impl File {
    pub(super) fn inline(&self) -> Result<MimePart<'_>> {
        check_header("Content-ID", &self.name)?;
        let part = self.part()?;
        let is_allowed = |byte: u8| byte.is_ascii_graphic() && !b"<>".contains(&byte);
        if !self.name.bytes().all(is_allowed) {
            let message = format!(
                "`{}` is not a content id; use ASCII letters, digits and dots",
                self.name
            );
            return Err(Error::new(ErrorKind::InvalidOption, message));
        }
        checked(part.inline().cid(&*self.name))
    }

    pub(super) fn attachment(&self) -> Result<MimePart<'_>> {
        check_header("Content-Disposition", &self.name)?;
        checked(self.part()?.attachment(&*self.name))
    }

    /// Whether it is a message, which section 5.2 of RFC 2046 forbids to encode.
    pub(super) fn is_message(&self) -> bool {
        self.has_type("message/") && !self.has_type("message/global")
    }

    fn has_type(&self, start: &str) -> bool {
        let own = self.media_type.get(..start.len());
        own.is_some_and(|own| own.eq_ignore_ascii_case(start))
    }

    fn part(&self) -> Result<MimePart<'_>> {
        let media_type = &self.media_type;
        check_header("Content-Type", media_type)?;
        if !media_type.is_ascii() || !media_type.contains('/') || self.has_type("multipart/") {
            let message = format!("`{media_type}` is not a file's media type, such as `image/png`");
            return Err(Error::new(ErrorKind::InvalidOption, message));
        }
        if self.is_message() {
            return Ok(self.message_part());
        }
        let mut content_type = media_type.clone();
        if self.has_type("text/") && !media_type.to_ascii_lowercase().contains("charset=") {
            content_type = format!("{media_type}; charset=\"{}\"", self.charset());
        }
        // With a raw type, text too is written in base64, so that no server changes its line ends.
        Ok(MimePart::raw(&self.bytes[..]).header("Content-Type", Raw::new(content_type)))
    }

    fn message_part(&self) -> MimePart<'_> {
        let bytes = with_crlf(&self.bytes);
        let mut lines = bytes.split(|byte| matches!(byte, b'\r' | b'\n'));
        // What no server would carry unencoded goes as a plain file.
        if bytes.contains(&0) || lines.any(|line| line.len() > LONGEST_LINE) {
            return MimePart::new("application/octet-stream", &self.bytes[..]);
        }
        let encoding = if bytes.is_ascii() { "7bit" } else { "8bit" };
        MimePart::new(&self.media_type, bytes).transfer_encoding(encoding)
    }

    fn charset(&self) -> String {
        match self.bytes[..] {
            [0xff, 0xfe, ..] | [0xfe, 0xff, ..] => "utf-16".to_owned(),
            _ if str::from_utf8(&self.bytes).is_ok() => "utf-8".to_owned(),
            _ => declared_charset(&self.bytes).unwrap_or_else(|| "windows-1252".to_owned()),
        }
    }
}

/// The encoding that an XML declaration or a `meta` element names.
fn declared_charset(bytes: &[u8]) -> Option<String> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(1024)]).to_ascii_lowercase();
    let (_, rest) = start
        .split_once("encoding=")
        .or_else(|| start.split_once("charset="))?;
    let is_in_name = |c: &char| c.is_ascii_alphanumeric() || matches!(c, '-' | '_');
    let rest = rest.trim_start_matches(['"', '\'']);
    let name: String = rest.chars().take_while(is_in_name).take(40).collect();
    (!name.is_empty() && start.trim_start().starts_with('<')).then_some(name)
}

fn checked(part: MimePart<'_>) -> Result<MimePart<'_>> {
    part.headers.iter().try_for_each(check_length)?;
    Ok(part)
}

pub(super) fn image_part<'a>(image: &Image) -> MimePart<'a> {
    let disposition = ContentType::new("inline").attribute("filename", image.name.clone());
    MimePart::new(image.media_type, image.bytes.to_vec())
        .header("Content-Disposition", disposition)
        .cid(image.id.clone())
}

/// `text` with each line ending in CRLF, which is the form that MIME encodes.
pub(super) fn with_crlf(text: &[u8]) -> Vec<u8> {
    let mut converted = Vec::with_capacity(text.len() + text.len() / 16);
    let mut rest = text;
    while let Some(end) = rest.iter().position(|byte| matches!(byte, b'\r' | b'\n')) {
        converted.extend_from_slice(&rest[..end]);
        converted.extend_from_slice(b"\r\n");
        let ending = &rest[end..];
        rest = ending.strip_prefix(b"\r\n").unwrap_or(&ending[1..]);
    }
    converted.extend_from_slice(rest);
    converted
}
