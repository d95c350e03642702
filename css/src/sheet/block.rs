//! The declarations of one rule or `style` attribute, which are parsed when they are first needed.

use std::fmt;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use crate::properties::{Assignment, Specified, assignments};
use crate::syntax::{Declaration, Item, block_items, mentions, rebase_urls};

/// The text of a stylesheet or a `style` attribute.
#[derive(Debug)]
pub(crate) struct Source {
    pub(crate) text: String,
    /// The stylesheet's URL, relative to the document. It is empty for CSS in the document itself.
    pub(crate) url: String,
}

/// A place in a source. It is shown as a line and a column.
#[derive(Clone, Debug)]
pub(crate) struct Place {
    pub(super) source: Arc<Source>,
    pub(super) offset: usize,
}

/// A list of declarations.
#[derive(Debug)]
pub struct Block {
    source: Arc<Source>,
    range: Range<usize>,
    declarations: OnceLock<Vec<Declaration>>,
    assignments: OnceLock<Box<[Assignment]>>,
    customs: OnceLock<Box<[Custom]>>,
}

/// The declaration of a custom property, in a form that is cheap to copy.
#[derive(Clone, Debug)]
pub(crate) struct Custom {
    pub(crate) name: Arc<str>,
    pub(crate) value: Arc<str>,
    pub(crate) is_important: bool,
}

impl Source {
    /// `css`, which is part of this source, with its URLs made relative to the document.
    pub(super) fn rebased(&self, css: &str) -> Option<String> {
        let has_url = || mentions(css, "url(") || mentions(css, "image-set(");
        (!self.url.is_empty() && has_url()).then(|| rebase_urls(css, &self.url))
    }

    fn rebase(&self, mut declarations: Vec<Declaration>) -> Vec<Declaration> {
        for declaration in &mut declarations {
            if let Some(value) = self.rebased(&declaration.value) {
                declaration.value = value;
            }
        }
        declarations
    }
}

impl Block {
    /// The declarations of a `style` attribute.
    pub(crate) fn inline(css: &str) -> Self {
        let source = Source {
            text: css.to_owned(),
            url: String::new(),
        };
        Self::unparsed(&Arc::new(source), 0..css.len())
    }

    pub(super) fn unparsed(source: &Arc<Source>, range: Range<usize>) -> Self {
        Self {
            source: source.clone(),
            range,
            declarations: OnceLock::new(),
            assignments: OnceLock::new(),
            customs: OnceLock::new(),
        }
    }

    pub(super) fn parsed(source: &Arc<Source>, declarations: Vec<Declaration>) -> Self {
        let start = declarations.first().map_or(0, |first| first.offset);
        Self {
            declarations: source.rebase(declarations).into(),
            ..Self::unparsed(source, start..start)
        }
    }

    /// The declarations, in order, with their URLs relative to the document.
    pub fn declarations(&self) -> &[Declaration] {
        self.declarations.get_or_init(|| {
            let items = block_items(&self.source.text[self.range.clone()], self.range.start);
            let declarations = items.into_iter().filter_map(|item| match item {
                Item::Declaration(declaration) => Some(declaration),
                Item::Rule(_) => None,
            });
            self.source.rebase(declarations.collect())
        })
    }

    /// Whether the declaration at `index` is of a known property, which does not take its value.
    ///
    /// A length with no unit counts as invalid, as it does in a page with a doctype.
    pub fn is_invalid(&self, index: usize) -> bool {
        // Email asks about few declarations, so the others are not parsed for it.
        let declaration = self.declarations().get(index..=index).unwrap_or_default();
        let assigned = assignments(declaration);
        assigned
            .first()
            .is_some_and(|first| first.is_quirky || first.value == Specified::Invalid)
    }

    /// Whether the declaration at `index` is of a known property.
    pub(crate) fn is_known(&self, index: usize) -> bool {
        let all = self.assignments();
        all.binary_search_by_key(&index, |one| one.declaration)
            .is_ok()
    }

    pub(crate) fn assignments(&self) -> &[Assignment] {
        self.assignments
            .get_or_init(|| assignments(self.declarations()).into())
    }

    pub(crate) fn customs(&self) -> &[Custom] {
        self.customs.get_or_init(|| {
            let declared = self.declarations().iter().filter(|one| one.is_custom());
            let customs = declared.map(|one| Custom {
                name: one.name.as_str().into(),
                value: one.value.as_str().into(),
                is_important: one.is_important,
            });
            customs.collect()
        })
    }

    /// Where the declaration at `index` stands. With none there, where the block does.
    pub(crate) fn place(&self, index: usize) -> Place {
        let declaration = self.declarations().get(index);
        Place {
            source: self.source.clone(),
            offset: declaration.map_or(self.range.start, |declaration| declaration.offset),
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let before = &self.source.text[..self.offset];
        let line = before.matches('\n').count() + 1;
        let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        write!(f, "line {line}, column {column}")
    }
}
