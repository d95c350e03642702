//! A document in pages, and what can be asked of it.

use std::rc::Rc;

use ahash::AHashMap;
use pleach_core::{Error, ErrorKind, Result};

use super::paginator::Paginator;
use super::{Slice, Template, Templates};
use crate::engine::{Canvas, Child, Engine, Fragment, Positioned};
use crate::geometry::{Point, Rect};
use crate::tree::{BoxTree, Content, LayoutBox, PageName};

/// One page, with its part of the flow.
pub(crate) struct Sheet<'t> {
    pub(crate) template: Rc<Template>,
    /// The value of `counter(page)`.
    pub(crate) number: i64,
    pub(crate) slices: Vec<Slice<'t>>,
    /// The border box of the footnotes in the page's area, if it has any.
    pub(crate) footnotes: Option<Rect>,
    pub(super) name: PageName,
}

/// A document in pages.
pub(crate) struct Pagination<'t> {
    pub(crate) sheets: Vec<Sheet<'t>>,
    pub(crate) positioned: Positioned<'t>,
    /// How many times the size of its area a page is laid out at, and then shrunk by.
    pub(crate) enlargement: f32,
}

impl Sheet<'_> {
    pub(super) fn shows_something(&self) -> bool {
        self.slices.iter().any(|slice| shows_something(&slice.root))
    }
}

impl<'t> Pagination<'t> {
    /// With `drops_empty_pages`, pages that show nothing are left out at the end, and after another such.
    pub(crate) fn new(
        tree: &'t BoxTree,
        mut engine: Engine<'t>,
        templates: &mut Templates<'_, '_>,
        enlargement: f32,
        drops_empty_pages: bool,
    ) -> Result<Self> {
        engine.is_paginated = true;
        engine.has_page_values = tree.has_page_values;
        let mut paginator = Paginator::new(tree, templates, enlargement, drops_empty_pages);
        paginator.fill(&mut engine);
        if drops_empty_pages {
            let count = paginator
                .sheets
                .iter()
                .rposition(Sheet::shows_something)
                .map_or(1, |last| last + 1);
            paginator.sheets.truncate(count);
        }
        let slices = paginator
            .sheets
            .iter()
            .enumerate()
            .flat_map(|(page, sheet)| {
                sheet
                    .slices
                    .iter()
                    .filter(move |slice| slice.source == page)
                    .cloned()
            });
        let slices: Vec<_> = slices.collect();
        let canvases = slices.iter().map(|slice| Canvas {
            page: slice.source,
            origin: Point::new(0.0, slice.top),
            root: &slice.root,
        });
        let positioned = engine.place_positioned(&canvases.collect::<Vec<_>>(), &mut paginator);
        if paginator.is_full {
            let error = Error::new(ErrorKind::Limit, "the document has more than 100,000 pages");
            return Err(
                error.with_help("split it, or look for a box that is far taller than was meant")
            );
        }
        if engine.is_exhausted() {
            let error = Error::new(
                ErrorKind::Limit,
                "the layout takes too many steps for a document of this size",
            );
            return Err(
                error.with_help("nest flex containers, grids, tables and columns less deeply")
            );
        }
        Ok(Self {
            sheets: paginator.sheets,
            positioned,
            enlargement,
        })
    }

    /// If text passes the right edge of a page's area, how many times that area's width the content needs.
    pub(crate) fn overflow(&self) -> Option<f32> {
        /// Spaces and punctuation may hang this far into the margin.
        const SLACK: f32 = 4.0;
        let shares = self.sheets.iter().flat_map(|sheet| {
            let width = sheet.template.area().width;
            let too_wide = sheet
                .slices
                .iter()
                .filter(move |slice| slice.root.text_reach > width + SLACK);
            too_wide.map(move |slice| slice.root.reach.x / width)
        });
        shares.reduce(f32::max)
    }

    /// Calls `visit` for each box that starts on a page, with its distance from the top of the area.
    pub(crate) fn for_each_box(&self, page: usize, visit: &mut dyn FnMut(&'t LayoutBox, f32)) {
        for slice in self.sheets[page]
            .slices
            .iter()
            .filter(|slice| slice.source == page)
        {
            self.walk(page, &slice.root, slice.top, visit);
        }
        for placed in self
            .positioned
            .inside(page, None)
            .iter()
            .filter(|placed| !placed.is_repeat)
        {
            self.walk(page, &placed.fragment, placed.position.y, visit);
        }
    }

    fn walk(
        &self,
        page: usize,
        fragment: &Fragment<'t>,
        top: f32,
        visit: &mut dyn FnMut(&'t LayoutBox, f32),
    ) {
        if fragment.is_repeat {
            return;
        }
        if fragment.is_first {
            visit(fragment.node, top);
        }
        for (position, child) in fragment.boxes() {
            self.walk(page, child, top + position.y, visit);
        }
        for placed in self.positioned.inside(page, Some(fragment)) {
            self.walk(page, &placed.fragment, top + placed.position.y, visit);
        }
    }

    /// The number of the page that each anchor is on, and of each footnote that is numbered on its page.
    pub(crate) fn anchors(&self) -> AHashMap<Rc<str>, i64> {
        let mut anchors = AHashMap::new();
        for (page, sheet) in self.sheets.iter().enumerate() {
            let mut footnotes = Vec::new();
            self.for_each_box(page, &mut |node, _| {
                let Some(extras) = &node.extras else { return };
                for name in &extras.anchors {
                    anchors.entry(name.clone()).or_insert(sheet.number);
                }
                let float = extras.page_float.as_ref();
                let name = float.and_then(|float| float.number_name.clone());
                footnotes.extend(name.map(|name| (node.id, name)));
            });
            footnotes.sort();
            anchors.extend(footnotes.into_iter().map(|(_, name)| name).zip(1..));
        }
        anchors
    }
}

/// Whether there is text, a picture, a positioned box or the start of a decorated box in a fragment.
fn shows_something(fragment: &Fragment<'_>) -> bool {
    let style = &fragment.node.style;
    let is_decorated = crate::tree::has_background(style) || fragment.edges.border.vertical() > 0.0;
    matches!(fragment.node.content, Content::Replaced(_))
        || (is_decorated && fragment.is_first && fragment.size.height > 0.0)
        || fragment.children.iter().any(|child| match child {
            Child::Box(_, child) => shows_something(child),
            Child::Text(_) | Child::Placeholder(_) => true,
        })
}
