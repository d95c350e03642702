//! Serde values as JSON: in a script, in text and in an attribute.

use std::borrow::Cow;
use std::fmt::Write;

use serde_core::Serialize;

use super::View;
use crate::arena::Value;
use crate::attr::Repr;
use crate::safety::JSON_BOUNDARY;
use crate::{Attr, Builder, Data, ToAttr};

/// Shows any serde value as JSON: in a `script`, as text, or as an attribute's value.
///
/// A `(value)` that stands directly in a `script` element of `view!` does this by itself. The strings
/// in it are values like any other, so an attribute that runs as code does not take them.
pub fn json(value: impl Serialize) -> impl View + ToAttr {
    Json(value)
}

struct Json<T>(T);

impl<T: Serialize> View for Json<T> {
    fn build(&self, builder: &mut Builder) {
        match Data::from_serde(&self.0) {
            Ok(data) => add_text(&data, builder),
            Err(error) => builder.fail(error),
        }
    }
}

impl<T: Serialize> ToAttr for Json<T> {
    fn to_attr(&self) -> Attr<'_> {
        let data = match Data::from_serde(&self.0) {
            Ok(data) => data,
            Err(error) => return Attr(Repr::Failed(error.kind(), error.message().to_owned())),
        };
        let text: Cow<str> = Cow::Owned(to_text(&data));
        let has_strings = text.contains('"');
        Attr(if has_strings {
            Repr::Text(text)
        } else {
            Repr::Trusted(text)
        })
    }
}

/// Adds the data with its strings as bare values, which a script's own rules then quote and escape.
pub fn add_to_script(data: &Data, builder: &mut Builder) {
    tokens(data, &mut |token| match token {
        Token::Syntax(syntax) => builder.literal(syntax),
        Token::String(string) => builder.text(string),
        Token::Scalar(scalar) => scalar.build(builder),
    });
}

/// Adds the data as one text, inside a boundary by which a script knows it for JSON.
///
/// Nothing here depends on where the text stands, so it can be cached, stored or spliced anywhere.
pub fn add_text(data: &Data, builder: &mut Builder) {
    let name = || JSON_BOUNDARY;
    let marker = |len| Value::Component { len, name };
    builder.boundary(name, marker, |builder| builder.text(&to_text(data)));
}

/// The data as a JSON text.
pub fn to_text(data: &Data) -> String {
    let mut text = String::new();
    tokens(data, &mut |token| match token {
        Token::Syntax(syntax) => text.push_str(syntax),
        Token::String(string) => push_string(&mut text, string),
        Token::Scalar(Data::Bool(on)) => _ = write!(text, "{on}"),
        Token::Scalar(Data::Int(number)) => _ = write!(text, "{number}"),
        Token::Scalar(Data::Float(number)) if number.is_finite() => _ = write!(text, "{number}"),
        Token::Scalar(Data::Raw(html)) => push_string(&mut text, html),
        Token::Scalar(_) => text.push_str("null"),
    });
    text
}

fn push_string(text: &mut String, string: &str) {
    text.push('"');
    for c in string.chars() {
        match c {
            '"' => text.push_str("\\\""),
            '\\' => text.push_str("\\\\"),
            '\n' => text.push_str("\\n"),
            '\r' => text.push_str("\\r"),
            '\t' => text.push_str("\\t"),
            '\0'..='\u{1f}' => _ = write!(text, "\\u{:04x}", u32::from(c)),
            _ => text.push(c),
        }
    }
    text.push('"');
}

enum Token<'a> {
    /// Punctuation, `null`, or a number that is already spelled.
    Syntax(&'a str),
    /// A string or a key, with no quotes or escapes yet.
    String(&'a str),
    /// A boolean, a number or raw markup.
    Scalar(&'a Data),
}

fn tokens(data: &Data, emit: &mut dyn FnMut(Token<'_>)) {
    match data {
        Data::Null => emit(Token::Syntax("null")),
        Data::List(items) => {
            emit(Token::Syntax("["));
            for (index, item) in items.iter().enumerate() {
                if index > 0 {
                    emit(Token::Syntax(","));
                }
                tokens(item, emit);
            }
            emit(Token::Syntax("]"));
        }
        Data::Map(entries) => {
            emit(Token::Syntax("{"));
            for (index, (key, value)) in entries.iter().enumerate() {
                if index > 0 {
                    emit(Token::Syntax(","));
                }
                emit(Token::String(key));
                emit(Token::Syntax(":"));
                tokens(value, emit);
            }
            emit(Token::Syntax("}"));
        }
        Data::Numeral(text) if is_json_number(text) => emit(Token::Syntax(text)),
        Data::Text(text) | Data::Numeral(text) => emit(Token::String(text)),
        scalar => emit(Token::Scalar(scalar)),
    }
}

/// JSON has no leading zeros, for one, so such a number stays a string.
fn is_json_number(text: &str) -> bool {
    text.parse::<f64>().is_ok_and(f64::is_finite)
        && !matches!(
            text.trim_start_matches('-').as_bytes(),
            [b'0', b'0'..=b'9', ..] | [b'+' | b'.', ..] | [.., b'.']
        )
}
