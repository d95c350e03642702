//! The parser of `view!`, which the macros and the formatter share. It may change in any release:
//! depend on the `pleach` crate instead.

mod parse;
mod parse_name;
mod parse_tag;
mod spacing;
mod tree;

pub use self::parse::nodes;
pub use self::tree::*;
