//! Lists the rules of all sheets in order, with their conditions evaluated and their layers ranked.

use super::layers::Layers;
use super::{Conditions, Imported, LoadedSheet, Sheets};
use crate::sheet::{AtRule, FontFace, Head, Import, Meaning, Rule, SheetItem};

/// One step through a document's CSS.
#[derive(Clone, Copy, Debug)]
pub enum Entry<'s> {
    /// A rule.
    Rule(Placed<'s>),
    /// An `@import` whose sheet could not be loaded.
    MissingImport(&'s Import),
    /// The start of a condition that is kept.
    Open {
        /// The name of its at-rule.
        at: &'s str,
        /// The condition, as it was written.
        condition: &'s str,
    },
    /// The end of the innermost condition.
    Close,
}

/// A rule, and where it stands.
#[derive(Clone, Copy, Debug)]
pub struct Placed<'s> {
    /// The rule.
    pub rule: &'s Rule,
    /// What a message calls its sheet.
    pub(crate) sheet: &'s str,
    /// The rank of its layer. A higher one wins, unless both declarations are important.
    pub(crate) layer: usize,
    /// Whether it is inside a condition that has not been evaluated.
    pub is_conditional: bool,
}

struct Lister<'s> {
    conditions: Conditions,
    layers: Layers<'s>,
    entries: Vec<Entry<'s>>,
}

/// Where the lister is.
#[derive(Clone, Copy)]
struct Scope<'s> {
    sheet: &'s str,
    layer: usize,
    is_conditional: bool,
}

impl Sheets {
    /// The rules that apply or may apply, in the order that they were written.
    pub fn entries(&self) -> Vec<Entry<'_>> {
        if self.sheets.is_empty() {
            return Vec::new();
        }
        let mut lister = Lister {
            conditions: self.conditions,
            layers: Layers::new(),
            entries: Vec::new(),
        };
        let top = Scope {
            sheet: "",
            layer: Layers::ROOT,
            is_conditional: false,
        };
        for sheet in &self.sheets {
            lister.sheet(sheet, top);
        }
        let ranks = lister.layers.ranks();
        for entry in &mut lister.entries {
            if let Entry::Rule(placed) = entry {
                placed.layer = ranks[placed.layer];
            }
        }
        lister.entries
    }
}

impl Placed<'_> {
    /// The rank of its layer. A higher one wins, unless both declarations are important.
    pub fn layer_rank(&self) -> usize {
        self.layer
    }
}

impl<'s> Entry<'s> {
    /// The at-rule and its place, if this is one that applies.
    pub(crate) fn at_rule(&self) -> Option<(&'s AtRule, Placed<'s>)> {
        match *self {
            Self::Rule(
                placed @ Placed {
                    rule: Rule::At(rule),
                    ..
                },
            ) if !placed.is_conditional => Some((rule, placed)),
            _ => None,
        }
    }

    /// The face, if this is an `@font-face` rule, and a function that says where the rule stands.
    pub fn font_face(&self) -> Option<(&'s FontFace, impl Fn() -> String + use<>)> {
        let (rule, placed) = self.at_rule()?;
        let Meaning::FontFace(face) = &rule.meaning else {
            return None;
        };
        let sheet = placed.sheet.to_owned();
        let place = rule.place.clone();
        Some((face, move || format!("{sheet}, {place}")))
    }
}

impl<'s> Lister<'s> {
    fn sheet(&mut self, loaded: &'s LoadedSheet, outer: Scope<'s>) {
        let scope = Scope {
            sheet: &loaded.name,
            ..outer
        };
        // A sheet whose media do not match has not been loaded, and every mail client is a screen.
        let is_for_screens = ["", "all", "screen"]
            .iter()
            .any(|medium| loaded.media.trim().eq_ignore_ascii_case(medium));
        match self.conditions {
            Conditions::Keep if !is_for_screens => {
                self.keep("media", &loaded.media, scope, |this, scope| {
                    this.content(loaded, scope)
                });
            }
            _ => self.content(loaded, scope),
        }
    }

    fn content(&mut self, loaded: &'s LoadedSheet, scope: Scope<'s>) {
        let mut imports = loaded.imports.iter();
        for statement in &loaded.sheet.head {
            match statement {
                Head::LayerOrder(names) => {
                    for name in names {
                        self.layers.declare(scope.layer, name);
                    }
                }
                Head::Import(import) => {
                    if let Some(imported) = imports.next() {
                        self.import(import, imported, scope);
                    }
                }
            }
        }
        self.items(&loaded.sheet.items, scope);
    }

    fn import(&mut self, import: &'s Import, imported: &'s Imported, mut scope: Scope<'s>) {
        // A layer takes its place in the order even if its sheet is missing.
        if let Some(name) = &import.layer
            && !matches!(imported, Imported::Skipped)
        {
            scope.layer = self.layers.declare(scope.layer, name);
        }
        match (imported, &import.supports, self.conditions) {
            (Imported::Loaded(sheet), Some(condition), Conditions::Keep) => {
                self.keep("supports", condition, scope, |this, scope| {
                    this.sheet(sheet, scope)
                });
            }
            (Imported::Loaded(sheet), ..) => self.sheet(sheet, scope),
            (Imported::Missing, ..) => self.entries.push(Entry::MissingImport(import)),
            (Imported::Skipped, ..) => {}
        }
    }

    fn items(&mut self, items: &'s [SheetItem], scope: Scope<'s>) {
        for item in items {
            match (item, self.conditions) {
                (SheetItem::Rule(rule), _) => self.rule(rule, scope),
                (SheetItem::Layer(name, inside), _) => {
                    let layer = self.layers.declare(scope.layer, name);
                    self.items(inside, Scope { layer, ..scope });
                }
                (SheetItem::Media(queries, inside), Conditions::Keep) => {
                    self.keep("media", queries, scope, |this, scope| {
                        this.items(inside, scope)
                    });
                }
                (SheetItem::Supports(condition, _, inside), Conditions::Keep) => {
                    self.keep("supports", condition, scope, |this, scope| {
                        this.items(inside, scope)
                    });
                }
                (SheetItem::Media(queries, inside), Conditions::Evaluate(medium)) => {
                    if medium.matches(queries) {
                        self.items(inside, scope);
                    }
                }
                (SheetItem::Supports(_, true, inside), _) => self.items(inside, scope),
                (SheetItem::AfterStrayBrace(inside), Conditions::Keep) => self.items(inside, scope),
                (SheetItem::Supports(_, false, _) | SheetItem::AfterStrayBrace(_), _) => {}
            }
        }
    }

    fn rule(&mut self, rule: &'s Rule, scope: Scope<'s>) {
        if let Rule::At(at) = rule
            && let Meaning::Unevaluated(inside) = &at.meaning
        {
            return self.keep(&at.name, &at.prelude, scope, |this, scope| {
                this.items(inside, scope)
            });
        }
        self.entries.push(Entry::Rule(Placed {
            rule,
            sheet: scope.sheet,
            layer: scope.layer,
            is_conditional: scope.is_conditional,
        }));
    }

    /// Lists what `content` adds as being under a condition.
    fn keep(
        &mut self,
        at: &'s str,
        condition: &'s str,
        scope: Scope<'s>,
        content: impl FnOnce(&mut Self, Scope<'s>),
    ) {
        self.entries.push(Entry::Open { at, condition });
        let inside = Scope {
            is_conditional: true,
            ..scope
        };
        content(self, inside);
        self.entries.push(Entry::Close);
    }
}
