//! Splits a stylesheet into rules, and a block into declarations and nested rules.

use cssparser::{Delimiter, Parser, Token};

use super::words::{mentions, rest_of_block, text_before};

/// A property and its value, as they were written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Declaration {
    /// The property's name. It is in lower case, unless it is a custom property.
    pub name: String,
    /// The value, without `!important`. Only that of a custom property can be empty.
    pub value: String,
    /// Whether it is marked `!important`.
    pub is_important: bool,
    /// The byte of its stylesheet or attribute at which it starts.
    pub offset: usize,
}

/// A rule whose parts have not been looked into.
pub(crate) struct RawRule<'a> {
    /// The name of an at-rule, in lower case.
    pub(crate) at: Option<String>,
    /// The selectors, or what follows an at-rule's name.
    pub(crate) prelude: &'a str,
    /// What is between the braces.
    pub(crate) body: Option<&'a str>,
    /// The bytes of the stylesheet at which the rule and its body start.
    pub(crate) offset: usize,
    pub(crate) body_offset: usize,
    /// Whether a `}` that closes nothing stands before it.
    pub(crate) follows_stray_brace: bool,
}

/// One part of a block.
pub(crate) enum Item<'a> {
    Declaration(Declaration),
    Rule(RawRule<'a>),
}

impl Declaration {
    /// Whether it sets a custom property, such as `--brand`.
    pub fn is_custom(&self) -> bool {
        self.name.starts_with("--")
    }

    /// Whether its value has a `var()` to be filled in.
    pub fn has_variable(&self) -> bool {
        mentions(&self.value, "var(")
    }
}

/// The rules of `css`, which starts at the byte `offset` of its stylesheet.
pub(crate) fn top_level_rules(css: &str, offset: usize) -> Vec<RawRule<'_>> {
    let mut input = Parser::new(css);
    let mut rules = Vec::new();
    let mut follows_stray_brace = false;
    loop {
        input.skip_whitespace();
        let start = input.state();
        match input.next() {
            Err(_) => return rules,
            Ok(Token::CDO | Token::CDC) => continue,
            Ok(Token::CloseCurlyBracket) => {
                follows_stray_brace = true;
                continue;
            }
            Ok(_) => input.reset(&start),
        }
        rules.push(RawRule {
            follows_stray_brace,
            ..rule(&mut input, offset, false)
        });
        follows_stray_brace = false;
    }
}

/// The parts of a rule's body or a `style` attribute, which starts at the byte `offset`.
pub(crate) fn block_items(css: &str, offset: usize) -> Vec<Item<'_>> {
    let mut input = Parser::new(css);
    let mut items = Vec::new();
    while !input.is_exhausted() {
        input.skip_whitespace();
        match input.try_parse(|input| declaration(input, offset).ok_or(())) {
            Ok(declaration) if declaration.value.is_empty() && !declaration.is_custom() => {}
            Ok(declaration) => items.push(Item::Declaration(declaration)),
            // What is no declaration is read again as a rule, which a semicolon cuts short.
            Err(()) => items.push(Item::Rule(rule(&mut input, offset, true))),
        }
    }
    items
}

fn rule<'a>(input: &mut Parser<'a>, offset: usize, is_nested: bool) -> RawRule<'a> {
    let start = input.position().byte_index();
    let at = input.try_parse(|input| match input.next() {
        Ok(Token::AtKeyword(name)) => Ok(name.to_ascii_lowercase()),
        _ => Err(()),
    });
    let end = if at.is_ok() || is_nested {
        Delimiter::CurlyBracketBlock | Delimiter::Semicolon
    } else {
        Delimiter::CurlyBracketBlock
    };
    let prelude = text_before(input, end);
    let has_body = matches!(input.next(), Ok(Token::CurlyBracketBlock));
    let body_start = input.position().byte_index();
    RawRule {
        at: at.ok(),
        prelude,
        body: has_body.then(|| rest_of_block(input)),
        offset: offset + start,
        body_offset: offset + body_start,
        follows_stray_brace: false,
    }
}

fn declaration(input: &mut Parser<'_>, offset: usize) -> Option<Declaration> {
    let offset = offset + input.position().byte_index();
    let name = input.expect_ident_cloned().ok()?;
    input.expect_colon().ok()?;
    let is_custom = name.starts_with("--");

    let value_start = input.state();
    let mut value = text_before(input, Delimiter::Semicolon | Delimiter::CurlyBracketBlock);
    let end = input.position();
    if matches!(input.next(), Ok(Token::CurlyBracketBlock)) {
        rest_of_block(input);
        // A mail service's `{{placeholder}}` is a block too, but it does not make a nested rule.
        if !is_custom && !input.slice_from(end).starts_with("{{") {
            return None;
        }
        input.reset(&value_start);
        value = text_before(input, Delimiter::Semicolon);
        let _semicolon = input.next();
    }

    let before_mark = without_important(value);
    Some(Declaration {
        name: if is_custom {
            name.to_string()
        } else {
            name.to_ascii_lowercase()
        },
        value: before_mark.unwrap_or(value).to_owned(),
        is_important: before_mark.is_some(),
        offset,
    })
}

/// What stands before `!important`, if the value ends with that.
pub(crate) fn without_important(value: &str) -> Option<&str> {
    let (before, after) = value.rsplit_once('!')?;
    let mut mark = Parser::new(after);
    mark.expect_ident_matching("important").ok()?;
    mark.is_exhausted().then_some(before.trim_end())
}
