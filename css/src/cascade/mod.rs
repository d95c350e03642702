//! Works out which of the author's declarations reach each element, and in what order.
//!
//! <https://drafts.csswg.org/css-cascade-5/#cascade-sort>

mod matches;
mod supposition;
mod variables;

use std::cmp::Reverse;

use ahash::AHashMap;
pub use matches::Match;
use pleach_core::{Warning, WarningKind, Warnings};
pub use supposition::Supposed;
pub(crate) use variables::Scope;

use self::matches::Matches;
use self::variables::Variables;
use crate::select::{NodeId, Pseudo, SelectorList};
use crate::sheet::{Block, Meaning};
use crate::{Entry, Sheets};

/// Follows a walk over a tree, and gives each element's declarations.
pub struct Cascade<'s> {
    entries: Vec<Entry<'s>>,
    matches: Matches<'s>,
    /// The next element of the walk.
    next: NodeId,
    /// The variables of each open element.
    open: Vec<Scope>,
    variables: Variables<'s>,
    /// Each distinct `style` attribute, and its place in that list.
    attributes: Vec<Block>,
    attribute_ids: AHashMap<String, usize>,
    results: Vec<Declarations>,
    known: AHashMap<Declarations, DeclarationsId>,
}

/// Names the declarations of an element. Elements with the same rules, `style` and variables share one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct DeclarationsId(u32);

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Declarations {
    /// Its list of matches.
    list: usize,
    attribute: Option<usize>,
    scope: Scope,
}

/// The normal or the important declarations of one block. All of them have the same rank in the cascade.
#[derive(Clone, Copy, Debug)]
pub struct Tier<'a> {
    /// The block.
    pub block: &'a Block,
    /// Which of the block's declarations are meant.
    pub is_important: bool,
    /// The rule that the block belongs to, if it is not from an attribute.
    pub matched: Option<&'a Match<'a>>,
    /// The rank of its layer, where 0 is the default styles.
    pub(crate) layer: usize,
    /// What a message calls its sheet. It is empty for an attribute.
    pub(crate) sheet: &'a str,
}

impl<'a> Tier<'a> {
    /// The layer of the default styles.
    pub(crate) const DEFAULT_LAYER: usize = 0;

    /// The normal declarations of a block that is in no stylesheet of the author's.
    pub(crate) fn plain(block: &'a Block, layer: usize) -> Self {
        Self {
            block,
            is_important: false,
            matched: None,
            layer,
            sheet: "",
        }
    }

    /// Adds the important declarations of `tiers`, which are the normal ones, weakest first.
    pub(crate) fn add_important(tiers: &mut Vec<Self>) {
        let normal_count = tiers.len();
        for index in 0..normal_count {
            if tiers[index]
                .block
                .declarations()
                .iter()
                .any(|one| one.is_important)
            {
                tiers.push(Self {
                    is_important: true,
                    ..tiers[index]
                });
            }
        }
        // Importance turns the order of layers round, but a `style` attribute still beats the author's rules.
        tiers[normal_count..].sort_by_key(|tier| {
            let is_default = tier.layer == Self::DEFAULT_LAYER;
            (is_default, tier.sheet.is_empty(), Reverse(tier.layer))
        });
    }
}

impl<'s> Cascade<'s> {
    /// Matches the selectors of `sheets` against every element.
    pub fn new(sheets: &'s Sheets) -> Self {
        let entries = sheets.entries();
        let registrations = entries
            .iter()
            .filter_map(|entry| match &entry.at_rule()?.0.meaning {
                Meaning::Property(registration) => Some(registration),
                _ => None,
            });
        Self {
            matches: Matches::new(sheets, &entries),
            variables: Variables::new(registrations),
            entries,
            next: 0,
            open: Vec::new(),
            attributes: Vec::new(),
            attribute_ids: AHashMap::new(),
            results: vec![Declarations::default()],
            known: AHashMap::new(),
        }
    }

    /// The rules of the document, in order. A [`Match`] refers to one by its index.
    pub fn entries(&self) -> &[Entry<'s>] {
        &self.entries
    }

    /// The declarations of each distinct `style` attribute that has been entered.
    pub fn attributes(&self) -> &[Block] {
        &self.attributes
    }

    /// Whether the document has every tag, class and id that a selector of `list` cannot match without.
    ///
    /// `may_be_added` tells which other names count as present.
    pub fn has_names_of(
        &self,
        list: &SelectorList,
        index: usize,
        may_be_added: &dyn Fn(&str) -> bool,
    ) -> bool {
        list.could_match(index, &self.matches.present, may_be_added)
    }

    /// Steps into the next element, whose `style` attribute is `inline`.
    #[inline]
    pub fn enter(&mut self, inline: Option<&str>) -> DeclarationsId {
        self.enter_with(self.matches.list_of(self.next), inline)
    }

    /// Like [`Self::enter`], for an element that no rule is to reach.
    pub fn enter_unmatched(&mut self, inline: Option<&str>) -> DeclarationsId {
        self.enter_with(0, inline)
    }

