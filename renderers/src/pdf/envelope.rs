//! What a PDF carries beside its pages: its standards, its date and its attachments.

use std::sync::Arc;
use std::time::SystemTime;

use pleach_core::{Error, ErrorKind, Result};
use pleach_css::url::shortened;

use super::factur_x::Profile;
use super::standard::{Standard, Standards};

/// What the caller has set, before it is checked.
#[derive(Clone, Default)]
pub(super) struct EnvelopeOptions {
    pub(super) standards: Vec<Standard>,
    pub(super) date: Option<SystemTime>,
    pub(super) attachments: Vec<Attachment>,
    pub(super) factur_x: Option<Arc<[u8]>>,
}

/// Options that are known to go together.
pub(super) struct Envelope {
    pub(super) standards: Standards,
    /// The date, in seconds since 1970.
    pub(super) date: Option<i64>,
    /// The files, with the XML of an invoice first.
    pub(super) attachments: Vec<Attachment>,
    pub(super) invoice: Option<Profile>,
}

/// A file inside the PDF.
#[derive(Clone)]
pub(super) struct Attachment {
    pub(super) name: String,
    pub(super) media_type: String,
    pub(super) bytes: Arc<[u8]>,
    /// What it is to the pages, by PDF/A-3's name for that.
    pub(super) relationship: &'static str,
}

impl Envelope {
    pub(super) fn new(options: &EnvelopeOptions) -> Result<Self> {
        let standards = Standards::new(&options.standards, options.factur_x.is_some())?;
        let mut attachments = Vec::new();
        let mut invoice = None;
        if let Some(xml) = &options.factur_x {
            let profile = Profile::of(xml)?;
            attachments.push(Attachment::of_invoice(&profile, xml));
            invoice = Some(profile);
        }
        for attachment in &options.attachments {
            attachment.check(standards, &attachments)?;
            attachments.push(attachment.clone());
        }
        Ok(Self {
            standards,
            date: options.date.map(seconds).transpose()?,
            attachments,
            invoice,
        })
    }
}

impl Attachment {
    /// PDF has no place for the parameters of a media type, so they are dropped.
    pub(super) fn new(name: String, media_type: &str, bytes: Vec<u8>) -> Self {
        let essence = media_type.split(';').next().unwrap_or_default();
        Self {
            name,
            media_type: essence.trim().to_owned(),
            bytes: bytes.into(),
            relationship: "Unspecified",
        }
    }

    fn of_invoice(profile: &Profile, xml: &Arc<[u8]>) -> Self {
        Self {
            name: profile.file_name.to_owned(),
            media_type: "text/xml".to_owned(),
            bytes: xml.clone(),
            // Germany requires `Alternative` of a whole invoice, and France allows it.
            relationship: match profile.is_whole_invoice() {
                true => "Alternative",
                false => "Data",
            },
        }
    }

    fn check(&self, standards: Standards, earlier: &[Self]) -> Result<()> {
        let (kind, reason, help) = if !is_file_name(&self.name) {
            (
                ErrorKind::InvalidOption,
                "that is not the name of a file".to_owned(),
                "give a name of up to 255 bytes, with no folder",
            )
        } else if earlier.iter().any(|other| other.name == self.name) {
            (
                ErrorKind::InvalidOption,
                "another attachment has that name".to_owned(),
                "rename one of them",
            )
        } else if !is_media_type(&self.media_type) {
            (
                ErrorKind::InvalidOption,
                format!("`{}` is not a media type", shortened(&self.media_type)),
                "write one such as `text/csv`",
            )
        } else if standards.archive == Some(Standard::A2b) {
            (
                ErrorKind::Conformance,
                "PDF/A-2b allows only files that are known to be PDF/A".to_owned(),
                "ask for PDF/A-3b, which allows any file",
            )
        } else {
            return Ok(());
        };
        let message = format!("`{}` cannot be attached: {reason}", shortened(&self.name));
        Err(Error::new(kind, message).with_help(help))
    }
}

/// Readers save an attachment under its name, so a name with a folder could lead anywhere.
fn is_file_name(name: &str) -> bool {
    let is_forbidden = |c: char| c.is_control() || c == '/' || c == '\\';
    !matches!(name, "" | "." | "..") && name.len() <= 255 && !name.contains(is_forbidden)
}

/// It becomes a PDF name, which has at most 127 bytes.
fn is_media_type(text: &str) -> bool {
    let is_allowed = |byte: u8| byte.is_ascii_alphanumeric() || b"-_+.".contains(&byte);
    let is_word = |word: &str| !word.is_empty() && word.bytes().all(is_allowed);
    let parts = text.split_once('/');
    text.len() <= 127 && parts.is_some_and(|(kind, subtype)| is_word(kind) && is_word(subtype))
}

fn seconds(date: SystemTime) -> Result<i64> {
    const START_OF_YEAR_10000: u64 = 253_402_300_800;
    match date.duration_since(SystemTime::UNIX_EPOCH) {
        Ok(since) if since.as_secs() < START_OF_YEAR_10000 => Ok(since.as_secs() as i64),
        _ => Err(Error::new(
            ErrorKind::InvalidOption,
            "the date of a PDF must be in the years from 1970 to 9999",
        )),
    }
}
