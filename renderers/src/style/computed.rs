//! An element's computed style. Lengths are in points.

use std::rc::Rc;

use super::Color;

#[derive(Clone, Debug, Default)]
pub(crate) struct Style {
    pub(crate) text: TextStyle,
    pub(crate) boxed: BoxStyle,
}

/// The properties that children inherit.
#[derive(Clone, Debug)]
pub(crate) struct TextStyle {
    /// In lower case. An empty list is the default font.
    pub(crate) families: Rc<[String]>,
    pub(crate) size: f32,
    pub(crate) root_size: f32,
    pub(crate) weight: u16,
    pub(crate) is_italic: bool,
    pub(crate) color: Color,
    pub(crate) line_height: LineHeight,
    pub(crate) letter_spacing: f32,
    pub(crate) indent: f32,
    pub(crate) align: Align,
    /// Whether `align` also places blocks, as the `align` attribute does.
    pub(crate) aligns_blocks: bool,
    pub(crate) is_rtl: Option<bool>,
    pub(crate) transform: Transform,
    pub(crate) keeps_spaces: bool,
    pub(crate) keeps_newlines: bool,
    pub(crate) wraps: bool,
    pub(crate) is_visible: bool,
    pub(crate) is_underlined: bool,
    pub(crate) is_struck: bool,
    /// The background of the inline elements around the text.
    pub(crate) highlight: Option<Color>,
    /// The opaque colour that the element stands on.
    pub(crate) backdrop: Color,
    /// How far the baseline is raised.
    pub(crate) rise: f32,
    pub(crate) marker: Marker,
    pub(crate) cells: Cells,
}

