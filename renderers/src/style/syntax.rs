//! Splits CSS into rules and declarations, and keeps their text as it was written.

use cssparser::{Delimiter, ParseError, Parser, Token};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Declaration {
    /// In lower case, unless it is a custom property.
    pub(crate) name: String,
    pub(crate) value: String,
    pub(crate) is_important: bool,
}

/// A rule of a stylesheet.
pub(crate) struct Rule<'a> {
    /// The name of an at-rule, in lower case.
    pub(crate) at: Option<String>,
    /// The selectors, or what follows an at-rule's name.
    pub(crate) prelude: &'a str,
    /// What is between the braces.
    pub(crate) body: Option<&'a str>,
}

pub(crate) fn rules(css: &str) -> Vec<Rule<'_>> {
    let mut input = Parser::new(css);
    let mut rules = Vec::new();
    loop {
        input.skip_whitespace();
        let start = input.state();
        let at = match input.next() {
            Err(_) => return rules,
            Ok(Token::CDO | Token::CDC | Token::CloseCurlyBracket) => continue,
            Ok(Token::AtKeyword(name)) => Some(name.to_ascii_lowercase()),
            Ok(_) => None,
        };
        if at.is_none() {
            input.reset(&start);
        }
        let end = if at.is_some() {
            Delimiter::CurlyBracketBlock | Delimiter::Semicolon
        } else {
            Delimiter::CurlyBracketBlock
        };
        let prelude = until(&mut input, end);
        let body = matches!(input.next(), Ok(Token::CurlyBracketBlock))
            .then(|| input.parse_nested_block(rest).unwrap_or_default());
        rules.push(Rule { at, prelude, body });
    }
}

/// The declarations of a rule's body or a `style` attribute. Nested rules are passed over.
pub(crate) fn declarations(css: &str) -> Vec<Declaration> {
    let mut input = Parser::new(css);
    let mut declarations = Vec::new();
    while !input.is_exhausted() {
        let name = input.try_parse(|input| {
            let name = input.expect_ident_cloned()?;
            input.expect_colon().map(|()| name)
        });
        let start = input.position();
        let mut value = until(
            &mut input,
            Delimiter::Semicolon | Delimiter::CurlyBracketBlock,
        );
        // A mail service's `{{placeholder}}` is a block too, but not a nested rule.
        let block = input.position();
        if matches!(input.next(), Ok(Token::CurlyBracketBlock)) {
            let _ = input.parse_nested_block(rest);
            if !input.slice_from(block).starts_with("{{") {
                continue;
            }
            until(&mut input, Delimiter::Semicolon);
            value = input.slice_from(start).trim();
        }
        let Ok(name) = name else { continue };
        let marked = value
            .rsplit_once('!')
            .filter(|(_, mark)| mark.trim().eq_ignore_ascii_case("important"));
        let name = if name.starts_with("--") {
            name.to_string()
        } else {
            name.to_ascii_lowercase()
        };
        let value = marked.map_or(value, |(value, _)| value.trim_end());
        if !value.is_empty() {
            declarations.push(Declaration {
                name,
                value: value.to_owned(),
                is_important: marked.is_some(),
            });
        }
    }
    declarations
}

/// The parts of `list` between commas that are outside all brackets and strings.
pub(crate) fn comma_separated(list: &str) -> Vec<&str> {
    let mut input = Parser::new(list);
    let mut parts = vec![until(&mut input, Delimiter::Comma)];
    while input.next().is_ok() {
        parts.push(until(&mut input, Delimiter::Comma));
    }
    parts
}

/// The parts of a value: words, numbers, strings, whole functions, `,` and `/`.
pub(crate) fn words(value: &str) -> Vec<&str> {
    let mut input = Parser::new(value);
    let mut words = Vec::new();
    loop {
        input.skip_whitespace();
        let start = input.position();
        match input.next() {
            Err(_) => return words,
            Ok(Token::Function(_) | Token::ParenthesisBlock) => _ = input.parse_nested_block(rest),
            Ok(_) => {}
        }
        words.push(input.slice_from(start));
    }
}

/// The arguments of `word`, if it is a call of the function `name`.
pub(crate) fn call<'a>(word: &'a str, name: &str) -> Option<&'a str> {
    let (called, arguments) = word.split_once('(')?;
    called
        .eq_ignore_ascii_case(name)
        .then(|| arguments.strip_suffix(')').unwrap_or(arguments))
}

/// The content of a string or a `url()`. Any other word is returned as it is.
pub(crate) fn unquoted(word: &str) -> String {
    Parser::new(word)
        .expect_url_or_string()
        .map_or_else(|_| word.to_owned(), |text| text.to_string())
}

/// The text before the next delimiter, without the whitespace and comments around it.
fn until<'a>(input: &mut Parser<'a>, end: cssparser::Delimiters) -> &'a str {
    let trimmed = |input: &mut Parser<'a>| {
        input.skip_whitespace();
        let (start, mut text) = (input.position(), "");
        while let Ok(token) = input.next() {
            if matches!(
                token,
                Token::Function(_)
                    | Token::ParenthesisBlock
                    | Token::SquareBracketBlock
                    | Token::CurlyBracketBlock
            ) {
                let _ = input.parse_nested_block(rest);
            }
            text = input.slice_from(start);
        }
        Ok::<_, ParseError<()>>(text)
    };
    input.parse_until_before(end, trimmed).unwrap_or_default()
}

fn rest<'a>(input: &mut Parser<'a>) -> Result<&'a str, ParseError<()>> {
    let start = input.position();
    while input.next().is_ok() {}
    Ok(input.slice_from(start))
}
