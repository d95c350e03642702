//! Computes each element's style during a walk, and each distinct one only once.

use std::ops::Index;
use std::rc::Rc;

use ahash::AHashMap;
use pleach_core::Element;

use super::compute::Surroundings;
use super::winners::{Contest, Winner};
use super::{Environment, Style, StyleId};
use crate::cascade::{Cascade, DeclarationsId, Scope, Tier};
use crate::defaults::{DefaultRules, Relevance, UNSTYLED_TABLE, hints, relevance};
use crate::properties::{Font, Longhand};
use crate::select::{Dom, NodeId, Pseudo};
use crate::sheet::Block;
use crate::values::{Content, Viewport};
use crate::{Defaults, Sheets};

/// The layer of presentational attributes, which is below all of the author's own.
const HINT_LAYER: usize = 1;

/// Follows a walk over a tree, and gives each element's style.
pub struct Styler<'s> {
    pub(super) cascade: Cascade<'s>,
    pub(super) environment: Environment<'s>,
    default_rules: &'static DefaultRules,
    /// One element for each distinct path from the root, with the attributes that the defaults look at.
    pub(super) paths: Dom,
    pub(super) nodes: Vec<Node>,
    known: AHashMap<(StyleId, DeclarationsId, Kind), StyleId>,
    known_pseudos: AHashMap<(StyleId, Pseudo), Option<StyleId>>,
    /// The description of the element that is being entered, and the kinds of those that are long.
    description: String,
    long_kinds: AHashMap<String, Kind>,
    pub(super) root_font: Option<Rc<Font>>,
}

/// A style, with what it was computed from.
pub(super) struct Node {
    pub(super) style: Rc<Style>,
    pub(super) parent: StyleId,
    pub(super) path: Option<NodeId>,
    pub(super) declarations: DeclarationsId,
    pub(super) pseudo: Option<Pseudo>,
    pub(super) scope: Scope,
    hints: Option<Box<Block>>,
}

/// Stands for a tag together with the attributes that the defaults look at.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Kind(u64);

impl<'s> Styler<'s> {
    /// Makes a styler for the tree that `sheets` were loaded for.
    pub fn new(sheets: &'s Sheets, environment: Environment<'s>) -> Self {
        let mut nodes = Vec::with_capacity(16);
        nodes.push(Node {
            style: Style::initial(),
            parent: StyleId::default(),
            path: None,
            declarations: DeclarationsId::default(),
            pseudo: None,
            scope: Scope::default(),
            hints: None,
        });
        Self {
            cascade: Cascade::new(sheets),
            environment,
            default_rules: DefaultRules::of(environment.defaults),
            paths: Dom::default(),
            nodes,
            known: AHashMap::with_capacity(16),
            known_pseudos: AHashMap::new(),
            description: String::new(),
            long_kinds: AHashMap::new(),
            root_font: None,
        }
    }

