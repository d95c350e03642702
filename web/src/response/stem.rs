//! A path's last segment, without the extension that chooses a format.

use std::str::FromStr;

use axum::extract::FromRequestParts;
use axum::http::StatusCode;
use axum::http::request::Parts;
use percent_encoding::percent_decode_str;

use super::formats::Medium;

/// Extracts the path's last segment without a format's extension: `42` of both `/invoices/42` and
/// `/invoices/42.pdf`. One that is no `T` gives a 404.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stem<T>(pub T);

impl<T: FromStr, S: Sync> FromRequestParts<S> for Stem<T> {
    type Rejection = StatusCode;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, StatusCode> {
        let last = parts.uri.path().rsplit('/').next().unwrap_or_default();
        let stem = Medium::of_path(last).map_or(last, |(stem, _)| stem);
        let parsed = percent_decode_str(stem)
            .decode_utf8()
            .ok()
            .and_then(|stem| stem.parse().ok());
        parsed.map(Self).ok_or(StatusCode::NOT_FOUND)
    }
}
