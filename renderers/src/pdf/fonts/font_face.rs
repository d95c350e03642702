//! Loads the font of an `@font-face` rule.

use pleach_core::{Warning, WarningKind};

use super::Font;
use crate::pdf::loader::Loader;
use crate::style::{Declaration, call, comma_separated, unquoted, words};

/// Returns the first of the rule's sources that can be read.
pub(super) fn load(rule: &[Declaration], loader: &Loader) -> Result<Font, Warning> {
    let value = |name: &str| {
        rule.iter()
            .rev()
            .find(|declaration| declaration.name == name)
            .map_or("", |declaration| &declaration.value)
    };
    let family = unquoted(value("font-family"));
    let mut reason = "it has no `url()`".to_owned();
    for source in comma_separated(value("src"))
        .into_iter()
        .flat_map(words)
        .filter(|word| call(word, "url").is_some())
    {
        match loader
            .load(&unquoted(source))
            .and_then(|bytes| Font::from_bytes(bytes).map_err(|error| error.message().to_owned()))
        {
            Err(why) => reason = why,
            Ok(font) => {
                let weight = if value("font-weight") == "bold" {
                    700
                } else {
                    value("font-weight").parse().unwrap_or(400)
                };
                let is_italic = !matches!(value("font-style"), "" | "normal");
                return Ok(Font {
                    weight,
                    is_italic,
                    ..font.family(&family)
                });
            }
        }
    }
    Err(Warning::new(
        WarningKind::Font,
        format!("the font `{family}` is not used: {reason}"),
    ))
}
