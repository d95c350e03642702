//! One message of a locale, with its arguments.

use std::fmt;

use pleach_core::internal::warn_current_build;
use pleach_core::{Builder, Error, ErrorKind, Result, View, Warning};

use crate::{Argument, Locale, fluent};

/// A message with its arguments, from [`Locale::message`]. It is a view, and `to_string` gives its text.
///
/// What is wrong with it, such as a missing message, becomes a warning of the tree that is being built. Outside
/// a view there is no tree, and [`text`](Self::text) returns it as an error.
#[derive(Clone, Debug)]
#[must_use = "a message does nothing until it is spliced or printed"]
pub struct Translation {
    pub(crate) locale: Locale,
    pub(crate) id: String,
    pub(crate) arguments: Vec<(String, Argument)>,
}

impl Translation {
    /// Sets the variable `$name`. Text stays text: it is never read as markup, or as a message.
    pub fn arg(mut self, name: &str, value: impl Into<Argument>) -> Self {
        self.arguments.push((name.to_owned(), value.into()));
        self
    }

    /// The text, or an error if the message is missing or lacks something.
    pub fn text(&self) -> Result<String> {
        let (text, warnings) = self.resolve();
        match warnings.first() {
            None => Ok(text),
            Some(warning) => Err(Error::new(ErrorKind::NotFound, warning.message())),
        }
    }

    fn resolve(&self) -> (String, Vec<Warning>) {
        fluent::resolve(&self.locale, &self.id, &self.arguments)
    }
}

impl View for Translation {
    fn build(&self, builder: &mut Builder) {
        let (text, warnings) = self.resolve();
        for warning in warnings {
            builder.warn(warning);
        }
        builder.text(&text);
    }
}

impl fmt::Display for Translation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (text, warnings) = self.resolve();
        for warning in warnings {
            warn_current_build(warning);
        }
        f.pad(&text)
    }
}

impl From<Translation> for String {
    fn from(translation: Translation) -> Self {
        translation.to_string()
    }
}

/// One message can be the argument of another.
impl From<Translation> for Argument {
    fn from(translation: Translation) -> Self {
        translation.to_string().into()
    }
}
