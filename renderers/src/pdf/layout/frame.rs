//! Laid-out content before it is cut into pages: lines, stacks of frames, and bands of cells.

use std::collections::VecDeque;

use super::bands::Band;
use super::paint::Paint;
use crate::pdf::display::{Area, Item};

#[derive(Clone)]
pub(super) enum Frame {
    Line(Line),
    Stack(Box<Stack>),
    Band(Band),
}

/// Something that is never cut. Its items are placed from its top left.
#[derive(Clone, Default)]
pub(super) struct Line {
    pub(super) height: f32,
    pub(super) baseline: f32,
    pub(super) items: Vec<Item>,
}

/// A box with frames one above the other.
#[derive(Clone, Default)]
pub(in crate::pdf) struct Stack {
    /// The left edge of the box, from that of its parent's content.
    pub(super) x: f32,
    pub(super) width: f32,
    /// The border and the padding above, at the left of, and below the content.
    pub(super) top: f32,
    pub(super) left: f32,
    pub(super) bottom: f32,
    pub(super) min_height: f32,
    pub(super) paint: Option<Paint>,
    pub(super) children: VecDeque<Child>,
    /// How many of the first children are a table's header, to be repeated on later pages.
    pub(super) header_count: u32,
    pub(super) avoids_breaks: bool,
    /// Whether its start is on an earlier page.
    pub(super) is_continued: bool,
    /// The height of the children, and whether a page must break among them. See [`Self::measured`].
    pub(super) content_height: f32,
    pub(super) has_page_break: bool,
}

#[derive(Clone)]
pub(super) struct Child {
    /// The margin above it.
    pub(super) gap: f32,
    pub(super) glue: Glue,
    pub(super) frame: Frame,
}

/// Whether a page may break before a frame. Where two meet, the greater holds.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Glue {
    #[default]
    Free,
    Keep,
    Break,
}

impl Frame {
    pub(super) fn height(&self) -> f32 {
        match self {
            Self::Line(line) => line.height,
            Self::Stack(stack) => stack.height(),
            Self::Band(band) => band.height(),
        }
    }

    pub(super) fn has_page_break(&self) -> bool {
        match self {
            Self::Line(_) => false,
            Self::Stack(stack) => stack.has_page_break,
            Self::Band(band) => band.has_page_break(),
        }
    }

    /// Adds all of the frame to `out`.
    pub(super) fn draw(self, x: f32, y: f32, out: &mut Vec<Item>) {
        match self {
            Self::Line(line) => out.extend(line.items.into_iter().map(|item| item.shifted(x, y))),
            Self::Stack(stack) => stack.draw(x, y, out),
            Self::Band(band) => band.draw(x, y, out),
        }
    }

    /// Takes the frame out of the document's structure, to be shown again on a later page.
    pub(super) fn mark_repeated(&mut self) {
        let in_stack = |stack: &mut Stack| {
            stack
                .children
                .iter_mut()
                .for_each(|child| child.frame.mark_repeated())
        };
        match self {
            Self::Line(line) => {
                line.items = line.items.drain(..).filter_map(Item::repeated).collect()
            }
            Self::Stack(stack) => in_stack(stack),
            Self::Band(band) => band
                .cells
                .iter_mut()
                .for_each(|cell| in_stack(&mut cell.stack)),
        }
    }

    fn scale(&mut self, factor: f32) {
        match self {
            Self::Line(line) => line.scale(factor),
            Self::Stack(stack) => stack.scale(factor),
            Self::Band(band) => band.scale(factor),
        }
    }
}

impl Line {
    pub(super) fn scale(&mut self, factor: f32) {
        (self.height, self.baseline) = (self.height * factor, self.baseline * factor);
        self.items.iter_mut().for_each(|item| item.scale(factor));
    }
}

impl Stack {
    /// Works out what follows from the children.
    pub(super) fn measured(mut self) -> Self {
        self.measure();
        self.children.shrink_to_fit();
        self
    }

    pub(super) fn measure(&mut self) {
        self.content_height = self
            .children
            .iter()
            .map(|child| f64::from(child.gap + child.frame.height()))
            .sum::<f64>() as f32;
        self.has_page_break = self
            .children
            .iter()
            .any(|child| child.glue == Glue::Break || child.frame.has_page_break());
    }

    pub(in crate::pdf) fn height(&self) -> f32 {
        (self.top + self.content_height + self.bottom).max(self.min_height)
    }

    pub(in crate::pdf) fn draw(self, x: f32, y: f32, out: &mut Vec<Item>) {
        let height = self.height();
        self.draw_stretched(x, y, height, 0.0, out);
    }

    /// Draws the box `height` tall, with its content moved down by `drop`.
    pub(super) fn draw_stretched(
        self,
        x: f32,
        y: f32,
        height: f32,
        drop: f32,
        out: &mut Vec<Item>,
    ) {
        if let Some(paint) = &self.paint {
            paint.draw(
                Area {
                    x: x + self.x,
                    y,
                    width: self.width,
                    height,
                },
                [!self.is_continued, true],
                out,
            );
        }
        let mut y = y + self.top + drop;
        for Child { gap, frame, .. } in self.children {
            let height = frame.height();
            frame.draw(x + self.x + self.left, y + gap, out);
            y += gap + height;
        }
    }

    pub(in crate::pdf) fn scale(&mut self, factor: f32) {
        let Self {
            x,
            width,
            top,
            left,
            bottom,
            min_height,
            content_height,
            ..
        } = self;
        [x, width, top, left, bottom, min_height, content_height]
            .into_iter()
            .for_each(|length| *length *= factor);
        self.paint.iter_mut().for_each(|paint| paint.scale(factor));
        for child in &mut self.children {
            child.gap *= factor;
            child.frame.scale(factor);
        }
    }

    /// The first line, and how far its left edge is from that of this stack's content.
    pub(super) fn first_line(&mut self) -> Option<(&mut Line, f32)> {
        let inner = match &mut self.children.front_mut()?.frame {
            Frame::Line(line) => return Some((line, 0.0)),
            Frame::Stack(stack) => stack,
            Frame::Band(band) => &mut band.cells.first_mut()?.stack,
        };
        let offset = inner.x + inner.left;
        inner.first_line().map(|(line, more)| (line, offset + more))
    }

    /// How far below the top the last line's baseline is.
    pub(super) fn last_baseline(&self) -> Option<f32> {
        let last = &self.children.back()?.frame;
        let inside = match last {
            Frame::Line(line) => line.baseline,
            Frame::Stack(stack) => stack.last_baseline()?,
            Frame::Band(band) => band.cells.first()?.stack.last_baseline()?,
        };
        Some(self.top + self.content_height - last.height() + inside)
    }
}
