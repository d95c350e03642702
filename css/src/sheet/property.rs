//! The `@property` rule. <https://drafts.css-houdini.org/css-properties-values-api/#at-property-rule>

use std::sync::Arc;

use crate::syntax::{Component, Declaration, components, unquoted};
use crate::values::{Angle, Color, Context, Image, Input, Length, LengthPercentage, Viewport};

/// What `@property` says of a custom property.
#[derive(Debug)]
pub(crate) struct Registration {
    pub(crate) name: String,
    syntax: String,
    pub(crate) inherits: bool,
    pub(crate) initial_value: Option<Arc<str>>,
}

impl Registration {
    pub(super) fn parse(name: &str, descriptors: &[Declaration]) -> Option<Self> {
        let value = |name: &str| {
            let last = descriptors
                .iter()
                .rfind(|descriptor| descriptor.name == name)?;
            Some(last.value.as_str())
        };
        let registration = Self {
            name: name.starts_with("--").then(|| name.to_owned())?,
            syntax: unquoted(value("syntax")?).trim().to_owned(),
            inherits: value("inherits")?.to_ascii_lowercase().parse().ok()?,
            initial_value: value("initial-value").map(Arc::from),
        };
        let is_complete = match &registration.initial_value {
            Some(initial) => registration.accepts(initial),
            None => registration.syntax == "*",
        };
        is_complete.then_some(registration)
    }

    /// Whether `value` has the registered syntax. Lists and rare types are taken on trust.
    pub(crate) fn accepts(&self, value: &str) -> bool {
        if self.syntax == "*" {
            return true;
        }
        let tokens = components(value);
        Context::initial(Viewport::SCREEN, |context| {
            let input = Input::new(&tokens, &context);
            self.syntax.split('|').any(|kind| match kind.trim() {
                "<length>" => input.parse_all::<Length>().is_some(),
                "<length-percentage>" => input.parse_all::<LengthPercentage>().is_some(),
                "<percentage>" => {
                    matches!(input.parse_all(), Some(LengthPercentage::Percentage(_)))
                }
                "<number>" => input.parse_all::<f32>().is_some(),
                "<integer>" => input.parse_all::<i32>().is_some(),
                "<angle>" => input.parse_all::<Angle>().is_some(),
                "<color>" => input.parse_all::<Color>().is_some(),
                "<image>" => input.parse_all::<Image>().is_some(),
                "<string>" => matches!(tokens[..], [Component::String(_)]),
                other => other.starts_with('<') || other == value.trim(),
            })
        })
    }
}
