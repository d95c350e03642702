//! Parses elements and component calls: their attributes and bodies.

use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::token::{Brace, Bracket};
use syn::{Error, Expr, ExprLit, ExprPath, Ident, Lit, LitStr, Result, Token, bracketed};

use crate::parse::{block, node, parenthesized_expr};
use crate::parse_name;
use crate::spacing::is_touching;
use crate::tree::{Attr, Call, Callee, Element, Kind, Name, Node, Tag, Value, Wrapper};

pub(crate) fn element_or_call(input: ParseStream<'_>) -> Result<Kind> {
    if starts_with_component(input) {
        return call(input, Callee::Typed(input.parse()?));
    }
    if !input.peek(Ident::peek_any) {
        let implied = Name {
            is_quoted: false,
            text: "div".to_owned(),
            span: input.span(),
        };
        return element(input, Tag::Fixed(implied));
    }
    let parsed = parse_name::selector(input)?;
    keyed(input, parsed.took_dot, |attrs, children| {
        Kind::Element(Element {
            tag: Tag::Fixed(parsed.name),
            attrs,
            children,
        })
    })
}

pub(crate) fn call(input: ParseStream<'_>, callee: Callee) -> Result<Kind> {
    keyed(input, false, |attrs, children| {
        Kind::Call(Call {
            callee,
            attrs,
            children,
        })
    })
}

pub(crate) fn element(input: ParseStream<'_>, tag: Tag) -> Result<Kind> {
    keyed(input, false, |attrs, children| {
        Kind::Element(Element {
            tag,
            attrs,
            children,
        })
    })
}

/// Parses attributes and a body. A `key=` among them goes around what `make` makes of the rest.
fn keyed(
    input: ParseStream<'_>,
    took_dot: bool,
    make: impl FnOnce(Vec<Attr>, Vec<Node>) -> Kind,
) -> Result<Kind> {
    let span = input.span();
    let mut attrs = attrs_after(input, took_dot)?;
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
    attrs_after(input, false)
}

/// Parses attributes. `took_dot` says that the name before them ended in the `.` of a class.
fn attrs_after(input: ParseStream<'_>, mut took_dot: bool) -> Result<Vec<Attr>> {
    let mut attrs = Vec::new();
    loop {
        if !took_dot && input.parse::<Option<Token![..]>>()?.is_some() {
            attrs.push(Attr::Splat(parenthesized_expr(input)?));
        } else if took_dot || input.parse::<Option<Token![.]>>()?.is_some() {
            let class = shorthand(input, &mut took_dot)?;
            let has_condition = !took_dot && input.peek(Bracket);
            let condition = has_condition.then(|| bracketed_expr(input)).transpose()?;
            attrs.push(Attr::Class(class, condition));
        } else if let Some(hash) = input.parse::<Option<Token![#]>>()? {
            let name = Name {
                is_quoted: false,
                text: "id".to_owned(),
                span: hash.span,
            };
            let id = shorthand(input, &mut took_dot)?;
            attrs.push(Attr::Id(name, Value::Markup(id)));
        } else if let Some(parsed) = parse_name::attribute(input)? {
            took_dot = parsed.took_dot;
            let value = if took_dot { Value::Flag } else { value(input)? };
            attrs.push(Attr::Named(parsed.name, value));
        } else {
            return Ok(attrs);
        }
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
            kind: Kind::Splice(Box::new(bare_literal(input)?)),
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

/// A value with no quotes or parentheses, such as the `2` of `colspan=2`.
fn bare_literal(input: ParseStream<'_>) -> Result<Expr> {
    let literal: ExprLit = input.parse()?;
    if let Lit::Float(number) = &literal.lit
        && let Some(digits) = number.to_string().strip_suffix('.')
        && input.peek(LitStr)
        && is_touching(number.span(), input.span())
    {
        let message =
            format!("`{digits}.` is one number to Rust; write a space before the `.` of the class");
        return Err(Error::new(number.span(), message));
    }
    Ok(Expr::Lit(literal))
}

/// What follows `.` or `#`: a name, or markup. Sets `took_dot` if it ends in the `.` of a class.
fn shorthand(input: ParseStream<'_>, took_dot: &mut bool) -> Result<Node> {
    if !parse_name::starts_with_fragment(input) && !input.peek(Token![-]) {
        *took_dot = false;
        return node(input);
    }
    let parsed = parse_name::selector(input)?;
    *took_dot = parsed.took_dot;
    let Name { text, span, .. } = parsed.name;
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
