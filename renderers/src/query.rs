//! Finds elements by CSS selector, for tests.

use std::fmt;
use std::ops::Range;

use pleach_core::{Format, Tree};
use pleach_css::{Dom, Matcher, NodeId, Selector};

use crate::markup;

/// A tree, to be asked about with CSS selectors.
///
/// It is made for tests, so a mistake is a panic that says what is wrong.
pub struct Query(Dom);

/// An element that a [`Query`] has found.
#[derive(Clone, Copy)]
pub struct Found<'a> {
    dom: &'a Dom,
    id: NodeId,
}

impl Query {
    /// Reads what HTML shows of `tree`. Raw markup is parsed.
    #[track_caller]
    pub fn new(tree: &Tree) -> Self {
        Self::in_format(tree, Format::Html)
    }

    /// Reads what `format` shows of `tree`.
    ///
    /// # Panics
    /// If its raw markup nests past the limit.
    #[track_caller]
    pub fn in_format(tree: &Tree, format: Format) -> Self {
        match markup::parsed(tree, format) {
            Ok(tree) => Self(Dom::new(&tree, format)),
            Err(error) => panic!("{error}"),
        }
    }

    /// Every element that `selector` matches, in document order.
    ///
    /// # Panics
    /// If `selector` is not valid.
    #[track_caller]
    pub fn all(&self, selector: &str) -> Vec<Found<'_>> {
        all(&self.0, self.0.ids(), selector)
    }

    /// The element that `selector` matches.
    ///
    /// # Panics
    /// If there is not exactly one.
    #[track_caller]
    pub fn one(&self, selector: &str) -> Found<'_> {
        one(&self.0, self.0.ids(), selector)
    }

    /// The [`text`](Found::text) of every element that `selector` matches.
    #[track_caller]
    pub fn texts(&self, selector: &str) -> Vec<String> {
        self.all(selector).iter().map(Found::text).collect()
    }
}

impl<'a> Found<'a> {
    /// The tag, in lower case.
    pub fn name(&self) -> &'a str {
        self.dom.name(self.id)
    }

    /// An attribute's value. That of a bare name is empty.
    pub fn attr(&self, name: &str) -> Option<&'a str> {
        self.dom.attr(self.id, name)
    }

    /// Whether `class` is one of the element's classes.
    pub fn has_class(&self, class: &str) -> bool {
        self.dom.classes(self.id).any(|own| own == class)
    }

    /// All the text inside, trimmed, and with one space for each run of white space.
    pub fn text(&self) -> String {
        self.dom
            .text(self.id)
            .split_ascii_whitespace()
            .collect::<Vec<_>>()
            .join(" ")
    }

    /// Like [`Query::all`], inside this element.
    #[track_caller]
    pub fn all(&self, selector: &str) -> Vec<Self> {
        all(self.dom, self.dom.descendants(self.id), selector)
    }

    /// Like [`Query::one`], inside this element.
    #[track_caller]
    pub fn one(&self, selector: &str) -> Self {
        one(self.dom, self.dom.descendants(self.id), selector)
    }
}

#[track_caller]
fn all<'a>(dom: &'a Dom, among: Range<NodeId>, selector: &str) -> Vec<Found<'a>> {
    // `:is` makes one selector of a list.
    let parsed = Selector::parse_strictly(&format!(":is({selector})"));
    let Some(parsed) = parsed.filter(|parsed| !parsed.is_interactive()) else {
        panic!("`{selector}` is not a CSS selector that a tree can answer");
    };
    let mut matcher = Matcher::new(dom);
    among
        .filter(|&id| matcher.matches(&parsed, id))
        .map(|id| Found { dom, id })
        .collect()
}

#[track_caller]
fn one<'a>(dom: &'a Dom, among: Range<NodeId>, selector: &str) -> Found<'a> {
    match all(dom, among.clone(), selector)[..] {
        [found] => found,
        [] => {
            let others: Vec<_> = among.take(40).map(|id| Found { dom, id }).collect();
            panic!("`{selector}` matches none of {others:?}")
        }
        ref several => panic!(
            "`{selector}` matches {} elements, not one: {several:?}",
            several.len()
        ),
    }
}

/// Two are equal if they are the same element of the same query.
impl PartialEq for Found<'_> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.dom, other.dom) && self.id == other.id
    }
}

impl Eq for Found<'_> {}

impl fmt::Debug for Query {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list()
            .entries(self.0.ids().map(|id| Found { dom: &self.0, id }))
            .finish()
    }
}

/// Shows the element as a selector: `a#top.button`.
impl fmt::Debug for Found<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())?;
        self.attr("id")
            .iter()
            .try_for_each(|id| write!(f, "#{id}"))?;
        self.dom
            .classes(self.id)
            .try_for_each(|class| write!(f, ".{class}"))
    }
}
