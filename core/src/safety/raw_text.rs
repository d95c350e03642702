//! Turns the content of a script, a stylesheet or a comment into one text that cannot end it.

use std::borrow::Cow;

use super::css::{Css, push_css_value};
use super::script::Script;
use crate::error::excerpt;
use crate::tags::Content;
use crate::{Element, Error, ErrorKind, Result, Step, Visitor, Warning, WarningKind, Warnings};

/// The name of the component whose one text is JSON. No component of a program can have it.
pub(crate) const JSON_BOUNDARY: &str = "json(..)";

/// The syntax of a place where HTML escaping does not work.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Language {
    Script,
    Style,
    Other,
}

/// Visits such content, passes trusted text through, and encodes values.
pub(crate) struct Flattener {
    language: Language,
    text: String,
    script: Script,
    css: Css,
    pub(crate) warnings: Warnings,
    stray_element: Option<String>,
    is_in_json: bool,
}

impl Language {
    pub(crate) fn of(content: Content) -> Self {
        match content {
            Content::Script => Self::Script,
            Content::Style => Self::Style,
            _ => Self::Other,
        }
    }
}

impl Flattener {
    pub(crate) fn new(language: Language) -> Self {
        let (text, script, css, warnings) = Default::default();
        Self {
            language,
            text,
            script,
            css,
            warnings,
            stray_element: None,
            is_in_json: false,
        }
    }

    /// The text for the element `tag`.
    pub(crate) fn element_text(&self, tag: &str) -> Result<Cow<'_, str>> {
        self.check(&format!("`{tag}`"))?;
        Ok(seal(tag, &self.text))
    }

    /// The text for a comment.
    pub(crate) fn comment_text(&self) -> Result<String> {
        self.check("a comment")?;
        Ok(seal_comment(&self.text))
    }

    fn check(&self, container: &str) -> Result<()> {
        let Some(tag) = &self.stray_element else {
            return Ok(());
        };
        let message = format!("{container} holds only text, but was given the element `{tag}`");
        Err(Error::new(ErrorKind::InvalidContent, message)
            .with_help("put markup for scripts in a `template` element, or pass it as `raw(..)`"))
    }
}

impl Visitor for Flattener {
    fn open(&mut self, element: &Element<'_>) -> Step {
        self.stray_element = Some(element.name().to_owned());
        Step::Stop
    }

    fn open_component(&mut self, name: &str) -> Step {
        self.is_in_json = name == JSON_BOUNDARY;
        Step::Enter
    }

    fn close_component(&mut self, _: &str) {
        self.is_in_json = false;
    }

    fn text(&mut self, value: &str) {
        match self.language {
            Language::Script if self.is_in_json => self.script.push_json(&mut self.text, value),
            Language::Script => self.script.push_string(&mut self.text, value),
            Language::Style => {
                if !push_css_value(&mut self.css, &mut self.text, 0, value, false) {
                    self.warnings.push(Warning::escaped_css(value));
                }
            }
            Language::Other => self
                .text
                .push_str(&value.replace('<', "&lt;").replace('>', "&gt;")),
        }
    }

    fn empty_value(&mut self) {
        self.text("");
    }

    fn scalar(&mut self, scalar: &str) {
        match self.language {
            Language::Script => Script::push_scalar(&mut self.text, scalar),
            Language::Style | Language::Other => self.text.push_str(scalar),
        }
    }

    fn literal(&mut self, text: &str) {
        self.text.push_str(text);
    }

    fn raw(&mut self, text: &str) {
        self.text.push_str(text);
    }
}

impl Warning {
    pub(crate) fn escaped_css(value: &str) -> Self {
        let message = format!(
            "{} is not a single CSS value, so it was escaped; wrap trusted CSS in `raw(..)`",
            excerpt(value)
        );
        Self::new(WarningKind::EscapedCss, message)
    }
}

/// Respells whatever in `text` would end the raw-text element `tag` early, or keep it from ending.
///
/// Inside a JavaScript, JSON or CSS string the new spelling means the same.
pub fn seal<'a>(tag: &str, text: &'a str) -> Cow<'a, str> {
    if let Cow::Owned(text) = as_parsed(text) {
        return seal(tag, &text).into_owned().into();
    }
    let names_tag = |rest: &str| {
        rest.get(..tag.len())
            .is_some_and(|name| name.eq_ignore_ascii_case(tag))
    };
    let is_script = Content::of(tag) == Content::Script;
    let mut sealed = String::new();
    let mut copied = 0;
    let mut after_comment_mark = false;
    for (at, _) in text.match_indices('<') {
        let rest = &text[at + 1..];
        after_comment_mark |= is_script && rest.starts_with("!--");
        let spelling = match rest.strip_prefix('/') {
            Some(rest) if names_tag(rest) => "<\\",
            // After `<!--`, a `<script` makes parsers pass over the real end tag.
            None if after_comment_mark && names_tag(rest) => "\\u003c",
            _ => continue,
        };
        sealed.push_str(&text[copied..at]);
        sealed.push_str(spelling);
        copied = at + 1;
    }
    if copied == 0 {
        Cow::Borrowed(text)
    } else {
        Cow::Owned(sealed + &text[copied..])
    }
}

/// Respells whatever in `text` would end a comment.
pub(crate) fn seal_comment(text: &str) -> String {
    let text = as_parsed(text)
        .replace("-->", "--&gt;")
        .replace("--!>", "--!&gt;");
    if text.starts_with('>') || text.starts_with("->") {
        text.replacen('>', "&gt;", 1)
    } else {
        text
    }
}

/// With no character references to spell them, a CR or a NUL is what a parser makes of it.
fn as_parsed(text: &str) -> Cow<'_, str> {
    if !text.contains(['\r', '\0']) {
        return text.into();
    }
    text.replace("\r\n", "\n")
        .replace('\r', "\n")
        .replace('\0', "\u{fffd}")
        .into()
}
