//! The styles of pages and their margin boxes. <https://drafts.csswg.org/css-page/#cascading-and-page-context>

use std::rc::Rc;

use ahash::AHashSet;

use super::winners::Contest;
use super::{Citation, Style, StyleId, Styler};
use crate::Entry;
use crate::cascade::{Scope, Tier};
use crate::select::Pseudo;
use crate::sheet::{Block, MarginBox, Meaning, PageKind, PageRule};
use crate::values::Content;

/// What the `@page` rules say of one kind of page.
pub struct PageStyle {
    /// The style of the page itself.
    pub style: Rc<Style>,
    /// The margin boxes that have content, in the order of painting.
    pub margin_boxes: Vec<(MarginBox, Rc<Style>)>,
    /// The style of the area that holds the footnotes, if a rule gives one.
    pub footnotes: Option<Rc<Style>>,
    /// The declarations that are not carried out.
    pub ignored: Vec<Citation>,
}

/// The `@page` rules that match a page, weakest first. Pages with the same rules have the same style.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct PageRules(Vec<usize>);

/// An `@page` rule that matches, with the rank of its layer and the name of its sheet.
type Matching<'s> = (&'s PageRule, usize, &'s str);

impl<'s> Styler<'s> {
    /// The style of a page, which inherits from `root`. `defaults` is the CSS that the author's rules go on from.
    pub fn page(&mut self, rules: &PageRules, root: StyleId, defaults: &str) -> PageStyle {
        let rules = rules.0.iter().filter_map(|&index| self.page_rule(index));
        let rules: Vec<_> = rules.collect();
        let root = &self.nodes[root.0 as usize];
        let parent = (root.style.clone(), root.scope);
        let mut ignored = Vec::new();
        let blocks = rules
            .iter()
            .map(|&(rule, layer, sheet)| (&rule.block, layer, sheet));
        let page = self.page_context(defaults, blocks.collect(), &parent, &mut ignored);

        let mut margin_boxes = Vec::new();
        for (position, _, text_align, vertical_align) in MarginBox::ALL {
            let blocks = rules.iter().flat_map(|&(rule, layer, sheet)| {
                let own = rule
                    .margin_boxes
                    .iter()
                    .filter(move |(other, _)| *other == position);
                own.map(move |(_, block)| (block, layer, sheet))
            });
            let blocks: Vec<_> = blocks.collect();
            if blocks.is_empty() {
                continue;
            }
            let defaults = format!("text-align:{text_align};vertical-align:{vertical_align}");
            let (style, _) = self.page_context(&defaults, blocks, &page, &mut ignored);
            if matches!(style.generated.content, Content::Items(_)) {
                margin_boxes.push((position, style));
            }
        }
        let blocks = rules.iter().flat_map(|&(rule, layer, sheet)| {
            rule.footnotes
                .iter()
                .map(move |block| (block, layer, sheet))
        });
        let blocks: Vec<_> = blocks.collect();
        let footnotes =
            (!blocks.is_empty()).then(|| self.page_context("", blocks, &page, &mut ignored).0);
        PageStyle {
            style: page.0,
            margin_boxes,
            footnotes,
            ignored,
        }
    }

    /// The rules that match a page.
    pub fn page_rules(&self, kind: &PageKind) -> PageRules {
        let ranked = (0..self.cascade.entries().len()).filter_map(|index| {
            let (rule, layer, _) = self.page_rule(index)?;
            Some((layer, rule.specificity(kind)?, index))
        });
        let mut ranked: Vec<_> = ranked.collect();
        ranked.sort_unstable();
        PageRules(ranked.into_iter().map(|(.., index)| index).collect())
    }

    /// The entry of the cascade at `index`, if it is an `@page` rule.
    fn page_rule(&self, index: usize) -> Option<Matching<'s>> {
        let (rule, placed) = Entry::at_rule(self.cascade.entries().get(index)?)?;
        match &rule.meaning {
            Meaning::Page(rule) => Some((rule, placed.layer, placed.sheet)),
            _ => None,
        }
    }

    /// Computes the style of a page or a margin box, and returns it with its variables.
    fn page_context(
        &mut self,
        defaults: &str,
        blocks: Vec<(&Block, usize, &str)>,
        (parent, outer_scope): &(Rc<Style>, Scope),
        ignored: &mut Vec<Citation>,
    ) -> (Rc<Style>, Scope) {
        let defaults = Block::inline(defaults);
        let mut tiers = vec![Tier::plain(&defaults, Tier::DEFAULT_LAYER)];
        tiers.extend(blocks.into_iter().map(|(block, layer, sheet)| Tier {
            sheet,
            ..Tier::plain(block, layer)
        }));
        Tier::add_important(&mut tiers);
        let scope = self.cascade.extend_scope(*outer_scope, &tiers);
        let contest = Contest {
            tiers: &tiers,
            substitute: &|value| self.cascade.substitute_in(scope, value),
            allows_unitless: self.environment.allows_unitless,
        };
        let winners = contest.winners(parent.text.direction);
        ignored.extend(self.ignored_among(&tiers, &winners, scope, "", &mut AHashSet::new()));
        (Rc::new(self.compute(&winners, parent)), scope)
    }
}

/// The default style of a footnote's numbers. As a rule of the default sheets, it would be matched in every document.
///
/// <https://drafts.csswg.org/css-gcpm/#footnote-call>
pub(super) fn footnote_defaults(pseudo: Pseudo) -> Option<Box<Block>> {
    let css = match pseudo {
        Pseudo::FootnoteCall => {
            "content:counter(footnote);vertical-align:super;font-size:smaller;line-height:0"
        }
        Pseudo::FootnoteMarker => "content:counter(footnote) '. '",
        _ => return None,
    };
    Some(Box::new(Block::inline(css)))
}
