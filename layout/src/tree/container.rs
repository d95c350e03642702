//! Collects the content of a box, and adds the anonymous boxes that its kind of layout needs.
//!
//! <https://drafts.csswg.org/css2/#anonymous-block-level>

use std::mem;
use std::rc::Rc;

use pleach_css::Style;
use pleach_css::values::{ColumnSpan, Display};

use super::generated::PageValue;
use super::paragraph::ParagraphBuilder;
use super::{Content, LayoutBox, Table, TextStyles, is_forced, join_breaks};
use crate::assets::Assets;
use crate::structure::SegmentId;

/// One step through the content of a box, with its inline boxes flattened.
pub(crate) enum Piece {
    Text(String, Rc<Style>, Option<SegmentId>),
    /// Text that is known only once there are pages.
    PageValue(PageValue, Rc<Style>, Option<SegmentId>),
    /// Text that is repeated to fill the line.
    Leader(Rc<str>, Rc<Style>),
    LineBreak(Rc<Style>),
    /// The start of an inline box.
    Open(LayoutBox),
    Close,
    /// Any other box.
    Box(LayoutBox),
}

/// Turns pieces into the content of a box.
pub(crate) struct Container<'a> {
    pub(crate) assets: &'a Assets,
    pub(crate) text_styles: &'a mut TextStyles,
    /// Whether a paragraph runs the way of its first letter, since no `dir` says otherwise.
    pub(crate) guesses_direction: bool,
}

impl Piece {
    /// Whether it is white space that collapses.
    pub(super) fn is_blank(&self) -> bool {
        matches!(self, Self::Text(text, style, _)
            if text.trim_ascii().is_empty() && !style.text.white_space.keeps_newlines())
    }

    /// Whether it is nothing but white space, whether or not that collapses.
    pub(super) fn is_white_space(&self) -> bool {
        matches!(self, Self::Text(text, ..) if text.trim_ascii().is_empty())
    }

    fn is_block_level(&self) -> bool {
        matches!(self, Self::Box(node) if !node.style.display().is_inline_level() && !node.style.is_out_of_flow())
    }

    fn is_out_of_flow(&self) -> bool {
        matches!(self, Self::Box(node) if node.style.is_out_of_flow())
    }
}

