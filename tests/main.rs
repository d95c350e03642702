//! The integration tests, in one binary. They use only the public API of `pleach`.

mod attributes;
mod compile_errors;
mod components;
mod conversions;
mod html;
mod limits;
mod markdown_reader;
mod markdown_writer;
mod pdf;
mod properties;
mod safety;
mod support;
mod syntax;
mod text;
mod views;
