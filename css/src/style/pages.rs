//! The styles of pages and their margin boxes. <https://drafts.csswg.org/css-page/#cascading-and-page-context>

use std::rc::Rc;

use ahash::AHashSet;

use super::winners::Contest;
use super::{Citation, Style, StyleId, Styler};
use crate::Entry;
use crate::cascade::{Scope, Tier};
use crate::sheet::{Block, MarginBox, Meaning, PageKind, PageRule};
use crate::values::Content;

/// What the `@page` rules say of one kind of page.
pub struct PageStyle {
    /// The style of the page itself.
    pub style: Rc<Style>,
    /// The margin boxes that have content, in the order of painting.
    pub margin_boxes: Vec<(MarginBox, Rc<Style>)>,
    /// The declarations that are not carried out.
    pub ignored: Vec<Citation>,
}

/// An `@page` rule that matches, with the rank of its layer and the name of its sheet.
type Matching<'s> = (&'s PageRule, usize, &'s str);

impl<'s> Styler<'s> {
    /// The style of a page, which inherits from `root`. `defaults` is the CSS that the author's rules go on from.
    pub fn page(&mut self, kind: &PageKind, root: StyleId, defaults: &str) -> PageStyle {
        let rules = self.page_rules(kind);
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
        PageStyle {
            style: page.0,
            margin_boxes,
            ignored,
        }
    }

    /// The rules that match the page, weakest first.
    fn page_rules(&self, kind: &PageKind) -> Vec<Matching<'s>> {
        let mut rules = Vec::new();
        for (rule, placed) in self.cascade.entries().iter().filter_map(Entry::at_rule) {
            if let Meaning::Page(rule) = &rule.meaning
                && let Some(specificity) = rule.specificity(kind)
            {
                rules.push((
                    (placed.layer, specificity),
                    (rule, placed.layer, placed.sheet),
                ));
            }
        }
        rules.sort_by_key(|(rank, _)| *rank);
        rules.into_iter().map(|(_, rule)| rule).collect()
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
