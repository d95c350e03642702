//! Splits the text of a value or a prelude into its parts, and leaves their spelling as it is.

use cssparser::{Delimiter, Delimiters, ParseError, Parser, Token};

use crate::url;

/// The parts of `list` between commas that are outside all brackets and strings.
pub fn comma_separated(list: &str) -> Vec<&str> {
    let mut input = Parser::new(list);
    let mut parts = vec![text_before(&mut input, Delimiter::Comma)];
    while input.next().is_ok() {
        parts.push(text_before(&mut input, Delimiter::Comma));
    }
    parts
}

/// The parts of a value: words, numbers, strings, whole functions, `,` and `/`.
pub fn words(value: &str) -> Vec<&str> {
    let mut input = Parser::new(value);
    let mut words = Vec::new();
    loop {
        input.skip_whitespace();
        let start = input.position();
        let Ok(token) = input.next() else {
            return words;
        };
        if opens_block(token) {
            rest_of_block(&mut input);
        }
        words.push(input.slice_from(start));
    }
}

/// The arguments of `word`, if it is a call of the function `name`.
pub fn call<'a>(word: &'a str, name: &str) -> Option<&'a str> {
    let (called, arguments) = word.split_once('(')?;
    let arguments = arguments.strip_suffix(')').unwrap_or(arguments);
    called.eq_ignore_ascii_case(name).then_some(arguments)
}

/// The content of a string or a `url()`. Any other word is returned as it is.
pub fn unquoted(word: &str) -> String {
    match Parser::new(word).expect_url_or_string() {
        Ok(text) => text.to_string(),
        Err(_) => word.to_owned(),
    }
}

/// The custom properties that `css` names, as in `var(--name)`.
pub fn variable_names(css: &str) -> impl Iterator<Item = &str> {
    let is_separator = |c: char| c.is_ascii_whitespace() || "(),;:{}*/".contains(c);
    css.split(is_separator)
        .filter(|word| word.starts_with("--"))
}

/// Whether `css` contains `text`, in any letter case.
pub(crate) fn mentions(css: &str, text: &str) -> bool {
    let mut windows = css.as_bytes().windows(text.len());
    windows.any(|window| window.eq_ignore_ascii_case(text.as_bytes()))
}

/// `value` with each relative `url()` resolved against `base`, the URL of its stylesheet.
pub(crate) fn rebase_urls(value: &str, base: &str) -> String {
    let mut rebased = String::new();
    write_rebased(&mut Parser::new(value), base, false, &mut rebased);
    rebased
}

fn write_rebased(input: &mut Parser<'_>, base: &str, are_strings_urls: bool, out: &mut String) {
    loop {
        let start = input.position();
        let Ok(token) = input.next_including_whitespace_and_comments().cloned() else {
            return;
        };
        let reference = match token {
            Token::UnquotedUrl(reference) => reference.to_string(),
            Token::Function(name) if name.eq_ignore_ascii_case("url") => {
                unquoted(rest_of_block(input))
            }
            Token::QuotedString(reference) if are_strings_urls => reference.to_string(),
            Token::Function(name) => {
                let is_image_set = mentions(&name, "image-set");
                out.push_str(input.slice_from(start));
                let _ = input.parse_nested_block(|arguments| {
                    write_rebased(arguments, base, is_image_set, out);
                    Ok::<_, ParseError<()>>(())
                });
                out.push(')');
                continue;
            }
            other => {
                if opens_block(&other) {
                    rest_of_block(input);
                }
                out.push_str(input.slice_from(start));
                continue;
            }
        };
        if reference.is_empty() || reference.starts_with('#') || url::is_absolute(&reference) {
            out.push_str(input.slice_from(start));
        } else {
            out.push_str("url(");
            let _ = cssparser::serialize_string(&url::resolve(base, &reference), out);
            out.push(')');
        }
    }
}

/// The text before the next delimiter, without the whitespace and comments around it.
pub(super) fn text_before<'a>(input: &mut Parser<'a>, end: Delimiters) -> &'a str {
    let read = |input: &mut Parser<'a>| {
        input.skip_whitespace();
        let start = input.position();
        let mut text = "";
        while let Ok(token) = input.next() {
            if opens_block(token) {
                rest_of_block(input);
            }
            text = input.slice_from(start);
        }
        Ok::<_, ParseError<()>>(text)
    };
    input.parse_until_before(end, read).unwrap_or_default()
}

pub(crate) fn opens_block(token: &Token<'_>) -> bool {
    matches!(
        token,
        Token::Function(_)
            | Token::ParenthesisBlock
            | Token::SquareBracketBlock
            | Token::CurlyBracketBlock
    )
}

/// Reads past the block that the last token opened, and returns what is inside it.
pub(crate) fn rest_of_block<'a>(input: &mut Parser<'a>) -> &'a str {
    let read = |input: &mut Parser<'a>| {
        let start = input.position();
        while input.next().is_ok() {}
        Ok::<_, ParseError<()>>(input.slice_from(start))
    };
    input.parse_nested_block(read).unwrap_or_default()
}
