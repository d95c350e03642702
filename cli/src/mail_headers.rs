//! Fills in the headers of a message from a record.
//!
//! The flags alone decide which headers and how many addresses there are. They are taken apart before
//! any value is put in, so no value can add to them.

use pleach::i18n::Locale;
use pleach::{Data, Error, ErrorKind, Message, Warnings, split_addresses};

use crate::args::MailArgs;
use crate::failure::Failure;
use crate::pattern::{Pattern, masked};

type Setter = fn(Message, String) -> Message;

pub(crate) struct Headers {
    subject: Option<Pattern>,
    addresses: Vec<Address>,
    others: Vec<Header>,
}

/// One address of a flag's list.
struct Address {
    set: Setter,
    pattern: Pattern,
    /// Whether a record may leave it out, with empty cells.
    is_optional: bool,
}

/// One `--header`.
struct Header {
    name: String,
    value: Pattern,
    content: Content,
}

/// What a header holds, and so what a record's value must not do in it.
enum Content {
    Text,
    /// URLs in angle brackets, which a value must not close.
    Urls,
    /// No more than this many addresses.
    Addresses(usize),
}

impl Headers {
    pub(crate) fn new(args: &MailArgs) -> Result<Self, Failure> {
        let mut addresses = Vec::new();
        if let Some(sender) = &args.sender {
            addresses.push(Address {
                set: Message::from,
                pattern: Pattern::new("--sender", sender)?,
                is_optional: false,
            });
        }
        let flags: [(&str, &[String], Setter); 4] = [
            ("--recipient", &args.recipient, Message::to),
            ("--cc", &args.cc, Message::cc),
            ("--bcc", &args.bcc, Message::bcc),
            ("--reply-to", &args.reply_to, Message::reply_to),
        ];
        for (flag, lists, set) in flags {
            for text in lists.iter().flat_map(|list| address_patterns(list)) {
                addresses.push(Address {
                    set,
                    pattern: Pattern::new(flag, text)?,
                    is_optional: flag != "--recipient",
                });
            }
        }
        let subject = args.subject.as_ref();
        let subject = subject.map(|text| Pattern::new("--subject", text));
        let others = args.header.iter().map(|text| Header::new(text));
        Ok(Self {
            subject: subject.transpose()?,
            addresses,
            others: others.collect::<Result<_, _>>()?,
        })
    }

    pub(crate) fn add(
        &self,
        mut message: Message,
        data: &Data,
        locale: Option<&Locale>,
        warnings: &mut Warnings,
    ) -> pleach::Result<Message> {
        if let Some(subject) = &self.subject {
            message = message.subject(subject.text(data, locale, warnings)?);
        }
        for address in &self.addresses {
            let text = address.pattern.text(data, locale, warnings)?;
            let is_left_out = address.is_optional && address.pattern.has_only_empty_values(&text);
            if !is_left_out {
                message = (address.set)(message, text);
            }
        }
        for header in &self.others {
            let value = header.value(data, locale, warnings)?;
            if !value.is_empty() {
                message = message.header(&header.name, value);
            }
        }
        Ok(message)
    }
}

/// The addresses of a flag, each with its `#{…}` still in it.
fn address_patterns(list: &str) -> Vec<&str> {
    // An empty argument is mostly a shell's unset variable, and must be refused as no address.
    if list.trim().is_empty() {
        return vec![list];
    }
    let masked = masked(list);
    let original = |address: &str| {
        let start = address.as_ptr().addr() - masked.as_ptr().addr();
        &list[start..start + address.len()]
    };
    split_addresses(&masked).into_iter().map(original).collect()
}

impl Header {
    fn new(text: &str) -> Result<Self, Failure> {
        let split = text.split_once(':');
        let Some((name, value)) = split.filter(|(name, _)| !name.contains("#{")) else {
            return Err(Failure::Usage(format!(
                "`--header {text}` does not start with a header's name and a colon\n  \
                 = help: write `--header 'X-Order: #{{id}}'`; a record fills in only the value"
            )));
        };
        let value = value.trim_matches([' ', '\t']);
        let kind = name.to_ascii_lowercase();
        let names_recipients = ["-to", "-cc", "-bcc"].iter().any(|end| kind.ends_with(end));
        let content = match &*kind {
            _ if !value.contains("#{") => Content::Text,
            "in-reply-to" | "list-id" => Content::Text,
            _ if names_recipients => Content::Addresses(address_patterns(value).len()),
            _ if kind.starts_with("list-") && masked(value).contains('<') => Content::Urls,
            _ => Content::Text,
        };
        Ok(Self {
            name: name.to_owned(),
            value: Pattern::new("--header", value)?,
            content,
        })
    }

    fn value(
        &self,
        data: &Data,
        locale: Option<&Locale>,
        warnings: &mut Warnings,
    ) -> pleach::Result<String> {
        let clean = |_: &str, value: String| {
            Ok(match self.content {
                Content::Urls => value
                    .replace('<', "%3C")
                    .replace('>', "%3E")
                    .replace(' ', "%20"),
                _ => value,
            })
        };
        let value = self.value.filled(data, locale, warnings, clean)?;
        if let Content::Addresses(intended) = self.content
            && split_addresses(&value).len() > intended
        {
            let name = &self.name;
            let message = format!("{name}: `{value}` has more addresses than `--header` names");
            let error = Error::new(ErrorKind::UnsafeValue, message);
            return Err(error.with_help("give each address a field of its own"));
        }
        Ok(value)
    }
}
