//! Finds the uses of variables in the arguments of a macro, as far as its syntax is known.

use proc_macro2::{TokenStream, TokenTree};
use syn::parse::ParseStream;
use syn::{Expr, ExprLit, Lit, Macro, Pat, Token};

use super::format_string;
use super::uses::Uses;

/// The macros whose first string is a format.
const FORMATTING: [&str; 11] = [
    "anyhow",
    "bail",
    "eprint",
    "eprintln",
    "format",
    "format_args",
    "panic",
    "print",
    "println",
    "write",
    "writeln",
];

/// The macros whose arguments only look like expressions.
const QUOTING: [&str; 3] = ["cfg", "offset_of", "stringify"];

impl Uses {
    pub(super) fn macro_call(&mut self, call: &Macro) {
        let Some(last) = call.path.segments.last() else {
            return;
        };
        let name = last.ident.to_string();
        match name.as_str() {
            name if QUOTING.contains(&name) => {}
            "view" | "html" => {
                self.nodes(
                    &call
                        .parse_body_with(pleach_syntax::nodes)
                        .unwrap_or_default(),
                );
            }
            "matches" => _ = call.parse_body_with(|input: ParseStream<'_>| self.matches(input)),
            name => match call.parse_body_with(expressions) {
                Ok(arguments) => self.arguments(&arguments, FORMATTING.contains(&name)),
                Err(_) => self.unknown_syntax(call.tokens.clone()),
            },
        }
    }

    fn matches(&mut self, input: ParseStream<'_>) -> syn::Result<()> {
        self.expr(&input.parse()?);
        input.parse::<Token![,]>()?;
        let pattern = Pat::parse_multi_with_leading_vert(input)?;
        let guard = match input.parse::<Option<Token![if]>>()? {
            Some(_) => Some(input.parse::<Expr>()?),
            None => None,
        };
        self.scoped(|uses| {
            uses.bind(&pattern);
            if let Some(guard) = &guard {
                uses.expr(guard);
            }
        });
        Ok(())
    }

    fn arguments(&mut self, arguments: &[Expr], has_format: bool) {
        let mut named = Vec::new();
        let mut format = None;
        for argument in arguments {
            match argument {
                Expr::Assign(assignment) if let Expr::Path(name) = &*assignment.left => {
                    named.extend(name.path.get_ident().map(ToString::to_string));
                    self.expr(&assignment.right);
                }
                Expr::Lit(ExprLit {
                    lit: Lit::Str(text),
                    ..
                }) if has_format && format.is_none() => format = Some(text),
                _ => self.expr(argument),
            }
        }
        let Some(format) = format else {
            return;
        };
        for name in format_string::names(&format.value()) {
            if !named.iter().any(|argument| argument == name) {
                self.add(vec![name.to_owned()], format.span(), false);
            }
        }
    }

    /// Takes each word that is no field, key or part of a path for a doubtful use.
    fn unknown_syntax(&mut self, tokens: TokenStream) {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let is_one_of = |at: Option<usize>, signs: &str| {
            let token = at.and_then(|at| tokens.get(at));
            matches!(token, Some(TokenTree::Punct(sign)) if signs.contains(sign.as_char()))
        };
        for (at, token) in tokens.iter().enumerate() {
            match token {
                TokenTree::Group(group) => self.unknown_syntax(group.stream()),
                TokenTree::Ident(word)
                    if !is_one_of(at.checked_sub(1), ".") && !is_one_of(Some(at + 1), ":!") =>
                {
                    let mut path = vec![word.to_string()];
                    if word == "self" && is_one_of(Some(at + 1), ".") {
                        path.extend(tokens.get(at + 2).map(ToString::to_string));
                    }
                    self.add(path, word.span(), true);
                }
                _ => {}
            }
        }
    }
}

/// Parses expressions between commas, or between semicolons as in `vec![item; count]`.
fn expressions(input: ParseStream<'_>) -> syn::Result<Vec<Expr>> {
    let mut expressions = Vec::new();
    while !input.is_empty() {
        expressions.push(input.parse()?);
        if !input.is_empty() && input.parse::<Option<Token![;]>>()?.is_none() {
            input.parse::<Token![,]>()?;
        }
    }
    Ok(expressions)
}
