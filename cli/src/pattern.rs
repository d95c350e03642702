//! An argument with `#{…}` in it, which each record fills in.

use std::path::PathBuf;

use pleach::i18n::Locale;
use pleach::{Data, Error, ErrorKind, Format, Slim, Template, Tree, Visitor, Warnings};

use crate::failure::Failure;
use crate::templates::in_locale;

/// Each piece of plain text, with the expression after it.
pub(crate) struct Pattern(Vec<(String, Option<(String, Template)>)>);

impl Pattern {
    pub(crate) fn new(flag: &str, text: &str) -> Result<Self, Failure> {
        let (mut pieces, mut rest) = (Vec::new(), text);
        while let Some((before, after)) = rest.split_once("#{") {
            let unclosed = || Failure::Usage(format!("`{flag}` has a `#{{` with no `}}`"));
            let (code, after) = after.split_once('}').ok_or_else(unclosed)?;
            let template = Slim::new().strict(true).compile(flag, &format!("= {code}"));
            pieces.push((
                before.to_owned(),
                Some((
                    code.to_owned(),
                    template.map_err(|error| Failure::Usage(error.to_string()))?,
                )),
            ));
            rest = after;
        }
        pieces.push((rest.to_owned(), None));
        Ok(Self(pieces))
    }

    pub(crate) fn text(
        &self,
        data: &Data,
        locale: Option<&Locale>,
        warnings: &mut Warnings,
    ) -> pleach::Result<String> {
        self.filled(data, locale, warnings, |_, value| Ok(value))
    }

    /// A value is never more than a part of one name, so it cannot lead to another folder.
    pub(crate) fn path(&self, data: &Data, locale: Option<&Locale>) -> pleach::Result<PathBuf> {
        let safe = |code: &str, value: String| {
            let name = value
                .replace(is_direction_mark, "")
                .trim()
                .replace(|c: char| c.is_control() || r#"/\:*?"<>|"#.contains(c), "_");
            let dots = name.len() - name.trim_start_matches('.').len();
            let empty = || {
                Error::new(
                    ErrorKind::Data,
                    format!("`{code}` is empty, so the file has no name"),
                )
            };
            (!name.is_empty())
                .then(|| "_".repeat(dots) + &name[dots..])
                .ok_or_else(empty)
        };
        let mut warnings = Warnings::new();
        let path = self.filled(data, locale, &mut warnings, safe)?;
        match warnings.first() {
            Some(warning) => Err(Error::new(
                ErrorKind::NotFound,
                format!("{warning}, so the file has no name"),
            )),
            None => Ok(PathBuf::from(path)),
        }
    }

    /// Whether `filled`, which came from this pattern, has nothing in the place of any expression.
    pub(crate) fn has_only_empty_values(&self, filled: &str) -> bool {
        let plain_length: usize = self.0.iter().map(|(text, _)| text.len()).sum();
        filled.len() == plain_length && self.0.len() > 1
    }

    /// The text, with what `clean` makes of each expression's code and value.
    pub(crate) fn filled(
        &self,
        data: &Data,
        locale: Option<&Locale>,
        warnings: &mut Warnings,
        clean: impl Fn(&str, String) -> pleach::Result<String>,
    ) -> pleach::Result<String> {
        let mut filled = String::new();
        for (text, expression) in &self.0 {
            filled.push_str(text);
            if let Some((code, template)) = expression {
                let mut value = Texts(String::new());
                let tree = Tree::build(in_locale(locale, template.with_data(data.clone())))?;
                tree.visit(Format::Text, &mut value);
                warnings.extend(tree.warnings().clone());
                filled.push_str(&clean(code, value.0)?);
            }
        }
        Ok(filled)
    }
}

/// `text` at the same length, with letters in place of each `#{…}`, whose code is not part of the text's syntax.
pub(crate) fn masked(text: &str) -> String {
    let mut masked = String::new();
    let mut rest = text;
    while let Some((before, after)) = rest.split_once("#{")
        && let Some((code, after)) = after.split_once('}')
    {
        masked.push_str(before);
        masked.push_str(&"x".repeat(code.len() + "#{}".len()));
        rest = after;
    }
    masked + rest
}

/// Nobody could type a file's name with one of these invisible characters in it.
fn is_direction_mark(c: char) -> bool {
    matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

struct Texts(String);

impl Visitor for Texts {
    fn text(&mut self, text: &str) {
        self.0.push_str(text);
    }
}
