//! Sizes and places what stands in a line and is not text: images and inline blocks.

use super::Layouter;
use super::atoms::{Atom, Piece};
use super::boxes::Edges;
use super::frame::Stack;
use super::line::Marks;
use crate::pdf::display::{Area, Item, Kind};
use crate::pdf::images::ImageId;
use crate::pdf::structure::{Detail, NodeId};
use crate::style::{Align, Display, Place, Style};

impl<'d> Layouter<'d, '_, '_> {
    /// The width of an image or an inline block with its margins, in a line that is `room` wide.
    pub(super) fn object_width(&mut self, atom: &Atom<'d>, room: f32) -> Option<f32> {
        let style = self.style(atom.style);
        match atom.piece {
            Piece::Image(_, id) => {
                let edges = image_edges(style, room);
                Some(
                    self.image_size(id, style, room - edges.margins() - edges.insets())[0]
                        + edges.margins()
                        + edges.insets(),
                )
            }
            Piece::Box(container) => {
                let edges = Edges::within(style, room);
                let content = self.content_widths(container).max + edges.insets();
                Some(edges.width(style, content, room) + edges.margins())
            }
            _ => None,
        }
    }

    /// Where the margins of an image that is a block put it, if `line` is such an image.
    pub(super) fn block_image_align(&self, line: &[Atom<'d>]) -> Option<Align> {
        let style = self.style(
            line.iter()
                .find(|atom| matches!(atom.piece, Piece::Image(..)))?
                .style,
        );
        match (style.boxed.margin[3].is_auto, style.boxed.margin[1].is_auto) {
            _ if style.boxed.display != Display::Block => None,
            (true, true) => Some(Align::Center),
            (true, false) => Some(Align::Right),
            _ => (!style.text.aligns_blocks).then_some(Align::Start),
        }
    }

    /// The size of an image, which keeps its shape unless both sides are given, and fits the page.
    pub(super) fn image_size(&self, id: ImageId, style: &Style, room: f32) -> [f32; 2] {
        let [natural_width, natural_height] = self.resources.images.natural_size(id);
        let ratio = natural_height / natural_width;
        let (width, height) = match (
            style.boxed.width.map(|width| width.of(room)),
            style.boxed.height.map(|height| height.points),
        ) {
            (Some(width), Some(height)) => (width, height),
            (Some(width), None) => (width, width * ratio),
            (None, Some(height)) => (height / ratio, height),
            (None, None) => (natural_width, natural_height),
        };
        let widest = style
            .boxed
            .max_width
            .map_or(room, |most| most.of(room).min(room));
        let tallest = style
            .boxed
            .max_height
            .map_or(f32::MAX, |most| most.points)
            .min(self.page_height * 0.9);
        let fit = (widest / width).min(tallest / height).min(1.0);
        [width * fit, height * fit].map(|side| side.max(0.01))
    }

    /// Adds an image or an inline block at `x`. A block too tall for a line is returned, to be split.
    pub(super) fn object(
        &mut self,
        atom: &Atom<'d>,
        x: f32,
        room: f32,
        node: Option<NodeId>,
        marks: &mut Marks,
    ) -> Option<Stack> {
        let (style, mut items) = (self.style(atom.style), Vec::new());
        let edges = if let Piece::Image(..) = atom.piece {
            image_edges(style, room)
        } else {
            Edges::within(style, room)
        };
        let width = atom.width - edges.margins();
        let (height, baseline) = match atom.piece {
            Piece::Image(image, id) => {
                let [inner_width, inner_height] =
                    self.image_size(id, style, room - edges.margins() - edges.insets());
                let structure = &mut self.resources.structure;
                // An image with no alt text is decoration, which a screen reader passes over.
                let figure = structure.add(node.filter(|_| !image.alt.is_empty()), "Figure");
                structure.describe(figure, Detail::Alt(image.alt.clone()));
                let area = Area {
                    x: edges.inset[3],
                    y: edges.inset[0],
                    width: inner_width,
                    height: inner_height,
                };
                let frame = Stack {
                    min_height: inner_height + edges.inset[0] + edges.inset[2],
                    ..edges.stack(style, 0.0, width)
                };
                let height = frame.height();
                frame.draw(0.0, 0.0, &mut items);
                items.push(Item {
                    area,
                    kind: Kind::Image(id, structure.segment(figure)),
                });
                (height, height + edges.margin[2])
            }
            Piece::Box(container) => {
                let mut stack = self.isolated(container, &edges, width, node);
                if stack.height() > self.page_height * 0.75 {
                    stack.x = x + edges.margin[3];
                    return Some(stack);
                }
                let sizes = (
                    stack.height(),
                    stack.last_baseline().unwrap_or(stack.height()),
                );
                stack.draw(0.0, 0.0, &mut items);
                sizes
            }
            _ => return None,
        };
        if let Some(link) = atom.link {
            items.retain(|item| !matches!(item.kind, Kind::Link(..)));
            let segment = self.resources.structure.segment(node);
            items.push(Item {
                area: Area {
                    width,
                    height,
                    ..Area::default()
                },
                kind: Kind::Link(link.url.clone(), segment),
            });
        }
        let whole = edges.margin[0] + height + edges.margin[2];
        let above = match style.boxed.vertical_align {
            _ if style.boxed.display == Display::Block => whole - marks.below,
            Some(Place::Center) => whole / 2.0 + style.text.size * 0.27,
            Some(Place::Start) => marks.above,
            Some(Place::End) => whole - marks.below,
            _ => edges.margin[0] + baseline,
        };
        (marks.above, marks.below) = (marks.above.max(above), marks.below.max(whole - above));
        marks.items.extend(
            items
                .into_iter()
                .map(|item| item.shifted(x + edges.margin[3], edges.margin[0] - above)),
        );
        None
    }
}

fn image_edges(style: &Style, room: f32) -> Edges {
    Edges::written(style, room).leaving(room / 2.0, room)
}
