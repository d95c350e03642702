//! One CSS cascade for every format that is not a web page.
//!
//! [`Cascade`] says which declarations reach an element. [`Styles`] turns those, the element's
//! defaults and its parent's style into a [`Style`]. Both store each distinct result once.

mod boxes;
mod cascade;
mod color;
mod computed;
mod defaults;
mod media;
mod properties;
mod sheets;
mod styles;
mod syntax;
mod tag;
mod values;
mod variables;

pub(crate) use cascade::{Cascade, DeclarationsId};
pub(crate) use color::Color;
pub(crate) use computed::*;
pub(crate) use media::Medium;
pub(crate) use sheets::Sheets;
pub(crate) use styles::{StyleId, Styles};
pub(crate) use syntax::{
    Declaration, Rule, call, comma_separated, declarations, rules, unquoted, words,
};
pub(crate) use tag::Tag;
pub(crate) use values::{Units, sides};
