//! The names, pseudo-classes and pseudo-elements that the `selectors` crate leaves to its user.

use std::borrow::Borrow;
use std::cell::Cell;
use std::fmt;

use cssparser::{ParseError, ToCss};
use selectors::parser::{self, SelectorParseErrorKind};

use super::Key;

/// The selectors of HTML documents.
#[derive(Clone, Debug)]
pub(super) struct Html;

/// A tag, an attribute's name or an attribute's value.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Name(pub(super) String);

/// A class or an id, with its key as each.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Identifier {
    pub(super) name: String,
    pub(super) as_class: Key,
    pub(super) as_id: Key,
}

/// A pseudo-class that does not depend on an element's place in the tree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum State {
    Link,
    /// The element has this attribute.
    Attribute(&'static str),
    /// The element is a form control without this attribute.
    ControlWithout(&'static str),
    Checked,
    PlaceholderShown,
    Language(Vec<String>),
    RightToLeft(bool),
    Always,
    /// A state that takes a user or a script, such as `:hover`.
    Interactive,
}

/// A pseudo-element.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Pseudo {
    /// `::before`
    Before,
    /// `::after`
    After,
    /// `::marker`
    Marker,
    /// `::first-letter`
    FirstLetter,
    /// `::first-line`
    FirstLine,
    /// `::placeholder`
    Placeholder,
    /// `::footnote-call`
    FootnoteCall,
    /// `::footnote-marker`
    FootnoteMarker,
    /// One that only a screen has, such as `::selection`.
    ScreenOnly,
}

/// The parser of one selector, which notes what it meets.
#[derive(Default)]
pub(super) struct Vocabulary {
    pub(super) has_interactive_state: Cell<bool>,
    /// Whether an unknown selector inside `:is()` or `:where()` is passed over, as in a browser.
    pub(super) is_forgiving: bool,
}

type Result<T> = std::result::Result<T, ParseError<SelectorParseErrorKind>>;

fn unknown<T>() -> Result<T> {
    Err(ParseError::custom(
        SelectorParseErrorKind::UnsupportedPseudoClassOrElement,
    ))
}

impl parser::SelectorImpl for Html {
    /// Whether interactive states are taken to hold.
    type ExtraMatchingData<'a> = bool;
    type AttrValue = Name;
    type Identifier = Identifier;
    type LocalName = Name;
    type NamespaceUrl = Name;
    type NamespacePrefix = Name;
    type BorrowedNamespaceUrl = str;
    type BorrowedLocalName = str;
    type NonTSPseudoClass = State;
    type PseudoElement = Pseudo;
}

impl<'i> parser::Parser<'i> for Vocabulary {
    type Impl = Html;
    type Error = SelectorParseErrorKind;

    fn parse_nth_child_of(&self) -> bool {
        true
    }

    fn parse_is_and_where(&self) -> bool {
        true
    }

    fn parse_has(&self) -> bool {
        true
    }

    /// Frameworks write `:root, :host`, which must not be invalid.
    fn parse_host(&self) -> bool {
        true
    }

    fn allow_forgiving_selectors(&self) -> bool {
        self.is_forgiving
    }

    fn parse_non_ts_pseudo_class(&self, name: &str) -> Result<State> {
        let name = name.to_ascii_lowercase();
        // These can be answered for a document at rest, but its reader changes them.
        if matches!(name.as_str(), "open" | "placeholder-shown") {
            self.has_interactive_state.set(true);
        }
        Ok(match name.as_str() {
            "link" | "any-link" | "-webkit-any-link" => State::Link,
            "checked" | "default" => State::Checked,
            "disabled" => State::Attribute("disabled"),
            "required" => State::Attribute("required"),
            "read-only" => State::Attribute("readonly"),
            "open" => State::Attribute("open"),
            "enabled" => State::ControlWithout("disabled"),
            "optional" => State::ControlWithout("required"),
            "read-write" => State::ControlWithout("readonly"),
            "placeholder-shown" => State::PlaceholderShown,
            "defined" => State::Always,
            "active"
            | "autofill"
            | "-webkit-autofill"
            | "focus"
            | "focus-visible"
            | "focus-within"
            | "fullscreen"
            | "-webkit-full-screen"
            | "hover"
            | "in-range"
            | "indeterminate"
            | "invalid"
            | "modal"
            | "out-of-range"
            | "popover-open"
            | "target"
            | "user-invalid"
            | "user-valid"
            | "valid"
            | "visited" => {
                self.has_interactive_state.set(true);
                State::Interactive
            }
            _ => return unknown(),
        })
    }

