//! Reads one mailbox: `ann@shop.example`, or `Ann <ann@shop.example>`.

use pleach_core::{Error, ErrorKind, Result};

#[derive(Debug)]
pub(super) struct Mailbox {
    pub(super) name: Option<String>,
    pub(super) address: String,
}

impl Mailbox {
    pub(super) fn parse(header: &str, text: &str) -> Result<Self> {
        check_header(header, text)?;
        let (name, address) = match text
            .trim()
            .strip_suffix('>')
            .and_then(|text| text.rsplit_once('<'))
        {
            Some((name, address)) => (name.trim(), address.trim()),
            None => ("", text.trim()),
        };
        let quoted = name
            .strip_prefix('"')
            .and_then(|name| name.strip_suffix('"'));
        let is_plain = |part: &str| {
            !part.split('.').any(str::is_empty)
                && !part.contains(|c: char| c.is_whitespace() || "@<>(),;:\"\\[]".contains(c))
        };
        // `a@x, B <b@x>` is a list, and taking its start for a name would lose a recipient.
        let is_list = quoted.is_none() && name.contains('@') && name.contains([',', ';', '<']);
        if is_list
            || !address
                .split_once('@')
                .is_some_and(|(user, domain)| is_plain(user) && is_plain(domain))
        {
            return Err(Error::new(
                ErrorKind::InvalidOption,
                format!("{header}: `{text}` is not one email address"),
            )
            .with_help(
                "write `ann@shop.example` or `Ann <ann@shop.example>`, and give each recipient separately",
            ));
        }
        let unescaped = |name: &str| {
            name.split("\\\\")
                .map(|part| part.replace('\\', ""))
                .collect::<Vec<_>>()
                .join("\\")
        };
        let name = quoted.map_or_else(|| name.to_owned(), unescaped);
        Ok(Self {
            name: (!name.is_empty()).then_some(name),
            address: address.to_owned(),
        })
    }
}

/// Refuses a value that could start another header.
pub(super) fn check_header(header: &str, value: &str) -> Result<()> {
    match value.contains(|c: char| c.is_control() && c != '\t') {
        true => Err(Error::new(
            ErrorKind::UnsafeValue,
            format!("{header}: {value:?} has a line break or a control character"),
        )
        .with_help("a header is one line; replace them with spaces")),
        false => Ok(()),
    }
}