impl Container<'_> {
    /// Makes `pieces` the content of `node`.
    pub(crate) fn fill(&mut self, node: &mut LayoutBox, pieces: Vec<Piece>) {
        let columns = &node.style.columns;
        let has_columns = columns.count.0.is_some() || columns.width.0.is_some();
        node.content = match node.style.display() {
            Display::Table | Display::InlineTable => {
                Content::Table(Box::new(Table::new(self, node, pieces)))
            }
            display if display.has_items() => Content::Items(self.items(node, pieces)),
            Display::TableRow | Display::TableColumnGroup | Display::TableColumn => {
                Content::Blocks(self.table_children(node, pieces))
            }
            display if display.is_row_group() => Content::Blocks(self.table_children(node, pieces)),
            _ if has_columns => Content::Columns(self.column_flows(node, pieces)),
            _ => self.flow(node, pieces),
        };
        pass_breaks_up(node);
    }

    /// An anonymous box inside `parent`, with this content.
    pub(super) fn wrap(
        &mut self,
        parent: &LayoutBox,
        display: Display,
        pieces: Vec<Piece>,
    ) -> LayoutBox {
        let mut wrapper = parent.anonymous(display, self.assets);
        self.fill(&mut wrapper, pieces);
        wrapper
    }

    /// The content of a block container: only lines, or only blocks.
    fn flow(&mut self, node: &LayoutBox, pieces: Vec<Piece>) -> Content {
        let pieces = self.wrap_stray_table_parts(node, pieces);
        let has_no_lines = |pieces: &[Piece]| {
            pieces
                .iter()
                .all(|piece| piece.is_blank() || piece.is_out_of_flow())
        };
        if !pieces.iter().any(Piece::is_block_level) && !has_no_lines(&pieces) {
            let mut paragraph = ParagraphBuilder::new(self, &node.style, true);
            return Content::Inline(paragraph.build(&mut Vec::new(), pieces));
        }
        let mut blocks = Vec::new();
        // The inline boxes that a block has interrupted, which go on after it.
        let mut interrupted = Vec::new();
        let mut run = Vec::new();
        let mut anonymous_style = None;
        for piece in pieces.into_iter().map(Some).chain([None]) {
            let block = match piece {
                Some(piece) if !piece.is_block_level() => {
                    run.push(piece);
                    continue;
                }
                Some(Piece::Box(block)) => Some(block),
                _ => None,
            };
            if has_no_lines(&run) {
                blocks.extend(run.drain(..).filter_map(|piece| match piece {
                    Piece::Box(out_of_flow) => Some(out_of_flow),
                    _ => None,
                }));
            } else {
                let style = anonymous_style
                    .get_or_insert_with(|| Rc::new(node.style.anonymous(Display::Block)));
                let mut wrapper =
                    LayoutBox::new(style.clone(), node.breaks.first_page, self.assets);
                wrapper.is_anonymous = true;
                let is_first = blocks.iter().all(|block| block.style.is_out_of_flow());
                let mut paragraph = ParagraphBuilder::new(self, &node.style, is_first);
                wrapper.content =
                    Content::Inline(paragraph.build(&mut interrupted, mem::take(&mut run)));
                blocks.push(wrapper);
            }
            blocks.extend(block.map(|block| self.inside_inline_boxes(node, block, &interrupted)));
        }
        blocks.shrink_to_fit();
        Content::Blocks(blocks)
    }

    /// A block inside an inline box is still moved, faded and linked by it.
    fn inside_inline_boxes(
        &self,
        parent: &LayoutBox,
        mut block: LayoutBox,
        inline_boxes: &[LayoutBox],
    ) -> LayoutBox {
        for inline in inline_boxes.iter().rev() {
            let link = inline
                .extras
                .as_ref()
                .and_then(|extras| extras.link.clone());
            if link.is_none()
                && !inline.style.is_positioned()
                && inline.style.effects.opacity.0 == 1.0
            {
                continue;
            }
            let style = parent.style.anonymous(Display::Block).with(|values| {
                Rc::make_mut(&mut values.layout).position = inline.style.layout.position.clone();
                Rc::make_mut(&mut values.effects).opacity = inline.style.effects.opacity;
                values.inset = inline.style.inset.clone();
            });
            let mut wrapper = LayoutBox::new(Rc::new(style), parent.breaks.first_page, self.assets);
            wrapper.is_anonymous = true;
            wrapper.extras_mut().link = link;
            wrapper.content = Content::Blocks(vec![block]);
            pass_breaks_up(&mut wrapper);
            block = wrapper;
        }
        block
    }

    /// Each child box is an item, and so is each run of text. <https://drafts.csswg.org/css-flexbox/#flex-items>
    fn items(&mut self, node: &LayoutBox, pieces: Vec<Piece>) -> Vec<LayoutBox> {
        let mut items = Vec::new();
        let mut run: Vec<Piece> = Vec::new();
        let mut inline_depth = 0_usize;
        for piece in pieces.into_iter().map(Some).chain([None]) {
            let item = match piece {
                Some(Piece::Box(item)) if inline_depth == 0 => Some(item),
                Some(piece) => {
                    inline_depth += usize::from(matches!(piece, Piece::Open(_)));
                    inline_depth -= usize::from(matches!(piece, Piece::Close));
                    run.push(piece);
                    continue;
                }
                None => None,
            };
            let text = mem::take(&mut run);
            if !text.iter().all(Piece::is_white_space) {
                items.push(self.wrap(node, Display::Block, text));
            }
            items.extend(item);
        }
        for item in &mut items {
            item.is_isolated = true;
            if item.style.is_floated() {
                let unfloated = item
                    .style
                    .with(|values| Rc::make_mut(&mut values.layout).float = Default::default());
                item.style = Rc::new(unfloated);
            }
        }
        items.sort_by_key(|item| {
            if item.is_absolute() {
                0
            } else {
                item.style.flex.order
            }
        });
        items.shrink_to_fit();
        items
    }

    /// Splits the content of a multi-column container at the boxes that span all columns.
    fn column_flows(&mut self, node: &LayoutBox, pieces: Vec<Piece>) -> Vec<LayoutBox> {
        let new_flow = |content| {
            let mut flow = node.anonymous(Display::FlowRoot, self.assets);
            flow.content = content;
            pass_breaks_up(&mut flow);
            flow
        };
        let blocks = match self.flow(node, pieces) {
            Content::Blocks(blocks) => blocks,
            lines => return vec![new_flow(lines)],
        };
        let mut flows = Vec::new();
        let mut run = Vec::new();
        for mut block in blocks
            .into_iter()
            .flat_map(|block| self.split_at_spanners(block))
        {
            if !is_spanner(&block) {
                run.push(block);
                continue;
            }
            if !run.is_empty() {
                flows.push(new_flow(Content::Blocks(mem::take(&mut run))));
            }
            block.is_isolated = true;
            flows.push(block);
        }
        if !run.is_empty() {
            flows.push(new_flow(Content::Blocks(run)));
        }
        flows
    }

    /// `block` as the parts before, between and after the spanners inside it, with those among them.
    fn split_at_spanners(&self, mut block: LayoutBox) -> Vec<LayoutBox> {
        if is_spanner(&block) || block.is_independent() || block.contains_fixed() {
            return vec![block];
        }
        let Content::Blocks(children) = &mut block.content else {
            return vec![block];
        };
        let split: Vec<_> = children
            .drain(..)
            .flat_map(|child| self.split_at_spanners(child))
            .collect();
        let mut parts = Vec::new();
        for child in split {
            match &mut block.content {
                Content::Blocks(children) if !is_spanner(&child) => children.push(child),
                _ => {
                    let mut rest = LayoutBox::new(
                        without_edge(&block.style, true),
                        block.breaks.first_page,
                        self.assets,
                    );
                    rest.breaks.before = Default::default();
                    block.breaks.after = Default::default();
                    block.style = without_edge(&block.style, false);
                    parts.extend([mem::replace(&mut block, rest), child]);
                }
            }
        }
        parts.push(block);
        parts
    }
}

