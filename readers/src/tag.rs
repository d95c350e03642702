//! Finds the end of a tag in HTML source, and counts its attributes, without parsing it.

pub(crate) struct Tag<'a> {
    /// With the `/` of an end tag.
    pub(crate) name: &'a str,
    pub(crate) attribute_count: usize,
    /// What follows the tag's `>`.
    pub(crate) rest: &'a str,
}

impl<'a> Tag<'a> {
    /// Reads the tag whose `<` stands before `source`, if it is one. The rules are those of HTML's tokenizer.
    pub(crate) fn after_bracket(source: &'a str) -> Option<Self> {
        let is_space = |c: char| c.is_ascii_whitespace();
        let ends_name = |c: char| is_space(c) || c == '/' || c == '>';
        let mut rest = source.strip_prefix('/').unwrap_or(source);
        if !rest.starts_with(|c: char| c.is_ascii_alphabetic()) {
            return None;
        }
        rest = rest.trim_start_matches(|c| !ends_name(c));
        let (name, mut attribute_count) = (&source[..source.len() - rest.len()], 0);
        loop {
            let mut chars = rest.trim_start_matches(|c| is_space(c) || c == '/').chars();
            if chars.next().is_none_or(|first| first == '>') {
                return Some(Self {
                    name,
                    attribute_count,
                    rest: chars.as_str(),
                });
            }
            attribute_count += 1;
            rest = chars
                .as_str()
                .trim_start_matches(|c| !ends_name(c) && c != '=')
                .trim_ascii_start();
            let Some(value) = rest.strip_prefix('=').map(str::trim_ascii_start) else {
                continue;
            };
            rest = match value.chars().next() {
                Some(quote @ ('"' | '\'')) => {
                    value[1..].split_once(quote).map_or("", |(_, rest)| rest)
                }
                _ => value.trim_start_matches(|c| !is_space(c) && c != '>'),
            };
        }
    }
}
