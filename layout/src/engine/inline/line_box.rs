//! Turns a line's atoms into fragments, from left to right.

use std::rc::Rc;

use pleach_css::values::TextAlign;
use smallvec::SmallVec;
use unicode_bidi::{BidiInfo, Level};

use super::alignment_share;
use super::baselines::{VerticalLayout, atomic_extent};
use super::breaker::Line;
use crate::engine::fragment::Placeholder;
use crate::engine::frame::Frame;
use crate::engine::sizing::relative_offset;
use crate::engine::{Child, Containing, Edges, Engine, Fragment, TextRun, margins};
use crate::geometry::{Point, Rect, Size};
use crate::tree::{Atom, AtomKind, InlineBox, ItemKind, Paragraph};

/// A line that has been laid out. Its children are placed in the block container.
pub(super) struct LineBox<'t> {
    pub(super) children: Vec<Child<'t>>,
    pub(super) height: f32,
    /// From the top of the line.
    pub(super) baseline: f32,
}

struct Builder<'a, 't> {
    engine: &'a Engine<'t>,
    paragraph: &'t Paragraph,
    line: &'a Line<'t>,
    vertical: VerticalLayout<'t>,
    containing: Containing,
    content_left: f32,
    top: f32,
    x: f32,
    /// What justification adds to each space, and what each leader gets beyond its least width.
    stretch: f32,
    leader_width: f32,
    /// The children of the line and of each open inline box, all still placed in the block container.
    children: Vec<Child<'t>>,
    open: SmallVec<[OpenBox; 2]>,
    /// For each inline box on the line, sorted by item: where it is first and last met from the left.
    extents: Vec<Extent>,
}

struct OpenBox {
    item: u32,
    left: f32,
    first_child: usize,
    has_left_edge: bool,
}

#[derive(Clone, Copy)]
struct Extent {
    item: u32,
    first: usize,
    last: usize,
    /// Whether its start, and its end, are on this line.
    opens: bool,
    closes: bool,
}

impl<'t> LineBox<'t> {
    pub(super) fn new(engine: &Engine<'t>, frame: &Frame<'t>, paragraph: &'t Paragraph, line: &Line<'t>, top: f32) -> Self {
        let mut builder = Builder {
            engine,
            paragraph,
            line,
            vertical: VerticalLayout::new(paragraph, line, &engine.assets.fonts.borrow()),
            containing: frame.containing,
            content_left: frame.content_origin.x,
            top,
            x: 0.0,
            stretch: 0.0,
            leader_width: 0.0,
            children: Vec::new(),
            open: SmallVec::new(),
            extents: Vec::new(),
        };
        builder.align();
        let reordered = visual_order(&line.atoms);
        let atoms = reordered.as_deref().unwrap_or(&line.atoms);
        builder.find_extents(atoms);
        for (index, atom) in atoms.iter().enumerate() {
            builder.enter(builder.box_around(atom), index);
            builder.add(atom);
        }
        builder.enter(None, atoms.len());
        Self {
            height: builder.vertical.height,
            baseline: builder.vertical.baseline(None),
            children: builder.children,
        }
    }
}

/// The atoms from left to right, unless that is their order already.
fn visual_order(atoms: &[Atom]) -> Option<Vec<Atom>> {
    if atoms.iter().all(|atom| atom.level == 0) {
        return None;
    }
    let levels: Vec<Level> = atoms.iter().map(|atom| atom.level.into()).collect();
    Some(BidiInfo::reorder_visual(&levels).into_iter().map(|index| atoms[index]).collect())
}

