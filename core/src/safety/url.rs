//! Decides whether a URL that holds a value may stay.

use crate::Warning;
use crate::arena::{Arena, Span};

/// What a refused URL becomes. It leads nowhere in every client.
pub(crate) const INERT_URL: &str = "about:invalid#blocked";

/// The schemes that every engine allows.
pub const USUAL_SCHEMES: [&str; 7] = ["https", "http", "mailto", "tel", "sms", "ftp", "cid"];

/// Schemes after which the rest of the URL is a program or a document.
const CODE: [&str; 3] = ["javascript", "vbscript", "data"];

/// The `data:` types that cannot carry a script.
const PICTURES: [&str; 6] = ["png", "jpeg", "jpg", "gif", "webp", "avif"];

/// The allowlist of URL schemes.
#[derive(Clone, Debug, Default)]
pub(crate) struct Schemes {
    added: Vec<String>,
}

impl Schemes {
    pub(crate) fn allow(&mut self, scheme: &str) {
        self.added
            .push(scheme.trim_end_matches([':', '/']).to_ascii_lowercase());
    }

    /// Whether `url` may stay, given that its first `trusted` bytes are the template's own.
    #[inline]
    pub(crate) fn permits(&self, url: &str, trusted: usize) -> bool {
        url.starts_with("https:") || self.permits_scheme(url, trusted)
    }

    /// Whether all the URLs between spaces and commas may stay.
    pub(crate) fn permits_list(&self, urls: &str) -> bool {
        urls.split([' ', '\t', '\n', ','])
            .all(|url| self.permits(url, 0))
    }

    fn permits_scheme(&self, url: &str, trusted: usize) -> bool {
        let Some(colon) = url
            .find([':', '/', '?', '#'])
            .filter(|&at| url[at..].starts_with(':'))
        else {
            return true;
        };
        // Browsers ignore some spaces and controls here. Ignoring them all can only refuse more.
        let scheme: String = url[..colon]
            .chars()
            .filter(|&c| c > ' ')
            .map(|c| c.to_ascii_lowercase())
            .collect();
        let is_scheme = scheme.starts_with(|c: char| c.is_ascii_alphabetic())
            && scheme
                .chars()
                .all(|c| c.is_ascii_alphanumeric() || matches!(c, '+' | '-' | '.'));
        !is_scheme
            || USUAL_SCHEMES.contains(&&*scheme)
            || self.added.contains(&scheme)
            || (colon < trusted && !CODE.contains(&&*scheme))
            || (scheme == "data" && is_picture(&url[colon + 1..]))
    }
}

/// A URL that `html!` has refused, since it has no engine to ask.
#[derive(Clone)]
pub(crate) struct BlockedUrl {
    /// The text that stands in its place.
    pub(crate) inert: Span,
    pub(crate) url: Span,
    /// How many of its first bytes are the template's own. `None` for a list of URLs.
    pub(crate) trusted: Option<usize>,
    pub(crate) warning: Warning,
}

impl BlockedUrl {
    pub(crate) fn is_permitted(&self, arena: &Arena, schemes: &Schemes) -> bool {
        let url = arena.str(self.url);
        match self.trusted {
            Some(trusted) => schemes.permits(url, trusted),
            None => schemes.permits_list(url),
        }
    }

    /// The same URL, where its text is `offset` bytes later.
    pub(crate) fn shifted(&self, offset: u32) -> Self {
        Self {
            inert: self.inert.shifted(offset),
            url: self.url.shifted(offset),
            ..self.clone()
        }
    }
}

fn is_picture(data: &str) -> bool {
    let media_type = data.split([';', ',']).next().unwrap_or_default();
    media_type.split_once('/').is_some_and(|(kind, format)| {
        kind.eq_ignore_ascii_case("image")
            && PICTURES
                .iter()
                .any(|safe| safe.eq_ignore_ascii_case(format))
    })
}
