//! Finds bare URLs and mail addresses: <https://github.github.com/gfm/#autolinks-extension->.

use std::ops::Range;

/// DNS allows no longer name. The bound also keeps the search linear.
const LONGEST_DOMAIN: usize = 253;

pub(super) struct Autolink {
    pub(super) range: Range<usize>,
    /// What must stand before the text to make it a URL.
    pub(super) missing_scheme: &'static str,
}

/// The links in `text`, in order.
pub(super) fn find(text: &str) -> Vec<Autolink> {
    let mut links: Vec<Autolink> = Vec::new();
    let mut end = 0;
    for (at, byte) in text.bytes().enumerate() {
        if at < end {
            continue;
        }
        let link = match byte.to_ascii_lowercase() {
            b'f' | b'h' | b'w' => url_at(text, at),
            b'@' => address_around(text, end, at),
            _ => None,
        };
        if let Some(link) = link {
            end = link.range.end;
            links.push(link);
        }
    }
    links
}

fn url_at(text: &str, start: usize) -> Option<Autolink> {
    let before = &text[..start];
    let rest = &text[start..];
    if before.ends_with(|c: char| c.is_ascii_alphanumeric()) {
        return None;
    }
    let opening = ["https://", "http://", "ftp://", "www."]
        .into_iter()
        .find(|opening| {
            let found = rest.get(..opening.len());
            found.is_some_and(|found| found.eq_ignore_ascii_case(opening))
        })?;
    let has_scheme = opening != "www.";
    let is_inside_name = !has_scheme && before.ends_with(['.', '/', '-', '@', ':', '=', '\\']);
    if is_inside_name || !starts_with_domain(&rest[opening.len()..]) {
        return None;
    }
    let length = rest.find(ends_url).unwrap_or(rest.len());
    let url = without_trailing_punctuation(&rest[..length]);
    Some(Autolink {
        range: start..start + url.len(),
        missing_scheme: if has_scheme { "" } else { "http://" },
    })
}

/// A valid domain has no underscore in its last two segments.
fn starts_with_domain(text: &str) -> bool {
    let text = &text[..text.floor_char_boundary(LONGEST_DOMAIN)];
    let length = text.find(|c: char| !c.is_alphanumeric() && !"-_.".contains(c));
    let domain = text[..length.unwrap_or(text.len())].trim_end_matches(['.', '_']);
    let mut last_segments = domain.rsplit('.').take(2);
    domain.starts_with(char::is_alphanumeric) && last_segments.all(|segment| !segment.contains('_'))
}

/// Chinese and Japanese put no space after a URL, so their punctuation ends one too.
fn ends_url(c: char) -> bool {
    c.is_whitespace() || "<、。，；：！？（）「」『』【】《》".contains(c)
}

/// Leaves out what belongs to the sentence: punctuation, unmatched brackets, and what looks like an entity.
fn without_trailing_punctuation(mut url: &str) -> &str {
    let surplus = |open, close| {
        url.matches(close)
            .count()
            .saturating_sub(url.matches(open).count())
    };
    let mut parentheses = surplus('(', ')');
    let mut brackets = surplus('[', ']');
    while let Some(last) = url.chars().next_back() {
        let mut shorter = &url[..url.len() - last.len_utf8()];
        match last {
            '?' | '!' | '.' | ',' | ':' | '*' | '_' | '~' | '\'' | '"' | '>' | '”' | '’' | '»'
            | '…' => {}
            ')' if parentheses > 0 => parentheses -= 1,
            ']' if brackets > 0 => brackets -= 1,
            ';' => {
                let before_name = shorter.trim_end_matches(|c: char| c.is_ascii_alphanumeric());
                shorter = before_name.strip_suffix('&').unwrap_or(shorter);
            }
            _ => break,
        }
        url = shorter;
    }
    url
}

/// The address whose `@` is at `at`, and which starts no earlier than `earliest`.
fn address_around(text: &str, earliest: usize, at: usize) -> Option<Autolink> {
    let is_in_domain = |c: char| c.is_ascii_alphanumeric() || "-_.".contains(c);
    let before = text[earliest..at].trim_end_matches(|c| is_in_domain(c) || c == '+');
    let start = earliest + before.len();
    let after = text[at + 1..].trim_start_matches(is_in_domain);
    let domain = text[at + 1..text.len() - after.len()].trim_end_matches('.');
    // A version, as in `react@18.2.0`, ends with no letter. An account, as in `@ann@a.example`, is no mailbox.
    let is_address = start < at
        && domain.contains('.')
        && domain.starts_with(|c: char| c.is_ascii_alphanumeric())
        && domain.ends_with(|c: char| c.is_ascii_alphabetic())
        && !before.ends_with('@')
        && !after.starts_with('@');
    if !is_address {
        return None;
    }
    let end = at + 1 + domain.len();
    Some(match before.strip_suffix("mailto:") {
        Some(before) => Autolink {
            range: earliest + before.len()..end,
            missing_scheme: "",
        },
        None => Autolink {
            range: start..end,
            missing_scheme: "mailto:",
        },
    })
}
