//! The shop's messages, and the choice of a visitor's language.

use std::convert::Infallible;
use std::sync::LazyLock;

use axum::extract::{FromRequestParts, Query};
use axum::http::header::ACCEPT_LANGUAGE;
use axum::http::request::Parts;
use pleach::i18n::{Locale, Messages};
use serde::Deserialize;

pub(crate) static MESSAGES: LazyLock<Messages> =
    LazyLock::new(|| load().expect("the messages are valid"));

/// The messages are compiled in. `Messages::folder` would read the same files at run time.
fn load() -> pleach::Result<Messages> {
    Messages::new("en")?
        .source("en", "en.ftl", include_str!("messages/en.ftl"))?
        .source("de", "de.ftl", include_str!("messages/de.ftl"))?
        .source("ar", "ar.ftl", include_str!("messages/ar.ftl"))
}

/// The locale that `?lang=` names, or else the best one for the browser.
pub(crate) struct Language(pub(crate) Locale);

#[derive(Deserialize)]
struct Choice {
    lang: String,
}

impl<S: Sync> FromRequestParts<S> for Language {
    type Rejection = Infallible;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, Infallible> {
        if let Ok(Query(Choice { lang })) = Query::try_from_uri(&parts.uri) {
            return Ok(Self(MESSAGES.negotiate(&lang)));
        }
        let header = parts.headers.get(ACCEPT_LANGUAGE);
        let accepted = header.and_then(|value| value.to_str().ok());
        Ok(Self(MESSAGES.negotiate(accepted.unwrap_or_default())))
    }
}
