//! Works out which of the author's declarations reach each element, and in what order.

use std::rc::Rc;

use ahash::AHashMap;
use pleach_core::{Format, Tree};

use super::syntax::{self, Rule};
use super::variables::Variables;
use super::{Declaration, Medium};
use crate::select::{Dom, Key, Matcher, NodeId, Selector};

/// The rules of a tree's stylesheets that apply to one medium.
#[derive(Default)]
pub(crate) struct Sheets {
    dom: Dom,
    /// All the CSS that was read.
    pub(crate) source: String,
    selectors: Vec<(Selector, usize)>,
    bodies: Vec<Vec<Declaration>>,
    /// The bodies that hold only under a condition, in order.
    conditional: Vec<usize>,
    /// The declarations of `@page` rules.
    pub(crate) page: Vec<Declaration>,
    pub(crate) font_faces: Vec<Vec<Declaration>>,
    /// The at-rules and selectors that had to be passed over, as they were written.
    pub(crate) unsupported: Vec<String>,
}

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
    /// The variables inside each open element, by their place in `scopes`.
    open: Vec<usize>,
    scopes: Vec<Rc<Variables>>,
    inline_ids: AHashMap<String, usize>,
    known: AHashMap<[usize; 3], (DeclarationsId, usize)>,
    results: Vec<Resolved>,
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

impl Sheets {
    /// Reads the tree's `style` elements, and then the caller's `extra` CSS.
    pub(crate) fn new(tree: &Tree, format: Format, medium: Medium, extra: &str) -> Self {
        let (mut sheets, sources) = Self::unread(tree, format, extra);
        for (_, css) in sources.iter().filter(|(media, _)| medium.matches(media)) {
            sheets.read(css, medium, 0);
        }
        sheets
    }

    /// Sheets with no rules yet, and the media query and the text of each that the tree has.
    pub(crate) fn unread(tree: &Tree, format: Format, extra: &str) -> (Self, Vec<(String, String)>) {
        if extra.is_empty() && !tree.arena().has_stylesheet() {
            return Default::default();
        }
        let dom = Dom::new(tree, format);
        let is_inert = |id| {
            (format == Format::Email
                && (dom.attr(id, "data-embed").is_some() || crate::url::has_template_logic(dom.text(id))))
                || std::iter::successors(dom.parent(id), |&id| dom.parent(id))
                    .any(|id| dom.name(id) == "template")
        };
        let own = dom.ids().filter(|&id| dom.name(id) == "style" && !is_inert(id));
        let sources =
            own.map(|id| (dom.attr(id, "media").unwrap_or_default(), dom.text(id))).chain([("", extra)]);
        let sources = sources.map(|(media, css)| (media.to_owned(), css.to_owned())).collect();
        (Self { dom, ..Self::default() }, sources)
    }

    fn read(&mut self, css: &str, medium: Medium, depth: usize) {
        const DEEPEST: usize = 16;
        if depth == 0 {
            self.source.extend([css, "\n"]);
        }
        for Rule { at, prelude, body } in syntax::rules(css) {
            let body = body.unwrap_or_default();
            match at.as_deref() {
                None => {
                    let unsupported = self.add(prelude, body);
                    // Paper and text are never hovered over or focused, so nothing is lost there.
                    let is_state = |selector: &str| {
                        [":hover", ":focus", ":active", ":visited", "::selection"]
                            .iter()
                            .any(|state| selector.contains(state))
                    };
                    self.unsupported.extend(
                        unsupported.into_iter().filter(|selector| !is_state(selector)).map(str::to_owned),
                    );
                }
                Some("media") if !medium.matches(prelude) => {}
                Some("media" | "layer") if depth < DEEPEST => self.read(body, medium, depth + 1),
                Some("page") if prelude.is_empty() => {
                    self.page.extend(syntax::declarations(body));
                    let margin_box =
                        |rest: &str| format!("@{}", rest.split(['{', ' ']).next().unwrap_or_default());
                    self.unsupported.extend(body.split('@').nth(1).map(margin_box));
                }
                Some("font-face") => self.font_faces.push(syntax::declarations(body)),
                Some("charset" | "keyframes" | "-webkit-keyframes") => {}
                Some(name) => self.unsupported.push(format!("@{name} {prelude}")),
            }
        }
    }

