//! Draws shapes and images into one content stream, and keeps track of its graphics state.

use std::collections::BTreeSet;

use pleach_css::values::Rgba;
use pleach_layout::display::{Pen, Segment, Shape};
use pleach_layout::geometry::{Matrix, Rect};
use pleach_layout::structure::SegmentId;

use super::fonts::FontName;
use super::operators::Operators;
use super::paper::{POINTS_PER_PIXEL, Paper};
use super::shared::{Alpha, Shared, XObject};
use super::tags::{StreamId, Tags};

/// The content stream of a page, or of a transparency group on it.
pub(super) struct Canvas {
    pub(super) operators: Operators,
    pub(super) paper: Paper,
    pub(super) state: State,
    pub(super) id: StreamId,
    /// The images and the groups that it shows.
    pub(super) objects: BTreeSet<XObject>,
    /// What content with no segment is marked as.
    pub(super) artifact: Artifact,
    saved: Vec<State>,
    marked: Option<Marked>,
    is_in_text: bool,
}

/// What has been set, so that it is not set again.
#[derive(Clone, Copy)]
pub(super) struct State {
    /// From the current space to that of the stream, in points.
    pub(super) transform: Matrix,
    pub(super) font: Option<(FontName, f32)>,
    /// What every alpha is multiplied by.
    pub(super) opacity: f32,
    alpha: Alpha,
    fill: Option<[f32; 3]>,
    pen: Option<Pen>,
}

/// The marked content that is open.
#[derive(Clone, Copy, PartialEq)]
enum Marked {
    Artifact(Artifact),
    Segment(SegmentId),
}

/// The kinds of content that a screen reader passes over.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Artifact {
    Decoration,
    Header,
    Footer,
}

impl Artifact {
    /// The operator that starts it, with its operands.
    fn start(self) -> &'static str {
        match self {
            Self::Decoration => "/Artifact BMC",
            Self::Header => "/Artifact<</Type/Pagination/Subtype/Header>>BDC",
            Self::Footer => "/Artifact<</Type/Pagination/Subtype/Footer>>BDC",
        }
    }
}

impl Canvas {
    pub(super) fn new(paper: Paper, id: StreamId) -> Self {
        let state = State {
            transform: Matrix::IDENTITY,
            font: None,
            opacity: 1.0,
            alpha: Alpha::OPAQUE,
            fill: None,
            pen: None,
        };
        Self {
            operators: Operators::default(),
            paper,
            state,
            id,
            objects: BTreeSet::new(),
            artifact: Artifact::Decoration,
            saved: Vec::new(),
            marked: None,
            is_in_text: false,
        }
    }

    pub(super) fn into_bytes(mut self) -> Vec<u8> {
        self.end_content();
        self.operators.text.shrink_to_fit();
        self.operators.text.into_bytes()
    }

    /// Makes what follows graphics of `segment`, or decoration if there is none.
    pub(super) fn begin_graphics(&mut self, segment: Option<SegmentId>, tags: &mut Tags) {
        if self.is_in_text {
            self.end_content();
        }
        self.mark(segment, tags);
    }

    /// Makes what follows text of `segment`, or decoration if there is none.
    pub(super) fn begin_text(&mut self, segment: Option<SegmentId>, tags: &mut Tags) {
        if !self.is_in_text {
            self.end_content();
            self.operators.push("BT", &[]);
            self.is_in_text = true;
        }
        self.mark(segment, tags);
    }

    /// Closes the marked content and the text object. Neither may straddle a `q` or its `Q`.
    pub(super) fn end_content(&mut self) {
        self.end_marked();
        if self.is_in_text {
            self.operators.push("ET", &[]);
            self.is_in_text = false;
        }
    }

    fn mark(&mut self, segment: Option<SegmentId>, tags: &mut Tags) {
        let marked = segment.map_or(Marked::Artifact(self.artifact), Marked::Segment);
        if self.marked == Some(marked) {
            return;
        }
        self.end_marked();
        self.marked = Some(marked);
        match segment {
            Some(segment) => self.operators.begin_marked(tags.mark(self.id, segment)),
            None => self.operators.push(self.artifact.start(), &[]),
        }
    }

    fn end_marked(&mut self) {
        if self.marked.take().is_some() {
            self.operators.push("EMC", &[]);
        }
    }

