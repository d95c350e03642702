//! Turns a page's items into printpdf's operations.

use std::collections::BTreeMap;
use std::mem;

use printpdf::{Codepoint, DictItem, FontId, Op, PdfFontHandle, Pt, TextItem, TextMatrix, TextRenderingMode};

use super::fonts::Subsets;
use super::shapes::{Ink, operator};
use super::tags::Tags;
use crate::pdf::display::{Area, Item, Kind, Pen, Text};
use crate::pdf::fonts::{FaceId, Glyph, Word};
use crate::pdf::images::Picture;
use crate::pdf::structure::SegmentId;
use crate::style::Line;

pub(super) struct Painter<'p, 'f> {
    ink: Ink,
    subsets: &'p mut Subsets<'f>,
    tags: &'p mut Tags,
    pictures: &'p [Picture],
    /// The segment whose marked content is open. The inner `None` is an artifact.
    marked: Option<Option<SegmentId>>,
    is_in_text: bool,
    font: Option<(FaceId, f32)>,
    /// The glyphs that the next `TJ` shows.
    glyphs: Vec<Codepoint>,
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
            glyphs: Vec::new(),
            rise: 0.0,
        }
    }

    pub(super) fn page(mut self, items: Vec<Item>) -> Vec<Op> {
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
                    self.ink.image(area, id, self.pictures[id.0 as usize].orientation);
                }
                Kind::Link(..) | Kind::Anchor(_) | Kind::Heading(..) | Kind::PageOf(..) => {}
            }
        }
        self.end(false);
        self.ink.ops.shrink_to_fit();
        self.ink.ops
    }

    /// Makes what follows part of `segment`, and inside a text object or not.
    fn begin(&mut self, segment: Option<SegmentId>, is_text: bool) {
        if self.marked == Some(segment) && self.is_in_text == is_text {
            return;
        }
        self.end(is_text);
        if is_text && !mem::replace(&mut self.is_in_text, true) {
            self.ink.ops.push(Op::StartTextSection);
        }
        self.marked = Some(segment);
        self.ink.ops.push(match segment {
            Some(segment) => {
                let (role, id) = self.tags.mark(segment);
                marked_content(role, "MCID", DictItem::Int(id))
            }
            None => Op::BeginMarkedContent { tag: "Artifact".to_owned() },
        });
    }

    fn end(&mut self, stays_in_text: bool) {
        self.ink.ops.extend(self.marked.take().map(|_| Op::EndMarkedContent));
        if !stays_in_text && mem::take(&mut self.is_in_text) {
            self.ink.ops.push(Op::EndTextSection);
        }
    }

    fn text(&mut self, area: Area, text: &Text) {
        let fonts = self.subsets.fonts;
        let face = fonts.word(text.words[0]).face;
        self.begin(text.segment, true);
        self.ink.set_fill(text.color);
        if self.font.replace((face, text.size)) != Some((face, text.size)) {
            let font = PdfFontHandle::External(FontId(self.subsets.subset(face).name.clone()));
            self.ink.ops.push(Op::SetFont { font, size: Pt((text.size * 1000.0).round().max(1.0) / 1000.0) });
        }
        if text.fakes_bold {
            self.ink.set_pen(Pen { width: text.size * 0.035, color: text.color, line: Line::Solid });
            self.ink.ops.push(Op::SetTextRenderingMode { mode: TextRenderingMode::FillStroke });
        }
        let [x, y] = self.ink.point(area.x, area.y);
        self.ink.ops.push(Op::SetTextMatrix {
            matrix: TextMatrix::Raw([1.0, 0.0, if text.fakes_italic { 0.2 } else { 0.0 }, 1.0, x, y]),
        });
        for word in text.words.iter().map(|&id| fonts.word(id)) {
            let after = if &*word.text == " " { text.word_spacing } else { 0.0 };
            for cluster in word.glyphs.chunk_by(|a, b| a.cluster == b.cluster) {
                self.cluster(word, cluster, text.letter_spacing + after, text.size);
            }
        }
        self.raise(0.0);
        self.show();
        self.ink
            .ops
            .extend(text.fakes_bold.then_some(Op::SetTextRenderingMode { mode: TextRenderingMode::Fill }));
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
        let is_simple =
            glyphs.len() == 1 && glyphs[0].id != 0 && !(word.is_rtl && text.chars().nth(1).is_some());
        let mut mapping =
            (is_simple && first.text.is_none()).then(|| first.text.insert(text.to_owned()).clone());
        let is_spelled = !is_simple || first.text.as_deref() != Some(text);
        if is_spelled {
            self.show();
            let data = [0xfeff].into_iter().chain(text.encode_utf16()).flat_map(u16::to_be_bytes).collect();
            self.ink.ops.push(marked_content(
                "Span",
                "ActualText",
                DictItem::String { data, literal: false },
            ));
        }
        for (index, glyph) in glyphs.iter().enumerate() {
            self.raise(glyph.y * size);
            self.advance(glyph.x);
            let code = self.subsets.subset(word.face).code(face, glyph.id);
            let advance = glyph.advance - glyph.x + if index + 1 == glyphs.len() { spacing } else { 0.0 };
            let offset = ((code.width - advance * 1000.0) * 10.0).round() / 10.0;
            // An empty text leaves the glyph's mapping as it is.
            self.glyphs.push(Codepoint {
                gid: code.id,
                offset: if offset.abs() < 0.55 { 0.0 } else { offset },
                cid: Some(mapping.take().unwrap_or_default()),
            });
        }
        if is_spelled {
            self.show();
            self.ink.ops.push(Op::EndMarkedContent);
        }
    }

    /// Moves right by a share of the size.
    fn advance(&mut self, share: f32) {
        match self.glyphs.last_mut() {
            _ if share == 0.0 => {}
            Some(last) => last.offset -= (share * 1000.0).round(),
            None => {
                self.ink.ops.push(Op::ShowText { items: vec![TextItem::Offset((share * -1000.0).round())] })
            }
        }
    }

    fn raise(&mut self, rise: f32) {
        if mem::replace(&mut self.rise, rise) != rise {
            self.show();
            self.ink.ops.push(operator("Ts", &[rise]));
        }
    }

    fn show(&mut self) {
        if !self.glyphs.is_empty() {
            self.ink
                .ops
                .push(Op::ShowText { items: vec![TextItem::GlyphIds(self.glyphs.drain(..).collect())] });
        }
    }
}

fn marked_content(tag: &str, key: &str, value: DictItem) -> Op {
    Op::BeginMarkedContentWithProperties {
        tag: tag.to_owned(),
        properties: DictItem::Dict { map: BTreeMap::from([(key.to_owned(), value)]) },
    }
}

/// Whether `next` continues `area` to the right.
fn follows(area: Area, next: Area) -> bool {
    (area.x + area.width - next.x).abs() < 0.01 && (area.y, area.height) == (next.y, next.height)
}
