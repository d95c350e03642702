//! One parsed stylesheet. It knows no document, so that renders and threads can share it.

mod block;
mod decode;
mod font_face;
mod page;
mod page_selector;
mod parse;
mod property;

pub use block::Block;
pub(crate) use block::Source;
pub(crate) use decode::decode;
pub use font_face::{FontFace, FontSource};
pub use page::MarginBox;
pub(crate) use page::PageRule;
pub use page_selector::PageKind;
pub(crate) use property::Registration;

use crate::select::SelectorList;

/// The rules of a stylesheet, with nested ones written out after their parents.
#[derive(Debug)]
pub(crate) struct Stylesheet {
    /// The `@import` and `@layer` statements at the start.
    pub(crate) head: Vec<Head>,
    pub(crate) items: Vec<SheetItem>,
}

#[derive(Debug)]
pub(crate) enum Head {
    Import(Import),
    LayerOrder(Vec<String>),
}

/// A rule, or a group of them.
#[derive(Debug)]
pub(crate) enum SheetItem {
    Rule(Rule),
    Media(String, Vec<SheetItem>),
    /// The condition, whether it holds, and the rules.
    Supports(String, bool, Vec<SheetItem>),
    /// A layer with an empty name is one of its own.
    Layer(String, Vec<SheetItem>),
    /// What follows a `}` that closes nothing. A browser drops it, but email does not.
    AfterStrayBrace(Vec<SheetItem>),
}

/// A rule that holds no others.
#[derive(Debug)]
#[allow(clippy::large_enum_variant, reason = "most rules are style rules")]
pub enum Rule {
    /// Selectors and declarations.
    Style(StyleRule),
    /// Any at-rule but `@media`, `@supports`, `@layer` and `@import`.
    At(Box<AtRule>),
}

/// Selectors, and the declarations that they share.
#[derive(Debug)]
pub struct StyleRule {
    /// The selectors.
    pub selectors: SelectorList,
    /// The declarations.
    pub block: Block,
}

/// An at-rule, as it was written and as far as it is understood.
#[derive(Debug)]
pub struct AtRule {
    /// The name, in lower case and with no `@`.
    pub name: String,
    /// What follows the name.
    pub prelude: String,
    /// What is between the braces, with its URLs relative to the document.
    pub body: Option<String>,
    /// The line and the column at which it starts.
    pub(crate) place: block::Place,
    pub(crate) meaning: Meaning,
}

#[derive(Debug)]
pub(crate) enum Meaning {
    FontFace(FontFace),
    Page(PageRule),
    Property(Registration),
    /// The style rules inside a condition that cannot be evaluated, such as that of `@container`.
    Unevaluated(Vec<SheetItem>),
    /// It nests too deep to be read.
    TooDeep,
    Unknown,
}

/// An `@import` rule.
#[derive(Debug)]
pub struct Import {
    /// The URL, relative to the document.
    pub url: String,
    /// What follows `@import`, as it was written.
    pub prelude: String,
    pub(crate) layer: Option<String>,
    /// The condition of `supports()` with its parentheses, and whether it holds. With none, it does.
    pub(crate) supports: Option<String>,
    pub(crate) is_supported: bool,
    pub(crate) media: String,
    pub(crate) place: block::Place,
}

impl AtRule {
    /// Whether it stands for a rule of any kind that nests too deep to be read.
    pub fn is_too_deep(&self) -> bool {
        matches!(self.meaning, Meaning::TooDeep)
    }
}
