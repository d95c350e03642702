//! Finds the placeholders of positioned boxes, and the fragments of their containing blocks.

use std::collections::VecDeque;
use std::rc::Rc;

use ahash::AHashMap;
use pleach_css::values::Position;

use super::{Canvas, Owner, address, from_taffy};
use crate::engine::items::grid_placements;
use crate::engine::{Child, Detail, Fragment};
use crate::geometry::{Point, Rect, Size};
use crate::tree::{Content, LayoutBox};

/// The initial containing block, whose parts are the pages.
const INITIAL: usize = 0;

pub(super) struct Survey<'t> {
    /// The parts of each containing block.
    pub(super) blocks: Vec<Vec<Part>>,
    /// The block that the next fragment of a box is a part of, by the box's id.
    open: AHashMap<u32, usize>,
    pub(super) waiting: VecDeque<Waiting<'t>>,
    /// The boxes that are on every page.
    pub(super) fixed: Vec<Waiting<'t>>,
}

/// A fragment of a containing block.
#[derive(Clone)]
pub(super) struct Part {
    pub(super) page: usize,
    pub(super) owner: Owner,
    /// Where its border box is in the page's area.
    pub(super) origin: Point,
    pub(super) padding_box: Rect,
    /// The height of the parts before it.
    pub(super) offset: f32,
    /// Whether what overflows it cannot go on in the next page.
    pub(super) is_sealed: bool,
    pub(super) is_rtl: bool,
    /// The tracks of a grid, and where they start.
    grid: Option<(Rc<taffy::DetailedGridInfo<String>>, Point)>,
}

/// One part of one block.
#[derive(Clone, Copy)]
pub(super) struct Anchor {
    pub(super) block: usize,
    pub(super) part: usize,
}

/// What a fragment's ancestors mean for the positioned boxes inside it.
#[derive(Clone, Copy)]
pub(super) struct Context {
    page: usize,
    absolute: Anchor,
    /// With none, fixed boxes belong to the pages.
    pub(super) fixed: Option<Anchor>,
    /// The opacity of the boxes inside each of those two.
    absolute_opacity: f32,
    fixed_opacity: f32,
    is_sealed: bool,
    pub(super) is_repeat: bool,
}

/// A box that has yet to be placed.
#[derive(Clone, Copy)]
pub(super) struct Waiting<'t> {
    pub(super) node: &'t LayoutBox,
    pub(super) anchor: Anchor,
    /// Its static position, from the border box of the anchor.
    pub(super) area: Rect,
    pub(super) alignment: Point,
    pub(super) opacity: f32,
    pub(super) context: Context,
}

impl Part {
    pub(super) fn of_page(page: usize, area: Size, offset: f32) -> Self {
        Self {
            page,
            owner: None,
            origin: Point::default(),
            padding_box: Rect::at(Point::default(), area),
            offset,
            is_sealed: false,
            is_rtl: false,
            grid: None,
        }
    }
}

impl<'t> Survey<'t> {
    pub(super) fn new(areas: impl Iterator<Item = Size>) -> Self {
        let mut offset = 0.0;
        let pages = areas.enumerate().map(|(page, area)| {
            let part = Part::of_page(page, area, offset);
            offset += area.height;
            part
        });
        Self {
            blocks: vec![pages.collect()],
            open: AHashMap::new(),
            waiting: VecDeque::new(),
            fixed: Vec::new(),
        }
    }

    pub(super) fn add_canvas(&mut self, canvas: &Canvas<'_, 't>) {
        self.blocks[INITIAL][canvas.page].is_rtl = canvas.root.node.style.is_rtl();
        let context = Context {
            page: canvas.page,
            absolute: Anchor {
                block: INITIAL,
                part: canvas.page,
            },
            fixed: None,
            absolute_opacity: 1.0,
            fixed_opacity: 1.0,
            is_sealed: false,
            is_repeat: false,
        };
        self.walk(canvas.root, canvas.origin, context);
    }

    /// Adds the containing block of the fixed boxes of one page.
    pub(super) fn add_page_block(&mut self, page: usize, area: Size) -> Anchor {
        self.blocks.push(vec![Part {
            is_sealed: true,
            is_rtl: self.blocks[INITIAL][0].is_rtl,
            ..Part::of_page(page, area, 0.0)
        }]);
        Anchor {
            block: self.blocks.len() - 1,
            part: 0,
        }
    }

    /// Looks inside a positioned box that has been placed at `position` in `part`.
    pub(super) fn add_positioned(&mut self, fragment: &Fragment<'t>, part: &Part, position: Point, context: Context) {
        if fragment.is_first && fragment.is_last && !fragment.has_placeholder {
            return;
        }
        let context = Context {
            page: part.page,
            is_sealed: part.is_sealed,
            ..context
        };
        self.walk(fragment, part.origin + position, context);
    }

