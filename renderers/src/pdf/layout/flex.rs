//! Lays the children of a flex row out side by side.

use super::Layouter;
use super::bands::{Band, BandCell};
use super::blocks::Stacker;
use super::boxes::Edges;
use super::columns::shrink_widest;
use super::frame::{Frame, Stack};
use super::measure::Widths;
use crate::flow::{Block, Container};
use crate::pdf::structure::NodeId;
use crate::style::{Flex, Place, Style};

/// A child, with widths that count its margins.
struct FlexItem<'d> {
    block: &'d Block,
    style: Option<&'d Style>,
    width: f32,
    min: f32,
}

impl FlexItem<'_> {
    fn flex(&self) -> Flex {
        self.style.map(|style| style.boxed.flex).unwrap_or_default()
    }

    /// Whether the left and the right margin are `auto`.
    fn auto_margins(&self) -> [bool; 2] {
        [3, 1].map(|side| {
            self.style
                .is_some_and(|style| style.boxed.margin[side].is_auto)
        })
    }
}

impl<'d> Layouter<'d, '_, '_> {
    pub(super) fn flex_row(
        &mut self,
        container: &'d Container,
        [room, mut least_height]: [f32; 2],
        node: Option<NodeId>,
        out: &mut Stacker,
    ) {
        let flex = self.style(container.style).boxed.flex;
        let gap = flex.gap[1]
            .of(room)
            .clamp(0.0, room / (2 * container.children.len().max(1)) as f32);
        let (mut row, mut used): (Vec<FlexItem<'d>>, f32) = (Vec::new(), 0.0);
        for block in &container.children {
            let item = self.flex_item(block, room);
            // A row that cannot wrap would run off the page, so it wraps rather than break words.
            let needed = if flex.wraps {
                item.width.max(item.min)
            } else {
                item.min.min(room / 2.0)
            };
            if !row.is_empty() && used + gap + needed > room {
                least_height = 0.0;
                self.flex_line(
                    std::mem::take(&mut row),
                    container,
                    gap,
                    [room, least_height],
                    node,
                    out,
                );
                out.gap += flex.gap[0].of(room).max(0.0);
            }
            used = needed + if row.is_empty() { 0.0 } else { used + gap };
            row.push(item);
        }
        if !row.is_empty() {
            self.flex_line(row, container, gap, [room, least_height], node, out);
        }
    }

    fn flex_item(&mut self, block: &'d Block, room: f32) -> FlexItem<'d> {
        let Widths { min, max } = self.widths(std::slice::from_ref(block));
        let style = match block {
            Block::Run(_) => {
                return FlexItem {
                    block,
                    style: None,
                    width: max,
                    min,
                };
            }
            Block::Container(container) => self.style(container.style),
            Block::Table(table) => self.style(table.style),
        };
        let edges = Edges::written(style, room);
        let asked = style
            .boxed
            .flex
            .basis
            .or(style.boxed.width)
            .map(|basis| edges.outer(style, basis, room) + edges.margins());
        let width = asked.unwrap_or(max).min(room);
        FlexItem {
            block,
            style: Some(style),
            width,
            min: if style.boxed.flex.is_rigid {
                width.max(min)
            } else {
                min
            },
        }
    }

    fn flex_line(
        &mut self,
        items: Vec<FlexItem<'d>>,
        container: &Container,
        gap: f32,
        [room, least_height]: [f32; 2],
        node: Option<NodeId>,
        out: &mut Stacker,
    ) {
        let style = self.style(container.style);
        let widths = flexed(&items, room - gap * (items.len() - 1) as f32);
        let spare = (room - gap * (items.len() - 1) as f32 - widths.iter().sum::<f32>()).max(0.0);
        let (autos, count) = (
            items
                .iter()
                .flat_map(FlexItem::auto_margins)
                .filter(|&is_auto| is_auto)
                .count(),
            items.len() as f32,
        );
        let (mut x, between) = match style.boxed.flex.justify {
            _ if autos > 0 => (0.0, 0.0),
            Place::Center => (spare / 2.0, 0.0),
            Place::End => (spare, 0.0),
            Place::Between => (0.0, spare / (count - 1.0).max(1.0)),
            Place::Around => (spare / count / 2.0, spare / count),
            Place::Evenly => (spare / (count + 1.0), spare / (count + 1.0)),
            Place::Start | Place::Stretch => (0.0, 0.0),
        };
        // The margins that all items have go around the line, so that the items can still be stretched.
        let margin = |item: &FlexItem<'_>, side: usize| {
            item.style
                .map_or(0.0, |style| Edges::written(style, room).margin[side])
        };
        let shared = [0, 2].map(|side| {
            items
                .iter()
                .map(|item| margin(item, side))
                .fold(f32::MAX, f32::min)
        });
        let shared = if items
            .iter()
            .all(|item| matches!(item.block, Block::Container(_)))
        {
            shared
        } else {
            [0.0; 2]
        };
        let mut cells = Vec::new();
        for (item, width) in items.iter().zip(widths) {
            let [before, after] = item
                .auto_margins()
                .map(|is_auto| if is_auto { spare / autos as f32 } else { 0.0 });
            let place = item
                .style
                .and_then(|style| style.boxed.vertical_align)
                .unwrap_or(style.boxed.flex.align_items);
            let mut stack = self.flex_box(item, width, shared, place == Place::Stretch, node);
            stack.x += if style.text.is_rtl == Some(true) {
                room - x - before - width
            } else {
                x + before
            };
            cells.push(BandCell {
                row: 0,
                span: 1,
                place,
                stack,
            });
            x += before + width + after + gap + between;
        }
        out.gap += shared[0];
        out.push(Frame::Band(Band::new(
            cells,
            vec![(least_height - shared[0] - shared[1]).max(0.0)],
            0.0,
            false,
        )));
        out.gap = shared[1];
    }

    /// A stack whose box a band may stretch. Unless the item is to be stretched, it only wraps the item.
    fn flex_box(
        &mut self,
        item: &FlexItem<'d>,
        width: f32,
        shared: [f32; 2],
        stretches: bool,
        node: Option<NodeId>,
    ) -> Stack {
        let mut inner = Stacker::default();
        match (item.block, item.style) {
            (Block::Container(container), Some(style)) => {
                let mut edges =
                    Edges::written(style, width).leaving(item.min.min(width) / 4.0, width);
                (edges.margin[0], edges.margin[2]) = (
                    (edges.margin[0] - shared[0]).max(0.0),
                    (edges.margin[2] - shared[1]).max(0.0),
                );
                self.make_room_for_markers(container, &mut edges, width);
                let stack = Stack {
                    x: edges.margin[3],
                    ..self.isolated(container, &edges, width - edges.margins(), node)
                };
                if stretches && edges.margin[0] + edges.margin[2] == 0.0 {
                    return stack;
                }
                inner.push_box(stack, style, &edges);
            }
            (block, _) => self.block(block, width, node, &mut inner),
        }
        inner.enclose(Stack {
            width,
            ..Stack::default()
        })
    }
}

/// Grows or shrinks the items to fill `room`.
fn flexed(items: &[FlexItem<'_>], room: f32) -> Vec<f32> {
    let mut widths: Vec<f32> = items.iter().map(|item| item.width).collect();
    let spare = room - widths.iter().sum::<f32>();
    let growth: f32 = items.iter().map(|item| item.flex().grow).sum();
    for (width, item) in widths.iter_mut().zip(items) {
        *width = (*width + spare.max(0.0) * item.flex().grow / growth.max(1.0)).max(item.min);
    }
    let excess = widths.iter().sum::<f32>() - room;
    let slack: f32 = widths
        .iter()
        .zip(items)
        .map(|(width, item)| width - item.min)
        .sum();
    if excess > 0.0 && slack > 0.0 {
        widths
            .iter_mut()
            .zip(items)
            .for_each(|(width, item)| *width -= (*width - item.min) * (excess / slack).min(1.0));
    }
    shrink_widest(&mut widths, room);
    widths
}
