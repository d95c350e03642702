//! Writes values into CSS so that they cannot leave their declaration.

use std::fmt::Write;

/// Follows CSS far enough to know what is open at its end.
#[derive(Default)]
pub(crate) struct Css {
    /// How much of the CSS has been read.
    read: usize,
    quote: Option<u8>,
    in_comment: bool,
    /// The closing bytes of the open parentheses and brackets.
    brackets: Vec<u8>,
    /// Whether a bracket closed that was not open, or a string ran over a line's end.
    is_broken: bool,
    /// Whether a `;` stood outside every string and bracket.
    has_semicolon: bool,
}

impl Css {
    fn catch_up(&mut self, css: &str) {
        let css = css.as_bytes();
        while let Some(&byte) = css.get(self.read) {
            let next = css.get(self.read + 1).copied();
            self.read += 1;
            match (self.quote, byte) {
                _ if self.in_comment => {
                    self.in_comment = (byte, next) != (b'*', Some(b'/'));
                    self.read += usize::from(!self.in_comment);
                }
                (_, b'\\') => self.read += 1,
                (Some(_), b'\n' | b'\r' | b'\x0c') => (self.quote, self.is_broken) = (None, true),
                (Some(quote), _) => self.quote = (byte != quote).then_some(quote),
                (None, b'"' | b'\'') => self.quote = Some(byte),
                (None, b'/') if next == Some(b'*') && !self.in_url(css) => {
                    self.in_comment = true;
                    self.read += 1;
                }
                (None, b'(') => self.brackets.push(b')'),
                (None, b'[') => self.brackets.push(b']'),
                (None, b')' | b']') => self.is_broken |= self.brackets.pop() != Some(byte),
                (None, b';') => self.has_semicolon |= self.brackets.is_empty(),
                _ => {}
            }
        }
    }

    /// Whether the innermost open bracket is that of an unquoted `url(`.
    fn in_url(&self, css: &[u8]) -> bool {
        let before = &css[..self.read.min(css.len())];
        !self.brackets.is_empty()
            && before
                .iter()
                .rposition(|byte| b"()\"'".contains(byte))
                .is_some_and(|at| at >= 3 && before[at - 3..=at].eq_ignore_ascii_case(b"url("))
    }

    fn is_closed(&self) -> bool {
        self.quote.is_none() && !self.in_comment && self.brackets.is_empty() && !self.is_broken
    }
}

/// Appends `value` to the CSS that starts at `start` in `out`, and which `css` follows.
///
/// Where `is_list` holds, the value is a whole `style` attribute, and may be several declarations.
/// Returns whether the value keeps its meaning.
pub(crate) fn push_css_value(
    css: &mut Css,
    out: &mut String,
    start: usize,
    value: &str,
    is_list: bool,
) -> bool {
    css.catch_up(&out[start..]);
    // A backslash or half a comment mark just before the value must not pair with its first byte.
    if css.read > out.len() - start
        || (out[start..].ends_with(['/', '*'])
            && value.starts_with(['/', '*'])
            && css.quote.is_none()
            && !css.in_url(&out.as_bytes()[start..]))
    {
        out.push(' ');
    }
    if css.quote.is_some() || css.in_url(&out.as_bytes()[start..]) {
        let unquoted = css.quote.is_none();
        escape(out, value, |c| {
            "\"'\\<>&".contains(c) || (unquoted && "() ".contains(c))
        });
        return true;
    }
    let is_whole = !css.in_comment && is_self_contained(value, is_list);
    if is_whole {
        out.push_str(value);
    } else {
        escape(out, value, |c| {
            c.is_ascii_punctuation() && !"#%,-._".contains(c)
        });
    }
    is_whole
}

fn is_self_contained(value: &str, is_list: bool) -> bool {
    let mut css = Css::default();
    css.catch_up(value);
    let has_syntax = value.contains(['{', '}', '<', '\\', '\0'])
        || value.contains("/*")
        || value.ends_with('/')
        || value.trim_start().starts_with('@');
    css.is_closed() && !has_syntax && !has_broken_url(value) && (is_list || !css.has_semicolon)
}

/// Whether an unquoted `url(` holds a quote or a bracket. A parser then ends it at the first `)`,
/// whatever seems to be open.
fn has_broken_url(value: &str) -> bool {
    value
        .to_ascii_lowercase()
        .split("url(")
        .skip(1)
        .any(|rest| {
            let inside = rest.trim_start_matches([' ', '\t', '\n', '\r', '\x0c']);
            !inside.starts_with(['"', '\''])
                && inside
                    .split_once(')')
                    .is_none_or(|(url, _)| url.contains(['"', '\'', '(', '[']))
        })
}

fn escape(out: &mut String, value: &str, is_syntax: impl Fn(char) -> bool) {
    for c in value.chars() {
        if c.is_control() || is_syntax(c) {
            let _ = write!(out, "\\{:x} ", c as u32);
        } else {
            out.push(c);
        }
    }
}
