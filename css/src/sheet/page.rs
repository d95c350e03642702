//! The `@page` rule. <https://drafts.csswg.org/css-page/#at-page-rule>

use std::sync::Arc;

use super::page_selector::PageSelector;
use super::{Block, PageKind, Source};
use crate::syntax::{Item, RawRule, block_items};

#[derive(Debug)]
pub(crate) struct PageRule {
    selectors: Vec<PageSelector>,
    pub(crate) block: Block,
    pub(crate) margin_boxes: Vec<(MarginBox, Block)>,
    /// The bodies of its `@footnote` rules.
    pub(crate) footnotes: Vec<Block>,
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
        // Prince has these as short names.
        let name = match name {
            "top" => "top-center",
            "bottom" => "bottom-center",
            "left" => "left-middle",
            "right" => "right-middle",
            other => other,
        };
        Self::ALL.iter().find(|one| one.1 == name).map(|one| one.0)
    }
}

impl PageRule {
    pub(super) fn parse(rule: &RawRule<'_>, block: Block, source: &Arc<Source>) -> Option<Self> {
        let mut page = Self {
            selectors: PageSelector::parse_list(rule.prelude)?,
            block,
            margin_boxes: Vec::new(),
            footnotes: Vec::new(),
        };
        for item in block_items(rule.body?, rule.body_offset) {
            if let Item::Rule(nested) = item
                && let Some(name) = &nested.at
                && let Some(body) = nested.body
            {
                let range = nested.body_offset..nested.body_offset + body.len();
                let block = Block::unparsed(source, range);
                if let Some(position) = MarginBox::named(name) {
                    page.margin_boxes.push((position, block));
                } else if matches!(&**name, "footnote" | "footnotes") {
                    page.footnotes.push(block);
                }
            }
        }
        Some(page)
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
