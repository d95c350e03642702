//! A source file that has been read, and is ready to be built.

use std::path::Path;

use pleach::{
    Data, Engine, Slim, Template, Tree, markdown, sanitized_html, trusted_html, trusted_markdown,
};

use crate::args::From;
use crate::failure::Failure;
use crate::files::Reader;
use crate::templates;

pub(crate) enum Input {
    Slim(Template),
    Markdown(String),
    Html(String),
}

impl Input {
    pub(crate) fn read(
        path: &Path,
        from: From,
        slim: &Slim,
        reader: &mut Reader,
    ) -> Result<Self, Failure> {
        match from {
            From::Slim => templates::load(slim, path, reader).map(Self::Slim),
            From::Markdown => reader.text(path, false).map(Self::Markdown),
            From::Html => reader.text(path, true).map(Self::Html),
        }
    }

    pub(crate) fn build(
        &self,
        engine: &Engine,
        data: &Data,
        is_trusted: bool,
    ) -> pleach::Result<Tree> {
        match (self, is_trusted) {
            (Self::Slim(template), _) => engine.build(template.with_data(data.clone())),
            (Self::Markdown(text), true) => engine.build(trusted_markdown(text)),
            (Self::Markdown(text), false) => engine.build(markdown(text)),
            (Self::Html(text), true) => engine.build(trusted_html(text)),
            (Self::Html(text), false) => engine.build(sanitized_html(text)),
        }
    }
}
