//! The syntax tree of `view!`.

#![allow(missing_docs)]

use proc_macro2::{Span, TokenStream};
use syn::{Expr, ExprPath, Ident, LitStr, Pat};

#[derive(Clone)]
pub struct Node {
    /// The node's first token.
    pub span: Span,
    pub kind: Kind,
}

#[derive(Clone)]
pub enum Kind {
    Text(LitStr),
    Splice(Box<Expr>),
    /// `{ … }`, which is a scope for `@let`.
    Scope(Vec<Node>),
    /// A whole `let` statement.
    Let(TokenStream),
    Control(Box<Control>),
    Element(Element),
    Call(Call),
    Slot {
        name: Ident,
        argument: Option<Box<Pat>>,
        body: Vec<Node>,
    },
    Wrapped(Wrapper, Vec<Node>),
}

/// A directive with one body.
#[derive(Clone)]
pub enum Wrapper {
    /// `@only` or `@except`, with the variants of `Format`.
    Only(Ident, Vec<Ident>),
    Comment,
    Conditional(Box<Expr>),
    Head,
    Fragment(Box<Expr>),
    /// `key=`, around its element or component.
    Key(Box<Node>),
    Provide(Box<Expr>),
    /// With the text of the body.
    Cache {
        key: Box<Expr>,
        options: Vec<Attr>,
        source: String,
    },
}

#[derive(Clone)]
pub enum Control {
    /// The conditions in order, and what the last `@else` holds.
    If(Vec<(Expr, Vec<Node>)>, Option<Vec<Node>>),
    Match(Expr, Vec<Arm>),
    /// The head of a `for` or `while` loop, and its body.
    Loop(TokenStream, Vec<Node>),
}

#[derive(Clone)]
pub struct Arm {
    pub pattern: Pat,
    pub guard: Option<Expr>,
    pub body: Vec<Node>,
}

#[derive(Clone)]
pub struct Element {
    pub tag: Tag,
    pub attrs: Vec<Attr>,
    pub children: Vec<Node>,
}

#[derive(Clone)]
pub enum Tag {
    Fixed(Name),
    /// `@element (name)`.
    Computed(Box<Expr>),
}

/// A component's use.
#[derive(Clone)]
pub struct Call {
    pub callee: Callee,
    pub attrs: Vec<Attr>,
    pub children: Vec<Node>,
}

#[derive(Clone)]
pub enum Callee {
    Typed(ExprPath),
    /// `@use`.
    Named(Box<Expr>),
}

#[derive(Clone)]
pub struct Name {
    /// Whether it starts with a string, which keeps it from being a prop.
    pub is_quoted: bool,
    pub text: String,
    pub span: Span,
}

#[derive(Clone)]
pub enum Attr {
    /// `.name`, with its `[condition]`.
    Class(Node, Option<Box<Expr>>),
    /// `#name`.
    Id(Name, Value),
    Named(Name, Value),
    /// `..(attrs)`.
    Splat(Box<Expr>),
}

#[derive(Clone)]
pub enum Value {
    /// `name`.
    Flag,
    /// `name[condition]`.
    FlagIf(Box<Expr>),
    /// `name=[option]`.
    Optional(Box<Expr>),
    /// `name="text"`, `name=(value)` or `name={ … }`.
    Markup(Node),
}

impl Attr {
    pub fn span(&self) -> Span {
        match self {
            Self::Class(Node { span, .. }, _)
            | Self::Id(Name { span, .. }, _)
            | Self::Named(Name { span, .. }, _) => *span,
            Self::Splat(attrs) => syn::spanned::Spanned::span(attrs),
        }
    }
}

impl Control {
    pub fn bodies(&self) -> Vec<&[Node]> {
        match self {
            Self::If(branches, otherwise) => branches
                .iter()
                .map(|(_, body)| body)
                .chain(otherwise)
                .map(Vec::as_slice)
                .collect(),
            Self::Match(_, arms) => arms.iter().map(|arm| &arm.body[..]).collect(),
            Self::Loop(_, body) => vec![body],
        }
    }
}

/// The text of `nodes`, if they are only literals.
pub fn literal_text(nodes: &[Node]) -> Option<String> {
    nodes
        .iter()
        .try_fold(String::new(), |text, node| match &node.kind {
            Kind::Text(literal) => Some(text + &literal.value()),
            Kind::Scope(inner) => Some(text + &literal_text(inner)?),
            _ => None,
        })
}