    fn parse_non_ts_functional_pseudo_class(
        &self,
        name: &str,
        arguments: &mut cssparser::Parser<'i>,
        _after_part: bool,
    ) -> Result<State> {
        let words = arguments.parse_comma_separated(|argument| {
            Ok(argument.expect_ident_or_string()?.to_ascii_lowercase())
        })?;
        match name.to_ascii_lowercase().as_str() {
            "lang" => Ok(State::Language(words)),
            "dir" => Ok(State::RightToLeft(words == ["rtl"])),
            _ => unknown(),
        }
    }

    fn parse_pseudo_element(&self, name: &str) -> Result<Pseudo> {
        Ok(match name.to_ascii_lowercase().as_str() {
            "before" => Pseudo::Before,
            "after" => Pseudo::After,
            "marker" => Pseudo::Marker,
            "footnote-call" => Pseudo::FootnoteCall,
            "footnote-marker" => Pseudo::FootnoteMarker,
            "first-letter" => Pseudo::FirstLetter,
            "first-line" => Pseudo::FirstLine,
            "placeholder" | "-webkit-input-placeholder" => Pseudo::Placeholder,
            "backdrop"
            | "cue"
            | "details-content"
            | "file-selector-button"
            | "grammar-error"
            | "selection"
            | "spelling-error"
            | "target-text"
            | "view-transition" => Pseudo::ScreenOnly,
            // https://drafts.csswg.org/selectors/#compat
            prefixed if prefixed.starts_with("-webkit-") => Pseudo::ScreenOnly,
            _ => return unknown(),
        })
    }
}

impl From<&str> for Name {
    fn from(name: &str) -> Self {
        Self(name.to_owned())
    }
}

impl From<&str> for Identifier {
    fn from(name: &str) -> Self {
        Self {
            name: name.to_owned(),
            as_class: Key::class(name),
            as_id: Key::id(name),
        }
    }
}

impl AsRef<str> for Name {
    fn as_ref(&self) -> &str {
        &self.0
    }
}

impl Borrow<str> for Name {
    fn borrow(&self) -> &str {
        &self.0
    }
}

// The crate asks for the traits below. Selectors keep their source text and use no Bloom filter,
// so nothing depends on what these give.

impl ToCss for Name {
    fn to_css<W: fmt::Write>(&self, out: &mut W) -> fmt::Result {
        cssparser::serialize_identifier(&self.0, out)
    }
}

impl ToCss for Identifier {
    fn to_css<W: fmt::Write>(&self, out: &mut W) -> fmt::Result {
        cssparser::serialize_identifier(&self.name, out)
    }
}

impl ToCss for State {
    fn to_css<W: fmt::Write>(&self, out: &mut W) -> fmt::Result {
        write!(out, ":{self:?}")
    }
}

impl ToCss for Pseudo {
    fn to_css<W: fmt::Write>(&self, out: &mut W) -> fmt::Result {
        write!(out, "::{self:?}")
    }
}

impl precomputed_hash::PrecomputedHash for Name {
    fn precomputed_hash(&self) -> u32 {
        0
    }
}

impl precomputed_hash::PrecomputedHash for Identifier {
    fn precomputed_hash(&self) -> u32 {
        0
    }
}

impl parser::NonTSPseudoClass for State {
    fn is_active_or_hover(&self) -> bool {
        false
    }

    fn is_user_action_state(&self) -> bool {
        *self == Self::Interactive
    }
}

impl parser::PseudoElement for Pseudo {
    fn accepts_state_pseudo_classes(&self) -> bool {
        *self == Self::ScreenOnly
    }
}