    pub(super) fn save(&mut self) {
        self.saved.push(self.state);
        self.operators.push("q", &[]);
    }

    pub(super) fn restore(&mut self) {
        if let Some(state) = self.saved.pop() {
            self.state = state;
            self.operators.push("Q", &[]);
        }
    }

    /// Applies a transform that is in points.
    pub(super) fn transform(&mut self, matrix: Matrix) {
        self.state.transform = self.state.transform.after(matrix);
        self.operators.transform(matrix);
    }

    pub(super) fn clip(&mut self, shape: &Shape) {
        match shape {
            // A path with nothing in it is an error, where it should hide everything.
            Shape::Path(path) if path.is_empty() => self.operators.push("re", &[0.0; 4]),
            _ => self.outline(shape),
        }
        self.operators.push("W* n", &[]);
    }

    /// Sets the alpha of fills, strokes, images and groups alike.
    pub(super) fn set_alpha(&mut self, alpha: f32, shared: &mut Shared) {
        let alpha = Alpha::new(alpha * self.state.opacity);
        if self.state.alpha != alpha {
            self.state.alpha = alpha;
            self.operators.named("gs", &shared.alpha(alpha));
        }
    }

    pub(super) fn set_fill(&mut self, color: Rgba, shared: &mut Shared) {
        self.set_alpha(color.alpha, shared);
        let channels = channels(color);
        if self.state.fill.replace(channels) != Some(channels) {
            self.operators.push("rg", &channels);
        }
    }

    pub(super) fn set_pen(&mut self, pen: Pen, shared: &mut Shared) {
        self.set_alpha(pen.color.alpha, shared);
        if self.state.pen.replace(pen) == Some(pen) {
            return;
        }
        self.operators.push("RG", &channels(pen.color));
        self.operators.push("w", &[pen.width * POINTS_PER_PIXEL]);
        self.operators.push("J", &[u8::from(pen.is_round).into()]);
        self.operators.syntax(&["["]);
        match pen.dashes {
            // A dash of no length is a dot. With no gap either, a reader would never finish the line.
            Some([dash, gap]) => {
                let dash = (dash * POINTS_PER_PIXEL).max(0.0);
                let gap = (gap * POINTS_PER_PIXEL).max(0.1);
                self.operators.push("] 0 d", &[dash, gap]);
            }
            None => self.operators.push("] 0 d", &[]),
        }
    }

    pub(super) fn fill(&mut self, shape: &Shape, color: Rgba, shared: &mut Shared) {
        self.set_fill(color, shared);
        self.outline(shape);
        match shape {
            Shape::Rect(_) => self.operators.push("f", &[]),
            Shape::Path(_) => self.operators.push("f*", &[]),
        }
    }

    pub(super) fn stroke(&mut self, shape: &Shape, pen: Pen, shared: &mut Shared) {
        self.set_pen(pen, shared);
        self.outline(shape);
        self.operators.push("S", &[]);
    }

    /// Shows an image or a group.
    pub(super) fn show(&mut self, object: XObject) {
        self.objects.insert(object);
        self.operators.named("Do", &object.name());
    }

    pub(super) fn rectangle(&mut self, rect: Rect) {
        let [left, bottom, right, top] = self.paper.edges(rect);
        let numbers = [left, bottom, right - left, top - bottom];
        self.operators.push("re", &numbers);
    }

    fn outline(&mut self, shape: &Shape) {
        let path = match shape {
            Shape::Rect(rect) => return self.rectangle(*rect),
            Shape::Path(path) => path,
        };
        for segment in path {
            match *segment {
                Segment::Move(to) => self.operators.push("m", &self.paper.point(to)),
                Segment::Line(to) => self.operators.push("l", &self.paper.point(to)),
                Segment::Curve(first, second, to) => {
                    let points = [first, second, to].map(|point| self.paper.point(point));
                    self.operators.push("c", points.as_flattened());
                }
                Segment::Close => self.operators.push("h", &[]),
            }
        }
    }
}

/// Red, green and blue, each from 0 to 1.
pub(super) fn channels(color: Rgba) -> [f32; 3] {
    [color.red, color.green, color.blue].map(|channel| f32::from(channel) / 255.0)
}
