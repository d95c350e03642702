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
    Markdown { text: String, is_gfm: bool },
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
            From::Markdown | From::Gfm => Ok(Self::Markdown {
                text: reader.text(path, false)?,
                is_gfm: from == From::Gfm,
            }),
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
            (Self::Markdown { text, is_gfm }, _) => {
                let read = if is_trusted {
                    trusted_markdown
                } else {
                    markdown
                };
                read(text).gfm(*is_gfm).standalone(true).boxed()
            }
            (Self::Html(text), true) => trusted_html(text).boxed(),
            (Self::Html(text), false) => sanitized_html(text).boxed(),
        };
        engine.build(templates::in_locale(locale, view))
    }
}
