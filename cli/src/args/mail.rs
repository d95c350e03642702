//! The flags of `pleach render` that make a message.

use std::path::PathBuf;

use clap::Args;

#[derive(Args)]
#[command(next_help_heading = "Message (eml)")]
pub(crate) struct MailArgs {
    /// The subject [default: the input's title, or else its first heading]
    #[arg(long, value_name = "TEXT")]
    pub(crate) subject: Option<String>,

    /// The sender, such as "Ann <ann@shop.example>"
    #[arg(long, value_name = "ADDRESS")]
    pub(crate) sender: Option<String>,

    /// A recipient or a list of them; repeat it for more. A record can name one, as in '#{name} <#{email}>'
    #[arg(long, value_name = "ADDRESS")]
    pub(crate) recipient: Vec<String>,

    /// Who gets a copy
    #[arg(long, value_name = "ADDRESS")]
    pub(crate) cc: Vec<String>,

    /// Who gets a blind copy. The file has a Bcc header, which `sendmail -t` reads and removes
    #[arg(long, value_name = "ADDRESS")]
    pub(crate) bcc: Vec<String>,

    /// Where replies go
    #[arg(long, value_name = "ADDRESS")]
    pub(crate) reply_to: Vec<String>,

    /// Any other header, such as 'List-Unsubscribe: <https://shop.example/stop/#{id}>'; repeat it for more
    #[arg(long, value_name = "NAME: VALUE")]
    pub(crate) header: Vec<String>,

    /// Attach the input as a PDF of this name, as in 'invoice-#{id}.pdf'. The PDF flags apply to it
    #[arg(long, value_name = "NAME")]
    pub(crate) attach_pdf: Option<String>,

    /// The file that the attached PDF is made from, with the same data [default: the input]
    #[arg(long, value_name = "FILE", requires = "attach_pdf")]
    #[arg(conflicts_with = "untrusted")]
    pub(crate) pdf_template: Option<PathBuf>,
}

impl MailArgs {
    /// The name of the first of these flags that is given.
    pub(super) fn first_given(&self) -> Option<&'static str> {
        let flags = [
            ("subject", self.subject.is_some()),
            ("sender", self.sender.is_some()),
            ("recipient", !self.recipient.is_empty()),
            ("cc", !self.cc.is_empty()),
            ("bcc", !self.bcc.is_empty()),
            ("reply-to", !self.reply_to.is_empty()),
            ("header", !self.header.is_empty()),
            ("attach-pdf", self.attach_pdf.is_some()),
        ];
        let given = flags.into_iter().find(|(_, is_given)| *is_given);
        given.map(|(flag, _)| flag)
    }
}
