//! An argument with `#{…}` in it, which each record fills in.

use std::path::PathBuf;

use pleach::{Data, Error, ErrorKind, Format, Slim, Template, Tree, Visitor};

use crate::failure::Failure;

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

    pub(crate) fn text(&self, data: &Data) -> pleach::Result<String> {
        self.filled(data, |_, value| Ok(value))
    }

    /// A value is never more than a part of one name, so it cannot lead to another folder.
    pub(crate) fn path(&self, data: &Data) -> pleach::Result<PathBuf> {
        let safe = |code: &str, value: String| {
            let name = value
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
        self.filled(data, safe).map(PathBuf::from)
    }

    fn filled(
        &self,
        data: &Data,
        clean: impl Fn(&str, String) -> pleach::Result<String>,
    ) -> pleach::Result<String> {
        let mut filled = String::new();
        for (text, expression) in &self.0 {
            filled.push_str(text);
            if let Some((code, template)) = expression {
                let mut value = Texts(String::new());
                Tree::build(template.with_data(data.clone()))?.visit(Format::Text, &mut value);
                filled.push_str(&clean(code, value.0)?);
            }
        }
        Ok(filled)
    }
}

struct Texts(String);

impl Visitor for Texts {
    fn text(&mut self, text: &str) {
        self.0.push_str(text);
    }
}
