//! Spells the destinations of links and images.

use pleach_core::internal::has_byte;

use super::blocks::Writer;
use super::escape::escape_entities;

impl Writer<'_> {
    /// Appends what follows a link's text: `](url "title")` or `][1]`.
    pub(super) fn push_target(&mut self, out: &mut String, url: &str, title: Option<&str>) {
        let start = out.len();
        out.push_str("](");
        push_destination(
            out,
            url,
            self.options.has_reference_links || title.is_some(),
        );
        if let Some(title) = title.filter(|title| !title.is_empty()) {
            let title = escape_entities(&backslashed(title, "\\\"")).replace('\n', "&#10;");
            out.extend([" \"", &title.replace(char::is_control, " "), "\""]);
        }
        if self.options.has_reference_links {
            let next = self.references.len() + 1;
            let number = *self
                .references
                .entry(out.split_off(start + 2))
                .or_insert(next);
            out.truncate(start);
            out.push_str(&format!("][{number}]"));
        } else {
            out.push(')');
        }
    }
}

fn push_destination(out: &mut String, url: &str, must_be_visible: bool) {
    let is_usual =
        |byte: u8| byte.is_ascii_alphanumeric() | (b'-'..=b':').contains(&byte) | (byte == b'_');
    if !url.is_empty() && !has_byte(url, |byte| !is_usual(byte)) {
        return out.push_str(url);
    }
    let mut depth = 0_i32;
    let is_plain = url.chars().all(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        (0..=3).contains(&depth) && !matches!(c, ' ' | '<' | '>' | '\\') && !c.is_control()
    });
    if is_plain && depth == 0 && !(url.is_empty() && must_be_visible) {
        out.push_str(&escape_entities(url));
    } else {
        out.extend([
            "<",
            &escape_entities(&backslashed(&url.replace(char::is_control, ""), "\\<>")),
            ">",
        ]);
    }
}

fn backslashed(text: &str, specials: &str) -> String {
    text.chars()
        .flat_map(|c| specials.contains(c).then_some('\\').into_iter().chain([c]))
        .collect()
}

/// Whether `<text>` is a link to `url`.
pub(super) fn is_autolink(text: &str, url: &str) -> bool {
    let is_word = |part: &str, others: &str| {
        !part.is_empty()
            && part
                .chars()
                .all(|c| c.is_ascii_alphanumeric() || others.contains(c))
    };
    if url.strip_prefix("mailto:") == Some(text) {
        let is_label = |label: &str| {
            is_word(label, "-") && label.len() < 64 && label.trim_matches('-') == label
        };
        return text
            .split_once('@')
            .is_some_and(|(user, host)| is_word(user, "._+-") && host.split('.').all(is_label));
    }
    let is_scheme = |scheme: &str| {
        (2..=32).contains(&scheme.len())
            && scheme.starts_with(|c: char| c.is_ascii_alphabetic())
            && is_word(scheme, "+.-")
    };
    text == url
        && url
            .split_once(':')
            .is_some_and(|(scheme, _)| is_scheme(scheme))
        && !url.contains([' ', '\t', '<', '>'])
        && escape_entities(url) == url
}
