//! Stacks blocks one above the other, with their margins collapsed.

use std::collections::VecDeque;
use std::mem;

use super::Layouter;
use super::boxes::Edges;
use super::frame::{Child, Frame, Glue, Stack};
use crate::flow::{Block, Container, Role};
use crate::pdf::display::{Area, Item, Kind};
use crate::pdf::structure::NodeId;
use crate::style::{Style, StyleId};

/// Collects the children of a stack.
#[derive(Default)]
pub(super) struct Stacker {
    pub(super) children: VecDeque<Child>,
    /// The style of the container, which may say where narrow blocks go.
    pub(super) style: StyleId,
    /// The margin and the glue that wait for the next frame.
    pub(super) gap: f32,
    pub(super) glue: Glue,
}

impl Stacker {
    pub(super) fn inside(style: StyleId) -> Self {
        Self {
            style,
            ..Self::default()
        }
    }

    pub(super) fn separate(&mut self, gap: f32, glue: Glue) {
        (self.gap, self.glue) = (self.gap.max(gap), self.glue.max(glue));
    }

    pub(super) fn push(&mut self, frame: Frame) {
        self.children.push_back(Child {
            gap: mem::take(&mut self.gap),
            glue: mem::take(&mut self.glue),
            frame,
        });
    }

    /// Adds a box with its margins and its wishes about page breaks.
    pub(super) fn push_box(&mut self, stack: Stack, style: &Style, edges: &Edges) {
        self.separate(edges.margin[0], style.boxed.break_before.into());
        if stack.height() > 0.0 || !stack.children.is_empty() {
            self.push(Frame::Stack(Box::new(stack)));
        }
        self.separate(edges.margin[2], style.boxed.break_after.into());
    }

    /// Makes these the children of `stack`, with their margins inside it.
    pub(super) fn enclose(self, mut stack: Stack) -> Stack {
        (stack.children, stack.bottom) = (self.children, stack.bottom + self.gap);
        stack.measured()
    }
}

impl<'d> Layouter<'d, '_, '_> {
    pub(super) fn blocks(
        &mut self,
        blocks: &'d [Block],
        room: f32,
        node: Option<NodeId>,
        out: &mut Stacker,
    ) {
        for block in blocks {
            self.block(block, room, node, out);
        }
    }

    pub(super) fn block(
        &mut self,
        block: &'d Block,
        room: f32,
        node: Option<NodeId>,
        out: &mut Stacker,
    ) {
        match block {
            Block::Run(run) => self.paragraph(run, room, node, out),
            Block::Table(table) => self.table(table, room, node, out),
            Block::Container(container) => {
                let style = self.style(container.style);
                let mut edges = Edges::within(style, room);
                self.make_room_for_markers(container, &mut edges, room);
                let width = edges.width(style, room - edges.margins(), room);
                let x = edges.x(style, &self.style(out.style).text, width, room);
                let (mut stack, mut inner) = self.container(container, &edges, x, width, node);
                // Margins and page breaks pass through an edge that has no border or padding.
                if let Some(first) = inner.children.front_mut() {
                    out.separate(
                        if stack.top == 0.0 {
                            mem::take(&mut first.gap)
                        } else {
                            0.0
                        },
                        mem::take(&mut first.glue),
                    );
                }
                let (gap, glue) = (
                    if stack.bottom == 0.0 {
                        mem::take(&mut inner.gap)
                    } else {
                        0.0
                    },
                    inner.glue,
                );
                stack = inner.enclose(stack);
                self.decorate(container, &mut stack);
                out.push_box(stack, style, &edges);
                out.separate(gap, glue);
            }
        }
    }

    /// Lays out a container whose margins never collapse: an inline block or a flex item.
    pub(super) fn isolated(
        &mut self,
        container: &'d Container,
        edges: &Edges,
        width: f32,
        node: Option<NodeId>,
    ) -> Stack {
        let (stack, inner) = self.container(container, edges, 0.0, width, node);
        let mut stack = inner.enclose(stack);
        self.decorate(container, &mut stack);
        stack
    }

    /// Returns the container's empty box, and its content.
    fn container(
        &mut self,
        container: &'d Container,
        edges: &Edges,
        x: f32,
        width: f32,
        parent: Option<NodeId>,
    ) -> (Stack, Stacker) {
        let (style, room) = (
            self.style(container.style),
            (width - edges.insets()).max(1.0),
        );
        let structure = &mut self.resources.structure;
        let node = match container.role {
            Role::Paragraph | Role::Term | Role::Code(_) => structure.add(parent, "P"),
            Role::Heading(level) => structure.add(
                parent,
                ["H1", "H2", "H3", "H4", "H5", "H6"][usize::from(level - 1)],
            ),
            Role::Quote => structure.add(parent, "BlockQuote"),
            Role::List { .. } => structure.add(parent, "L"),
            Role::Item(..) => structure.add(parent, "LI"),
            _ => parent,
        };
        let mut inner = Stacker::inside(container.style);
        let mut stack = edges.stack(style, x, width);
        stack.min_height = stack.min_height.min(self.page_height);
        match container.role {
            Role::Item(number, _) => self.item(container, number, room, node, &mut inner),
            _ if style.boxed.is_flex_row() => self.flex_row(
                container,
                [room, stack.min_height - stack.top - stack.bottom],
                node,
                &mut inner,
            ),
            _ => {
                let gap = if style.boxed.is_flex_column() {
                    style.boxed.flex.gap[0].of(room)
                } else {
                    0.0
                };
                for (index, child) in container.children.iter().enumerate() {
                    inner.gap += if index > 0 { gap.max(0.0) } else { 0.0 };
                    self.block(child, room, node, &mut inner);
                }
            }
        }
        (stack, inner)
    }

    /// Notes a heading for the outline.
    fn decorate(&mut self, container: &Container, stack: &mut Stack) {
        let (Role::Heading(level), Some((line, _))) = (&container.role, stack.first_line()) else {
            return;
        };
        let mut text = String::new();
        self.document.plain_lines(&container.children, &mut text);
        let text = text
            .split_whitespace()
            .take(60)
            .collect::<Vec<_>>()
            .join(" ");
        line.items.extend((!text.is_empty()).then(|| Item {
            area: Area::default(),
            kind: Kind::Heading(*level, text.into()),
        }));
    }
}
