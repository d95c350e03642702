//! Reads the rules of a tree's stylesheets.

use std::mem;

use pleach_core::internal::placeholder;
use pleach_core::{Format, Tree};

use super::syntax::{self, Rule};
use super::{Cascade, Declaration, Medium};
use crate::select::{Dom, Selector};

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
    pub(crate) fn unread(
        tree: &Tree,
        format: Format,
        extra: &str,
    ) -> (Self, Vec<(String, String)>) {
        if extra.is_empty() && !tree.arena().has_stylesheet() {
            return Default::default();
        }
        let dom = Dom::new(tree, format);
        let is_for_a_service =
            |id| dom.attr(id, "data-embed").is_some() || placeholder::has_logic(dom.text(id));
        // Elements are numbered in order, so all that a `template` holds is passed over at once.
        let after = |id| {
            if dom.name(id) == "template" {
                dom.descendants(id).end
            } else {
                id + 1
            }
        };
        let live = std::iter::successors(dom.ids().next(), |&id| {
            Some(after(id)).filter(|id| dom.ids().contains(id))
        });
        let own = live.filter(|&id| {
            dom.name(id) == "style" && !(format == Format::Email && is_for_a_service(id))
        });
        let sources = own
            .map(|id| (dom.attr(id, "media").unwrap_or_default(), dom.text(id)))
            .chain([("", extra)]);
        let sources = sources
            .map(|(media, css)| (media.to_owned(), css.to_owned()))
            .collect();
        (
            Self {
                dom,
                ..Self::default()
            },
            sources,
        )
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
                        unsupported
                            .into_iter()
                            .filter(|selector| !is_state(selector))
                            .map(str::to_owned),
                    );
                }
                Some("media") if !medium.matches(prelude) => {}
                Some("media" | "layer") if depth < DEEPEST => self.read(body, medium, depth + 1),
                Some("page") if prelude.is_empty() => {
                    self.page.extend(syntax::declarations(body));
                    let margin_box = |rest: &str| {
                        format!("@{}", rest.split(['{', ' ']).next().unwrap_or_default())
                    };
                    self.unsupported
                        .extend(body.split('@').nth(1).map(margin_box));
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

    /// Matches the rules against every element, which uses both up.
    pub(crate) fn cascade(&mut self) -> Cascade {
        let (bodies, conditional) = (
            mem::take(&mut self.bodies),
            mem::take(&mut self.conditional),
        );
        Cascade::new(
            &mem::take(&mut self.dom),
            &mut mem::take(&mut self.selectors),
            bodies,
            conditional,
        )
    }
}
