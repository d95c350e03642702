//! The size and the margins of pages.

use std::str::FromStr;

use pleach_core::{Error, ErrorKind};
use pleach_css::values::{Length, Sides};
use pleach_layout::geometry::Size;

use super::write::POINTS_PER_PIXEL;

/// Points in a millimetre.
const MM: f32 = 72.0 / 25.4;

/// The size of a page.
///
/// It parses from what CSS takes for `size`: `"letter"`, `"a4 landscape"` or `"80mm 200mm"`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PageSize {
    width: f32,
    height: f32,
}

/// Which page a header or a footer is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PageNumber {
    /// The page's number, from 1.
    pub number: usize,
    /// How many pages there are.
    pub count: usize,
}

impl PageSize {
    /// 297 × 420 mm.
    pub const A3: Self = Self::mm(297.0, 420.0);
    /// 210 × 297 mm.
    pub const A4: Self = Self::mm(210.0, 297.0);
    /// 148 × 210 mm.
    pub const A5: Self = Self::mm(148.0, 210.0);
    /// 8.5 × 11 inches.
    pub const LETTER: Self = Self::points(612.0, 792.0);
    /// 8.5 × 14 inches.
    pub const LEGAL: Self = Self::points(612.0, 1008.0);

    /// A size in millimetres. Each side is kept between one inch and 200, the most that PDF allows.
    pub const fn mm(width: f32, height: f32) -> Self {
        Self::points(width * MM, height * MM)
    }

    /// The same size, with the long side across.
    #[must_use]
    pub const fn landscape(self) -> Self {
        Self {
            width: self.width.max(self.height),
            height: self.width.min(self.height),
        }
    }

    pub(super) fn in_pixels(self) -> Size {
        Size::new(
            self.width / POINTS_PER_PIXEL,
            self.height / POINTS_PER_PIXEL,
        )
    }

    /// Unlike `clamp`, this gives a number for NaN too.
    #[allow(clippy::manual_clamp)]
    const fn points(width: f32, height: f32) -> Self {
        Self {
            width: width.max(72.0).min(14_400.0),
            height: height.max(72.0).min(14_400.0),
        }
    }
}

impl FromStr for PageSize {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let lower = text.to_ascii_lowercase();
        let (turns, names): (Vec<&str>, Vec<&str>) = words(&lower)
            .into_iter()
            .partition(|word| matches!(*word, "landscape" | "portrait"));
        let size = match names[..] {
            [] if !turns.is_empty() => Some(Self::A4),
            ["a3"] => Some(Self::A3),
            ["a4" | "auto"] => Some(Self::A4),
            ["a5"] => Some(Self::A5),
            ["a6"] => Some(Self::mm(105.0, 148.0)),
            ["b4"] => Some(Self::mm(250.0, 353.0)),
            ["b5"] => Some(Self::mm(176.0, 250.0)),
            ["letter"] => Some(Self::LETTER),
            ["legal"] => Some(Self::LEGAL),
            ["ledger" | "tabloid"] => Some(Self::points(792.0, 1224.0)),
            [width, height] | [width @ height]
                if names.iter().all(|name| name.ends_with(char::is_alphabetic)) =>
            {
                points(width)
                    .zip(points(height))
                    .map(|(width, height)| Self::points(width, height))
            }
            _ => None,
        };
        let Some(size) = size else {
            let message = format!("`{text}` is not a page size");
            let help = "write a name such as `a4` or `letter landscape`, or two lengths such as `80mm 200mm`";
            return Err(Error::new(ErrorKind::InvalidOption, message).with_help(help));
        };
        match turns.contains(&"landscape") {
            true => Ok(size.landscape()),
            false => Ok(size),
        }
    }
}

/// The margins of a page.
///
/// They parse from one to four lengths, as in CSS: `15mm`, `1in 2cm`. A bare number is millimetres.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Margins([f32; 4]);

impl Margins {
    /// The same margin on every side, in millimetres.
    pub const fn mm(all: f32) -> Self {
        Self([all * MM; 4])
    }

    /// Each margin, in millimetres.
    pub const fn sides_mm(top: f32, right: f32, bottom: f32, left: f32) -> Self {
        Self([top * MM, right * MM, bottom * MM, left * MM])
    }

    pub(super) fn in_pixels(self) -> Sides<f32> {
        // A margin that is negative or not a number is no margin.
        let [top, right, bottom, left] = self.0.map(|points| points.max(0.0) / POINTS_PER_PIXEL);
        Sides {
            top,
            right,
            bottom,
            left,
        }
    }
}

impl FromStr for Margins {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let length = |word: &str| {
            let bare = word.parse::<f32>().ok().map(|mm| mm * MM);
            let length = bare.or_else(|| points(word))?;
            (0.0..f32::INFINITY).contains(&length).then_some(length)
        };
        let lower = text.to_ascii_lowercase().replace(',', " ");
        let lengths: Option<Vec<f32>> = words(&lower).into_iter().map(length).collect();
        match lengths.as_deref().and_then(Sides::spread) {
            Some(sides) => Ok(Self(sides.clockwise())),
            None => Err(
                Error::new(ErrorKind::InvalidOption, format!("`{text}` are no margins"))
                    .with_help("write one to four lengths, in mm, cm, in, pt or px"),
            ),
        }
    }
}

/// Splits `text` at the white space that is outside parentheses.
fn words(text: &str) -> Vec<&str> {
    let mut depth = 0_usize;
    let is_gap = |c: char| {
        match c {
            '(' => depth += 1,
            ')' => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth == 0 && c.is_whitespace()
    };
    text.split(is_gap).filter(|word| !word.is_empty()).collect()
}

/// A CSS length, in points.
fn points(word: &str) -> Option<f32> {
    // These are not taken through pixels, so that `80mm` is exactly what `mm(80.0)` gives.
    for (unit, points) in [("mm", MM), ("cm", 72.0 / 2.54), ("in", 72.0), ("pt", 1.0)] {
        if let Some(Ok(number)) = word.strip_suffix(unit).map(str::parse::<f32>) {
            return number.is_finite().then_some(number * points);
        }
    }
    Some(Length::from_css(word)?.0 * POINTS_PER_PIXEL)
}
