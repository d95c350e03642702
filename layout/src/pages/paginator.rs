//! Fills one page after another with the flow.

use pleach_css::PageKind;
use pleach_css::values::BreakBetween;

use super::counters::page_number;
use super::float_room::Room;
use super::floats::PageFloats;
use super::pagination::Sheet;
use super::{Slice, Templates};
use crate::engine::{Edges, Engine, Fragment, Fragmentainer, Laid, Space, Surfaces, Token};
use crate::geometry::Size;
use crate::tree::{BoxTree, GroupStart, PageName};

const MOST_PAGES: usize = 100_000;

pub(super) struct Paginator<'a, 'b, 's, 't> {
    tree: &'t BoxTree,
    templates: &'a mut Templates<'b, 's>,
    pub(super) sheets: Vec<Sheet<'t>>,
    floats: PageFloats<'t>,
    /// For each name of a page, how many pages its latest group has.
    group_lengths: Vec<usize>,
    /// Whether `:first` matches the next page that is not blank.
    is_next_first: bool,
    enlargement: f32,
    starts_on_left: bool,
    drops_empty_pages: bool,
    pub(super) is_full: bool,
}

impl<'a, 'b, 's, 't> Paginator<'a, 'b, 's, 't> {
    pub(super) fn new(
        tree: &'t BoxTree,
        templates: &'a mut Templates<'b, 's>,
        enlargement: f32,
        drops_empty_pages: bool,
    ) -> Self {
        let starts_on_left = match tree.root.breaks.before {
            BreakBetween::Left => true,
            BreakBetween::Right => false,
            _ => tree.root.style.is_rtl(),
        };
        Self {
            tree,
            templates,
            sheets: Vec::new(),
            floats: PageFloats::default(),
            group_lengths: vec![0; tree.page_names.len()],
            is_next_first: true,
            enlargement,
            starts_on_left,
            drops_empty_pages,
            is_full: false,
        }
    }

    pub(super) fn fill(&mut self, engine: &mut Engine<'t>) {
        let mut name = self.tree.root.breaks.first_page;
        let mut token = None;
        // How much of the current page is taken by the end of something that overflowed the one before.
        let mut taken = 0.0;
        self.add_sheet(name, false);
        while !self.is_full && !engine.is_exhausted() {
            let page = self.sheets.len() - 1;
            let Some((laid, top)) = self.lay_out_page(engine, token.as_ref(), taken) else {
                self.add_sheet(name, false);
                continue;
            };
            let slice = Slice::whole(laid.fragment, page, top);
            let overflow = self.add_slices(slice, laid.overflow_end.unwrap_or(0.0), name);
            // Readers that take no notice of tags get the text in the order of painting.
            self.sheets[page]
                .slices
                .sort_by(|a, b| a.top.total_cmp(&b.top));
            token = laid.token;
            if token.is_none() {
                return self.place_last_floats(engine, name);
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
                self.start_group(name, forced.group);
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

    /// The flow's part of the last page, and its top. There is none if floats fill the page.
    fn lay_out_page(
        &mut self,
        engine: &mut Engine<'t>,
        token: Option<&Token<'t>>,
        taken: f32,
    ) -> Option<(Laid<'t>, f32)> {
        let tree = self.tree;
        let page = self.sheets.len() - 1;
        let area = self.area(page);
        let space = Space::new(area.width, Edges::default(), Some(self.area(0).height));
        let flow = |engine: &mut Engine<'t>, height: f32| {
            let fragmentainer = Fragmentainer::new(height, false).below(taken);
            engine.layout(&tree.root, space.within(Some(fragmentainer)), token)
        };
        let sheet = &mut self.sheets[page];
        engine.turn_to(area, sheet.number);
        // The page's own text may show its number, so that has to be known first.
        if tree.page_features.is_renumbered
            && let Some(number) = first_page_number(&flow(engine, area.height).fragment)
        {
            sheet.number = number.into();
            engine.turn_to(area, sheet.number);
            engine.forget_page_values();
        }
        if !tree.page_features.has_floats {
            return Some((flow(engine, area.height), taken));
        }
        if taken > 0.0 {
            let laid = flow(engine, area.height);
            self.floats.postpone(&laid.fragment);
            return Some((laid, taken));
        }
        let mut room = Room::new(area, &sheet.template);
        let laid = self.floats.share_page(&mut room, engine, &flow);
        let top = room.top_height();
        room.show_on(sheet, page);
        Some((laid?, top))
    }

    /// Adds pages for the floats that are still waiting when the flow has ended.
    fn place_last_floats(&mut self, engine: &mut Engine<'t>, name: PageName) {
        while self.floats.is_waiting() && !self.is_full && !engine.is_exhausted() {
            self.add_sheet(name, false);
            let page = self.sheets.len() - 1;
            let area = self.area(page);
            let sheet = &mut self.sheets[page];
            engine.turn_to(area, sheet.number);
            let mut room = Room::new(area, &sheet.template);
            self.floats.place_waiting(&mut room, engine);
            room.show_on(sheet, page);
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

    fn start_group(&mut self, name: PageName, start: GroupStart) {
        if start != GroupStart::None {
            self.group_lengths[usize::from(name.0)] = 0;
        }
        self.is_next_first = start == GroupStart::First;
    }

    fn add_sheet(&mut self, name: PageName, is_blank: bool) {
        if self.sheets.len() == MOST_PAGES {
            self.is_full = true;
            return;
        }
        let written = &self.tree.page_names[usize::from(name.0)];
        let template = self.templates.get(&PageKind {
            name: (!written.is_empty()).then(|| written.to_string()),
            is_first: self.is_next_first && !is_blank,
            is_left: self.is_next_left(),
            is_blank,
            index: self.sheets.len(),
            index_in_group: self.group_lengths[usize::from(name.0)],
        });
        if !is_blank {
            self.is_next_first = false;
            self.group_lengths[usize::from(name.0)] += 1;
        }
        let before = self.sheets.last().map_or(0, |last| last.number);
        self.sheets.push(Sheet {
            number: page_number(before, &template.style),
            template,
            slices: Vec::new(),
            footnotes: None,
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

/// The number that the first box to start in `fragment` with a reset of `page` gives to its page.
fn first_page_number(fragment: &Fragment<'_>) -> Option<i32> {
    if fragment.is_repeat {
        return None;
    }
    let extras = fragment.node.extras.as_ref().filter(|_| fragment.is_first);
    let inner = || {
        fragment
            .boxes()
            .find_map(|(_, child)| first_page_number(child))
    };
    // A reset on the root or the body gives way to that of the first section in it.
    inner().or(extras.and_then(|extras| extras.page_number))
}
