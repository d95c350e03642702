//! Resolves a relative URL against a base, as RFC 3986 says.
//!
//! A URL parser would also percent-encode a mail service's `{{placeholder}}`, so none is used.

use std::borrow::Cow;

use pleach_core::internal::placeholder;

/// Whether the URL needs no base: it has a scheme, or a placeholder stands for its start.
pub fn is_absolute(url: &str) -> bool {
    let is_scheme = |scheme: &str| {
        let is_allowed = |c: char| c.is_ascii_alphanumeric() || "+-.".contains(c);
        scheme.starts_with(|c: char| c.is_ascii_alphabetic()) && scheme.chars().all(is_allowed)
    };
    let has_scheme = url
        .split_once(':')
        .is_some_and(|(start, _)| is_scheme(start));
    has_scheme || placeholder::starts(url)
}

/// `url` as seen from `base`. Where the base is itself relative, so is the result.
pub fn resolve<'a>(base: &str, url: &'a str) -> Cow<'a, str> {
    if is_absolute(url) {
        return url.into();
    }
    let (origin, base) = split_origin(base);
    if url.starts_with("//") {
        let scheme = split_before(origin, &['/']).0;
        return format!("{scheme}{url}").into();
    }
    // A base such as `data:…` has no folder that a path could start from.
    if origin.is_empty() && is_absolute(base) {
        return url.into();
    }
    let (base_path, base_suffix) = split_before(base, &['?', '#']);
    let (path, suffix) = split_before(url, &['?', '#']);
    if path.is_empty() {
        let base_query = split_before(base_suffix, &['#']).0;
        let query = if suffix.starts_with('?') {
            ""
        } else {
            base_query
        };
        return format!("{origin}{base_path}{query}{suffix}").into();
    }
    let folder = match base_path.rfind('/') {
        _ if path.starts_with('/') => "",
        Some(slash) => &base_path[..=slash],
        None if origin.is_empty() => "",
        None => "/",
    };
    let path = without_dot_segments(&format!("{folder}{path}"));
    format!("{origin}{path}{suffix}").into()
}

/// Splits `scheme://host` or `//host` from what follows it.
fn split_origin(url: &str) -> (&str, &str) {
    let host_start = match url.find("//") {
        Some(0) => 2,
        Some(slashes) if url[..slashes].ends_with(':') && is_absolute(url) => slashes + 2,
        _ => return ("", url),
    };
    let (host, _) = split_before(&url[host_start..], &['/', '?', '#']);
    url.split_at(host_start + host.len())
}

/// Applies `.` and `..`. A relative path keeps each `..` that leads above its start.
fn without_dot_segments(path: &str) -> String {
    let below_root = path.strip_prefix('/');
    let mut segments = Vec::new();
    for segment in below_root.unwrap_or(path).split('/') {
        let can_go_up = segments.last().is_some_and(|last| *last != "..");
        match segment {
            "." => {}
            ".." if can_go_up || below_root.is_some() => _ = segments.pop(),
            _ => segments.push(segment),
        }
    }
    if matches!(path.rsplit('/').next(), Some("." | "..")) {
        segments.push("");
    }
    let root = if below_root.is_some() { "/" } else { "" };
    format!("{root}{}", segments.join("/"))
}

/// The URL without its query and its fragment.
pub(crate) fn without_suffix(url: &str) -> &str {
    split_before(url, &['?', '#']).0
}

/// `text` with each `%XX` replaced by its byte.
pub fn percent_decoded(text: &str) -> String {
    let mut parts = text.split('%');
    let mut bytes = parts.next().unwrap_or_default().as_bytes().to_vec();
    for part in parts {
        let digits = part.get(..2).unwrap_or_default();
        let is_code = digits.bytes().all(|digit| digit.is_ascii_hexdigit());
        match u8::from_str_radix(digits, 16) {
            Ok(byte) if is_code => {
                bytes.push(byte);
                bytes.extend(&part.as_bytes()[2..]);
            }
            _ => {
                bytes.push(b'%');
                bytes.extend(part.bytes());
            }
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

/// As much of a URL, or of other text, as a message should quote.
pub fn shortened(text: &str) -> String {
    const LONGEST: usize = 80;
    if text.len() <= LONGEST {
        return text.to_owned();
    }
    format!("{}…", &text[..text.floor_char_boundary(LONGEST)])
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

    #[test]
    fn a_relative_base_gives_a_relative_url() {
        for (base, url, expected) in [
            ("css/a.css?v=3", "b.css", "css/b.css"),
            ("css/a.css", "../fonts/a.woff#x", "fonts/a.woff#x"),
            ("../css/a.css", "../../a.png", "../../a.png"),
            ("/static/a.css", "../../a.png", "/a.png"),
            ("css/a.css", "/a.png", "/a.png"),
            ("//cdn.example/a/b.css", "c.png", "//cdn.example/a/c.png"),
            ("https://a.example", "b.css", "https://a.example/b.css"),
            ("data:text/css,a/b", "c.png", "c.png"),
            ("", "a.css", "a.css"),
        ] {
            assert_eq!(resolve(base, url), expected);
        }
    }
}
