//! Resolves a relative URL against a base, as RFC 3986 says.
//!
//! A URL parser would also percent-encode a mail service's `{{placeholder}}`, so none is used.

use std::borrow::Cow;

use pleach_core::internal::placeholder;

/// Whether the URL needs no base: it has a scheme, or a placeholder stands for its start.
pub(crate) fn is_absolute(url: &str) -> bool {
    let is_scheme = |scheme: &str| {
        scheme.starts_with(|c: char| c.is_ascii_alphabetic())
            && scheme
                .chars()
                .all(|c| c.is_ascii_alphanumeric() || "+-.".contains(c))
    };
    url.split_once(':')
        .is_some_and(|(scheme, _)| is_scheme(scheme))
        || placeholder::starts(url)
}

pub(crate) fn resolve<'a>(base: &str, url: &'a str) -> Cow<'a, str> {
    let Some((scheme, rest)) = base.split_once("://").filter(|_| !is_absolute(url)) else {
        return url.into();
    };
    if url.starts_with("//") {
        return format!("{scheme}:{url}").into();
    }
    let (host, rest) = split_before(rest, &['/', '?', '#']);
    let ((base_path, base_suffix), (path, suffix)) = (
        split_before(rest, &['?', '#']),
        split_before(url, &['?', '#']),
    );
    if path.is_empty() {
        let query = if suffix.starts_with('?') {
            ""
        } else {
            split_before(base_suffix, &['#']).0
        };
        return format!("{scheme}://{host}{base_path}{query}{suffix}").into();
    }
    let folder = if path.starts_with('/') {
        ""
    } else {
        base_path.rsplit_once('/').map_or("", |(folder, _)| folder)
    };
    let mut segments = Vec::new();
    for segment in folder
        .split('/')
        .skip(1)
        .chain(path.strip_prefix('/').unwrap_or(path).split('/'))
    {
        match segment {
            "." => {}
            ".." => _ = segments.pop(),
            _ => segments.push(segment),
        }
    }
    segments.extend(matches!(path.rsplit('/').next(), Some("." | "..")).then_some(""));
    format!("{scheme}://{host}/{}{suffix}", segments.join("/")).into()
}

pub(crate) fn percent_decoded(text: &str) -> String {
    let mut parts = text.split('%');
    let mut bytes = parts.next().unwrap_or_default().as_bytes().to_vec();
    for part in parts {
        let code = part
            .get(..2)
            .filter(|digits| digits.bytes().all(|digit| digit.is_ascii_hexdigit()));
        let byte = code.and_then(|digits| u8::from_str_radix(digits, 16).ok());
        bytes.push(byte.unwrap_or(b'%'));
        bytes.extend(part.bytes().skip(if byte.is_some() { 2 } else { 0 }));
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

/// As much of a URL as a message should quote.
pub(crate) fn shortened(url: &str) -> String {
    const LONGEST: usize = 80;
    [
        &url[..url.floor_char_boundary(LONGEST)],
        if url.len() > LONGEST { "…" } else { "" },
    ]
    .concat()
}

fn split_before<'a>(text: &'a str, delimiters: &[char]) -> (&'a str, &'a str) {
    text.split_at(text.find(delimiters).unwrap_or(text.len()))
}

#[cfg(test)]
mod tests {
    use super::resolve;

    #[test]
    fn the_examples_of_rfc_3986_resolve() {
        for (url, expected) in [
            ("g:h", "g:h"),
            ("g", "http://a/b/c/g"),
            ("./g", "http://a/b/c/g"),
            ("g/", "http://a/b/c/g/"),
            ("/g", "http://a/g"),
            ("//g", "http://g"),
            ("?y", "http://a/b/c/d;p?y"),
            ("g?y#s", "http://a/b/c/g?y#s"),
            ("#s", "http://a/b/c/d;p?q#s"),
            ("", "http://a/b/c/d;p?q"),
            (".", "http://a/b/c/"),
            ("..", "http://a/b/"),
            ("../../g", "http://a/g"),
            ("../../../g", "http://a/g"),
        ] {
            assert_eq!(resolve("http://a/b/c/d;p?q", url), expected);
        }
    }
}
