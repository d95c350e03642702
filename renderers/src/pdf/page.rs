//! The size and the margins of pages.

use std::str::FromStr;

use pleach_core::{Error, ErrorKind, Warning, WarningKind, Warnings};

use crate::style::{Declaration, Units, sides, words};

/// Points in a millimetre.
pub(super) const MM: f32 = 72.0 / 25.4;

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

/// A page and the area on it that content fills, in points from the top left.
#[derive(Clone, Copy, Debug)]
pub(super) struct Geometry {
    pub(super) width: f32,
    pub(super) height: f32,
    /// Top, right, bottom, left.
    pub(super) margins: [f32; 4],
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
                Units::INITIAL
                    .points(width)
                    .zip(Units::INITIAL.points(height))
                    .map(|(width, height)| Self::points(width, height))
            }
            _ => None,
        };
        size.map(|size| if turns.contains(&"landscape") { size.landscape() } else { size }).ok_or_else(|| {
            Error::new(ErrorKind::InvalidOption, format!("`{text}` is not a page size")).with_help(
                "write a name such as `a4` or `letter landscape`, or two lengths such as `80mm 200mm`",
            )
        })
    }
}

/// The margins of a page.
///
/// They parse from one to four lengths, as in CSS: `15mm`, `1in 2cm`. A bare number is millimetres.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Margins(pub(super) [f32; 4]);

impl Margins {
    /// The same margin on every side, in millimetres.
    pub const fn mm(all: f32) -> Self {
        Self([all * MM; 4])
    }

    /// Each margin, in millimetres.
    pub const fn sides_mm(top: f32, right: f32, bottom: f32, left: f32) -> Self {
        Self([top * MM, right * MM, bottom * MM, left * MM])
    }
}

impl FromStr for Margins {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let length = |word: &str| {
            let points = word
                .parse::<f32>()
                .map(|mm| mm * MM)
                .ok()
                .or_else(|| Units::INITIAL.points(word));
            points.filter(|points| (0.0..f32::INFINITY).contains(points))
        };
        sides(&words(&text.to_ascii_lowercase().replace(',', " ")), length)
            .map(Self)
            .ok_or_else(|| {
                Error::new(ErrorKind::InvalidOption, format!("`{text}` are no margins"))
                    .with_help("write one to four lengths, in mm, cm, in, pt or px")
            })
    }
}

impl Geometry {
    /// The page that `@page` describes, but for what the caller has set.
    pub(super) fn new(
        rules: &[Declaration],
        size: Option<PageSize>,
        margins: Option<[f32; 4]>,
        warnings: &mut Warnings,
    ) -> Self {
        let (mut page, mut edges) = (PageSize::A4, [20.0 * MM; 4]);
        for Declaration { name, value, .. } in rules {
            let length = |word: &str| Units::INITIAL.points(&word.to_ascii_lowercase());
            let side = ["margin-top", "margin-right", "margin-bottom", "margin-left"]
                .iter()
                .position(|side| side == name);
            let applied = match (name.as_str(), side) {
                ("size", _) => value.parse().ok().map(|size| page = size),
                ("margin", _) => sides(&words(value), length).map(|all| edges = all),
                (_, Some(side)) => length(value).map(|margin| edges[side] = margin),
                _ => None,
            };
            if applied.is_none() {
                warnings.push(Warning::new(
                    WarningKind::Unsupported,
                    format!("PDF does not support `{name}: {value}` in `@page`"),
                ));
            }
        }
        let PageSize { width, height } = size.unwrap_or(page);
        let mut geometry = Self {
            width,
            height,
            margins: [0.0; 4],
        };
        margins
            .unwrap_or(edges)
            .into_iter()
            .enumerate()
            .for_each(|(side, margin)| geometry.widen_margin(side, margin));
        if margins
            .unwrap_or(edges)
            .iter()
            .zip(geometry.margins)
            .any(|(&asked, given)| asked > given)
        {
            warnings.push(Warning::new(
                WarningKind::Unsupported,
                "a margin is cut down to 35% of the page, to leave room for content",
            ));
        }
        geometry
    }

    /// Makes a margin at least `margin` wide, as far as that leaves room for content.
    pub(super) fn widen_margin(&mut self, side: usize, margin: f32) {
        let most = 0.35
            * if side.is_multiple_of(2) {
                self.height
            } else {
                self.width
            };
        self.margins[side] = self.margins[side].max(margin).min(most);
    }

    pub(super) fn content_width(&self) -> f32 {
        self.width - self.margins[1] - self.margins[3]
    }

    pub(super) fn content_height(&self) -> f32 {
        self.height - self.margins[0] - self.margins[2]
    }
}