impl<'t> Builder<'_, 't> {
    /// Shares out the free width. <https://drafts.csswg.org/css-text/#justification>
    fn align(&mut self) {
        let line = self.line;
        let is_rtl = self.paragraph.is_rtl;
        let text = &self.paragraph.root.style.text;
        let is_last = line.forced_break.is_some() || line.end.atom >= self.paragraph.atoms.len();
        let align = match (is_last, text.align_last.0, text.align) {
            (true, Some(last), _) => last,
            (true, None, TextAlign::Justify) => TextAlign::Start,
            (.., align) => align,
        };
        let mut free = line.band.width() - line.width;
        let leader_count = line.atoms.iter().filter(|atom| atom.kind == AtomKind::Leader).count();
        if free > 0.0 && leader_count > 0 {
            self.leader_width = std::mem::take(&mut free) / leader_count as f32;
        } else if free > 0.0 && align == TextAlign::Justify {
            let is_space = |atom: &&Atom| matches!(atom.kind, AtomKind::Space(_));
            let inner = line.atoms.iter().rev().skip_while(is_space);
            let space_count: usize = inner.map(|atom| self.space_count(atom)).sum();
            if space_count > 0 {
                self.stretch = std::mem::take(&mut free) / space_count as f32;
            }
        }
        let share = alignment_share(if free < 0.0 { TextAlign::Start } else { align }, is_rtl);
        // From right to left, the indent is at the right, and the spaces that hang are at the left.
        let all: f32 = line.atoms.iter().map(|atom| atom.width).sum();
        let start = if is_rtl { line.width - line.indent - all } else { line.indent };
        self.x = line.band.left + free * share + start;
    }

    fn space_count(&self, atom: &Atom) -> usize {
        match atom.kind {
            AtomKind::Space(_) => 1,
            AtomKind::Word(word) => self.engine.assets.fonts.borrow().word(word).text.matches('\u{a0}').count(),
            _ => 0,
        }
    }

    /// The innermost inline box that the atom is in, or is an edge of.
    fn box_around(&self, atom: &Atom) -> Option<u32> {
        match atom.kind {
            AtomKind::Open | AtomKind::Close => Some(atom.item),
            _ => self.paragraph.item(atom).parent,
        }
    }

    /// `item` and the inline boxes around it, from the inside out.
    fn lineage(&self, item: Option<u32>) -> impl Iterator<Item = u32> + use<'t> {
        let items = &self.paragraph.items;
        std::iter::successors(item, |&item| items[item as usize].parent)
    }

    fn find_extents(&mut self, atoms: &[Atom]) {
        for (index, atom) in atoms.iter().enumerate() {
            for item in self.lineage(self.box_around(atom)) {
                let place = self.extents.partition_point(|extent| extent.item < item);
                if self.extents.get(place).is_none_or(|extent| extent.item != item) {
                    let new = Extent {
                        item,
                        first: index,
                        last: index,
                        opens: false,
                        closes: false,
                    };
                    self.extents.insert(place, new);
                }
                let extent = &mut self.extents[place];
                extent.last = index;
                extent.opens |= item == atom.item && atom.kind == AtomKind::Open;
                extent.closes |= item == atom.item && atom.kind == AtomKind::Close;
            }
        }
    }

    /// Closes and opens inline boxes until `innermost` is the open one, before the atom at `index`.
    fn enter(&mut self, innermost: Option<u32>, index: usize) {
        if self.open.last().map(|open| open.item) == innermost {
            return;
        }
        let mut wanted: SmallVec<[u32; 4]> = self.lineage(innermost).collect();
        wanted.reverse();
        let shared = self.open.iter().zip(&wanted).take_while(|(open, item)| open.item == **item).count();
        while self.open.len() > shared {
            self.close_box(index);
        }
        for &item in &wanted[shared..] {
            self.open_box(item, index);
        }
    }

    fn inline(&self, item: u32) -> Option<(&'t InlineBox, Extent)> {
        let ItemKind::Inline(inline) = &self.paragraph.items[item as usize].kind else {
            return None;
        };
        let index = self.extents.binary_search_by_key(&item, |extent| extent.item).ok()?;
        Some((inline, self.extents[index]))
    }

    /// A box that the line or its direction has split has its left edge on its leftmost part only.
    fn open_box(&mut self, item: u32, index: usize) {
        let Some((inline, extent)) = self.inline(item) else { return };
        let style = &inline.node.style;
        let is_on_line = if style.is_rtl() { extent.closes && inline.has_end } else { extent.opens && inline.has_start };
        let has_left_edge = is_on_line && extent.first == index;
        let mut left = self.x;
        if has_left_edge {
            left += margins(style, self.containing.width).left;
            self.x = left + Edges::of_style(style, self.containing.width).total().left;
        }
        self.open.push(OpenBox {
            item,
            left,
            first_child: self.children.len(),
            has_left_edge,
        });
    }

    fn close_box(&mut self, index: usize) {
        let Some(open) = self.open.pop() else { return };
        let Some((inline, extent)) = self.inline(open.item) else { return };
        let style = &inline.node.style;
        let is_on_line = if style.is_rtl() { extent.opens && inline.has_start } else { extent.closes && inline.has_end };
        let has_right_edge = is_on_line && extent.last < index;
        let mut edges = Edges::of_style(style, self.containing.width);
        if !open.has_left_edge {
            edges.border.left = 0.0;
            edges.padding.left = 0.0;
        }
        if !has_right_edge {
            edges.border.right = 0.0;
            edges.padding.right = 0.0;
        }
        let total = edges.total();
        self.x += total.right;
        let metrics = self.paragraph.items[open.item as usize].text_style.metrics;
        let baseline = self.top + self.vertical.baseline(Some(open.item));
        let mut area = Rect::between(open.left, baseline - metrics.ascent - total.top, self.x, baseline + metrics.descent + total.bottom);
        if !self.line.has_content {
            area = Rect::new(open.left, self.top, 0.0, 0.0);
        }
        if has_right_edge {
            self.x += margins(style, self.containing.width).right;
        }
        let mut children = self.children.split_off(open.first_child);
        for child in &mut children {
            child.shift(Point::default() - area.origin());
        }
        let fragment = Fragment {
            is_first: extent.opens && inline.has_start && extent.first <= index,
            is_last: extent.closes,
            ..Fragment::new(&inline.node, area.size(), edges, children)
        };
        let offset = relative_offset(style, self.containing, self.paragraph.is_rtl);
        self.children.push(Child::Box(area.origin() + offset, Rc::new(fragment)));
    }

    fn add(&mut self, atom: &Atom) {
        let item = self.paragraph.item(atom);
        match (atom.kind, &item.kind) {
            (AtomKind::Word(_) | AtomKind::Space(_), _) => self.add_word(atom),
            (AtomKind::Tab(_), _) => self.x += atom.width,
            (AtomKind::Leader, ItemKind::Leader(pattern)) => self.add_leader(atom, pattern),
            (AtomKind::Atomic, ItemKind::Box(node)) => {
                let Some((laid, own)) = self.line.atomic(atom) else { return };
                let (above, _) = atomic_extent(laid, own);
                let y = self.top + self.vertical.baseline(Some(atom.item)) - above + own.top;
                let offset = relative_offset(&node.style, self.containing, self.paragraph.is_rtl);
                self.children.push(Child::Box(Point::new(self.x + own.left, y) + offset, laid.fragment.clone()));
                self.x += atom.width;
            }
            (AtomKind::Absolute, ItemKind::Box(node)) => {
                // A block would have ended the line, if anything is on it before the block.
                let mut before = self.line.atoms.iter().take_while(|other| other.item != atom.item);
                let is_after_content = before.any(|other| self.paragraph.makes_line(other));
                let below = if is_after_content { self.vertical.height } else { 0.0 };
                let area = match node.style.was_inline {
                    true => Rect::at(Point::new(self.x, self.top), Size::default()),
                    false => Rect::new(self.content_left, self.top + below, self.containing.width, 0.0),
                };
                let alignment = Point::new(if self.paragraph.is_rtl { 1.0 } else { 0.0 }, 0.0);
                self.children.push(Child::Placeholder(Placeholder { node, area, alignment }));
            }
            _ => {}
        }
    }

    fn add_word(&mut self, atom: &Atom) {
        let (AtomKind::Word(word) | AtomKind::Space(word)) = atom.kind else {
            return;
        };
        let item = self.paragraph.item(atom);
        let origin = Point::new(self.x, self.top + self.vertical.baseline(item.parent));
        let stretch = if self.stretch == 0.0 { 0.0 } else { self.stretch * self.space_count(atom) as f32 };
        let width = atom.width + stretch;
        self.x += width;
        let fonts = self.engine.assets.fonts.borrow();
        if fonts.word(word).glyphs.is_empty() {
            return;
        }
        let first_child = self.open.last().map_or(0, |open| open.first_child);
        if let Some(Child::Text(run)) = self.children[first_child..].last_mut()
            && std::ptr::eq(run.text_style, &*item.text_style)
            && run.segment == item.segment()
            && (run.origin.x + run.width - origin.x).abs() < 0.01
            && fonts.word(run.words[0]).choice == fonts.word(word).choice
        {
            run.words.push(word);
            run.width = self.x - run.origin.x;
            return;
        }
        self.children.push(Child::Text(TextRun {
            origin,
            width,
            stretch: self.stretch,
            words: SmallVec::from_slice(&[word]),
            text_style: &item.text_style,
            segment: item.segment(),
        }));
    }

    /// Repeats the pattern on a grid from the block's edge, so that leaders on different lines are in step.
    fn add_leader(&mut self, atom: &Atom, pattern: &str) {
        const MOST_REPEATS: usize = 2000;
        let end = self.x + atom.width + self.leader_width;
        let words = self.engine.shape(self.paragraph, atom, pattern);
        let step: f32 = words.iter().map(|word| word.width).sum();
        if step > 0.0 {
            self.x = self.content_left + ((self.x - self.content_left) / step).ceil() * step;
            let count = (((end - self.x) / step) as usize).min(MOST_REPEATS);
            for word in words.iter().cycle().take(count * words.len()) {
                self.add_word(word);
            }
        }
        self.x = end;
    }
}
