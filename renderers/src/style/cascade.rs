//! Works out which of the author's declarations reach each element, and in what order.

use ahash::AHashMap;
use pleach_core::{Warning, WarningKind, Warnings};

use super::variables::{ScopeId, Variables};
use super::{Declaration, syntax};
use crate::select::{Dom, Key, Matcher, NodeId, Selector};

/// Follows a walk over a tree, and gives each element's declarations.
#[derive(Default)]
pub(crate) struct Cascade {
    bodies: Vec<Vec<Declaration>>,
    conditional: Vec<usize>,
    /// For each element, its list in `matches` and the first element after it. Empty with no sheets.
    elements: Vec<(usize, NodeId)>,
    /// Lists of bodies, weakest first.
    matches: Vec<Vec<usize>>,
    next: NodeId,
    /// The variables inside each open element.
    open: Vec<ScopeId>,
    variables: Variables,
    inline_ids: AHashMap<String, usize>,
    known: AHashMap<(usize, usize, ScopeId), (DeclarationsId, ScopeId)>,
    results: Vec<Resolved>,
    /// The selectors that took too long to match.
    abandoned: Vec<String>,
}

#[derive(Default)]
struct Resolved {
    declarations: Vec<Declaration>,
    /// The list in `matches` and the `style` attribute that they came from.
    matched: usize,
    inline: Vec<Declaration>,
}

/// The declarations of a rule, or of a `style` attribute.
pub(crate) struct Body<'a> {
    pub(crate) id: usize,
    pub(crate) is_conditional: bool,
    pub(crate) declarations: &'a [Declaration],
}

/// Names a list of declarations. Elements with the same rules and `style` share one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct DeclarationsId(usize);

impl Cascade {
    /// Matches each selector, which comes with the number of its body, against every element.
    pub(super) fn new(
        dom: &Dom,
        selectors: &mut [(Selector, usize)],
        bodies: Vec<Vec<Declaration>>,
        conditional: Vec<usize>,
    ) -> Self {
        let mut cascade = Self {
            bodies,
            conditional,
            ..Self::default()
        };
        cascade.matches.push(Vec::new());
        cascade.results.push(Resolved::default());
        if selectors.is_empty() {
            return cascade;
        }
        // The sort is stable, so rules of equal specificity stay in the order that they were written.
        selectors.sort_by_key(|(selector, _)| selector.specificity());
        let mut by_key: AHashMap<Key<'_>, Vec<usize>> = AHashMap::new();
        selectors
            .iter()
            .enumerate()
            .for_each(|(index, (selector, _))| {
                by_key.entry(selector.key()).or_default().push(index)
            });
        let (mut matcher, mut found) = (Matcher::new(dom), Vec::<usize>::new());
        let mut is_abandoned = vec![false; selectors.len()];
        let mut lists = AHashMap::from([(Vec::new(), 0)]);
        for id in dom.ids() {
            found.clear();
            let mut try_key = |key| {
                for &index in by_key.get(&key).map_or(&[][..], Vec::as_slice) {
                    match (!is_abandoned[index])
                        .then(|| matcher.matches_soon(&selectors[index].0, id))
                        .flatten()
                    {
                        Some(true) => found.push(index),
                        Some(false) => {}
                        None => is_abandoned[index] = true,
                    }
                }
            };
            [Key::Any, Key::Tag(dom.name(id))]
                .into_iter()
                .for_each(&mut try_key);
            dom.attr(id, "id")
                .map(Key::Id)
                .into_iter()
                .for_each(&mut try_key);
            dom.classes(id).map(Key::Class).for_each(try_key);
            found.sort_unstable();
            let list = lists.get(&found).copied().unwrap_or_else(|| {
                cascade
                    .matches
                    .push(found.iter().map(|&index| selectors[index].1).collect());
                *lists
                    .entry(found.clone())
                    .or_insert(cascade.matches.len() - 1)
            });
            cascade.elements.push((list, dom.descendants(id).end));
        }
        let abandoned = selectors
            .iter()
            .zip(is_abandoned)
            .filter(|&(_, is_abandoned)| is_abandoned);
        cascade.abandoned = abandoned
            .map(|((selector, _), _)| selector.to_css())
            .collect();
        cascade
    }

