//! What relative values are relative to, and the size of each unit.

use super::Rgba;
use crate::properties::Font;

/// The size of the area that a document is shown in, in pixels. In PDF it is the page's content.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Viewport {
    /// What `100vw` is.
    pub width: f32,
    /// What `100vh` is.
    pub height: f32,
}

/// The measures of a font that units refer to, as shares of its size.
#[derive(Clone, Copy, Debug)]
pub struct FontMetrics {
    /// What `ex` is.
    pub x_height: f32,
    /// What `cap` is.
    pub cap_height: f32,
    /// What `ch` is: the advance of the digit zero.
    pub zero_width: f32,
    /// What `line-height: normal` is.
    pub line_height: f32,
}

/// Finds the metrics of the font that a style asks for.
pub trait MeasureFont {
    /// The metrics of the first font of `font` that is available.
    fn measure(&self, font: &Font) -> FontMetrics;
}

/// Everything outside a value that its computation needs.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    /// The font that `em` refers to. While a font property is computed, it is the parent's.
    pub(crate) font: &'a Font,
    /// The font that `rem` refers to.
    pub(crate) root_font: &'a Font,
    pub(crate) fonts: Option<&'a dyn MeasureFont>,
    pub(crate) viewport: Viewport,
    /// What `currentColor` is, where it has to be known at once.
    pub(crate) color: Rgba,
    /// Whether a length may leave out `px`, as in quirks mode.
    pub(crate) allows_unitless: bool,
}

impl Viewport {
    /// A desktop window, whose content the formats with no layout take.
    pub const SCREEN: Self = Self {
        width: 1024.0,
        height: 768.0,
    };
}

impl Default for FontMetrics {
    /// The values that CSS prescribes or suggests where no font is known.
    fn default() -> Self {
        Self {
            x_height: 0.5,
            cap_height: 0.7,
            zero_width: 0.5,
            line_height: 1.2,
        }
    }
}

impl Context<'_> {
    /// Runs `read` in the context of no element, which media queries and validation use.
    pub(crate) fn initial<T>(viewport: Viewport, read: impl FnOnce(Context<'_>) -> T) -> T {
        thread_local! {
            static FONT: Font = Font::default();
        }
        FONT.with(|font| {
            read(Context {
                font,
                root_font: font,
                fonts: None,
                viewport,
                color: Rgba::BLACK,
                allows_unitless: false,
            })
        })
    }

    /// How many pixels one `unit` is. <https://drafts.csswg.org/css-values/#lengths>
    pub(crate) fn pixels_in(&self, unit: &str) -> Option<f32> {
        const INCH: f32 = 96.0;
        match unit {
            "px" => Some(1.0),
            "pt" => Some(INCH / 72.0),
            "pc" => Some(INCH / 6.0),
            "in" => Some(INCH),
            "cm" => Some(INCH / 2.54),
            "mm" => Some(INCH / 25.4),
            "q" => Some(INCH / 101.6),
            _ => self
                .font_unit(unit, self.font)
                .or_else(|| self.font_unit(unit.strip_prefix('r')?, self.root_font))
                .or_else(|| self.viewport_unit(unit)),
        }
    }

    fn font_unit(&self, unit: &str, font: &Font) -> Option<f32> {
        let size = font.size.pixels;
        let metrics = || match self.fonts {
            Some(fonts) => fonts.measure(font),
            None => FontMetrics::default(),
        };
        Some(match unit {
            "em" | "ic" => size,
            "ex" => size * metrics().x_height,
            "cap" => size * metrics().cap_height,
            "ch" => size * metrics().zero_width,
            "lh" => match font.line_height.pixels(size) {
                Some(height) => height,
                None => size * metrics().line_height,
            },
            _ => return None,
        })
    }

    /// A page never changes its size, so the small, large and dynamic viewports are the same.
    /// With no query container, the container units are theirs too.
    fn viewport_unit(&self, unit: &str) -> Option<f32> {
        let prefixes = ["v", "sv", "lv", "dv", "cq"];
        let axis = prefixes.iter().find_map(|start| unit.strip_prefix(start))?;
        let Viewport { width, height } = self.viewport;
        let whole = match axis {
            "w" | "i" => width,
            "h" | "b" => height,
            "min" => width.min(height),
            "max" => width.max(height),
            _ => return None,
        };
        Some(whole / 100.0)
    }
}