    /// Adds a style rule, and returns those of its selectors that cannot be matched.
    pub(crate) fn add<'a>(&mut self, selectors: &'a str, body: &str) -> Vec<&'a str> {
        let mut unsupported = Vec::new();
        for source in syntax::comma_separated(selectors) {
            match Selector::parse(source) {
                Some(selector) => self.selectors.push((selector, self.bodies.len())),
                None => unsupported.push(source),
            }
        }
        self.bodies.push(syntax::declarations(body));
        unsupported
    }

    /// Adds a rule that is matched but not applied, and returns the number of its body.
    pub(crate) fn add_conditional(&mut self, selector: &str, body: &str) -> Option<usize> {
        let id = self.bodies.len();
        self.selectors.push((Selector::parse(selector)?, id));
        self.bodies.push(syntax::declarations(body));
        self.conditional.push(id);
        Some(id)
    }

    /// Matches the rules against every element.
    pub(crate) fn cascade(&mut self) -> Cascade {
        let Self { dom, selectors, .. } = self;
        let (bodies, conditional) = (std::mem::take(&mut self.bodies), std::mem::take(&mut self.conditional));
        let mut cascade = Cascade { bodies, conditional, ..Cascade::default() };
        cascade.matches.push(Vec::new());
        cascade.scopes.push(Rc::default());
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
            .for_each(|(index, (selector, _))| by_key.entry(selector.key()).or_default().push(index));
        let (mut matcher, mut found) = (Matcher::new(dom), Vec::<usize>::new());
        let mut lists = AHashMap::from([(Vec::new(), 0)]);
        for id in dom.ids() {
            let keys = [Key::Any, Key::Tag(dom.name(id))]
                .into_iter()
                .chain(dom.attr(id, "id").map(Key::Id))
                .chain(dom.classes(id).map(Key::Class));
            found.clear();
            found.extend(
                keys.filter_map(|key| by_key.get(&key))
                    .flatten()
                    .filter(|&&index| matcher.matches(&selectors[index].0, id)),
            );
            found.sort_unstable();
            let list = lists.get(&found).copied().unwrap_or_else(|| {
                cascade.matches.push(found.iter().map(|&index| selectors[index].1).collect());
                *lists.entry(found.clone()).or_insert(cascade.matches.len() - 1)
            });
            cascade.elements.push((list, dom.descendants(id).end));
        }
        cascade
    }
}

impl Cascade {
    /// Steps into the next element, whose `style` attribute is `inline`.
    #[inline]
    pub(crate) fn enter(&mut self, inline: Option<&str>) -> DeclarationsId {
        let matched = self.elements.get(self.next).map_or(0, |&(list, _)| list);
        let outer = self.open.last().copied().unwrap_or(0);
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
        self.next = self.elements.get(self.next - 1).map_or(self.next, |&(_, end)| end);
    }

    /// The declarations, weakest first, with variables filled in.
    pub(crate) fn declarations(&self, id: DeclarationsId) -> &[Declaration] {
        &self.results[id.0].declarations
    }

    /// The bodies that the declarations came from, weakest first. The last is the `style` attribute.
    pub(crate) fn bodies(&self, id: DeclarationsId) -> Vec<Body<'_>> {
        let Resolved { matched, inline, .. } = &self.results[id.0];
        let own = Body { id: self.bodies.len(), is_conditional: false, declarations: inline };
        self.matched(*matched).chain([own]).collect()
    }

    fn matched(&self, list: usize) -> impl Iterator<Item = Body<'_>> {
        self.matches[list].iter().map(|&id| Body {
            id,
            is_conditional: self.conditional.binary_search(&id).is_ok(),
            declarations: &self.bodies[id],
        })
    }

    fn resolve(&mut self, matched: usize, inline: &str, outer: usize) -> (DeclarationsId, usize) {
        let count = self.inline_ids.len();
        let inline_id = self
            .inline_ids
            .get(inline)
            .copied()
            .unwrap_or_else(|| *self.inline_ids.entry(inline.to_owned()).or_insert(count));
        if let Some(&known) = self.known.get(&[matched, inline_id, outer]) {
            return known;
        }
        let inline = syntax::declarations(inline);
        let applied = self.matched(matched).filter(|body| !body.is_conditional);
        let mut declarations = strongest(applied.map(|body| body.declarations).chain([&inline[..]]));
        let inner = self.scopes[outer].extended(&declarations).map_or(outer, |scope| {
            self.scopes.push(scope);
            self.scopes.len() - 1
        });
        declarations.retain_mut(|declaration| {
            !declaration.name.starts_with("--")
                && (!declaration.value.contains("var(")
                    || self.scopes[inner]
                        .substitute(&declaration.value)
                        .map(|value| declaration.value = value)
                        .is_some())
        });
        self.results.push(Resolved { declarations, matched, inline });
        *self
            .known
            .entry([matched, inline_id, outer])
            .or_insert((DeclarationsId(self.results.len() - 1), inner))
    }
}

/// Orders the declarations of `bodies`, which come weakest first, and drops those that lose.
///
/// A property that one body gives twice stays twice, as the first is a fallback for old clients.
fn strongest<'a>(bodies: impl Iterator<Item = &'a [Declaration]>) -> Vec<Declaration> {
    let mut all: Vec<_> = bodies
        .enumerate()
        .flat_map(|(body, declarations)| declarations.iter().map(move |declaration| (body, declaration)))
        .collect();
    all.sort_by_key(|(_, declaration)| declaration.is_important);
    let winners: AHashMap<&str, usize> =
        all.iter().map(|&(body, declaration)| (&*declaration.name, body)).collect();
    all.into_iter()
        .filter(|(body, declaration)| winners[&*declaration.name] == *body)
        .map(|(_, declaration)| declaration.clone())
        .collect()
}
