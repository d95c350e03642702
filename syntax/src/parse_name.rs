//! Parses the names of elements, classes and attributes, which Rust has cut into tokens by its own
//! rules. Where those tokens leave a name in doubt, the error says to quote it.

use proc_macro2::Span;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::parse::discouraged::Speculative;
use syn::{Error, Ident, Lit, LitFloat, LitInt, LitStr, Result, Token};

use crate::spacing::{is_apart, is_touching};
use crate::tree::Name;

/// The words that follow `@` in markup.
const DIRECTIVES: [&str; 17] = [
    "cache",
    "comment",
    "conditional",
    "element",
    "else",
    "except",
    "for",
    "fragment",
    "head",
    "if",
    "let",
    "match",
    "only",
    "provide",
    "slot",
    "use",
    "while",
];

/// A name, with what its last token says about the tokens after it.
pub(crate) struct ParsedName {
    pub(crate) name: Name,
    /// Whether the `.` of a class has been read too: in `p-2."md:p-4"`, `2.` is one token.
    pub(crate) took_dot: bool,
    last_token: Span,
}

pub(crate) fn starts_with_fragment(input: ParseStream<'_>) -> bool {
    input.peek(Ident::peek_any) || input.peek(Lit)
}

/// The name of an element, or the one after `.` or `#`.
pub(crate) fn selector(input: ParseStream<'_>) -> Result<ParsedName> {
    let parsed = name(input)?;
    let Name { text, span, .. } = &parsed.name;
    if let Some((_, last_part)) = text.split_once(':')
        && input.peek(Token![=])
    {
        return Err(leading_colon(*span, last_part));
    }
    let is_cut_short = input.peek(Token![%])
        || (input.peek(Token![/]) && (input.peek2(Lit) || input.peek2(Ident::peek_any)));
    if is_cut_short {
        return Err(needs_quotes(input.span()));
    }
    let ends_in_digit = text.ends_with(|c: char| c.is_ascii_digit());
    if ends_in_digit && text.contains('.') && !parsed.name.is_quoted && dot_touches(input, &parsed)
    {
        let fork = input.fork();
        fork.parse::<Token![.]>()?;
        if let Ok(Lit::Int(number)) = fork.parse()
            && number.suffix().is_empty()
        {
            let message = format!("write this name in quotes: `\"{text}.{number}\"`");
            return Err(Error::new(*span, message));
        }
    }
    Ok(parsed)
}

/// An attribute's name, if one comes next. It may start with `@` and have dots where a value
/// follows, since nothing else can be meant there.
pub(crate) fn attribute(input: ParseStream<'_>) -> Result<Option<ParsedName>> {
    let span = input.span();
    if input.peek(Token![:]) && !input.peek(Token![::]) {
        input.parse::<Token![:]>()?;
        return Err(leading_colon(span, &dotted(input)?.name.text));
    }
    if input.peek(Token![@]) && input.peek2(Ident::peek_any) {
        return event(input);
    }
    if !starts_with_fragment(input) {
        return Ok(None);
    }
    let fork = input.fork();
    let with_dots = dotted(&fork);
    if with_dots.is_ok() && fork.peek(Token![=]) {
        input.advance_to(&fork);
        return with_dots.map(Some);
    }
    let parsed = name(input)?;
    if takes_modifiers(&parsed.name) && dot_touches(input, &parsed) {
        return Err(needs_value_or_quotes(span, &with_dots?.name.text));
    }
    Ok(Some(parsed))
}

/// A name such as `@click.prevent`.
fn event(input: ParseStream<'_>) -> Result<Option<ParsedName>> {
    let fork = input.fork();
    let at = fork.parse::<Token![@]>()?;
    let word = fork.fork().call(Ident::parse_any)?;
    let is_directive = DIRECTIVES.iter().any(|directive| word == directive);
    let mut parsed = match dotted(&fork) {
        Err(_) if is_directive => return Ok(None),
        parsed => parsed?,
    };
    parsed.name.text.insert(0, '@');
    parsed.name.span = at.span;
    if fork.peek(Token![=]) {
        input.advance_to(&fork);
        Ok(Some(parsed))
    } else if is_directive {
        // The element before it lacks its `;`, which the caller reports.
        Ok(None)
    } else {
        Err(needs_value_or_quotes(at.span, &parsed.name.text))
    }
}

