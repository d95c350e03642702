//! The interface through which renderers read a tree.

use crate::Tree;
use crate::arena::Rows;
use crate::format::Formats;

/// Receives a tree's nodes in document order, from [`Tree::visit`](crate::Tree::visit).
///
/// Every method does nothing by default. Text and attribute values arrive unescaped, and
/// adjacent text may arrive in several calls.
#[allow(unused_variables)]
pub trait Visitor {
    /// An element starts.
    fn open(&mut self, element: &Element<'_>) -> Step {
        Step::Enter
    }

    /// An element that was entered ends. Void elements end too.
    fn close(&mut self, element: &Element<'_>) {}

    /// Text, never empty.
    fn text(&mut self, text: &str) {}

    /// Trusted HTML source, whose tags need not balance.
    fn raw(&mut self, html: &str) {}

    /// The text of a comment.
    fn comment(&mut self, text: &str) {}

    /// A doctype: what stands between `<!DOCTYPE ` and `>`, or for an XML declaration, `?xml …?`.
    fn doctype(&mut self, doctype: &str) {}

    /// A component's output starts.
    fn open_component(&mut self, name: &str) -> Step {
        Step::Enter
    }

    /// The output of a component that was entered ends.
    fn close_component(&mut self, name: &str) {}

    /// Text that the template's author wrote.
    #[doc(hidden)]
    fn literal(&mut self, text: &str) {
        self.text(text);
    }

    /// A number or a boolean.
    #[doc(hidden)]
    fn scalar(&mut self, text: &str) {
        self.text(text);
    }

    /// A string value that is empty, which in a script is still a string.
    #[doc(hidden)]
    fn empty_value(&mut self) {}

    /// Offers a marker, which is otherwise obeyed and not shown. `close_marker` follows if it is entered.
    #[doc(hidden)]
    fn open_marker(&mut self, marker: Marker<'_>) -> Option<Step> {
        None
    }

    #[doc(hidden)]
    fn close_marker(&mut self) {}

    /// Offers a whole subtree. If the visitor takes it, it is not walked.
    #[doc(hidden)]
    fn take_tree(&mut self, tree: &Tree) -> bool {
        false
    }

    /// Offers a whole block. If the visitor takes it, it is not walked.
    #[doc(hidden)]
    fn take_block(&mut self, rows: Rows<'_>) -> bool {
        false
    }
}

/// Content that is set apart for a later pass.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub enum Marker<'a> {
    Only(Formats),
    Fragment(&'a str),
    Key(&'a str),
    Head,
    Outlet,
}

/// What a [`Visitor`] wants after the start of an element or a component.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// Visit its content, then its end.
    Enter,
    /// Go on after it, without its content or its end.
    Skip,
    /// End the walk.
    Stop,
}

/// An element's name and attributes.
#[derive(Clone, Copy, Debug)]
pub struct Element<'a> {
    pub(crate) name: &'a str,
    pub(crate) attrs: &'a [Attribute<'a>],
}

/// One attribute of an [`Element`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Attribute<'a> {
    pub(crate) name: &'a str,
    pub(crate) value: Option<&'a str>,
}

impl<'a> Element<'a> {
    /// The tag name, as it was written.
    #[inline]
    pub fn name(&self) -> &'a str {
        self.name
    }

    /// The attributes, in order. No name is there twice.
    #[inline]
    pub fn attrs(&self) -> &'a [Attribute<'a>] {
        self.attrs
    }

    /// The value of the attribute `name`, in any letter case. A bare attribute gives `""`.
    #[inline]
    pub fn attr(&self, name: &str) -> Option<&'a str> {
        let found = self
            .attrs
            .iter()
            .find(|attr| attr.name.eq_ignore_ascii_case(name))?;
        Some(found.value.unwrap_or(""))
    }

    /// Whether `class` is one of the element's classes.
    pub fn has_class(&self, class: &str) -> bool {
        self.attr("class").is_some_and(|all| {
            all.len() >= class.len() && all.split_ascii_whitespace().any(|one| one == class)
        })
    }
}

impl<'a> Attribute<'a> {
    /// The name, as it was written.
    #[inline]
    pub fn name(&self) -> &'a str {
        self.name
    }

    /// The value, or `None` for a bare name such as `disabled`.
    #[inline]
    pub fn value(&self) -> Option<&'a str> {
        self.value
    }
}
