//! Parses markup and control flow.

use pleach_core::Format;
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::token::{Brace, Paren};
use syn::{Error, Expr, Ident, Lit, LitStr, Pat, Result, Stmt, Token, braced, parenthesized};

use crate::parse_tag;
use crate::tree::{Arm, Attr, Callee, Control, Kind, Name, Node, Tag, Value, Wrapper};

/// Parses the whole of a macro's input.
pub fn nodes(input: ParseStream<'_>) -> Result<Vec<Node>> {
    let mut nodes = Vec::new();
    while !input.is_empty() {
        if input.parse::<Option<Token![;]>>()?.is_none() {
            nodes.push(node(input)?);
        }
    }
    Ok(nodes)
}

pub(crate) fn block(input: ParseStream<'_>) -> Result<Vec<Node>> {
    let content;
    braced!(content in input);
    nodes(&content)
}

pub(crate) fn parenthesized_expr(input: ParseStream<'_>) -> Result<Box<Expr>> {
    let content;
    parenthesized!(content in input);
    content.parse()
}

pub(crate) fn node(input: ParseStream<'_>) -> Result<Node> {
    let span = input.span();
    let kind = if input.peek(Brace) {
        Kind::Scope(block(input)?)
    } else if input.peek(Paren) {
        Kind::Splice(parenthesized_expr(input)?)
    } else if input.peek(Lit) {
        match input.parse()? {
            Lit::Str(text) => Kind::Text(text),
            other => {
                let message = format!(
                    "text goes in double quotes, and a value in parentheses: `({})`",
                    other.to_token_stream()
                );
                return Err(Error::new(span, message));
            }
        }
    } else if input.parse::<Option<Token![@]>>()?.is_some() {
        directive(input)?
    } else if let Some(keyword) = bare_keyword(input) {
        return Err(Error::new(
            span,
            format!("control flow starts with `@`: write `@{keyword}`"),
        ));
    } else if input.peek(Ident::peek_any)
        || input.peek(Token![.])
        || input.peek(Token![#])
        || input.peek(Token![::])
    {
        parse_tag::element_or_call(input)?
    } else {
        return Err(input
            .error("expected an element, a component, \"text\", a (value) or an `@` directive"));
    };
    Ok(Node { span, kind })
}

fn bare_keyword(input: ParseStream<'_>) -> Option<Ident> {
    let word = input.fork().call(Ident::parse_any).ok()?;
    let is_keyword = ["if", "else", "for", "while", "match", "let"]
        .iter()
        .any(|keyword| word == keyword);
    (is_keyword && !input.peek2(Token![-])).then_some(word)
}

fn directive(input: ParseStream<'_>) -> Result<Kind> {
    if input.peek(Token![let]) {
        return Ok(Kind::Let(input.parse::<Stmt>()?.into_token_stream()));
    }
    let keyword = input.call(Ident::parse_any)?;
    let control = |control| Kind::Control(Box::new(control));
    Ok(match keyword.to_string().as_str() {
        "if" => control(branches(input)?),
        "match" => control(Control::Match(head_expr(input)?, arms(input)?)),
        "while" => {
            let condition = head_expr(input)?;
            control(Control::Loop(quote!(#keyword #condition), block(input)?))
        }
        "for" => {
            let pattern = Pat::parse_multi_with_leading_vert(input)?;
            let (r#in, items): (Token![in], _) = (input.parse()?, head_expr(input)?);
            control(Control::Loop(
                quote!(#keyword #pattern #r#in #items),
                block(input)?,
            ))
        }
        "slot" => {
            let name = input.call(Ident::parse_any)?;
            let argument = input.peek(Token![|]).then(|| argument(input)).transpose()?;
            Kind::Slot {
                name,
                argument,
                body: block(input)?,
            }
        }
        "use" => parse_tag::call(input, Callee::Named(operand(input)?))?,
        "element" => parse_tag::element(input, Tag::Computed(operand(input)?))?,
        "only" | "except" => Kind::Wrapped(Wrapper::Only(keyword, formats(input)?), block(input)?),
        "comment" => Kind::Wrapped(Wrapper::Comment, block(input)?),
        "conditional" => Kind::Wrapped(Wrapper::Conditional(operand(input)?), block(input)?),
        "head" => Kind::Wrapped(Wrapper::Head, block(input)?),
        "fragment" => Kind::Wrapped(Wrapper::Fragment(operand(input)?), block(input)?),
        "provide" => Kind::Wrapped(Wrapper::Provide(operand(input)?), block(input)?),
        "cache" => {
            let key = operand(input)?;
            let options = cache_options(input)?;
            let source = input.fork().parse::<proc_macro2::TokenTree>()?.to_string();
            Kind::Wrapped(
                Wrapper::Cache {
                    key,
                    options,
                    source,
                },
                block(input)?,
            )
        }
        "else" => return Err(Error::new(keyword.span(), "this `@else` follows no `@if`")),
        _ => {
            let message = format!(
                "there is no `@{keyword}`; the directives are `@if`, `@for`, `@while`, `@match`, `@let`, \
                 `@slot`, `@use`, `@cache`, `@provide`, `@fragment`, `@head`, `@only`, `@except`, `@element`, \
                 `@comment` and `@conditional`"
            );
            return Err(Error::new(keyword.span(), message));
        }
    })
}

/// A literal, or an expression in parentheses. Several of those are a tuple.
fn operand(input: ParseStream<'_>) -> Result<Box<Expr>> {
    if input.peek(Lit) {
        return Ok(Box::new(Expr::Lit(input.parse()?)));
    } else if !input.peek(Paren) {
        return Err(input.error("expected a \"string\" or a (value)"));
    }
    let tokens = input.parse::<proc_macro2::TokenTree>()?.into_token_stream();
    Ok(match syn::parse2(tokens)? {
        Expr::Paren(inner) => inner.expr,
        tuple => Box::new(tuple),
    })
}

/// The attributes after a `@cache`'s key. As in the key, several values in parentheses are a tuple.
fn cache_options(input: ParseStream<'_>) -> Result<Vec<Attr>> {
    let mut options = Vec::new();
    while input.peek(Ident) && input.peek2(Token![=]) && (input.peek3(Paren) || input.peek3(LitStr))
    {
        let word: Ident = input.parse()?;
        input.parse::<Token![=]>()?;
        let span = input.span();
        let kind = if input.peek(Paren) {
            Kind::Splice(operand(input)?)
        } else {
            Kind::Text(input.parse()?)
        };
        let name = Name {
            is_quoted: false,
            text: word.to_string(),
            span: word.span(),
        };
        options.push(Attr::Named(name, Value::Markup(Node { span, kind })));
    }
    options.extend(parse_tag::attrs(input)?);
    Ok(options)
}

/// `|pattern|`, or `|pattern: Type|`.
fn argument(input: ParseStream<'_>) -> Result<Box<Pat>> {
    input.parse::<Token![|]>()?;
    let mut pat = Box::new(Pat::parse_single(input)?);
    if let Some(colon_token) = input.parse()? {
        *pat = Pat::Type(syn::PatType {
            attrs: Vec::new(),
            pat: pat.clone(),
            colon_token,
            ty: input.parse()?,
        });
    }
    input.parse::<Token![|]>()?;
    Ok(pat)
}

fn head_expr(input: ParseStream<'_>) -> Result<Expr> {
    input.call(Expr::parse_without_eager_brace)
}

fn branches(input: ParseStream<'_>) -> Result<Control> {
    let mut branches = vec![(head_expr(input)?, block(input)?)];
    while input.peek(Token![@]) && input.peek2(Token![else]) {
        input.parse::<Token![@]>()?;
        input.parse::<Token![else]>()?;
        if input.parse::<Option<Token![if]>>()?.is_none() {
            return Ok(Control::If(branches, Some(block(input)?)));
        }
        branches.push((head_expr(input)?, block(input)?));
    }
    Ok(Control::If(branches, None))
}

fn arms(input: ParseStream<'_>) -> Result<Vec<Arm>> {
    let content;
    braced!(content in input);
    let mut arms = Vec::new();
    while !content.is_empty() {
        let pattern = Pat::parse_multi_with_leading_vert(&content)?;
        let guard = content
            .parse::<Option<Token![if]>>()?
            .map(|_| content.parse())
            .transpose()?;
        content.parse::<Token![=>]>()?;
        let body = if content.parse::<Option<Token![;]>>()?.is_some() {
            Vec::new()
        } else {
            vec![node(&content)?]
        };
        content.parse::<Option<Token![,]>>()?;
        arms.push(Arm {
            pattern,
            guard,
            body,
        });
    }
    Ok(arms)
}

fn formats(input: ParseStream<'_>) -> Result<Vec<Ident>> {
    let mut formats = Vec::new();
    while formats.is_empty() || !input.peek(Brace) {
        let span = input.span();
        let word = input.parse::<Option<Ident>>()?;
        let Some(format) = word.and_then(|word| word.to_string().parse::<Format>().ok()) else {
            return Err(Error::new(
                span,
                "expected a format: `html`, `email`, `markdown`, `text` or `pdf`",
            ));
        };
        formats.push(Ident::new(&format!("{format:?}"), span));
        if input.parse::<Option<Token![,]>>()?.is_none() {
            input.parse::<Option<Token![|]>>()?;
        }
    }
    Ok(formats)
}
