//! The styles that elements have before the author's CSS: default sheets, and presentational attributes.

mod hints;

use std::str::FromStr;
use std::sync::LazyLock;

use ahash::AHashMap;
pub(crate) use hints::{Relevance, hints, relevance};
use pleach_core::{Error, ErrorKind};

use crate::select::{Dom, Key, Matcher, NodeId, Pseudo, Selector};
use crate::sheet::{Block, Rule, SheetItem, Stylesheet};

/// The look that a PDF starts from, before the document's own CSS.
///
/// It parses from `"browser"` and `"typeset"`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Defaults {
    /// A browser's, which a page with a stylesheet of its own was most likely made for.
    Browser,
    /// That of a typeset document: 10.5 pt sans-serif text, and ruled tables as wide as the page.
    Typeset,
}

/// The attribute that the default sheets see on a table for which the author has set no width or border.
pub(crate) const UNSTYLED_TABLE: &str = "pleach-unstyled";

/// Default sheets, indexed by tag.
///
/// Their selectors ask only about an element and its ancestors, so one match serves all elements on the
/// same path from the root.
pub(crate) struct DefaultRules {
    by_tag: AHashMap<Option<Key>, Vec<DefaultRule>>,
}

#[derive(Clone, Copy)]
pub(crate) struct DefaultRule {
    selector: &'static Selector,
    order: usize,
    pub(crate) block: &'static Block,
}

/// Parses a default sheet when it is first used.
macro_rules! sheet {
    ($file:literal) => {
        LazyLock::new(|| Stylesheet::parse(include_str!($file).to_owned(), ""))
    };
}

static STRUCTURE: LazyLock<Stylesheet> = sheet!("structure.css");
static PAPER: LazyLock<Stylesheet> = sheet!("paper.css");
static BROWSER: LazyLock<Stylesheet> = sheet!("browser.css");
static QUIRKS: LazyLock<Stylesheet> = sheet!("quirks.css");
static TYPESET: LazyLock<Stylesheet> = sheet!("typeset.css");

impl DefaultRules {
    /// The rules for a look. With none, they give only the structure, which is all that text needs.
    pub(crate) fn of(defaults: Option<Defaults>) -> &'static Self {
        static FOR_TEXT: LazyLock<DefaultRules> =
            LazyLock::new(|| DefaultRules::new(&[&STRUCTURE]));
        static FOR_BROWSER: LazyLock<DefaultRules> =
            LazyLock::new(|| DefaultRules::new(&[&STRUCTURE, &PAPER, &BROWSER, &QUIRKS]));
        static FOR_TYPESET: LazyLock<DefaultRules> =
            LazyLock::new(|| DefaultRules::new(&[&STRUCTURE, &PAPER, &TYPESET]));
        match defaults {
            None => &FOR_TEXT,
            Some(Defaults::Browser) => &FOR_BROWSER,
            Some(Defaults::Typeset) => &FOR_TYPESET,
        }
    }

    fn new(sheets: &[&'static Stylesheet]) -> Self {
        let mut by_tag: AHashMap<_, Vec<_>> = AHashMap::new();
        for (order, item) in sheets.iter().flat_map(|sheet| &sheet.items).enumerate() {
            let SheetItem::Rule(Rule::Style(rule)) = item else {
                continue;
            };
            for selector in (0..).map_while(|index| rule.selectors.get(index)) {
                by_tag.entry(selector.key()).or_default().push(DefaultRule {
                    selector,
                    order,
                    block: &rule.block,
                });
            }
        }
        Self { by_tag }
    }

    /// The rules that match an element or one of its pseudo-elements, weakest first.
    pub(crate) fn matching(
        &self,
        dom: &Dom,
        id: NodeId,
        pseudo: Option<Pseudo>,
    ) -> Vec<DefaultRule> {
        let mut matcher = Matcher::new(dom);
        let keys = [None, dom.keys(id).first().copied()];
        let candidates = keys.iter().filter_map(|key| self.by_tag.get(key)).flatten();
        let mut found: Vec<DefaultRule> = candidates
            .filter(|rule| rule.selector.pseudo() == pseudo && matcher.matches(rule.selector, id))
            .copied()
            .collect();
        found.sort_by_key(|rule| (rule.selector.specificity(), rule.order));
        found
    }
}

/// Whether `block` is a default rule that holds only in a page with no doctype.
pub(crate) fn is_quirk(block: &Block) -> bool {
    QUIRKS.items.iter().any(|item| match item {
        SheetItem::Rule(Rule::Style(rule)) => std::ptr::eq(&rule.block, block),
        _ => false,
    })
}

impl FromStr for Defaults {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        match name.to_ascii_lowercase().as_str() {
            "browser" => Ok(Self::Browser),
            "typeset" => Ok(Self::Typeset),
            _ => {
                let message = format!("`{name}` is not a set of default styles");
                Err(Error::new(ErrorKind::InvalidOption, message)
                    .with_help("write `browser` or `typeset`"))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_selector_and_declaration_of_the_default_sheets_is_understood() {
        for item in [&STRUCTURE, &PAPER, &BROWSER, &QUIRKS, &TYPESET]
            .iter()
            .flat_map(|sheet| &sheet.items)
        {
            let SheetItem::Rule(Rule::Style(rule)) = item else {
                panic!("{item:?} is not a style rule");
            };
            assert!(rule.selectors.get(0).is_some(), "{}", rule.selectors.text());
            for (index, declaration) in rule.block.declarations().iter().enumerate() {
                let is_understood = rule.block.is_known(index) && !rule.block.is_invalid(index);
                assert!(is_understood, "{declaration:?}");
            }
        }
    }
}