/// The properties that children do not inherit. Sides are top, right, bottom, left.
#[derive(Clone, Debug, Default)]
pub(crate) struct BoxStyle {
    pub(crate) display: Display,
    pub(crate) margin: [Length; 4],
    pub(crate) padding: [Length; 4],
    pub(crate) border: [Border; 4],
    pub(crate) radius: Length,
    pub(crate) background: Option<Color>,
    pub(crate) width: Option<Length>,
    pub(crate) min_width: Option<Length>,
    pub(crate) max_width: Option<Length>,
    pub(crate) height: Option<Length>,
    pub(crate) max_height: Option<Length>,
    pub(crate) sizes_border_box: bool,
    pub(crate) clips: bool,
    pub(crate) is_transparent: bool,
    pub(crate) break_before: Break,
    pub(crate) break_after: Break,
    pub(crate) break_inside: Break,
    pub(crate) vertical_align: Option<Place>,
    pub(crate) has_fixed_columns: bool,
    pub(crate) flex: Flex,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Display {
    None,
    #[default]
    Inline,
    InlineBlock,
    Block,
    Flex,
    Table,
    Row,
    Cell,
}

/// `points + share × the containing width`, or `auto`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Length {
    pub(crate) points: f32,
    pub(crate) share: f32,
    pub(crate) is_auto: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Border {
    pub(crate) width: f32,
    pub(crate) line: Line,
    /// `None` is the text's colour.
    pub(crate) color: Option<Color>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Line {
    None,
    Solid,
    Dashed,
    Dotted,
    Double,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum LineHeight {
    Factor(f32),
    Points(f32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Align {
    Start,
    End,
    Left,
    Center,
    Right,
    Justify,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Transform {
    None,
    Upper,
    Lower,
    Capitalize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Marker {
    None,
    Disc,
    Circle,
    Square,
    Decimal,
    Alpha { is_upper: bool },
    Roman { is_upper: bool },
}

/// What a table gives its cells.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Cells {
    /// Whether the author has left the table unstyled, so that it gets a typeset look.
    pub(crate) are_typeset: bool,
    pub(crate) are_collapsed: bool,
    pub(crate) have_borders: bool,
    pub(crate) padding: f32,
    pub(crate) spacing: [f32; 2],
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Break {
    #[default]
    Auto,
    Avoid,
    Page,
}

/// Where something goes in the room that it has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Place {
    #[default]
    Stretch,
    Start,
    Center,
    End,
    Between,
    Around,
    Evenly,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Flex {
    pub(crate) is_column: bool,
    pub(crate) wraps: bool,
    pub(crate) justify: Place,
    pub(crate) align_items: Place,
    /// Between rows, and between columns.
    pub(crate) gap: [Length; 2],
    pub(crate) grow: f32,
    pub(crate) is_rigid: bool,
    pub(crate) basis: Option<Length>,
}

impl Default for TextStyle {
    fn default() -> Self {
        Self {
            families: Rc::new([]),
            size: 10.5,
            root_size: 12.0,
            weight: 400,
            is_italic: false,
            color: Color::gray(0x1a),
            line_height: LineHeight::Factor(1.4),
            letter_spacing: 0.0,
            indent: 0.0,
            align: Align::Start,
            aligns_blocks: false,
            is_rtl: None,
            transform: Transform::None,
            keeps_spaces: false,
            keeps_newlines: false,
            wraps: true,
            is_visible: true,
            is_underlined: false,
            is_struck: false,
            highlight: None,
            backdrop: Color::gray(0xff),
            rise: 0.0,
            marker: Marker::Disc,
            cells: Cells::default(),
        }
    }
}

impl Default for Border {
    fn default() -> Self {
        Self {
            width: 2.25,
            line: Line::None,
            color: None,
        }
    }
}

impl Style {
    /// Whether neither the element nor anything in it can be seen.
    pub(crate) fn is_hidden(&self) -> bool {
        let BoxStyle {
            display,
            clips,
            is_transparent,
            width,
            max_width,
            height,
            max_height,
            ..
        } = self.boxed;
        let is_flat = [width, max_width, height, max_height].contains(&Some(Length::ZERO));
        display == Display::None || is_transparent || (clips && is_flat)
    }
}

impl BoxStyle {
    pub(crate) fn is_flex_row(&self) -> bool {
        self.display == Display::Flex && !self.flex.is_column
    }

    pub(crate) fn is_flex_column(&self) -> bool {
        self.display == Display::Flex && self.flex.is_column
    }
}

impl TextStyle {
    /// Whether text can be read. Emails hide some by making it a pixel high.
    pub(crate) fn is_legible(&self) -> bool {
        self.is_visible && self.size > 1.0
    }
}

impl Length {
    pub(crate) const ZERO: Self = Self::points(0.0);
    pub(crate) const AUTO: Self = Self {
        is_auto: true,
        ..Self::ZERO
    };

    pub(crate) const fn points(points: f32) -> Self {
        Self {
            points,
            share: 0.0,
            is_auto: false,
        }
    }

    /// The length, where the containing block is `whole` wide. `auto` is zero.
    pub(crate) fn of(self, whole: f32) -> f32 {
        self.points + self.share * whole
    }
}

impl Border {
    /// The width that the border takes.
    pub(crate) fn used_width(self) -> f32 {
        if self.line == Line::None {
            0.0
        } else {
            self.width
        }
    }
}

impl Marker {
    /// The label of the item `number`, if the list is numbered.
    pub(crate) fn label(self, number: i64) -> Option<String> {
        let (label, is_upper) = match self {
            Self::None | Self::Disc | Self::Circle | Self::Square => return None,
            Self::Alpha { is_upper } if number > 0 => {
                let places = std::iter::successors(Some(number - 1), |rest| {
                    (*rest >= 26).then(|| rest / 26 - 1)
                });
                let letters: Vec<char> = places
                    .map(|rest| char::from(b'a' + (rest % 26) as u8))
                    .collect();
                (letters.iter().rev().collect(), is_upper)
            }
            Self::Roman { is_upper } if (1..4000).contains(&number) => {
                let values = [1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1];
                let mut rest = number as usize;
                let digits = "m cm d cd c xc l xl x ix v iv i"
                    .split(' ')
                    .zip(values)
                    .map(|(digit, value)| {
                        let count = rest / value;
                        rest %= value;
                        digit.repeat(count)
                    });
                (digits.collect(), is_upper)
            }
            _ => (number.to_string(), false),
        };
        Some(if is_upper {
            label.to_ascii_uppercase()
        } else {
            label
        })
    }
}