fn is_spanner(node: &LayoutBox) -> bool {
    node.style.columns.span == ColumnSpan::All && !node.style.is_out_of_flow()
}

/// `style` with no margin, border or padding at the top, or else at the bottom.
fn without_edge(style: &Style, is_top: bool) -> Rc<Style> {
    let initial = Style::initial();
    Rc::new(style.with(|values| {
        let margin = Rc::make_mut(&mut values.margin);
        let border = Rc::make_mut(&mut values.border);
        let padding = Rc::make_mut(&mut values.padding);
        if is_top {
            margin.top = initial.margin.top.clone();
            border.top_style = initial.border.top_style;
            padding.top = initial.padding.top.clone();
        } else {
            margin.bottom = initial.margin.bottom.clone();
            border.bottom_style = initial.border.bottom_style;
            padding.bottom = initial.padding.bottom.clone();
            Rc::make_mut(&mut values.size).height = Default::default();
        }
    }))
}

/// A break before a first child is one before its parent. <https://drafts.csswg.org/css-break/#break-propagation>
fn pass_breaks_up(node: &mut LayoutBox) {
    let children: Vec<&LayoutBox> = match &node.content {
        Content::Blocks(children) | Content::Items(children) | Content::Columns(children) => {
            children.iter().collect()
        }
        Content::Table(table) => table.parts().collect(),
        Content::Inline(paragraph) => paragraph.floats().collect(),
        Content::Replaced(_) => return,
    };
    let mut breaks = node.breaks;
    breaks.is_forced_inside = children.iter().any(|child| {
        let own = child.breaks;
        let changes_page =
            own.first_page != node.breaks.first_page || own.last_page != node.breaks.last_page;
        own.is_forced_inside || is_forced(own.before) || is_forced(own.after) || changes_page
    });
    let passes_up = !matches!(node.content, Content::Columns(_)) && !node.is_monolithic();
    let mut in_flow = children
        .iter()
        .filter(|child| passes_up && !child.style.is_out_of_flow());
    if let Some(first) = in_flow.clone().next() {
        breaks.before = join_breaks(breaks.before, first.breaks.before);
        breaks.first_page = first.breaks.first_page;
        breaks.group = breaks.group.max(first.breaks.group);
    }
    // All the items of a single flex line are at its start, and at its end.
    let flex = &node.style.flex;
    let is_flex = matches!(node.style.display(), Display::Flex | Display::InlineFlex);
    if is_flex && !flex.direction.is_column() && flex.wrap == Default::default() {
        for item in in_flow.clone() {
            breaks.before = join_breaks(breaks.before, item.breaks.before);
            breaks.after = join_breaks(item.breaks.after, breaks.after);
        }
    }
    if let Some(last) = in_flow.next_back() {
        breaks.after = join_breaks(last.breaks.after, breaks.after);
        breaks.last_page = last.breaks.last_page;
    }
    node.breaks = breaks;
}
