//! Shows a run of text, so that it can also be copied.

use pleach_layout::display::{Pen, Text};
use pleach_layout::fonts::{Choice, Face, Fonts, Glyph, Word};

use super::canvas::Canvas;
use super::fonts::{Cluster, Code, Encoding, Subsets};
use super::paper::POINTS_PER_PIXEL;
use super::shared::Shared;

// The modes in which text is drawn.
const FILL: f32 = 0.0;
const FILL_AND_STROKE: f32 = 2.0;

/// The width of the outline that fakes bold, as a share of the size.
const BOLD_OUTLINE: f32 = 0.035;
/// The slope that fakes italic.
const ITALIC_SLANT: f32 = 0.2;
/// The most glyphs that are composed into one. Only a pile of accents has more.
const MOST_COMPONENTS: usize = 32;

/// A run of text that is being shown.
pub(super) struct Run<'a> {
    text: &'a Text,
    fonts: &'a Fonts,
    face: &'a Face,
    /// Whether it is only spaces, whose glyphs are not those of `face`.
    is_blank: bool,
    choice: Choice,
    encoding: &'a mut Encoding,
}

impl<'a> Run<'a> {
    /// Returns `None` if there is nothing to show.
    pub(super) fn new(text: &'a Text, fonts: &'a Fonts, subsets: &'a mut Subsets) -> Option<Self> {
        let mut words = text.words.iter().map(|&id| fonts.word(id));
        let first = words.clone().find(|word| !word.glyphs.is_empty())?;
        if text.size <= 0.0 {
            return None;
        }
        // Readers turn a right-to-left line around only as far as it stays in one font. The spaces between
        // words of a fallback font come from another, so they are shown as blanks of the words' font.
        let is_rtl_space = first.is_rtl && words.all(|word| word.text.chars().all(|c| c == ' '));
        let lender = subsets
            .rtl_face
            .filter(|&face| is_rtl_space && face != first.choice.face);
        let id = lender.unwrap_or(first.choice.face);
        let face = fonts.face(id);
        subsets.rtl_face = (first.is_rtl && face.has_outlines).then_some(id);
        Some(Self {
            text,
            fonts,
            face,
            is_blank: lender.is_some(),
            choice: first.choice,
            encoding: subsets.encoding(id, fonts),
        })
    }

    pub(super) fn draw(mut self, canvas: &mut Canvas, shared: &mut Shared) {
        let text = self.text;
        let choice = self.choice;
        canvas.set_fill(text.color, shared);
        if choice.fakes_bold {
            canvas.set_pen(Pen::solid(text.size * BOLD_OUTLINE, text.color), shared);
            canvas.operators.push("Tr", &[FILL_AND_STROKE]);
        }
        let [x, y] = canvas.paper.point(text.origin);
        let slant = if choice.fakes_italic {
            ITALIC_SLANT
        } else {
            0.0
        };
        canvas.operators.push("Tm", &[1.0, 0.0, slant, 1.0, x, y]);

        for &id in &text.words {
            let word = self.fonts.word(id);
            for glyphs in word
                .glyphs
                .chunk_by(|one, next| one.cluster == next.cluster)
            {
                self.cluster(word, glyphs, canvas);
            }
        }
        if choice.fakes_bold {
            canvas.operators.push("Tr", &[FILL]);
        }
    }

    /// Adds the glyphs of one cluster, and the spacing after them.
    fn cluster(&mut self, word: &Word, glyphs: &[Glyph], canvas: &mut Canvas) {
        let first = &glyphs[0];
        let range = first.cluster.start as usize..first.cluster.end as usize;
        let cluster = Cluster {
            face: self.face,
            glyphs,
            text: word.text.get(range).unwrap_or_default(),
            is_rtl: word.is_rtl,
            color: self.text.color,
            opacity: canvas.state.opacity,
            is_shadow: self.text.is_shadow,
        };
        let space_count = cluster.text.matches([' ', '\u{a0}']).count();
        let spacing = self.text.letter_spacing + space_count as f32 * self.text.word_spacing;
        let spacing = spacing / self.text.size;
        let code = match self.is_blank {
            true => Some(self.encoding.blank(self.face, first.advance, cluster.text)),
            false => self.encoding.plain(&cluster),
        };
        let Some(code) = code else {
            return self.composed(&cluster, spacing, canvas);
        };
        if first.x != 0.0 {
            canvas.operators.kern((first.x * -1000.0).round());
        }
        self.show(code, canvas);
        advance(first.advance - first.x + spacing, code.width, canvas);
    }

    /// Adds a cluster whose glyphs cannot be shown as they are, and `spacing` as a share of the size.
    fn composed(&mut self, cluster: &Cluster<'_>, spacing: f32, canvas: &mut Canvas) {
        let mut rest = cluster.text;
        let mut parts = cluster.glyphs.chunks(MOST_COMPONENTS);
        while let Some(glyphs) = parts.next() {
            // Each part is copied as an even share of the text, taken from the end where the glyphs start.
            let length = rest.len() / (parts.len() + 1);
            let text;
            if cluster.is_rtl {
                (rest, text) = rest.split_at(rest.floor_char_boundary(rest.len() - length));
            } else {
                (text, rest) = rest.split_at(rest.ceil_char_boundary(length));
            }
            let part = Cluster {
                glyphs,
                text,
                ..*cluster
            };
            let mut width = 0.0;
            for code in self.encoding.composed(&part) {
                self.show(code, canvas);
                width += code.width;
            }
            let after = if parts.len() == 0 { spacing } else { 0.0 };
            let distance: f32 = glyphs.iter().map(|glyph| glyph.advance).sum();
            advance(distance + after, width, canvas);
        }
    }

    fn show(&self, code: Code, canvas: &mut Canvas) {
        let operators = &mut canvas.operators;
        let font = Some((code.font, self.text.size));
        if canvas.state.font != font {
            canvas.state.font = font;
            operators.syntax(&["/", &code.font.to_string(), " "]);
            operators.push("Tf", &[(self.text.size * POINTS_PER_PIXEL).max(0.001)]);
        }
        let bytes = code.id.to_be_bytes();
        operators.code(if code.is_byte { &bytes[1..] } else { &bytes });
    }
}

/// Makes codes that are `width` thousandths of the size wide take up `distance`, a share of the size.
fn advance(distance: f32, width: f32, canvas: &mut Canvas) {
    let offset = width - distance * 1000.0;
    // A width is rounded, so it differs from the advance by up to a half anyway.
    if offset.abs() >= 0.55 {
        canvas.operators.kern((offset * 10.0).round() / 10.0);
    }
}
