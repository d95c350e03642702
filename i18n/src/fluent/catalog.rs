//! The messages of one language.

use std::collections::BTreeMap;

use fluent_syntax::ast::{Entry, Identifier, InlineExpression, Pattern};
use icu_locale::LanguageIdentifier;
use pleach_core::internal::fnv;
use pleach_core::{Error, ErrorKind, Result};

use super::source::{self, Span};
use crate::tag;

#[derive(Clone)]
pub(crate) struct Catalog {
    pub(crate) language: LanguageIdentifier,
    pub(super) is_right_to_left: bool,
    /// A hash of the language and its sources, which is the same in every process.
    pub(crate) hash: u64,
    /// By id: `title`, `email.label` for an attribute, and `-brand` for a term.
    pub(super) definitions: BTreeMap<String, Definition>,
}

#[derive(Clone)]
pub(crate) struct Definition {
    /// Where the name is written.
    pub(super) name: Span,
    pub(super) pattern: Pattern<Span>,
}

impl Catalog {
    pub(crate) fn new(language: LanguageIdentifier) -> Self {
        Self {
            is_right_to_left: tag::is_right_to_left(&language),
            hash: fnv(language.to_string().bytes()),
            language,
            definitions: BTreeMap::new(),
        }
    }

    pub(crate) fn get(&self, id: &str) -> Option<&Definition> {
        self.definitions.get(id)
    }

    /// Adds the messages and terms of the file `name`.
    pub(crate) fn add(&mut self, name: &str, text: &str) -> Result<()> {
        for entry in source::parse(name, text)? {
            let (prefix, id, value, attributes) = match entry {
                Entry::Message(message) => ("", message.id, message.value, message.attributes),
                Entry::Term(term) => ("-", term.id, Some(term.value), term.attributes),
                _ => continue,
            };
            if let Some(pattern) = value {
                self.define(full_id(prefix, &id, None), id.name.clone(), pattern)?;
            }
            for attribute in attributes {
                let full_id = full_id(prefix, &id, Some(&attribute.id));
                self.define(full_id, attribute.id.name, attribute.value)?;
            }
        }
        self.hash = fnv(self.hash.to_le_bytes().into_iter().chain(text.bytes()));
        Ok(())
    }

    fn define(&mut self, id: String, name: Span, pattern: Pattern<Span>) -> Result<()> {
        if let Some(first) = self.get(&id) {
            let error = Error::new(ErrorKind::Syntax, format!("`{id}` is defined twice"));
            let help = format!(
                "remove or rename one; the other is at {}",
                first.name.place()
            );
            return Err(name.locate(error.with_help(help)));
        }
        self.definitions.insert(id, Definition { name, pattern });
        Ok(())
    }
}

/// The id of the message or term that `expression` refers to, if it is a reference.
pub(super) fn referenced_id(expression: &InlineExpression<Span>) -> Option<String> {
    match expression {
        InlineExpression::MessageReference { id, attribute } => {
            Some(full_id("", id, attribute.as_ref()))
        }
        InlineExpression::TermReference { id, attribute, .. } => {
            Some(full_id("-", id, attribute.as_ref()))
        }
        _ => None,
    }
}

fn full_id(prefix: &str, id: &Identifier<Span>, attribute: Option<&Identifier<Span>>) -> String {
    let name = id.name.as_str();
    match attribute {
        Some(attribute) => format!("{prefix}{name}.{}", attribute.name.as_str()),
        None => format!("{prefix}{name}"),
    }
}
