//! Finds the tokens of HTML and XML.

use super::token::{Kind, Token};

pub(super) fn tokens(code: &str) -> Vec<Token> {
    let mut tokens = Vec::new();
    let mut at = 0;
    while let Some(offset) = code[at..].find('<') {
        let start = at + offset;
        let rest = &code[start..];
        if rest.starts_with("<!--") {
            at = start + rest.find("-->").map_or(rest.len(), |end| end + 3);
            tokens.push(Kind::Comment.at(start..at));
            continue;
        }
        at = start + 1 + usize::from(rest[1..].starts_with(['/', '!', '?']));
        if code[at..].starts_with(char::is_alphabetic) {
            let end = name_end(code, at);
            tokens.push(Kind::Keyword.at(at..end));
            at = attributes(code, end, &mut tokens);
        }
    }
    tokens
}

/// Reads the rest of a tag, and returns where it stops.
fn attributes(code: &str, mut at: usize, tokens: &mut Vec<Token>) -> usize {
    while let Some(c) = code[at..].chars().next().filter(|c| !"<>".contains(*c)) {
        let start = at;
        at += c.len_utf8();
        if matches!(c, '"' | '\'') {
            at = code[at..].find(c).map_or(code.len(), |end| at + end + 1);
            tokens.push(Kind::String.at(start..at));
        } else if c.is_alphanumeric() {
            at = name_end(code, at);
            let is_value = code[..start].ends_with('=');
            let kind = if is_value { Kind::String } else { Kind::Name };
            tokens.push(kind.at(start..at));
        }
    }
    at
}

fn name_end(code: &str, start: usize) -> usize {
    let rest =
        code[start..].trim_start_matches(|c: char| c.is_alphanumeric() || "-_:.".contains(c));
    code.len() - rest.len()
}
