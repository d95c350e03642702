//! Serde values as JSON: in a script, in text and in an attribute.

use std::borrow::Cow;

use serde_core::Serialize;

use super::View;
use crate::attr::Repr;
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
        let is_in_script = builder.state().is_in_script;
        match Data::from_serde(&self.0) {
            Ok(data) if is_in_script => add_to_script(&data, builder),
            Ok(data) => spell(&data, &mut |piece| match piece {
                Piece::Syntax(syntax) => builder.literal(syntax),
                Piece::Content(content) => builder.text(content),
            }),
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

/// The data as a JSON text.
pub fn to_text(data: &Data) -> String {
    let mut text = String::new();
    spell(data, &mut |(Piece::Syntax(piece)
                      | Piece::Content(piece))| {
        text.push_str(piece);
    });
    text
}

/// A part of a JSON text.
///
/// The content of strings is kept apart, so that a tree with these parts can later be put in a script.
enum Piece<'a> {
    Syntax(&'a str),
    Content(&'a str),
}

fn spell(data: &Data, write: &mut dyn FnMut(Piece<'_>)) {
    tokens(data, &mut |token| match token {
        Token::Syntax(syntax) => write(Piece::Syntax(syntax)),
        Token::String(string) => spell_string(string, write),
        Token::Scalar(Data::Bool(on)) => write(Piece::Syntax(&on.to_string())),
        Token::Scalar(Data::Int(number)) => write(Piece::Syntax(&number.to_string())),
        Token::Scalar(Data::Float(number)) if number.is_finite() => {
            write(Piece::Syntax(&number.to_string()));
        }
        Token::Scalar(Data::Raw(html)) => spell_string(html, write),
        Token::Scalar(_) => write(Piece::Syntax("null")),
    });
}

fn spell_string(mut rest: &str, write: &mut dyn FnMut(Piece<'_>)) {
    write(Piece::Syntax("\""));
    while let Some(at) = rest.find(|c| matches!(c, '"' | '\\' | '\0'..='\u{1f}')) {
        write(Piece::Content(&rest[..at]));
        match rest.as_bytes()[at] {
            b'"' => write(Piece::Syntax("\\\"")),
            b'\\' => write(Piece::Syntax("\\\\")),
            b'\n' => write(Piece::Syntax("\\n")),
            b'\r' => write(Piece::Syntax("\\r")),
            b'\t' => write(Piece::Syntax("\\t")),
            control => write(Piece::Syntax(&format!("\\u{control:04x}"))),
        }
        rest = &rest[at + 1..];
    }
    write(Piece::Content(rest));
    write(Piece::Syntax("\""));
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
