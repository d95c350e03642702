//! A style together with its font's measures.

use std::rc::Rc;

use ahash::AHashMap;
use pleach_css::Style;

use super::patterns::Patterns;
use crate::assets::Assets;
use crate::fonts::{ChainId, Face, FeaturesId, Fonts};

/// What text in one style is shaped and placed with.
pub(crate) struct TextStyle {
    pub(crate) style: Rc<Style>,
    pub(crate) chain: ChainId,
    pub(crate) features: FeaturesId,
    pub(crate) metrics: Metrics,
    pub(crate) x_height: f32,
    pub(crate) line_height: f32,
}

/// The vertical measures of a face at one size, in pixels.
#[derive(Clone, Copy)]
pub(crate) struct Metrics {
    pub(crate) ascent: f32,
    pub(crate) descent: f32,
    pub(crate) line_gap: f32,
    /// Whether they are whole pixels, as in a browser.
    is_rounded: bool,
}

/// The text style of each style that has had text, by its address.
#[derive(Default)]
pub(crate) struct TextStyles(AHashMap<*const Style, Rc<TextStyle>>);

impl TextStyles {
    pub(crate) fn of(&mut self, style: &Rc<Style>, assets: &Assets) -> Rc<TextStyle> {
        let entry = self.0.entry(Rc::as_ptr(style));
        entry
            .or_insert_with(|| Rc::new(TextStyle::new(style, assets)))
            .clone()
    }
}

impl TextStyle {
    fn new(style: &Rc<Style>, assets: &Assets) -> Self {
        let fonts = &mut *assets.fonts.borrow_mut();
        let chain = fonts.chain(&style.font);
        let features = fonts.features_id(style);
        let face = fonts.face(fonts.primary(chain).face);
        let size = style.font_size();
        let metrics = Metrics::new(face, size, !assets.is_typeset);
        Self {
            style: style.clone(),
            chain,
            features,
            metrics,
            x_height: face.x_height * size,
            line_height: style
                .font
                .line_height
                .pixels(size)
                .unwrap_or(metrics.normal_line_height()),
        }
    }

    /// What ends a line that breaks inside a word.
    pub(crate) fn hyphen(&self, fonts: &Fonts) -> &str {
        let of_language = || Patterns::of(fonts.language(&self.style.font));
        match &self.style.text.hyphenate_character.0 {
            Some(own) => own,
            None if of_language().is_some_and(|patterns| !patterns.shows_hyphen()) => "",
            None => "-",
        }
    }

    /// How far an inline box reaches above its baseline, and below it.
    pub(crate) fn extent(&self) -> (f32, f32) {
        self.metrics.extent(self.line_height)
    }

    /// The same for a glyph from another face, which counts only with `line-height: normal`.
    pub(crate) fn fallback_extent(&self, face: &Face) -> (f32, f32) {
        let size = self.style.font_size();
        if self.style.font.line_height.pixels(size).is_some() {
            return self.extent();
        }
        let metrics = Metrics::new(face, size, self.metrics.is_rounded);
        metrics.extent(metrics.normal_line_height())
    }
}

impl Metrics {
    fn new(face: &Face, size: f32, is_rounded: bool) -> Self {
        let pixels = |share: f32| {
            if is_rounded {
                (share * size).round()
            } else {
                share * size
            }
        };
        Self {
            ascent: pixels(face.ascent),
            descent: pixels(face.descent),
            line_gap: pixels(face.line_gap),
            is_rounded,
        }
    }

    fn normal_line_height(self) -> f32 {
        self.ascent + self.descent + self.line_gap
    }

    /// Half of the leading goes above the text. <https://drafts.csswg.org/css2/#leading>
    fn extent(self, line_height: f32) -> (f32, f32) {
        let half_leading = (line_height - self.ascent - self.descent) / 2.0;
        let above = match self.is_rounded {
            true => self.ascent + (half_leading + 1e-3).floor(),
            false => self.ascent + half_leading,
        };
        (above, line_height - above)
    }
}
