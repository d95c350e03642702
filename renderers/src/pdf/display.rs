//! The display list: what is on each page, and where. It knows no PDF library.
//!
//! Positions are in points, from the top left.

use std::rc::Rc;

use smallvec::SmallVec;

use super::fonts::WordId;
use super::images::ImageId;
use super::structure::SegmentId;
use crate::style::{Color, Line};

/// Something at a place. Text and rules have no height here, and stand at their baseline or middle.
#[derive(Clone, Debug)]
pub(super) struct Item {
    pub(super) area: Area,
    pub(super) kind: Kind,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Area {
    pub(super) x: f32,
    pub(super) y: f32,
    pub(super) width: f32,
    pub(super) height: f32,
}

#[derive(Clone, Debug)]
pub(super) enum Kind {
    Fill {
        color: Color,
        radius: f32,
    },
    /// The outline of the area, which is a straight line if the area is flat.
    Stroke {
        pen: Pen,
        radius: f32,
    },
    Text(Text),
    /// The number of the page that an anchor is on, flush right. Pagination fills in the words.
    PageOf(Rc<str>, Box<Text>, super::fonts::FaceId),
    Image(ImageId, Option<SegmentId>),
    Link(Rc<str>, Option<SegmentId>),
    Anchor(Rc<str>),
    Heading(u8, Rc<str>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Pen {
    pub(super) width: f32,
    pub(super) color: Color,
    pub(super) line: Line,
}

/// Words of one face, from left to right.
#[derive(Clone, Debug)]
pub(super) struct Text {
    pub(super) words: SmallVec<[WordId; 4]>,
    pub(super) size: f32,
    pub(super) color: Color,
    /// Added after each space and each cluster, as a share of the size.
    pub(super) word_spacing: f32,
    pub(super) letter_spacing: f32,
    /// Whether the face is made bolder, and slanted, for want of a face that is.
    pub(super) fakes_bold: bool,
    pub(super) fakes_italic: bool,
    /// Its place in the structure tree. Running heads and repeated rows have none.
    pub(super) segment: Option<SegmentId>,
}

impl Item {
    pub(super) fn shifted(mut self, x: f32, y: f32) -> Self {
        self.area.x += x;
        self.area.y += y;
        self
    }

    pub(super) fn scale(&mut self, factor: f32) {
        let Area {
            x,
            y,
            width,
            height,
        } = &mut self.area;
        [x, y, width, height]
            .into_iter()
            .for_each(|length| *length *= factor);
        match &mut self.kind {
            Kind::Fill { radius, .. } => *radius *= factor,
            Kind::Stroke { pen, radius } => {
                (pen.width, *radius) = (pen.width * factor, *radius * factor)
            }
            Kind::Text(text) => text.size *= factor,
            Kind::PageOf(_, text, _) => text.size *= factor,
            Kind::Image(..) | Kind::Link(..) | Kind::Anchor(_) | Kind::Heading(..) => {}
        }
    }

    /// The item as it is repeated on a later page, where it is no part of the document's structure.
    pub(super) fn repeated(mut self) -> Option<Self> {
        match &mut self.kind {
            Kind::Text(Text { segment, .. }) | Kind::Image(_, segment) | Kind::Link(_, segment) => {
                *segment = None
            }
            Kind::PageOf(_, text, _) => text.segment = None,
            Kind::Anchor(_) | Kind::Heading(..) => return None,
            Kind::Fill { .. } | Kind::Stroke { .. } => {}
        }
        Some(self)
    }

    /// Backgrounds are painted first, then lines, then content.
    pub(super) fn layer(&self) -> u8 {
        match self.kind {
            Kind::Fill { .. } => 0,
            Kind::Stroke { .. } => 1,
            _ => 2,
        }
    }
}
