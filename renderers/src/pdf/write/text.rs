//! Shows a run of text, so that it can also be copied.

use pleach_layout::display::{Pen, Text};
use pleach_layout::fonts::{Choice, Fonts, Glyph, Word};

use super::canvas::Canvas;
use super::fonts::{Subset, Subsets};
use super::operators::Operators;
use super::paper::POINTS_PER_PIXEL;
use super::shared::Shared;

// The modes in which text is drawn.
const FILL: f32 = 0.0;
const FILL_AND_STROKE: f32 = 2.0;

/// The width of the outline that fakes bold, as a share of the size.
const BOLD_OUTLINE: f32 = 0.035;
/// The slope that fakes italic.
const ITALIC_SLANT: f32 = 0.2;

/// A run of text that is being shown.
pub(super) struct Run<'a> {
    text: &'a Text,
    fonts: &'a Fonts,
    choice: Choice,
    subset: &'a mut Subset,
    /// How far glyphs are raised just now, in points.
    rise: f32,
}

impl<'a> Run<'a> {
    /// Returns `None` if there is nothing to show.
    pub(super) fn new(text: &'a Text, fonts: &'a Fonts, subsets: &'a mut Subsets) -> Option<Self> {
        let mut words = text.words.iter().map(|&id| fonts.word(id));
        let choice = words.find(|word| !word.glyphs.is_empty())?.choice;
        (text.size > 0.0).then(|| Self {
            text,
            fonts,
            choice,
            subset: subsets.subset(choice.face),
            rise: 0.0,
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
        let operators = &mut canvas.operators;
        let font = (choice.face, text.size);
        if canvas.state.font.replace(font) != Some(font) {
            operators.syntax(&["/", &self.subset.name, " "]);
            operators.push("Tf", &[(text.size * POINTS_PER_PIXEL).max(0.001)]);
        }
        let [x, y] = canvas.paper.point(text.origin);
        let slant = if choice.fakes_italic {
            ITALIC_SLANT
        } else {
            0.0
        };
        operators.push("Tm", &[1.0, 0.0, slant, 1.0, x, y]);

        for &id in &text.words {
            let word = self.fonts.word(id);
            for glyphs in word
                .glyphs
                .chunk_by(|one, next| one.cluster == next.cluster)
            {
                self.cluster(word, glyphs, operators);
            }
        }
        self.raise(0.0, operators);
        if choice.fakes_bold {
            operators.push("Tr", &[FILL]);
        }
    }

    /// Adds the glyphs of one cluster, and the spacing after them.
    fn cluster(&mut self, word: &Word, glyphs: &[Glyph], operators: &mut Operators) {
        let first = &glyphs[0];
        let range = first.cluster.start as usize..first.cluster.end as usize;
        let characters = word.text.get(range).unwrap_or_default();
        let is_spelled = !self.maps_to(glyphs, characters, word.is_rtl);
        if is_spelled {
            operators.begin_spelled(characters);
        }
        let space_count = characters.matches([' ', '\u{a0}']).count();
        let spacing = self.text.letter_spacing + space_count as f32 * self.text.word_spacing;
        for (index, glyph) in glyphs.iter().enumerate() {
            let is_last = index + 1 == glyphs.len();
            let after = if is_last { spacing } else { 0.0 };
            self.glyph(glyph, after / self.text.size, operators);
        }
        if is_spelled {
            operators.push("EMC", &[]);
        }
    }

    /// Whether the font's own map gives `characters` for `glyphs`. It maps a glyph to the first text it stood for.
    fn maps_to(&mut self, glyphs: &[Glyph], characters: &str, is_rtl: bool) -> bool {
        let [glyph] = glyphs else { return false };
        // A reader would reverse the letters of a right-to-left ligature.
        if glyph.id == 0 || (is_rtl && characters.chars().nth(1).is_some()) {
            return false;
        }
        let face = self.fonts.face(self.choice.face);
        let code = self.subset.code(face, glyph.id);
        code.text.get_or_insert_with(|| characters.to_owned()) == characters
    }

    /// Adds a glyph, and `spacing` after it as a share of the size.
    fn glyph(&mut self, glyph: &Glyph, spacing: f32, operators: &mut Operators) {
        self.raise(glyph.y * self.text.size * POINTS_PER_PIXEL, operators);
        if glyph.x != 0.0 {
            operators.kern((glyph.x * -1000.0).round());
        }
        let face = self.fonts.face(self.choice.face);
        let code = self.subset.code(face, glyph.id);
        operators.glyph(code.id);
        let offset = code.width - (glyph.advance - glyph.x + spacing) * 1000.0;
        // A width is rounded, so it differs from the advance by up to a half anyway.
        if offset.abs() >= 0.55 {
            operators.kern((offset * 10.0).round() / 10.0);
        }
    }

    fn raise(&mut self, rise: f32, operators: &mut Operators) {
        if self.rise != rise {
            self.rise = rise;
            operators.push("Ts", &[rise]);
        }
    }
}
