//! Matches CSS selectors against a tree.

mod dom;
mod matching;
mod selector;

pub(crate) use dom::{Dom, NodeId};
pub(crate) use selector::{Key, Matcher, Selector};
