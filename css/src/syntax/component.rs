//! A value as a tree of tokens, which is what the parsers of properties read.

use cssparser::{ParseError, Parser, Token};

/// How deep brackets may nest in a value. The parsers recur over them.
const DEEPEST: usize = 32;

/// A token, or a block with its content. Whitespace and comments are left out.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Component {
    /// An identifier in lower case, and as it was written if that differs.
    Ident(Box<str>, Option<Box<str>>),
    Number(f32),
    Integer(i32),
    /// A percentage, where 1 is 100%.
    Percentage(f32),
    /// A number, and its unit in lower case.
    Dimension(f32, Box<str>),
    String(Box<str>),
    Url(Box<str>),
    Hash(Box<str>),
    /// The name in lower case, and the arguments. Plain parentheses have an empty name.
    Function(Box<str>, Vec<Component>),
    Brackets(Vec<Component>),
    /// Punctuation, commas and colons included.
    Delimiter(char),
    /// A token that no property takes, or a block that is nested too deep.
    Invalid,
}

impl Component {
    pub(crate) const COMMA: Self = Self::Delimiter(',');

    /// The identifier in lower case, if this is one.
    pub(crate) fn keyword(&self) -> Option<&str> {
        match self {
            Self::Ident(lower, _) => Some(lower),
            _ => None,
        }
    }
}

/// Tokenizes `value`.
pub(crate) fn components(value: &str) -> Vec<Component> {
    read(&mut Parser::new(value), 0)
}

fn read(input: &mut Parser<'_>, depth: usize) -> Vec<Component> {
    let mut components = Vec::new();
    while let Ok(token) = input.next() {
        let token = token.clone();
        components.push(component(token, input, depth).unwrap_or(Component::Invalid));
    }
    components
}

fn component(token: Token<'_>, input: &mut Parser<'_>, depth: usize) -> Option<Component> {
    let mut nested = || {
        if depth >= DEEPEST {
            return None;
        }
        let read_all = |input: &mut Parser<'_>| Ok::<_, ParseError<()>>(read(input, depth + 1));
        input.parse_nested_block(read_all).ok()
    };
    Some(match token {
        Token::Ident(name) => {
            let lower = name.to_ascii_lowercase();
            let written = (lower != *name).then(|| Box::from(&*name));
            Component::Ident(lower.into(), written)
        }
        Token::Number {
            int_value: Some(value),
            ..
        } => Component::Integer(value),
        Token::Number { value, .. } => Component::Number(value),
        Token::Percentage { unit_value, .. } => Component::Percentage(unit_value),
        Token::Dimension { value, unit, .. } => {
            Component::Dimension(value, unit.to_ascii_lowercase().into())
        }
        Token::QuotedString(text) => Component::String((*text).into()),
        Token::UnquotedUrl(url) => Component::Url((*url).into()),
        Token::Hash(digits) | Token::IDHash(digits) => Component::Hash((*digits).into()),
        Token::Function(name) if name.eq_ignore_ascii_case("url") => match &nested()?[..] {
            [Component::String(url)] => Component::Url(url.clone()),
            _ => return None,
        },
        Token::Function(name) => Component::Function(name.to_ascii_lowercase().into(), nested()?),
        Token::ParenthesisBlock => Component::Function("".into(), nested()?),
        Token::SquareBracketBlock => Component::Brackets(nested()?),
        Token::Comma => Component::COMMA,
        Token::Colon => Component::Delimiter(':'),
        Token::Delim(character) => Component::Delimiter(character),
        _ => return None,
    })
}
