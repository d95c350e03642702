//! The integration tests, in one binary. They use only the public API of `pleach`.

mod attributes;
mod cache;
mod compile_errors;
mod components;
mod conversions;
mod dialects;
mod email;
mod html;
mod layouts;
mod limits;
mod markdown_reader;
mod markdown_writer;
mod pdf;
mod properties;
mod registry;
mod safety;
mod sanitize;
mod slim;
mod support;
mod syntax;
mod text;
mod turndown;
mod views;
