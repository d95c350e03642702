//! A message that is ready to be sent.

use pleach_core::Warnings;

/// A finished message, from [`Message::render`](super::Message::render).
#[derive(Clone, Debug)]
pub struct Mail {
    pub(super) bytes: Vec<u8>,
    pub(super) sender: Option<String>,
    pub(super) recipients: Vec<String>,
    pub(super) subject: Option<String>,
    pub(super) warnings: Warnings,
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

    /// The subject, whether it was given or comes from the tree.
    pub fn subject(&self) -> Option<&str> {
        self.subject.as_deref()
    }

    /// The warnings of both parts.
    pub fn warnings(&self) -> &Warnings {
        &self.warnings
    }

    /// The envelope for lettre: `mailer.send_raw(&mail.envelope()?, mail.bytes())`.
    #[cfg(feature = "lettre")]
    pub fn envelope(&self) -> pleach_core::Result<lettre::address::Envelope> {
        use pleach_core::{Error, ErrorKind, Result};

        let invalid = |what: String| Error::new(ErrorKind::InvalidOption, what);
        let parse = |address: &str| {
            address
                .parse()
                .map_err(|error| invalid(format!("`{address}`: {error}")))
        };
        let sender = self.sender().map(parse).transpose()?;
        let recipients = self.recipients().map(parse);
        lettre::address::Envelope::new(sender, recipients.collect::<Result<_>>()?).map_err(|_| {
            invalid("the message has no recipient".to_owned())
                .with_help("add one with `Message::to`")
        })
    }
}
