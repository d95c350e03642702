//! Tests that go through the whole crate, from a document's text to its computed styles.
//!
//! Expected values are those of the specification that each file names.

mod cascade;
mod citations;
mod colors;
mod conditions;
mod defaults;
mod document;
mod font_faces;
mod imports;
mod limits;
mod longhands;
mod pages;
mod resources;
mod selectors;
mod shorthands;
mod units;
mod variables;
