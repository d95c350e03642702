//! The fonts that are compiled in, each parsed when it is first used.

use std::sync::{Arc, OnceLock};

use super::Font;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Family {
    Sans,
    Serif,
    Mono,
    /// Symbols, Hebrew, Arabic and more, for what the others lack.
    Wide,
}

impl Family {
    /// The family that stands in for a name in `font-family`.
    pub(super) fn named(name: &str) -> Option<Self> {
        match name {
            "sans-serif" | "system-ui" | "ui-sans-serif" | "noto sans" | "arial" | "helvetica"
            | "helvetica neue" => Some(Self::Sans),
            "serif" | "ui-serif" | "dejavu serif" | "georgia" | "times" | "times new roman" => {
                Some(Self::Serif)
            }
            "monospace" | "ui-monospace" | "dejavu sans mono" | "courier" | "courier new"
            | "consolas" | "menlo" => Some(Self::Mono),
            "dejavu sans" | "verdana" => Some(Self::Wide),
            _ => None,
        }
    }

    /// The font of text whose own fonts are all unusable.
    pub(super) fn last_resort() -> &'static Font {
        Self::Sans
            .font(false, false)
            .expect("the compiled-in font can be read")
    }

    pub(super) fn font(self, is_bold: bool, is_italic: bool) -> Option<&'static Font> {
        static FONTS: [OnceLock<Option<Font>>; 16] = [const { OnceLock::new() }; 16];
        let style = usize::from(is_bold) + 2 * usize::from(is_italic && self != Self::Wide);
        let bytes = match self {
            Self::Sans => [
                notosans::REGULAR_TTF,
                notosans::BOLD_TTF,
                notosans::ITALIC_TTF,
                notosans::BOLD_ITALIC_TTF,
            ][style],
            Self::Serif => [
                dejavu::serif::regular,
                dejavu::serif::bold,
                dejavu::serif::italic,
                dejavu::serif::bold_italic,
            ][style](),
            Self::Mono => [
                dejavu::sans_mono::regular,
                dejavu::sans_mono::bold,
                dejavu::sans_mono::oblique,
                dejavu::sans_mono::bold_oblique,
            ][style](),
            Self::Wide => [dejavu::sans::regular, dejavu::sans::bold][style](),
        };
        FONTS[self as usize * 4 + style]
            .get_or_init(|| Font::parse(Arc::new(bytes), 0).ok())
            .as_ref()
    }
}
