//! Parses elements and component calls: names, attributes and bodies.

use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::token::{Brace, Bracket};
use syn::{Error, Expr, ExprPath, Ident, Lit, LitStr, Result, Token, bracketed};

use crate::parse::{block, node, parenthesized_expr};
use crate::tree::{Attr, Call, Callee, Element, Kind, Name, Node, Tag, Value, Wrapper};

pub(crate) fn element_or_call(input: ParseStream<'_>) -> Result<Kind> {
    if starts_with_component(input) {
        return call(input, Callee::Typed(input.parse()?));
    }
    let implied = Name {
        is_quoted: false,
        text: "div".to_owned(),
        span: input.span(),
    };
    let name = if input.peek(Ident::peek_any) {
        name(input)?
    } else {
        implied
    };
    element(input, Tag::Fixed(name))
}

pub(crate) fn call(input: ParseStream<'_>, callee: Callee) -> Result<Kind> {
    keyed(input, |attrs, children| {
        Kind::Call(Call {
            callee,
            attrs,
            children,
        })
    })
}

pub(crate) fn element(input: ParseStream<'_>, tag: Tag) -> Result<Kind> {
    keyed(input, |attrs, children| {
        Kind::Element(Element {
            tag,
            attrs,
            children,
        })
    })
}

/// Parses attributes and a body. A `key=` among them goes around what `make` makes of the rest.
fn keyed(input: ParseStream<'_>, make: impl FnOnce(Vec<Attr>, Vec<Node>) -> Kind) -> Result<Kind> {
    let (span, mut attrs) = (input.span(), attrs(input)?);
    let is_key = |attr: &mut Attr| matches!(attr, Attr::Named(name, _) if name.text == "key" && !name.is_quoted);
    let keys: Vec<Attr> = attrs.extract_if(.., is_key).collect();
    let kind = make(attrs, body(input)?);
    match &keys[..] {
        [] => Ok(kind),
        [Attr::Named(_, Value::Markup(key))] => Ok(Kind::Wrapped(
            Wrapper::Key(Box::new(key.clone())),
            vec![Node { span, kind }],
        )),
        [.., last] => Err(Error::new(
            last.span(),
            "write `key=(value)` once, to tell siblings apart in a diff, or `\"key\"` for an attribute",
        )),
    }
}

/// Whether a path whose last segment is capitalised comes next, such as `Card` or `ui::Card`.
fn starts_with_component(input: ParseStream<'_>) -> bool {
    let fork = input.fork();
    let last = fork
        .parse::<ExprPath>()
        .ok()
        .and_then(|path| Some(path.path.segments.last()?.ident.to_string()));
    last.is_some_and(|name| name.starts_with(char::is_uppercase))
        && !fork.peek(Token![-])
        && !fork.peek(Token![:])
}

pub(crate) fn body(input: ParseStream<'_>) -> Result<Vec<Node>> {
    if input.peek(Brace) {
        block(input)
    } else if input.parse::<Option<Token![;]>>()?.is_some() {
        Ok(Vec::new())
    } else {
        Err(input.error("expected an attribute, `{ … }` for children, or `;` for none; text goes in double quotes, and a value in parentheses"))
    }
}

pub(crate) fn attrs(input: ParseStream<'_>) -> Result<Vec<Attr>> {
    let mut attrs = Vec::new();
    loop {
        attrs.push(if input.parse::<Option<Token![..]>>()?.is_some() {
            Attr::Splat(parenthesized_expr(input)?)
        } else if input.parse::<Option<Token![.]>>()?.is_some() {
            Attr::Class(
                shorthand(input)?,
                input
                    .peek(Bracket)
                    .then(|| bracketed_expr(input))
                    .transpose()?,
            )
        } else if let Some(hash) = input.parse::<Option<Token![#]>>()? {
            Attr::Id(
                Name {
                    is_quoted: false,
                    text: "id".to_owned(),
                    span: hash.span,
                },
                Value::Markup(shorthand(input)?),
            )
        } else if starts_with_fragment(input) {
            Attr::Named(name(input)?, value(input)?)
        } else {
            return Ok(attrs);
        });
    }
}

fn value(input: ParseStream<'_>) -> Result<Value> {
    input.parse::<Option<Token![?]>>()?;
    let has_equals = input.parse::<Option<Token![=]>>()?.is_some();
    let span = input.span();
    Ok(match (has_equals, input.peek(Bracket)) {
        (false, false) => Value::Flag,
        (false, true) => Value::FlagIf(bracketed_expr(input)?),
        (true, true) => Value::Optional(bracketed_expr(input)?),
        _ if input.peek(Lit) && !input.peek(LitStr) => Value::Markup(Node {
            span,
            kind: Kind::Splice(Box::new(Expr::Lit(input.parse()?))),
        }),
        _ if input.peek(Ident::peek_any) && !input.peek(LitStr) => {
            let word = input.call(Ident::parse_any)?;
            return Err(Error::new(
                span,
                format!("write `({word})` for a value, or `\"{word}\"` for text"),
            ));
        }
        _ => Value::Markup(node(input)?),
    })
}

/// What follows `.` or `#`: a name, or markup.
fn shorthand(input: ParseStream<'_>) -> Result<Node> {
    if !starts_with_fragment(input) {
        return node(input);
    }
    let Name { text, span, .. } = name(input)?;
    Ok(Node {
        span,
        kind: Kind::Text(LitStr::new(&text, span)),
    })
}

fn bracketed_expr(input: ParseStream<'_>) -> Result<Box<Expr>> {
    let content;
    bracketed!(content in input);
    content.parse()
}

fn starts_with_fragment(input: ParseStream<'_>) -> bool {
    input.peek(Ident::peek_any) || input.peek(Lit)
}

/// Words, numbers and strings, joined by `-` and `:`.
fn name(input: ParseStream<'_>) -> Result<Name> {
    let mut name = Name {
        is_quoted: input.peek(LitStr),
        text: String::new(),
        span: input.span(),
    };
    loop {
        if input.peek(Ident::peek_any) {
            name.text += &input.call(Ident::parse_any)?.unraw().to_string();
        } else if !input.peek(Token![-]) && !input.peek(Token![:]) {
            name.text += &match input.parse()? {
                Lit::Str(text) => text.value(),
                Lit::Int(number) => number.to_string(),
                Lit::Float(number) => number.to_string(),
                other => return Err(Error::new(other.span(), "expected a name")),
            };
        }
        if input.parse::<Option<Token![-]>>()?.is_some() {
            name.text.push('-');
        } else if input.parse::<Option<Token![:]>>()?.is_some() {
            name.text.push(':');
        } else {
            return Ok(name);
        }
    }
}