/// Whether Alpine, Vue or Livewire would read a `.word` after the name as part of it.
fn takes_modifiers(name: &Name) -> bool {
    let prefixes = ["x-on:", "x-transition", "v-on:", "wire:"];
    !name.is_quoted && prefixes.iter().any(|prefix| name.text.starts_with(prefix))
}

fn starts_with_dot(input: ParseStream<'_>) -> bool {
    input.peek(Token![.]) && !input.peek(Token![..])
}

fn dot_touches(input: ParseStream<'_>, parsed: &ParsedName) -> bool {
    starts_with_dot(input) && is_touching(parsed.last_token, input.span())
}

/// Names joined by dots.
fn dotted(input: ParseStream<'_>) -> Result<ParsedName> {
    let mut whole = name(input)?;
    loop {
        if !whole.took_dot {
            if !starts_with_dot(input) || is_apart(whole.last_token, input.span()) {
                return Ok(whole);
            }
            input.parse::<Token![.]>()?;
        }
        let part = name(input)?;
        whole.name.text.push('.');
        whole.name.text += &part.name.text;
        whole.took_dot = part.took_dot;
        whole.last_token = part.last_token;
    }
}

/// Words, numbers and strings, joined by `-` and `:`.
fn name(input: ParseStream<'_>) -> Result<ParsedName> {
    let mut name = Name {
        is_quoted: input.peek(LitStr),
        text: String::new(),
        span: input.span(),
    };
    loop {
        let last_token = input.span();
        let mut took_dot = false;
        if input.peek(Ident::peek_any) {
            name.text += &input.call(Ident::parse_any)?.unraw().to_string();
        } else if input.peek(Token![-]) || input.peek(Token![:]) {
            // Two separators in a row have nothing between them.
        } else if input.peek(LitStr) {
            name.text += &input.parse::<LitStr>()?.value();
        } else if input.peek(LitInt) {
            name.text += &input.parse::<LitInt>()?.to_string();
        } else if input.peek(LitFloat) {
            let number = decimal(input, &name.text)?;
            took_dot = number.ends_with('.');
            name.text += number.trim_end_matches('.');
        } else {
            return Err(needs_quotes(last_token));
        }

        if !took_dot && input.parse::<Option<Token![-]>>()?.is_some() {
            name.text.push('-');
        } else if !took_dot && let Some(colon) = input.parse::<Option<Token![:]>>()? {
            // To Rust, `disabled :class` and `disabled:class` are the same tokens.
            if is_apart(last_token, colon.span) && is_touching(colon.span, input.span()) {
                return Err(leading_colon(colon.span, &dotted(input)?.name.text));
            }
            name.text.push(':');
        } else {
            return Ok(ParsedName {
                name,
                took_dot,
                last_token,
            });
        }
    }
}

/// The text of a number with a dot or an exponent, which continues the name `before`.
fn decimal(input: ParseStream<'_>, before: &str) -> Result<String> {
    let number = input.parse::<LitFloat>()?;
    let text = number.to_string();
    // In `.p-2.2xl:p-4`, the token `2.2xl` holds the end of one class and the start of another.
    if let Some((end, start)) = text.split_once('.')
        && !number.suffix().is_empty()
        && input.peek(Token![:])
    {
        let message = format!(
            "`{text}` is one number to Rust; for two classes, write the second in quotes: \
             `.{before}{end}.\"{start}:…\"`"
        );
        return Err(Error::new(number.span(), message));
    }
    Ok(text)
}

fn needs_quotes(span: Span) -> Error {
    let message = "a name is words and numbers, joined by `-` and `:`; write any other in quotes, \
                   as in `.\"w-1/2\"`";
    Error::new(span, message)
}

fn leading_colon(span: Span, name: &str) -> Error {
    let message = format!("write a name that starts with `:` in quotes: `\":{name}\"`");
    Error::new(span, message)
}

fn needs_value_or_quotes(span: Span, name: &str) -> Error {
    let message = format!("write this name in quotes, since no `=` follows it: `\"{name}\"`");
    Error::new(span, message)
}
