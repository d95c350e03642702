//! The CSS engine of Pleach: stylesheets and their loading, selectors, the cascade and computed styles.
//!
//! Data moves through it in this order:
//!
//! 1. [`Sheets`] finds a tree's stylesheets, and loads them through [`Resources`].
//! 2. [`Cascade`] matches their selectors, and orders the declarations that reach each element.
//!    Email stops here, since it needs the declarations as they were written, and has
//!    [`lower`] rewrite what mail clients lack.
//! 3. [`Styler`] adds the default styles, and computes a [`Style`] for each element.
//!
//! Depend on the `pleach` crate, which re-exports what is meant for users.

mod cascade;
mod conditions;
mod defaults;
pub mod lower;
pub mod properties;
mod resources;
mod select;
mod sheet;
mod sheets;
mod style;
pub mod syntax;
#[cfg(test)]
mod tests;
pub mod url;
pub mod values;

pub use cascade::{Cascade, DeclarationsId, Match, Supposed, Tier};
pub use conditions::Medium;
pub use defaults::Defaults;
pub use resources::{Loaded, Resources};
pub use select::{Dom, Matcher, NodeId, Pseudo, Selector, SelectorList};
pub use sheet::{
    AtRule, Block, FontFace, FontSource, Import, MarginBox, PageKind, Rule, StyleRule,
};
pub use sheets::{Conditions, Entry, Loading, Missing, Placed, Sheets};
pub use style::{Citation, Environment, PageRules, PageStyle, Style, StyleId, Styler};
