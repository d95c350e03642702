//! Walks over a value, and replaces the parts that have an older form.

use cssparser::{Parser, Token};
use pleach_core::internal::placeholder;

use super::{color, math};
use crate::properties::is_supported;
use crate::syntax::{mentions, rest_of_block};

/// How deep in brackets a part is still lowered.
const DEEPEST: usize = 16;

/// The value of `property` with `rem` as pixels, calculations folded and plain colours, if that changes it.
///
/// `rem` stays where the size of the root's font is not known. A value with a placeholder is not CSS yet.
pub fn lower_value(property: &str, value: &str, root_font_size: Option<f32>) -> Option<String> {
    let may_change = value.contains('(') || mentions(value, "rem");
    if !may_change || placeholder::is_in(value) {
        return None;
    }
    let mut lowering = Lowering {
        root_font_size,
        folds: true,
        has_folded: false,
    };
    let lowered = lowering.run(value)?;
    // A result that is out of range is clamped, where the same plain number is invalid.
    if lowering.has_folded && is_supported(property, &lowered) != is_supported(property, value) {
        lowering.folds = false;
        return lowering.run(value);
    }
    Some(lowered)
}

/// `value` with its strings in single quotes, if that changes it. An attribute needs no entities for those.
pub fn single_quoted(value: &str) -> Option<String> {
    if !value.contains('"') || placeholder::is_in(value) {
        return None;
    }
    let mut quoted = String::with_capacity(value.len());
    let mut rest = value;
    while let Some(start) = rest.find(['"', '\'', '\\']) {
        quoted.push_str(&rest[..start]);
        let mut input = Parser::new(&rest[start..]);
        input.next().ok()?;
        let token = &rest[start..start + input.position().byte_index()];
        let content = token
            .strip_prefix('"')
            .and_then(|one| one.strip_suffix('"'));
        match content.filter(|content| !content.contains(['\'', '\\'])) {
            Some(content) => quoted.extend(["'", content, "'"]),
            None => quoted.push_str(token),
        }
        rest = &rest[start + token.len()..];
    }
    quoted.push_str(rest);
    Some(quoted)
}

struct Lowering {
    root_font_size: Option<f32>,
    /// Whether calculations are to be folded.
    folds: bool,
    has_folded: bool,
}

impl Lowering {
    fn run(&mut self, value: &str) -> Option<String> {
        let mut lowered = String::with_capacity(value.len());
        self.write(value, 0, &mut lowered);
        (lowered != value).then_some(lowered)
    }

    fn write(&mut self, css: &str, depth: usize, out: &mut String) {
        let mut input = Parser::new(css);
        loop {
            let start = input.position();
            let Ok(token) = input.next_including_whitespace_and_comments().cloned() else {
                return;
            };
            let opener = input.slice_from(start);
            let name = match &token {
                Token::Function(name) => name.to_ascii_lowercase(),
                Token::ParenthesisBlock => String::new(),
                Token::SquareBracketBlock | Token::CurlyBracketBlock => {
                    rest_of_block(&mut input);
                    out.push_str(input.slice_from(start));
                    continue;
                }
                _ => {
                    out.push_str(self.in_pixels(&token).as_deref().unwrap_or(opener));
                    continue;
                }
            };
            let arguments = rest_of_block(&mut input);
            let call = input.slice_from(start);
            if depth >= DEEPEST || name == "url" {
                out.push_str(call);
            } else if let Some(plain) = self.replacement(&name, call, arguments) {
                out.push_str(&plain);
                // A minifier leaves no space after a bracket.
                let rest = &css[input.position().byte_index()..];
                if rest.starts_with(|next: char| !next.is_whitespace() && !",/".contains(next)) {
                    out.push(' ');
                }
            } else {
                let stops = color::gradient_in_srgb(&name, arguments);
                out.push_str(opener);
                self.write(stops.as_deref().unwrap_or(arguments), depth + 1, out);
                out.push_str(&call[opener.len() + arguments.len()..]);
            }
        }
    }

    fn in_pixels(&self, token: &Token<'_>) -> Option<String> {
        match token {
            Token::Dimension { value, unit, .. } if unit.eq_ignore_ascii_case("rem") => {
                math::dimension(value * self.root_font_size?, "px")
            }
            _ => None,
        }
    }

    /// The plain number or colour that a call of the function `name` stands for.
    fn replacement(&mut self, name: &str, call: &str, arguments: &str) -> Option<String> {
        if !matches!(name, "calc" | "-webkit-calc" | "min" | "max" | "clamp") {
            return color::plain(name, call, arguments);
        }
        let folded = math::folded(call, self.root_font_size).filter(|_| self.folds)?;
        self.has_folded = true;
        Some(folded)
    }
}