    /// Steps into the next element, whose `style` attribute is `inline`.
    #[inline]
    pub(crate) fn enter(&mut self, inline: Option<&str>) -> DeclarationsId {
        let matched = self.elements.get(self.next).map_or(0, |&(list, _)| list);
        let outer = self.open.last().copied().unwrap_or_default();
        let (id, inner) = match (matched, inline) {
            (0, None) => (DeclarationsId::default(), outer),
            (_, inline) => self.resolve(matched, inline.unwrap_or_default(), outer),
        };
        self.next += 1;
        self.open.push(inner);
        id
    }

    /// Steps out of an element whose content has been walked.
    #[inline]
    pub(crate) fn leave(&mut self) {
        self.open.pop();
    }

    /// Steps out of the element just entered, past its content.
    pub(crate) fn skip(&mut self) {
        self.leave();
        self.next = self
            .elements
            .get(self.next - 1)
            .map_or(self.next, |&(_, end)| end);
    }

    /// Adds a warning for the CSS that has been given up on.
    pub(crate) fn report(&self, warnings: &mut Warnings) {
        let slow = self.abandoned.iter().map(|selector| {
            format!("the CSS selector `{selector}` takes too long to match, so later elements do not get its rule; use a class")
        });
        let large = "CSS variables grow past the limit of 64 MiB, so later ones are void; look for values that repeat each other";
        let messages = slow.chain(self.variables.are_spent().then(|| large.to_owned()));
        warnings.extend(messages.map(|message| Warning::new(WarningKind::Unsupported, message)));
    }

    /// The declarations, weakest first, with variables filled in.
    pub(crate) fn declarations(&self, id: DeclarationsId) -> &[Declaration] {
        &self.results[id.0].declarations
    }

    /// The bodies that the declarations came from, weakest first. The last is the `style` attribute.
    pub(crate) fn bodies(&self, id: DeclarationsId) -> Vec<Body<'_>> {
        let Resolved {
            matched, inline, ..
        } = &self.results[id.0];
        let own = Body {
            id: self.bodies.len(),
            is_conditional: false,
            declarations: inline,
        };
        self.matched(*matched).chain([own]).collect()
    }

    fn matched(&self, list: usize) -> impl Iterator<Item = Body<'_>> {
        self.matches[list].iter().map(|&id| Body {
            id,
            is_conditional: self.conditional.binary_search(&id).is_ok(),
            declarations: &self.bodies[id],
        })
    }

    fn resolve(
        &mut self,
        matched: usize,
        inline: &str,
        outer: ScopeId,
    ) -> (DeclarationsId, ScopeId) {
        let count = self.inline_ids.len();
        let inline_id = self
            .inline_ids
            .get(inline)
            .copied()
            .unwrap_or_else(|| *self.inline_ids.entry(inline.to_owned()).or_insert(count));
        if let Some(&known) = self.known.get(&(matched, inline_id, outer)) {
            return known;
        }
        let inline = syntax::declarations(inline);
        let applied = self.matched(matched).filter(|body| !body.is_conditional);
        let mut declarations =
            strongest(applied.map(|body| body.declarations).chain([&inline[..]]));
        let inner = self.variables.extend(outer, &declarations);
        declarations.retain_mut(|declaration| {
            !declaration.name.starts_with("--")
                && (!declaration.value.contains("var(")
                    || self
                        .variables
                        .substitute(inner, &declaration.value)
                        .map(|value| declaration.value = value)
                        .is_some())
        });
        self.results.push(Resolved {
            declarations,
            matched,
            inline,
        });
        *self
            .known
            .entry((matched, inline_id, outer))
            .or_insert((DeclarationsId(self.results.len() - 1), inner))
    }
}

/// Orders the declarations of `bodies`, which come weakest first, and drops those that lose.
///
/// A property that one body gives twice stays twice, as the first is a fallback for old clients.
fn strongest<'a>(bodies: impl Iterator<Item = &'a [Declaration]>) -> Vec<Declaration> {
    let mut all: Vec<_> = bodies
        .enumerate()
        .flat_map(|(body, declarations)| {
            declarations
                .iter()
                .map(move |declaration| (body, declaration))
        })
        .collect();
    all.sort_by_key(|(_, declaration)| declaration.is_important);
    let winners: AHashMap<&str, usize> = all
        .iter()
        .map(|&(body, declaration)| (&*declaration.name, body))
        .collect();
    all.into_iter()
        .filter(|(body, declaration)| winners[&*declaration.name] == *body)
        .map(|(_, declaration)| declaration.clone())
        .collect()
}