    /// The author's declarations.
    pub fn cascade(&self) -> &Cascade<'s> {
        &self.cascade
    }

    /// The look that styles start from.
    pub fn defaults(&self) -> Option<Defaults> {
        self.environment.defaults
    }

    /// Forgets all styles, for a new walk in another viewport.
    pub fn restart(&mut self, viewport: Viewport) {
        self.environment.viewport = viewport;
        self.cascade.restart();
        self.nodes.truncate(1);
        self.known.clear();
        self.known_pseudos.clear();
        self.root_font = None;
    }

    /// Goes back to the start, for another walk over the same tree.
    pub fn rewind(&mut self) {
        self.cascade.restart();
    }

    /// Steps into an element, and returns its style.
    pub fn enter(&mut self, element: &Element<'_>, parent: StyleId) -> StyleId {
        let inline = self.describe(element);
        let declarations = self.cascade.enter(inline);
        let key = (parent, declarations, self.kind());
        if let Some(&known) = self.known.get(&key) {
            return known;
        }
        let id = self.add_element(parent, declarations);
        self.known.insert(key, id);
        id
    }

    /// Steps out of an element whose content has been walked.
    #[inline]
    pub fn leave(&mut self) {
        self.cascade.leave();
    }

    /// Steps out of the element just entered, past its content.
    pub fn skip(&mut self) {
        self.cascade.skip();
    }

    /// The style of a pseudo-element, if it has one.
    ///
    /// `::before` and `::after` have one if they have content. `::marker` and `::placeholder` always do.
    pub fn pseudo(&mut self, element: StyleId, pseudo: Pseudo) -> Option<StyleId> {
        if let Some(&known) = self.known_pseudos.get(&(element, pseudo)) {
            return known;
        }
        let id = self.add_pseudo(element, pseudo);
        self.known_pseudos.insert((element, pseudo), id);
        id
    }

    /// Writes the element's tag and relevant attributes to `description`, and returns its `style` attribute.
    fn describe<'e>(&mut self, element: &Element<'e>) -> Option<&'e str> {
        let mut inline = None;
        self.description.clear();
        self.description.push_str(element.name());
        for attribute in element.attrs() {
            let lowercase;
            let name = match attribute.name() {
                // The default sheets know no class but those of Markdown's alerts.
                "class"
                    if attribute
                        .value()
                        .is_some_and(|it| it.starts_with("markdown-alert")) =>
                {
                    let classes = attribute.value().unwrap_or_default();
                    self.description.extend(["\0class=", classes]);
                    continue;
                }
                "class" | "id" => continue,
                name if name.bytes().any(|byte| byte.is_ascii_uppercase()) => {
                    lowercase = name.to_ascii_lowercase();
                    &lowercase
                }
                name => name,
            };
            let value = attribute.value().unwrap_or_default();
            match relevance(name) {
                Relevance::None if name == "style" => inline = Some(value),
                Relevance::None => {}
                Relevance::Presence => self.description.extend(["\0", name]),
                Relevance::Value => self.description.extend(["\0", name, "=", value]),
            }
        }
        inline
    }

    /// Most descriptions are short enough to be their own kind. No text starts with the byte that the others get.
    fn kind(&mut self) -> Kind {
        if self.description.len() <= 8 {
            let bytes = self.description.bytes();
            return Kind(bytes.fold(0, |packed, byte| packed << 8 | u64::from(byte)));
        }
        if let Some(&known) = self.long_kinds.get(&self.description) {
            return known;
        }
        let kind = Kind(0xff << 56 | self.long_kinds.len() as u64);
        self.long_kinds.insert(self.description.clone(), kind);
        kind
    }

    fn add_element(&mut self, parent: StyleId, declarations: DeclarationsId) -> StyleId {
        let mut parts = self.description.split('\0');
        let tag = parts.next().unwrap_or_default();
        let attributes = parts.map(|part| part.split_once('=').unwrap_or((part, "")));
        let is_unstyled_table = tag.eq_ignore_ascii_case("table")
            && self.environment.defaults == Some(Defaults::Typeset)
            && attributes.clone().all(leaves_table_alone)
            && !self.sets_width_or_border(declarations);
        let mark = is_unstyled_table.then_some((UNSTYLED_TABLE, ""));
        let parent_path = self.nodes[parent.0 as usize].path;
        let path = self.paths.push(parent_path, tag, attributes.chain(mark));
        let hints = hints(&self.paths, path);
        self.add(Node {
            style: self[parent].clone(),
            parent,
            path: Some(path),
            declarations,
            pseudo: None,
            scope: self.cascade.current_scope(),
            hints: (!hints.is_empty()).then(|| Box::new(Block::inline(&hints))),
        })
    }

    fn sets_width_or_border(&self, declarations: DeclarationsId) -> bool {
        let tiers = self.cascade.normal_tiers(declarations, None);
        let mut all = tiers.flat_map(|tier| tier.block.declarations());
        all.any(|one| one.name.starts_with("border") || one.name.starts_with("width"))
    }

    fn add_pseudo(&mut self, element: StyleId, pseudo: Pseudo) -> Option<StyleId> {
        let origin = &self.nodes[element.0 as usize];
        // A pseudo-element shares its element's declarations, and would find that element's rules again.
        if origin.pseudo.is_some() && pseudo == Pseudo::FirstLetter {
            return None;
        }
        let mut node = Node {
            style: origin.style.clone(),
            parent: element,
            pseudo: Some(pseudo),
            hints: super::pages::footnote_defaults(pseudo),
            ..*origin
        };
        let needs_content = matches!(pseudo, Pseudo::Before | Pseudo::After);
        let makes_it_exist = |tier: &Tier<'_>| {
            !needs_content
                || tier
                    .block
                    .declarations()
                    .iter()
                    .any(|one| one.name == "content")
        };
        if !self.tiers(&node).iter().any(makes_it_exist) {
            return None;
        }
        node.scope = self
            .cascade
            .pseudo_scope(node.declarations, pseudo, node.scope);
        let id = self.add(node);
        let has_content = matches!(self[id].generated.content, Content::Items(_));
        (has_content || !needs_content).then_some(id)
    }

    /// Computes the style of `node`, and stores it.
    fn add(&mut self, mut node: Node) -> StyleId {
        let is_root = node.parent == StyleId::default() && self.root_font.is_none();
        let (style, has_own_size) = self.with_winners(&node, |winners| {
            let is_own_size = |winner: &Winner<'_>| {
                winner.longhand == Longhand::FontSize && winner.tier.layer != Tier::DEFAULT_LAYER
            };
            let style = self.compute(winners, &self[node.parent]);
            (style, winners.iter().any(is_own_size))
        });
        if is_root {
            // The size of the typeset look's text is not that of `rem`, which stays what authors expect.
            let mut font = style.font.clone();
            if !has_own_size && self.environment.defaults == Some(Defaults::Typeset) {
                Rc::make_mut(&mut font).size = Default::default();
            }
            self.root_font = Some(font);
        }
        node.style = Rc::new(style);
        self.nodes.push(node);
        StyleId(self.nodes.len() as u32 - 1)
    }

    pub(super) fn compute(&self, winners: &[Winner<'_>], parent: &Style) -> Style {
        let surroundings = Surroundings {
            environment: self.environment,
            parent,
            initial: &self[StyleId::default()],
            root_font: self.root_font.as_deref(),
        };
        surroundings.compute(winners)
    }

    /// Runs `read` on the declarations that win for `node`.
    pub(super) fn with_winners<T>(&self, node: &Node, read: impl FnOnce(&[Winner<'_>]) -> T) -> T {
        let contest = Contest {
            tiers: &self.tiers(node),
            substitute: &|value| self.cascade.substitute_in(node.scope, value),
            allows_unitless: self.environment.allows_unitless,
        };
        read(&contest.winners(self[node.parent].text.direction))
    }

    /// All the declarations that reach `node`, weakest first.
    pub(super) fn tiers<'a>(&'a self, node: &'a Node) -> Vec<Tier<'a>> {
        let Some(path) = node.path else {
            return Vec::new();
        };
        let defaults = self.default_rules.matching(&self.paths, path, node.pseudo);
        let defaults = defaults
            .iter()
            .map(|rule| Tier::plain(rule.block, Tier::DEFAULT_LAYER));
        let hints = node
            .hints
            .as_deref()
            .map(|block| Tier::plain(block, HINT_LAYER));
        let authored = self.cascade.normal_tiers(node.declarations, node.pseudo);
        let authored = authored.filter(|tier| !tier.matched.is_some_and(|one| one.is_conditional));
        let mut tiers: Vec<_> = defaults.chain(hints).chain(authored).collect();
        Tier::add_important(&mut tiers);
        tiers
    }
}

/// Whether an attribute of a table says nothing of how the table should look.
fn leaves_table_alone((name, value): (&str, &str)) -> bool {
    match name {
        "role" => !matches!(value, "presentation" | "none"),
        "border" => value == "0",
        _ => matches!(name, "dir" | "lang"),
    }
}

impl Index<StyleId> for Styler<'_> {
    type Output = Rc<Style>;

    #[inline]
    fn index(&self, id: StyleId) -> &Rc<Style> {
        &self.nodes[id.0 as usize].style
    }
}
