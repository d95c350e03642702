//! The syntax tree of a template, and of its expressions.

use std::sync::Arc;

use pleach_core::internal::{AttrKind, Shape};
use pleach_core::{Data, Format};

/// A range of the source.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::slim) struct Span {
    pub(in crate::slim) start: usize,
    pub(in crate::slim) end: usize,
}

/// Lines at one level. Once it has a shape, its nodes are what fills the holes, and code between them.
#[derive(Debug, Default)]
pub(in crate::slim) struct Body {
    pub(in crate::slim) nodes: Vec<Node>,
    /// With how deep its elements nest.
    pub(in crate::slim) shape: Option<(&'static Shape, usize)>,
}

#[derive(Debug)]
pub(in crate::slim) struct Node {
    pub(in crate::slim) span: Span,
    pub(in crate::slim) kind: Kind,
    /// How many elements of its body's shape are around it.
    pub(in crate::slim) depth: usize,
}

#[derive(Debug)]
pub(in crate::slim) enum Kind {
    /// Text as it is written, which may hold tags and character references.
    Markup(Vec<Part>),
    Output(Expr, Escape),
    Code(Expr),
    Element(Box<Element>),
    Doctype(String),
    /// What was found wrong when the template was compiled, for each tree to report.
    Warning(pleach_core::Warning),
    Comment(Body),
    Conditional(String, Body),
    /// An embedded engine, with its text.
    Embedded(String, Vec<Part>),
    /// Each branch has a condition, but for an `else`.
    If(Vec<(Option<Expr>, Body)>),
    Loop(Box<Loop>),
    While(Expr, Body),
    /// A logic-less section, and whether it is inverted.
    Section(Expr, bool, Body),
    /// A lambda from Rust, with its arguments and its block.
    Lambda(Arc<str>, Vec<Expr>, Vec<usize>, Body),
    Call(Box<Call>),
    Slot(String, Body),
    Yield(String),
    Cache(Box<Cache>),
    /// With `false`, every other format.
    Only(Vec<Format>, bool, Body),
    Fragment(Expr, Body),
    Head(Body),
    // The compiler makes the rest.
    Literal(String),
    Raw(String),
    /// The values of one attribute of a shape.
    AttrHole(String, AttrKind, Vec<Value>),
    Outlet,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::slim) enum Escape {
    Text,
    None,
    Json,
    /// Inside a tag that is written as text: in a value of this kind, or with `None` outside any.
    InTag(Option<AttrKind>),
}

#[derive(Clone, Debug)]
pub(in crate::slim) enum Part {
    Literal(String),
    /// With whether it is `#{{raw}}`.
    Value(Expr, bool),
}

#[derive(Debug, Default)]
pub(in crate::slim) struct Element {
    /// With none, a splat's `tag` says.
    pub(in crate::slim) tag: Option<String>,
    pub(in crate::slim) attrs: Vec<Attr>,
    pub(in crate::slim) is_closed: bool,
    /// Whether its content is the lines below it, and not the rest of its own line.
    pub(in crate::slim) has_lines: bool,
    pub(in crate::slim) body: Body,
}

#[derive(Debug)]
pub(in crate::slim) enum Attr {
    Named(String, Value),
    Splat(Expr),
}

#[derive(Debug)]
pub(in crate::slim) enum Value {
    Flag,
    /// With whether it follows `==`, and so is HTML.
    Quoted(Vec<Part>, bool),
    Code(Expr, bool),
}

#[derive(Debug)]
pub(in crate::slim) struct Loop {
    pub(in crate::slim) items: Expr,
    pub(in crate::slim) parameters: Vec<usize>,
    pub(in crate::slim) index: Option<usize>,
    pub(in crate::slim) body: Body,
}

#[derive(Debug)]
pub(in crate::slim) struct Call {
    pub(in crate::slim) name: Expr,
    pub(in crate::slim) attrs: Vec<Attr>,
    pub(in crate::slim) children: Option<Body>,
    /// Each slot's name, and what adds its items.
    pub(in crate::slim) slots: Vec<(String, Span, Body)>,
}

#[derive(Debug)]
pub(in crate::slim) struct Cache {
    pub(in crate::slim) key: Expr,
    pub(in crate::slim) options: Option<Expr>,
    pub(in crate::slim) body: Body,
}

#[derive(Clone, Debug)]
pub(in crate::slim) struct Expr {
    pub(in crate::slim) span: Span,
    pub(in crate::slim) kind: Term,
}

#[derive(Clone, Debug)]
pub(in crate::slim) enum Term {
    Value(Data),
    Text(Vec<Part>),
    List(Vec<Expr>),
    Map(Vec<(Expr, Expr)>),
    Variable(Variable),
    Defined(Variable),
    /// Whether a slot is filled.
    Filled(String),
    Assign(Variable, Box<Expr>),
    Not(Box<Expr>),
    Binary(&'static str, Box<[Expr; 2]>),
    Choice(Box<[Expr; 3]>),
    Index(Box<[Expr; 2]>),
    /// A function, or with a target a method or a key.
    Call(Box<Invocation>),
}

#[derive(Clone, Debug)]
pub(in crate::slim) struct Invocation {
    pub(in crate::slim) target: Option<Expr>,
    pub(in crate::slim) name: Arc<str>,
    pub(in crate::slim) arguments: Vec<Expr>,
    /// The parameters and the body of a `{ |x| … }`.
    pub(in crate::slim) block: Option<(Vec<usize>, Expr)>,
    /// Whether it follows `&.`.
    pub(in crate::slim) allows_nil: bool,
}

#[derive(Clone, Debug)]
pub(in crate::slim) struct Variable {
    pub(in crate::slim) name: Arc<str>,
    pub(in crate::slim) place: usize,
}

impl Node {
    pub(in crate::slim) fn new(span: Span, kind: Kind) -> Self {
        Self {
            span,
            kind,
            depth: 0,
        }
    }
}

impl From<Vec<Node>> for Body {
    fn from(nodes: Vec<Node>) -> Self {
        Self { nodes, shape: None }
    }
}
