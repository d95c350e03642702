//! A source file that has been read, and is ready to be built.

use std::path::Path;

use pleach::i18n::Locale;
use pleach::{
    Data, Engine, Slim, Template, Tree, View, markdown, sanitized_html, trusted_html,
    trusted_markdown,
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
        locale: Option<&Locale>,
        is_trusted: bool,
    ) -> pleach::Result<Tree> {
        let view = match (self, is_trusted) {
            (Self::Slim(template), _) => template.with_data(data.clone()).boxed(),
            (Self::Markdown(text), true) => trusted_markdown(text).boxed(),
            (Self::Markdown(text), false) => markdown(text).boxed(),
            (Self::Html(text), true) => trusted_html(text).boxed(),
            (Self::Html(text), false) => sanitized_html(text).boxed(),
        };
        engine.build(templates::in_locale(locale, view))
    }
}
