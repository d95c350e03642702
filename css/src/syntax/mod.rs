//! CSS's syntax, with no knowledge of any property or at-rule.
//!
//! Rules and declarations keep their text as it was written, which email needs.
//! <https://drafts.csswg.org/css-syntax/>

mod component;
mod items;
mod words;

pub(crate) use component::{Component, components};
pub use items::Declaration;
pub(crate) use items::{Item, RawRule, block_items, top_level_rules, without_important};
pub use words::{call, comma_separated, unquoted, variable_names, words};
pub(crate) use words::{mentions, opens_block, rebase_urls, rest_of_block};
