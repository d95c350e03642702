//! Collects the pages of a test, and says where things are on them, in whole pixels.

use pleach_core::Result;
use pleach_css::values::Rgba;

use crate::display::{Gradient, Item, Page, Segment, Shape, Tiles};
use crate::fonts::Fonts;
use crate::geometry::{Matrix, Point, Rect, Size};
use crate::images::{Data, Images};
use crate::{Finished, PageSink};

/// What has been drawn, in the order of painting.
#[derive(Default)]
pub(super) struct Document {
    pub(super) runs: Vec<Run>,
    pub(super) fills: Vec<Fill>,
    images: Vec<[i32; 4]>,
    items: Vec<Drawn>,
    page_count: usize,
    pub(super) warnings: Vec<String>,
    /// The PDF that each SVG has become.
    pub(super) drawings: Vec<Vec<u8>>,
}

/// An [`Item`] that shares nothing, so that it can leave the thread of the layout.
#[derive(Debug)]
pub(super) enum Drawn {
    Fill(Shape, Rgba),
    Gradient(Gradient),
    Tiles(Tiles),
    Text,
    PushOpacity(f32),
    Pop,
    Other,
}

/// A run of text.
#[derive(Debug)]
pub(super) struct Run {
    pub(super) text: String,
    pub(super) page: usize,
    pub(super) left: i32,
    pub(super) right: i32,
    pub(super) baseline: i32,
    pub(super) is_repeated: bool,
}

/// The bounds of what can be seen of a shape in one of the named colours.
pub(super) struct Fill {
    pub(super) name: char,
    page: usize,
    rect: [i32; 4],
}

impl Document {
    pub(super) fn items(&self) -> impl Iterator<Item = &Drawn> {
        self.items.iter()
    }

    /// The bounds of what can be seen of each image.
    pub(super) fn images(&self) -> Vec<[i32; 4]> {
        self.images.clone()
    }

    pub(super) fn text(&self) -> String {
        self.runs.iter().map(|run| &*run.text).collect()
    }

    #[track_caller]
    pub(super) fn run(&self, text: &str) -> &Run {
        let run = self.runs.iter().find(|run| run.text == text);
        run.unwrap_or_else(|| panic!("no run `{text}` in {:?}", self.runs))
    }

    pub(super) fn pages_of<const N: usize>(&self, texts: [&str; N]) -> [usize; N] {
        texts.map(|text| self.run(text).page)
    }

    /// The page and the rectangle of everything in the colour `name`.
    pub(super) fn fragments(&self, name: char) -> Vec<(usize, [i32; 4])> {
        let named = self.fills.iter().filter(|fill| fill.name == name);
        named.map(|fill| (fill.page, fill.rect)).collect()
    }

    /// The only rectangle in the colour `name`.
    #[track_caller]
    pub(super) fn rect(&self, name: char) -> [i32; 4] {
        match self.fragments(name)[..] {
            [(0, rect)] => rect,
            ref others => panic!("`{name}` is not one rectangle on the first page: {others:?}"),
        }
    }
}

impl PageSink for Document {
    type Writer = ();

    fn start(&mut self) {}

    fn page(&mut self, (): &mut (), page: Page, fonts: &mut Fonts, _: &mut Images) -> Result<()> {
        let mut matrix = Matrix::IDENTITY;
        let mut clip = Rect::at(Point::default(), page.size);
        let mut saved = Vec::new();
        for item in &page.items {
            if matches!(
                item,
                Item::PushClip(_) | Item::PushTransform(_) | Item::PushOpacity(_)
            ) {
                saved.push((matrix, clip));
            }
            let seen = move |rect| matrix.bounds(rect).intersection(clip);
            match item {
                Item::PushClip(shape) => clip = seen(bounds(shape)),
                Item::PushTransform(inner) => matrix = matrix.after(*inner),
                Item::Pop => (matrix, clip) = saved.pop().expect("a pop has no push"),
                Item::Image(_, rect, _) => self.images.push(rounded(seen(*rect))),
                Item::Fill(shape, color) => self.fills.extend(name_of(*color).map(|name| Fill {
                    name,
                    page: self.page_count,
                    rect: rounded(seen(bounds(shape))),
                })),
                Item::Text(text) => {
                    let start = matrix.apply(text.origin);
                    let end = matrix.apply(text.origin + Point::new(text.width, 0.0));
                    assert!((start.x + start.y + end.x).is_finite(), "{text:?}");
                    self.runs.push(Run {
                        text: text
                            .words
                            .iter()
                            .map(|&word| &*fonts.word(word).text)
                            .collect(),
                        page: self.page_count,
                        left: start.x.round() as i32,
                        right: end.x.round() as i32,
                        baseline: start.y.round() as i32,
                        is_repeated: text.segment.is_none(),
                    });
                }
                _ => {}
            }
        }
        assert!(saved.is_empty(), "a push has no pop");
        self.items.extend(page.items.into_iter().map(Drawn::from));
        self.page_count += 1;
        Ok(())
    }

    fn finish(&mut self, (): (), finished: Finished) -> Result<()> {
        self.warnings = finished.warnings.iter().map(ToString::to_string).collect();
        for picture in finished.images.pictures {
            if let Data::Page(pdf, _) = picture.data {
                self.drawings.push(pdf);
            }
        }
        Ok(())
    }
}

impl From<Item> for Drawn {
    fn from(item: Item) -> Self {
        match item {
            Item::Fill(shape, color) => Self::Fill(shape, color),
            Item::Gradient(gradient) => Self::Gradient(Gradient::clone(&gradient)),
            Item::Tiles(tiles) => Self::Tiles(*tiles),
            Item::Text(_) => Self::Text,
            Item::PushOpacity(opacity) => Self::PushOpacity(opacity),
            Item::Pop => Self::Pop,
            _ => Self::Other,
        }
    }
}

/// The left, the top, the width and the height.
pub(super) fn rounded(rect: Rect) -> [i32; 4] {
    [rect.x, rect.y, rect.width, rect.height].map(|length| length.round() as i32)
}

/// The first hexadecimal digit of a colour such as `#a00001`.
fn name_of(color: Rgba) -> Option<char> {
    let digit = char::from_digit(u32::from(color.red / 16), 16);
    digit.filter(|_| color.green == 0 && color.blue == 1)
}

fn bounds(shape: &Shape) -> Rect {
    let path = match shape {
        Shape::Rect(rect) => return *rect,
        Shape::Path(path) => path,
    };
    let ends = path.iter().filter_map(|segment| match *segment {
        Segment::Move(end) | Segment::Line(end) | Segment::Curve(_, _, end) => {
            Some(Rect::at(end, Size::default()))
        }
        Segment::Close => None,
    });
    ends.reduce(Rect::union).unwrap_or_default()
}
