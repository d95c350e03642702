//! Fills one page after another with the flow.

use std::rc::Rc;

use ahash::AHashMap;
use pleach_core::{Error, ErrorKind, Result};
use pleach_css::PageKind;
use pleach_css::values::BreakBetween;

use super::{Slice, Template, Templates};
use crate::engine::{
    Canvas, Child, Edges, Engine, Fragment, Fragmentainer, Positioned, Space, Surfaces,
};
use crate::geometry::{Point, Size};
use crate::tree::{BoxTree, Content, LayoutBox, PageName};

const MOST_PAGES: usize = 100_000;

/// One page, with its part of the flow.
pub(crate) struct Sheet<'t> {
    pub(crate) template: Rc<Template>,
    /// The value of `counter(page)`.
    pub(crate) number: i64,
    pub(crate) slices: Vec<Slice<'t>>,
    name: PageName,
}

/// A document in pages.
pub(crate) struct Pagination<'t> {
    pub(crate) sheets: Vec<Sheet<'t>>,
    pub(crate) positioned: Positioned<'t>,
    /// How many times the size of its area a page is laid out at, and then shrunk by.
    pub(crate) enlargement: f32,
}

struct Paginator<'a, 'b, 's, 't> {
    tree: &'t BoxTree,
    templates: &'a mut Templates<'b, 's>,
    sheets: Vec<Sheet<'t>>,
    enlargement: f32,
    starts_on_left: bool,
    drops_empty_pages: bool,
    is_full: bool,
}

impl Sheet<'_> {
    fn shows_something(&self) -> bool {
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
        let starts_on_left = match tree.root.breaks.before {
            BreakBetween::Left => true,
            BreakBetween::Right => false,
            _ => tree.root.style.is_rtl(),
        };
        let mut paginator = Paginator {
            tree,
            templates,
            sheets: Vec::new(),
            enlargement,
            starts_on_left,
            drops_empty_pages,
            is_full: false,
        };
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

    /// The number of the page that each anchor is on.
    pub(crate) fn anchors(&self) -> AHashMap<Rc<str>, i64> {
        let mut anchors = AHashMap::new();
        for (page, sheet) in self.sheets.iter().enumerate() {
            self.for_each_box(page, &mut |node, _| {
                for name in node.extras.iter().flat_map(|extras| &extras.anchors) {
                    anchors.entry(name.clone()).or_insert(sheet.number);
                }
            });
        }
        anchors
    }
}

impl<'t> Paginator<'_, '_, '_, 't> {
    fn fill(&mut self, engine: &mut Engine<'t>) {
        let root = &self.tree.root;
        let mut name = root.breaks.first_page;
        let mut token = None;
        // How much of the current page is taken by the end of something that overflowed the one before.
        let mut taken = 0.0;
        self.add_sheet(name, false);
        let viewport_height = self.area(0).height;
        while !self.is_full && !engine.is_exhausted() {
            let page = self.sheets.len() - 1;
            let area = self.area(page);
            engine.turn_to(area, self.sheets[page].number);
            let fragmentainer = Fragmentainer::new(area.height, false).below(taken);
            let space = Space::new(area.width, Edges::default(), Some(viewport_height));
            let laid = engine.layout(root, space.within(Some(fragmentainer)), token.as_ref());
            let slice = Slice {
                root: laid.fragment,
                source: page,
                top: taken,
                band: f32::NEG_INFINITY..f32::INFINITY,
            };
            let overflow = self.add_slices(slice, laid.overflow_end.unwrap_or(0.0), name);
            token = laid.token;
            if token.is_none() {
                return;
            }
            if let [.., before, last] = &mut self.sheets[..]
                && self.drops_empty_pages
                && laid.forced.is_none()
                && !before.shows_something()
                && !last.shows_something()
            {
                last.slices.clear();
                taken = 0.0;
                continue;
            }
            taken = overflow.filter(|_| laid.forced.is_none()).unwrap_or(0.0);
            if let Some(forced) = laid.forced {
                name = forced.page;
                let wrong_side = if self.is_next_left() {
                    BreakBetween::Right
                } else {
                    BreakBetween::Left
                };
                if forced.kind == wrong_side {
                    self.add_sheet(name, true);
                }
            }
            if taken == 0.0 {
                self.add_sheet(name, false);
            }
        }
    }

    /// Shows a fragment that reaches down to `end`. If that takes more pages, returns how much of the last it fills.
    fn add_slices(&mut self, mut slice: Slice<'t>, end: f32, name: PageName) -> Option<f32> {
        /// Less than this may hang into the margin.
        const SLACK: f32 = 1.0;
        loop {
            let page = self.sheets.len() - 1;
            let height = self.area(page).height;
            let bottom = slice.top + end;
            if bottom <= height + SLACK || self.is_full {
                let goes_on = page != slice.source && bottom < height - SLACK;
                self.sheets[page].slices.push(slice);
                return goes_on.then_some(bottom);
            }
            let cut = slice.cut_before(height);
            if self.drops_empty_pages && page != slice.source && !slice.has_content_above(cut) {
                slice.top -= cut;
                continue;
            }
            self.sheets[page].slices.push(Slice {
                band: slice.band.start..cut,
                ..slice.clone()
            });
            slice.top -= cut;
            slice.band.start = 0.0;
            self.add_sheet(name, false);
        }
    }

    fn is_next_left(&self) -> bool {
        self.sheets.len().is_multiple_of(2) == self.starts_on_left
    }

    fn add_sheet(&mut self, name: PageName, is_blank: bool) {
        if self.sheets.len() == MOST_PAGES {
            self.is_full = true;
            return;
        }
        let written = &self.tree.page_names[usize::from(name.0)];
        let template = self.templates.get(&PageKind {
            name: (!written.is_empty()).then(|| written.to_string()),
            is_first: self.sheets.is_empty(),
            is_left: self.is_next_left(),
            is_blank,
        });
        let generated = &template.style.generated;
        let of_page = |changes: &pleach_css::values::CounterChanges, default| {
            let change = changes.all().iter().rfind(|(name, _)| &*name.0 == "page");
            change.map(|(_, value)| i64::from(value.unwrap_or(default)))
        };
        let before =
            of_page(&generated.counter_reset, 0).or(self.sheets.last().map(|last| last.number));
        let counted = before.unwrap_or(0) + of_page(&generated.counter_increment, 1).unwrap_or(1);
        self.sheets.push(Sheet {
            number: of_page(&generated.counter_set, 0).unwrap_or(counted),
            template,
            slices: Vec::new(),
            name,
        });
    }

    fn area(&self, page: usize) -> Size {
        let area = self.sheets[page].template.area();
        Size::new(
            area.width * self.enlargement,
            area.height * self.enlargement,
        )
    }
}

impl Surfaces for Paginator<'_, '_, '_, '_> {
    fn count(&self) -> usize {
        self.sheets.len()
    }

    fn page(&mut self, index: usize) -> Option<(Size, i64)> {
        while self.sheets.len() <= index && !self.is_full {
            self.add_sheet(self.sheets[self.sheets.len() - 1].name, false);
        }
        let number = self.sheets.get(index)?.number;
        Some((self.area(index), number))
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