    #[inline]
    fn enter_with(&mut self, list: usize, inline: Option<&str>) -> DeclarationsId {
        let outer = self.open.last().copied().unwrap_or_default().inherited();
        self.next += 1;
        if list == 0 && inline.is_none() {
            self.open.push(outer);
            return DeclarationsId::default();
        }
        let id = self.resolve(list, inline, outer);
        self.open.push(self.results[id.0 as usize].scope);
        id
    }

    /// Steps out of an element whose content has been walked.
    #[inline]
    pub fn leave(&mut self) {
        self.open.pop();
    }

    /// Steps out of the element just entered, past its content.
    pub fn skip(&mut self) {
        self.leave();
        self.next = self.matches.end_of(self.next - 1).unwrap_or(self.next);
    }

    /// Goes back to before the first element.
    pub(crate) fn restart(&mut self) {
        self.next = 0;
        self.open.clear();
    }

    /// The declarations of the element or one of its pseudo-elements, weakest first.
    ///
    /// Those of rules under a condition are among them.
    pub fn tiers(&self, id: DeclarationsId, pseudo: Option<Pseudo>) -> Vec<Tier<'_>> {
        let mut tiers: Vec<_> = self.normal_tiers(id, pseudo).collect();
        Tier::add_important(&mut tiers);
        tiers
    }

    pub(crate) fn normal_tiers(
        &self,
        id: DeclarationsId,
        pseudo: Option<Pseudo>,
    ) -> impl Iterator<Item = Tier<'_>> {
        tiers_of(
            &self.matches,
            &self.attributes,
            self.results[id.0 as usize],
            pseudo,
        )
    }

    /// `value` with the `var()`s filled in as on the element. `None` means that the declaration is void.
    pub fn substitute(&self, id: DeclarationsId, value: &str) -> Option<String> {
        self.substitute_in(self.results[id.0 as usize].scope, value)
    }

    pub(crate) fn substitute_in(&self, scope: Scope, value: &str) -> Option<String> {
        self.variables.substitute(scope, value)
    }

    /// The variables of the innermost open element.
    pub(crate) fn current_scope(&self) -> Scope {
        self.open.last().copied().unwrap_or_default()
    }

    /// The variables of a pseudo-element, whose element has `outer`.
    pub(crate) fn pseudo_scope(
        &mut self,
        id: DeclarationsId,
        pseudo: Pseudo,
        outer: Scope,
    ) -> Scope {
        self.scope(self.results[id.0 as usize], Some(pseudo), outer.inherited())
    }

    /// The variables that `tiers` add to `outer`.
    pub(crate) fn extend_scope(&mut self, outer: Scope, tiers: &[Tier<'_>]) -> Scope {
        self.variables.extend(outer.inherited(), tiers)
    }

    /// Adds a warning for the CSS that has been given up on.
    pub fn report(&self, warnings: &mut Warnings) {
        let mut warn =
            |message: &str| warnings.push(Warning::new(WarningKind::Unsupported, message));
        for message in &self.matches.abandoned {
            warn(message);
        }
        if self.variables.are_spent() {
            warn(
                "CSS variables grow past the limit of 64 MiB, so later ones are void; \
                 look for values that repeat each other",
            );
        }
    }

    fn resolve(&mut self, list: usize, inline: Option<&str>, outer: Scope) -> DeclarationsId {
        let key = Declarations {
            list,
            attribute: inline.map(|css| self.attribute_id(css)),
            scope: outer,
        };
        if let Some(&known) = self.known.get(&key) {
            return known;
        }
        let id = DeclarationsId(self.results.len() as u32);
        let scope = self.scope(key, None, outer);
        self.results.push(Declarations { scope, ..key });
        self.known.insert(key, id);
        id
    }

    fn scope(&mut self, declarations: Declarations, pseudo: Option<Pseudo>, outer: Scope) -> Scope {
        let sets_variables = |tier: &Tier<'_>| {
            !tier.matched.is_some_and(|matched| matched.is_conditional)
                && tier.block.declarations().iter().any(|one| one.is_custom())
        };
        let tiers = tiers_of(&self.matches, &self.attributes, declarations, pseudo);
        let mut tiers: Vec<_> = tiers.filter(sets_variables).collect();
        Tier::add_important(&mut tiers);
        self.variables.extend(outer, &tiers)
    }

    fn attribute_id(&mut self, css: &str) -> usize {
        if let Some(&known) = self.attribute_ids.get(css) {
            return known;
        }
        let id = self.attributes.len();
        self.attributes.push(Block::inline(css));
        self.attribute_ids.insert(css.to_owned(), id);
        id
    }
}

/// The normal declarations that reach an element or one of its pseudo-elements, weakest first.
fn tiers_of<'a>(
    matches: &'a Matches<'a>,
    attributes: &'a [Block],
    declarations: Declarations,
    pseudo: Option<Pseudo>,
) -> impl Iterator<Item = Tier<'a>> {
    let rules = matches
        .list(declarations.list)
        .filter(move |matched| matched.pseudo == pseudo);
    let rules = rules.map(|matched| Tier {
        block: &matched.rule.block,
        is_important: false,
        matched: Some(matched),
        layer: matched.layer,
        sheet: matched.sheet,
    });
    let attribute = declarations.attribute.filter(|_| pseudo.is_none());
    rules.chain(attribute.map(|index| Tier::plain(&attributes[index], usize::MAX)))
}
