//! Turns a page's items into its content stream.

use std::mem;

use super::fonts::Subsets;
use super::shapes::Ink;
use super::tags::Tags;
use crate::pdf::display::{Area, Item, Kind, Pen, Text};
use crate::pdf::fonts::{FaceId, Glyph, Word};
use crate::pdf::images::Picture;
use crate::pdf::structure::SegmentId;
use crate::style::Line;

// The modes in which text is drawn.
const FILL: f32 = 0.0;
const FILL_AND_STROKE: f32 = 2.0;

pub(super) struct Painter<'p, 'f> {
    ink: Ink,
    subsets: &'p mut Subsets<'f>,
    tags: &'p mut Tags,
    pictures: &'p [Picture],
    /// The segment whose marked content is open. The inner `None` is an artifact.
    marked: Option<Option<SegmentId>>,
    is_in_text: bool,
    font: Option<(FaceId, f32)>,
    rise: f32,
}

impl<'p, 'f> Painter<'p, 'f> {
    pub(super) fn new(
        page_height: f32,
        subsets: &'p mut Subsets<'f>,
        tags: &'p mut Tags,
        pictures: &'p [Picture],
    ) -> Self {
        tags.start_page();
        Self {
            ink: Ink::new(page_height),
            subsets,
            tags,
            pictures,
            marked: None,
            is_in_text: false,
            font: None,
            rise: 0.0,
        }
    }

    pub(super) fn page(mut self, items: Vec<Item>) -> Vec<u8> {
        let mut items = items.into_iter().peekable();
        while let Some(Item { mut area, kind }) = items.next() {
            match kind {
                Kind::Fill { color, radius } => {
                    // Cells in a row are painted as one, so that no hairline shows between them.
                    let goes_on = |next: &Item, area: Area| {
                        radius == 0.0
                            && follows(area, next.area)
                            && matches!(next.kind, Kind::Fill { color: same, radius: 0.0 } if same == color)
                    };
                    while let Some(next) = items.next_if(|next| goes_on(next, area)) {
                        area.width += next.area.width;
                    }
                    self.begin(None, false);
                    self.ink.fill(area, radius, color);
                }
                Kind::Stroke { pen, radius } => {
                    let goes_on = |next: &Item, area: Area| {
                        area.height == 0.0
                            && follows(area, next.area)
                            && matches!(next.kind, Kind::Stroke { pen: same, .. } if same == pen)
                    };
                    while let Some(next) = items.next_if(|next| goes_on(next, area)) {
                        area.width += next.area.width;
                    }
                    self.begin(None, false);
                    self.ink.stroke(area, radius, pen);
                }
                Kind::Text(text) => self.text(area, &text),
                Kind::Image(id, segment) => {
                    self.begin(segment, false);
                    self.ink
                        .image(area, id, self.pictures[id.0 as usize].orientation);
                }
                Kind::Link(..) | Kind::Anchor(_) | Kind::Heading(..) | Kind::PageOf(..) => {}
            }
        }
        self.end(false);
        self.ink.ops.text.shrink_to_fit();
        self.ink.ops.text.into_bytes()
    }

    /// Makes what follows part of `segment`, and inside a text object or not.
    fn begin(&mut self, segment: Option<SegmentId>, is_text: bool) {
        if self.marked == Some(segment) && self.is_in_text == is_text {
            return;
        }
        self.end(is_text);
        if is_text && !mem::replace(&mut self.is_in_text, true) {
            self.ink.ops.push("BT", &[]);
        }
        self.marked = Some(segment);
        match segment.map(|segment| self.tags.mark(segment)) {
            Some((role, id)) => self.ink.ops.begin_marked(role, id),
            None => self.ink.ops.push("/Artifact BMC", &[]),
        }
    }

    fn end(&mut self, stays_in_text: bool) {
        if self.marked.take().is_some() {
            self.ink.ops.push("EMC", &[]);
        }
        if !stays_in_text && mem::take(&mut self.is_in_text) {
            self.ink.ops.push("ET", &[]);
        }
    }

    fn text(&mut self, area: Area, text: &Text) {
        let fonts = self.subsets.fonts;
        let face = fonts.word(text.words[0]).face;
        self.begin(text.segment, true);
        self.ink.set_fill(text.color);
        if self.font.replace((face, text.size)) != Some((face, text.size)) {
            self.ink
                .ops
                .syntax(&["/", &self.subsets.subset(face).name, " "]);
            self.ink.ops.push("Tf", &[text.size.max(0.001)]);
        }
        if text.fakes_bold {
            self.ink.set_pen(Pen {
                width: text.size * 0.035,
                color: text.color,
                line: Line::Solid,
            });
            self.ink.ops.push("Tr", &[FILL_AND_STROKE]);
        }
        let [x, y] = self.ink.point(area.x, area.y);
        self.ink.ops.push(
            "Tm",
            &[
                1.0,
                0.0,
                if text.fakes_italic { 0.2 } else { 0.0 },
                1.0,
                x,
                y,
            ],
        );
        for word in text.words.iter().map(|&id| fonts.word(id)) {
            let after = if &*word.text == " " {
                text.word_spacing
            } else {
                0.0
            };
            for cluster in word.glyphs.chunk_by(|a, b| a.cluster == b.cluster) {
                self.cluster(word, cluster, text.letter_spacing + after, text.size);
            }
        }
        self.raise(0.0);
        if text.fakes_bold {
            self.ink.ops.push("Tr", &[FILL]);
        }
    }

    /// Adds the glyphs of one cluster, and `spacing` after them.
    fn cluster(&mut self, word: &Word, glyphs: &[Glyph], spacing: f32, size: f32) {
        let face = self.subsets.fonts.face(word.face);
        let text = word
            .text
            .get(glyphs[0].cluster.start as usize..glyphs[0].cluster.end as usize)
            .unwrap_or_default();
        // A font maps each glyph to one text. Where that is not this cluster's, the text is spelled out.
        let first = self.subsets.subset(word.face).code(face, glyphs[0].id);
        let is_simple = glyphs.len() == 1
            && glyphs[0].id != 0
            && !(word.is_rtl && text.chars().nth(1).is_some());
        let is_spelled = !is_simple || first.text.get_or_insert_with(|| text.to_owned()) != text;
        if is_spelled {
            self.ink.ops.begin_spelled(text);
        }
        for (index, glyph) in glyphs.iter().enumerate() {
            self.raise(glyph.y * size);
            if glyph.x != 0.0 {
                self.ink.ops.kern((glyph.x * -1000.0).round());
            }
            let code = self.subsets.subset(word.face).code(face, glyph.id);
            let advance = glyph.advance - glyph.x
                + if index + 1 == glyphs.len() {
                    spacing
                } else {
                    0.0
                };
            let offset = code.width - advance * 1000.0;
            self.ink.ops.glyph(code.id);
            // A width is rounded, so it differs from the advance by up to a half anyway.
            if offset.abs() >= 0.55 {
                self.ink.ops.kern((offset * 10.0).round() / 10.0);
            }
        }
        if is_spelled {
            self.ink.ops.push("EMC", &[]);
        }
    }

    fn raise(&mut self, rise: f32) {
        if mem::replace(&mut self.rise, rise) != rise {
            self.ink.ops.push("Ts", &[rise]);
        }
    }
}

/// Whether `next` continues `area` to the right.
fn follows(area: Area, next: Area) -> bool {
    (area.x + area.width - next.x).abs() < 0.01 && (area.y, area.height) == (next.y, next.height)
}
