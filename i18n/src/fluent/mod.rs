//! The Fluent language: <https://projectfluent.org/fluent/guide/>.
//!
//! `fluent-syntax` parses it. The messages are resolved here and not by `fluent-bundle`, whose numbers are
//! floats with no locale, and which isolates either every argument or none.

mod catalog;
mod check;
mod functions;
mod lookup;
mod nesting;
mod resolver;
mod select;
mod source;

pub(crate) use catalog::Catalog;
pub(crate) use check::{broken_references, untranslated};
pub(crate) use resolver::resolve;
