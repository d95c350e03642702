//! The `@page` rule. <https://drafts.csswg.org/css-page/#at-page-rule>

use std::sync::Arc;

use super::{Block, Source};
use crate::syntax::{Component, Item, RawRule, block_items, components};

#[derive(Debug)]
pub(crate) struct PageRule {
    selectors: Vec<PageSelector>,
    pub(crate) block: Block,
    pub(crate) margin_boxes: Vec<(MarginBox, Block)>,
}

/// What page selectors can ask of a page.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct PageKind {
    /// The value of `page` for its content.
    pub name: Option<String>,
    /// Whether it is the document's first.
    pub is_first: bool,
    /// Whether it is a left-hand page.
    pub is_left: bool,
    /// Whether it is only there to put the next one on the side that it asks for.
    pub is_blank: bool,
}

#[derive(Debug, Default)]
struct PageSelector {
    name: Option<String>,
    is_first: bool,
    is_blank: bool,
    is_left: Option<bool>,
}

/// One of the sixteen boxes in a page's margins, each named as in CSS.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs)]
pub enum MarginBox {
    TopLeftCorner,
    TopLeft,
    TopCenter,
    TopRight,
    TopRightCorner,
    RightTop,
    RightMiddle,
    RightBottom,
    BottomRightCorner,
    BottomRight,
    BottomCenter,
    BottomLeft,
    BottomLeftCorner,
    LeftBottom,
    LeftMiddle,
    LeftTop,
}

impl MarginBox {
    /// Each box in the order of painting, with its name, its `text-align` and its `vertical-align`.
    pub(crate) const ALL: [(Self, &str, &str, &str); 16] = [
        (Self::TopLeftCorner, "top-left-corner", "right", "middle"),
        (Self::TopLeft, "top-left", "left", "middle"),
        (Self::TopCenter, "top-center", "center", "middle"),
        (Self::TopRight, "top-right", "right", "middle"),
        (Self::TopRightCorner, "top-right-corner", "left", "middle"),
        (Self::RightTop, "right-top", "center", "top"),
        (Self::RightMiddle, "right-middle", "center", "middle"),
        (Self::RightBottom, "right-bottom", "center", "bottom"),
        (
            Self::BottomRightCorner,
            "bottom-right-corner",
            "left",
            "middle",
        ),
        (Self::BottomRight, "bottom-right", "right", "middle"),
        (Self::BottomCenter, "bottom-center", "center", "middle"),
        (Self::BottomLeft, "bottom-left", "left", "middle"),
        (
            Self::BottomLeftCorner,
            "bottom-left-corner",
            "right",
            "middle",
        ),
        (Self::LeftBottom, "left-bottom", "center", "bottom"),
        (Self::LeftMiddle, "left-middle", "center", "middle"),
        (Self::LeftTop, "left-top", "center", "top"),
    ];

    fn named(name: &str) -> Option<Self> {
        // Prince has these two as short names.
        let name = match name {
            "top" => "top-center",
            "bottom" => "bottom-center",
            other => other,
        };
        Self::ALL.iter().find(|one| one.1 == name).map(|one| one.0)
    }
}

impl PageRule {
    pub(super) fn parse(rule: &RawRule<'_>, block: Block, source: &Arc<Source>) -> Option<Self> {
        let prelude = components(rule.prelude);
        let selectors = prelude
            .split(|token| *token == Component::COMMA)
            .map(PageSelector::parse);
        let margin_box = |item| {
            let Item::Rule(nested) = item else {
                return None;
            };
            let range = nested.body_offset..nested.body_offset + nested.body?.len();
            Some((
                MarginBox::named(&nested.at?)?,
                Block::unparsed(source, range),
            ))
        };
        let items = block_items(rule.body?, rule.body_offset);
        Some(Self {
            selectors: selectors.collect::<Option<_>>()?,
            block,
            margin_boxes: items.into_iter().filter_map(margin_box).collect(),
        })
    }

    /// The greatest specificity of the selectors that match the page, if any does.
    pub(crate) fn specificity(&self, page: &PageKind) -> Option<[u8; 3]> {
        let matching = self
            .selectors
            .iter()
            .filter(|selector| selector.matches(page));
        matching.map(PageSelector::specificity).max()
    }
}

impl PageSelector {
    fn parse(mut tokens: &[Component]) -> Option<Self> {
        let mut selector = Self::default();
        if let [Component::Ident(lower, written), rest @ ..] = tokens {
            selector.name = Some(written.as_ref().unwrap_or(lower).to_string());
            tokens = rest;
        }
        while let [Component::Delimiter(':'), class, rest @ ..] = tokens {
            match class.keyword()? {
                "first" => selector.is_first = true,
                "blank" => selector.is_blank = true,
                "left" | "verso" => selector.is_left = Some(true),
                "right" | "recto" => selector.is_left = Some(false),
                _ => return None,
            }
            tokens = rest;
        }
        tokens.is_empty().then_some(selector)
    }

    fn matches(&self, page: &PageKind) -> bool {
        (self.name.is_none() || self.name == page.name)
            && (!self.is_first || page.is_first)
            && (!self.is_blank || page.is_blank)
            && self.is_left.is_none_or(|is_left| is_left == page.is_left)
    }

    fn specificity(&self) -> [u8; 3] {
        [
            u8::from(self.name.is_some()),
            u8::from(self.is_first) + u8::from(self.is_blank),
            u8::from(self.is_left.is_some()),
        ]
    }
}
