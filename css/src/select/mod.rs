//! Matches CSS selectors against a tree, with the `selectors` crate.

mod dom;
mod list;
mod matching;
mod nesting;
mod selector;
mod vocabulary;

pub(crate) use dom::Key;
pub use dom::{Dom, NodeId};
pub use list::SelectorList;
pub use matching::Matcher;
pub(crate) use nesting::flatten_nested;
pub use selector::Selector;
pub use vocabulary::Pseudo;
