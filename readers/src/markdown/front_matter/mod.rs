//! Finds the YAML or TOML at the top of a file, and applies what it says of the document.

mod toml;
mod yaml;

use pleach_core::{Builder, Format, Warning, WarningKind, from_fn};

/// The languages that are usually written from right to left.
const RIGHT_TO_LEFT: [&str; 10] = ["ar", "ckb", "dv", "fa", "he", "ps", "sd", "ug", "ur", "yi"];

#[derive(Default)]
pub(super) struct Metadata {
    title: Option<String>,
    authors: Vec<String>,
    language: Option<String>,
}

/// Why a block could not be parsed.
struct Fault {
    /// Counted from 1, at the first line after the opening fence.
    line: usize,
    reason: String,
}

/// Returns what the front matter of `source` says and the text after it, if it has any.
///
/// CommonMark reads the same fences as rules and underlines, so only a table of keys is front matter.
pub(super) fn split<'a>(source: &'a str, builder: &mut Builder) -> Option<(Metadata, &'a str)> {
    let is_yaml = source.starts_with("---");
    if !is_yaml && !source.starts_with("+++") {
        return None;
    }
    let (fence, rest) = source.split_once('\n')?;
    if fence.trim_end().len() != 3 {
        return None;
    }
    let ends: &[&str] = if is_yaml { &["---", "..."] } else { &["+++"] };
    let (block, rest) = until_fence(rest, ends)?;
    let parsed = if is_yaml {
        yaml::read(block)
    } else {
        toml::read(block)
    };
    match parsed {
        Ok(metadata) => Some((metadata?, rest)),
        Err(fault) => {
            if starts_with_key(block) {
                builder.warn(fault.warning());
            }
            None
        }
    }
}

/// Splits `text` around the first line that is one of `fences`.
fn until_fence<'a>(text: &'a str, fences: &[&str]) -> Option<(&'a str, &'a str)> {
    let mut start = 0;
    for line in text.split_inclusive('\n') {
        if fences.contains(&line.trim_end()) {
            return Some((&text[..start], &text[start + line.len()..]));
        }
        start += line.len();
    }
    None
}

/// Whether a block that does not parse was meant as front matter all the same.
fn starts_with_key(block: &str) -> bool {
    let is_in_key = |c: char| c.is_ascii_alphanumeric() || "-_".contains(c);
    let after_key = block.trim_start_matches(is_in_key);
    after_key.len() < block.len() && after_key.trim_start_matches(' ').starts_with([':', '='])
}

impl Fault {
    fn warning(&self) -> Warning {
        let message = format!(
            "the front matter is shown as text, since line {} cannot be read: {}; \
             a value with punctuation in it may need quotes",
            self.line + 1,
            self.reason
        );
        Warning::new(WarningKind::Input, message)
    }
}

impl Metadata {
    /// Takes a text that stands under the top-level `key`: alone, in a list, or as the `name` of a table.
    fn record(&mut self, key: &str, value: &str) {
        let value = value.split_whitespace().collect::<Vec<_>>().join(" ");
        if value.is_empty() {
            return;
        }
        match key.to_ascii_lowercase().as_str() {
            "title" if self.title.is_none() => self.title = Some(value),
            "author" | "authors" => self.authors.push(value),
            "lang" | "language" if self.language.is_none() => self.language = language_tag(&value),
            _ => {}
        }
    }

    /// Adds the title, the author and the language to the head.
    pub(super) fn describe_document(&self, builder: &mut Builder) {
        if let Some(title) = &self.title {
            builder.head(from_fn(|builder| builder.element("title").content(title)));
        }
        if !self.authors.is_empty() {
            let authors = self.authors.join(", ");
            builder.head(from_fn(|builder| meta(builder, "name", "author", &authors)));
        }
        // The text is in an element that has its language. A PDF also has one for the whole file.
        if let Some(language) = &self.language {
            let pragma =
                from_fn(|builder| meta(builder, "http-equiv", "content-language", language));
            builder.only(&[Format::Pdf], pragma);
        }
    }

    /// Builds `content`, inside an element that has the language if one is given.
    pub(super) fn in_language(&self, builder: &mut Builder, content: impl FnOnce(&mut Builder)) {
        let Some(language) = &self.language else {
            return content(builder);
        };
        let primary = language.split('-').next().unwrap_or_default();
        let is_right_to_left =
            RIGHT_TO_LEFT.contains(&&*primary.to_ascii_lowercase()) && !language.contains("-Latn");
        builder
            .element("div")
            .attr("lang", language)
            .attr("dir", is_right_to_left.then_some("rtl"))
            .children(content);
    }
}

fn meta(builder: &mut Builder, attribute: &str, name: &str, content: &str) {
    let element = builder.element("meta").attr(attribute, name);
    element.attr("content", content).children(|_| {});
}

/// `value` as a tag such as `pt-BR`. Other values, as in `language: python`, mean something else.
fn language_tag(value: &str) -> Option<String> {
    let tag = value.replace('_', "-");
    let mut subtags = tag.split('-');
    let primary = subtags.next()?;
    let is_language =
        matches!(primary.len(), 2 | 3) && primary.bytes().all(|byte| byte.is_ascii_alphabetic());
    let is_subtag = |subtag: &str| {
        matches!(subtag.len(), 1..=8) && subtag.bytes().all(|byte| byte.is_ascii_alphanumeric())
    };
    let is_tag = is_language && subtags.all(is_subtag);
    is_tag.then_some(tag)
}
