//! Shapes one word or space, in as many parts as it needs faces.

use std::borrow::Cow;

use pleach_css::values::FontVariantCaps;
use smallvec::{SmallVec, smallvec};
use unicode_segmentation::UnicodeSegmentation;

use super::{Atom, AtomKind, TextStyle};
use crate::fonts::Fonts;

/// The characters that only say where a line may break, and are left out of shaped words.
const UNSEEN: [char; 3] = ['\u{ad}', '\u{200b}', '\u{feff}'];

/// How many bytes of `text` the shaped words have.
pub(super) fn shaped_length(text: &str) -> usize {
    text.split(UNSEEN).map(str::len).sum()
}

/// Adds `text`, which is a word or one space, as atoms like `template`: one for each face that it needs.
pub(crate) fn shape_text(
    fonts: &mut Fonts,
    text_style: &TextStyle,
    text: &str,
    template: Atom,
    atoms: &mut Vec<Atom>,
) {
    let text: Cow<'_, str> = match text.is_ascii() {
        true => text.into(),
        false => text.replace(UNSEEN, "").into(),
    };
    let style = &text_style.style;
    let caps = style.font.caps;
    let mut parts: SmallVec<[_; 2]> = smallvec![(0, fonts.primary(text_style.chain))];
    let is_one_part =
        caps == FontVariantCaps::Normal && fonts.primary_suffices(text_style.chain, &text);
    // Text with nothing to see still makes an atom, at which a line may break.
    if !is_one_part && !text.is_empty() {
        parts.clear();
        for (at, cluster) in text.grapheme_indices(true) {
            let mut choice = fonts.choose(text_style.chain, cluster);
            if caps != FontVariantCaps::Normal {
                choice = fonts.with_caps(choice, caps, cluster);
            }
            if parts.last().is_none_or(|(_, last)| *last != choice) {
                parts.push((at, choice));
            }
        }
    }
    for (index, &(start, choice)) in parts.iter().enumerate() {
        let end = parts.get(index + 1).map_or(text.len(), |&(end, _)| end);
        let part = &text[start..end];
        let id = fonts.shape(choice, text_style.features, part, template.level % 2 == 1);
        let word = fonts.word(id);
        let space_count = part.chars().filter(|c| matches!(c, ' ' | '\u{a0}')).count();
        let width = word.advance * style.font_size() * choice.scale()
            + word.cluster_count as f32 * style.text.letter_spacing.0
            + space_count as f32 * style.text.word_spacing.0;
        atoms.push(Atom {
            kind: if part == " " {
                AtomKind::Space(id)
            } else {
                AtomKind::Word(id)
            },
            width,
            may_start_line: template.may_start_line && index == 0,
            ..template
        });
    }
}
