//! Parses markup and control flow.

use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::token::{Brace, Paren};
use syn::{Error, Expr, Ident, Lit, Pat, Result, Stmt, Token, braced, parenthesized};

use super::parse_tag;
use super::syntax::{Arm, Control, Kind, Node, Tag};

const FORMATS: [(&str, &str); 5] =
    [("html", "Html"), ("email", "Email"), ("markdown", "Markdown"), ("text", "Text"), ("pdf", "Pdf")];

pub(super) fn nodes(input: ParseStream<'_>) -> Result<Vec<Node>> {
    let mut nodes = Vec::new();
    while !input.is_empty() {
        if input.parse::<Option<Token![;]>>()?.is_none() {
            nodes.push(node(input)?);
        }
    }
    Ok(nodes)
}

pub(super) fn block(input: ParseStream<'_>) -> Result<Vec<Node>> {
    let content;
    braced!(content in input);
    nodes(&content)
}

pub(super) fn parenthesized_expr(input: ParseStream<'_>) -> Result<Box<Expr>> {
    let content;
    parenthesized!(content in input);
    content.parse()
}

pub(super) fn node(input: ParseStream<'_>) -> Result<Node> {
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
        return Err(Error::new(span, format!("control flow starts with `@`: write `@{keyword}`")));
    } else if input.peek(Ident::peek_any)
        || input.peek(Token![.])
        || input.peek(Token![#])
        || input.peek(Token![::])
    {
        parse_tag::element_or_call(input)?
    } else {
        return Err(input.error("expected an element, a component, \"text\", a (value) or an `@` directive"));
    };
    Ok(Node { span, kind })
}

fn bare_keyword(input: ParseStream<'_>) -> Option<Ident> {
    let word = input.fork().call(Ident::parse_any).ok()?;
    let is_keyword = ["if", "else", "for", "while", "match", "let"].iter().any(|keyword| word == keyword);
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
            control(Control::Loop(quote!(#keyword #pattern #r#in #items), block(input)?))
        }
        "slot" => Kind::Slot(input.call(Ident::parse_any)?, block(input)?),
        "only" | "except" => Kind::Only { keyword, formats: formats(input)?, body: block(input)? },
        "comment" => Kind::Comment(block(input)?),
        "element" => {
            let name = if input.peek(Paren) {
                parenthesized_expr(input)?
            } else {
                Box::new(Expr::Lit(input.parse()?))
            };
            parse_tag::element(input, Tag::Computed(name))?
        }
        "else" => return Err(Error::new(keyword.span(), "this `@else` follows no `@if`")),
        _ => {
            let message = format!(
                "there is no `@{keyword}`; the directives are `@if`, `@for`, `@while`, `@match`, `@let`, \
                 `@slot`, `@only`, `@except`, `@comment` and `@element`"
            );
            return Err(Error::new(keyword.span(), message));
        }
    })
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
        let guard = content.parse::<Option<Token![if]>>()?.map(|_| content.parse()).transpose()?;
        content.parse::<Token![=>]>()?;
        let body =
            if content.parse::<Option<Token![;]>>()?.is_some() { Vec::new() } else { vec![node(&content)?] };
        content.parse::<Option<Token![,]>>()?;
        arms.push(Arm { pattern, guard, body });
    }
    Ok(arms)
}

fn formats(input: ParseStream<'_>) -> Result<Vec<Ident>> {
    let mut formats = Vec::new();
    while formats.is_empty() || !input.peek(Brace) {
        let span = input.span();
        let word = input.parse::<Option<Ident>>()?;
        let Some((_, variant)) =
            FORMATS.iter().find(|(name, _)| word.as_ref().is_some_and(|word| word == name))
        else {
            return Err(Error::new(span, "expected a format: `html`, `email`, `markdown`, `text` or `pdf`"));
        };
        formats.push(Ident::new(variant, span));
        if input.parse::<Option<Token![,]>>()?.is_none() {
            input.parse::<Option<Token![|]>>()?;
        }
    }
    Ok(formats)
}
