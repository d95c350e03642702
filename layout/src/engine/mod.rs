//! Lays boxes out.
//!
//! Every kind of box has the same shape of layout: it takes the [`Space`] that its parent gives it and a
//! [`Token`] that says where it broke off, and gives a [`Fragment`] and the token for the rest.

mod block;
mod breaks;
mod columns;
mod fragment;
mod frame;
mod inline;
mod intrinsic;
mod items;
mod positioned;
mod rows;
mod sizing;
mod space;
mod table;

use std::rc::Rc;

use ahash::AHashMap;
pub(crate) use breaks::{Appeal, Forced, Token};
pub(crate) use fragment::{Child, Detail, Fragment, Laid, TableGrid, TextRun};
pub(crate) use inline::alignment_share;
pub(crate) use intrinsic::Widths;
pub(crate) use positioned::{Canvas, Positioned, Surfaces};
pub(crate) use sizing::AutoWidth;
use smallvec::SmallVec;
pub(crate) use space::{Containing, Edges, Fragmentainer, HeightRule, Space, margins};

use self::frame::{Body, Frame};
use self::items::{ItemLayout, TaffyStyles};
use self::table::{ColumnMeasures, TableLayout};
use crate::assets::Assets;
use crate::geometry::{EPSILON, Size};
use crate::tree::{Content, LayoutBox};

/// Lays out the boxes of one tree, and remembers what it has measured.
pub(crate) struct Engine<'t> {
    assets: &'t Assets,
    /// The size of the area of the page that is being filled.
    pub(crate) page_area: Size,
    pub(crate) page_numbers: PageNumbers<'t>,
    /// What is known of each box, by its id. Without these, nesting would take exponential time.
    widths: AHashMap<u32, Widths>,
    layouts: Cache<Laid<'t>>,
    item_layouts: Cache<Rc<ItemLayout<'t>>>,
    table_layouts: Cache<Rc<TableLayout<'t>>>,
    column_measures: AHashMap<u32, Rc<ColumnMeasures>>,
    taffy_styles: TaffyStyles,
    /// How many more steps of work are allowed.
    fuel: usize,
    /// The least that a fragmentainer would have had to grow for something more to fit in it.
    shortage: f32,
    /// How many multi-column containers are around the box that is being laid out.
    column_depth: usize,
    /// Whether a word that is too long for its line is broken, whatever its style says.
    breaks_words: bool,
    /// Whether content can go on in further pages. In a page's margin it cannot.
    pub(crate) is_paginated: bool,
    /// Whether some text depends on the number of its page.
    pub(crate) has_page_values: bool,
}

/// What `counter(page)`, `counter(pages)` and `target-counter()` show.
#[derive(Clone, Copy)]
pub(crate) struct PageNumbers<'t> {
    pub(crate) number: i64,
    pub(crate) count: usize,
    /// The page of each anchor. Before the first layout it is not known.
    pub(crate) anchors: Option<&'t AHashMap<Rc<str>, i64>>,
}

/// The results for each box, by the space that it was given.
struct Cache<T>(AHashMap<u32, SmallVec<[(Space, T); 1]>>);

impl<'t> Engine<'t> {
    pub(crate) fn new(assets: &'t Assets, page_area: Size, page_numbers: PageNumbers<'t>) -> Self {
        /// Laying out a box or a line is one step. These many are allowed in any case, and for each box.
        const FREE_STEPS: usize = 5_000_000;
        const STEPS_PER_BOX: usize = 200;
        let step_limit = FREE_STEPS + STEPS_PER_BOX * assets.box_count.get() as usize;
        Self {
            assets,
            page_area,
            page_numbers,
            widths: AHashMap::new(),
            layouts: Cache(AHashMap::new()),
            item_layouts: Cache(AHashMap::new()),
            table_layouts: Cache(AHashMap::new()),
            column_measures: AHashMap::new(),
            taffy_styles: TaffyStyles::default(),
            fuel: step_limit,
            shortage: f32::INFINITY,
            column_depth: 0,
            breaks_words: false,
            is_paginated: false,
            has_page_values: false,
        }
    }

    /// Says which page is being filled.
    pub(crate) fn turn_to(&mut self, area: Size, number: i64) {
        self.page_area = area;
        self.page_numbers.number = number;
    }

    /// Forgets the layouts that may show the number of another page.
    pub(crate) fn forget_page_values(&mut self) {
        if self.has_page_values {
            self.layouts.0.clear();
            self.item_layouts.0.clear();
            self.table_layouts.0.clear();
        }
    }

    /// Whether the limit of steps has been reached. Every layout since then has been empty.
    pub(crate) fn is_exhausted(&self) -> bool {
        self.fuel == 0
    }

    /// Lays out a box that is a formatting context of its own.
    pub(crate) fn layout(
        &mut self,
        node: &'t LayoutBox,
        space: Space,
        token: Option<&Token<'t>>,
    ) -> Laid<'t> {
        let Some(fragmentainer) = space.fragmentainer else {
            if let Some(known) = self.layouts.get(node, space).filter(|_| token.is_none()) {
                return known;
            }
            let laid = self.layout_anew(node, space, token);
            if token.is_none() {
                self.layouts.insert(node, space, laid.clone());
            }
            return laid;
        };
        if !node.is_monolithic() {
            return self.layout_anew(node, space, token);
        }
        let mut laid = self.layout(node, space.unfragmented(), None);
        let height = laid.size().height;
        if !self.fits(height, fragmentainer) {
            laid.appeal = Appeal::LastResort;
            laid.overflow_end = Some(height);
        }
        laid
    }

    fn layout_anew(
        &mut self,
        node: &'t LayoutBox,
        space: Space,
        token: Option<&Token<'t>>,
    ) -> Laid<'t> {
        let frame = Frame::new(node, space, token, self);
        if !self.spend(1) {
            return frame.finish(Body::default(), self);
        }
        let body = match &node.content {
            Content::Blocks(_) | Content::Inline(_) => self.layout_flow_root(&frame, token),
            Content::Items(items) => self.layout_items(&frame, items, token),
            Content::Columns(flows) => self.layout_columns(&frame, flows, token),
            Content::Table(table) => return self.layout_table(&frame, table, token),
            Content::Replaced(_) => Body::default(),
        };
        frame.finish(body, self)
    }

    /// Whether something that ends at `bottom` fits. If not, this notes by how much it does not.
    fn fits(&mut self, bottom: f32, fragmentainer: Fragmentainer) -> bool {
        let excess = bottom - fragmentainer.limit;
        if excess > EPSILON {
            self.shortage = self.shortage.min(excess);
        }
        excess <= EPSILON
    }

    /// Takes steps from the fuel, and returns whether some is left.
    fn spend(&mut self, steps: usize) -> bool {
        self.fuel = self.fuel.saturating_sub(steps);
        self.fuel > 0
    }
}

impl<T: Clone> Cache<T> {
    fn get(&self, node: &LayoutBox, space: Space) -> Option<T> {
        let found = self
            .0
            .get(&node.id)?
            .iter()
            .find(|(other, _)| *other == space);
        found.map(|(_, value)| value.clone())
    }

    fn insert(&mut self, node: &LayoutBox, space: Space, value: T) {
        /// A flex or grid container asks for an item at up to about this many sizes.
        const MOST_SIZES: usize = 8;
        let known = self.0.entry(node.id).or_default();
        if known.len() == MOST_SIZES {
            known.remove(0);
        }
        known.reserve_exact(1);
        known.push((space, value));
    }
}