    /// The rectangle that `node` is positioned in, as if its containing block were not split.
    pub(super) fn containing_block(&self, block: usize, node: &LayoutBox) -> Rect {
        let parts = &self.blocks[block];
        let first = &parts[0];
        let last = if block == INITIAL { first } else { &parts[parts.len() - 1] };
        let mut whole = first.padding_box;
        whole.height = last.offset + last.padding_box.bottom() - whole.y;
        let Some((grid, origin)) = &first.grid else {
            return whole;
        };
        let (rows, columns) = grid_placements(&node.style);
        let padding_box = taffy::Rect {
            left: whole.x - origin.x,
            right: whole.right() - origin.x,
            top: whole.y - origin.y,
            bottom: whole.bottom() - origin.y,
        };
        let direction = if first.is_rtl { taffy::Direction::Rtl } else { taffy::Direction::Ltr };
        from_taffy(grid.resolve_absolute_grid_area(rows, columns, direction, padding_box)).moved(*origin)
    }

    fn walk(&mut self, fragment: &Fragment<'t>, origin: Point, mut context: Context) {
        let node = fragment.node;
        let opacity = node.style.effects.opacity.0;
        context.absolute_opacity *= opacity;
        context.fixed_opacity *= opacity;
        context.is_repeat |= fragment.is_repeat;
        context.is_sealed |= node.clips().1 || node.is_monolithic() || node.has_transform();
        if node.style.is_positioned() || node.contains_fixed() {
            context.absolute = self.add_part(fragment, origin, context);
            context.absolute_opacity = 1.0;
        }
        if node.contains_fixed() {
            context.fixed = Some(context.absolute);
            context.fixed_opacity = 1.0;
        }
        context.is_sealed |= matches!(node.content, Content::Columns(_));
        for child in &fragment.children {
            match child {
                Child::Text(_) => {}
                Child::Box(position, child) => self.walk(child, origin + *position, context),
                Child::Placeholder(placeholder) => {
                    let (anchor, opacity) = match placeholder.node.style.layout.position {
                        Position::Fixed => (context.fixed, context.fixed_opacity),
                        _ => (Some(context.absolute), context.absolute_opacity),
                    };
                    let start = anchor.map_or(Point::default(), |anchor| self.blocks[anchor.block][anchor.part].origin);
                    let waiting = Waiting {
                        node: placeholder.node,
                        anchor: anchor.unwrap_or(context.absolute),
                        area: placeholder.area.moved(origin - start),
                        alignment: placeholder.alignment,
                        opacity,
                        context,
                    };
                    match anchor {
                        Some(_) => self.waiting.push_back(waiting),
                        None if context.is_repeat => {}
                        None => self.fixed.push(waiting),
                    }
                }
            }
        }
    }

    fn add_part(&mut self, fragment: &Fragment<'t>, origin: Point, context: Context) -> Anchor {
        let node = fragment.node;
        let edges = fragment.edges.total();
        let mut part = Part {
            page: context.page,
            owner: Some(address(fragment)),
            origin,
            padding_box: Rect::at(Point::default(), fragment.size).inset(fragment.edges.border),
            offset: 0.0,
            is_sealed: context.is_sealed,
            is_rtl: node.style.is_rtl(),
            grid: match fragment.detail.as_deref() {
                Some(Detail::Grid(grid)) => Some((grid.clone(), Point::new(edges.left, edges.top))),
                _ => None,
            },
        };
        let known = self.open.get(&node.id).copied().filter(|_| !fragment.is_first);
        let block = match known {
            // An inline box reaches from the start of its first line to the end of its last.
            Some(block) if node.is_inline_box() && self.blocks[block][0].page == part.page => {
                let first = &mut self.blocks[block][0];
                let end = part.padding_box.moved(origin - first.origin);
                let start = first.padding_box;
                first.padding_box = match first.is_rtl {
                    true => Rect::between(end.x.min(start.right()), start.y, start.right(), end.bottom()),
                    false => Rect::between(start.x, start.y, end.right(), end.bottom()),
                };
                return Anchor { block, part: 0 };
            }
            Some(block) if !node.is_inline_box() => block,
            _ => {
                self.blocks.push(Vec::new());
                self.open.insert(node.id, self.blocks.len() - 1);
                self.blocks.len() - 1
            }
        };
        let parts = &mut self.blocks[block];
        part.offset = parts.last().map_or(0.0, |last| last.offset + last.padding_box.bottom());
        parts.push(part);
        Anchor {
            block,
            part: parts.len() - 1,
        }
    }
}
