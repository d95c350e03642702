//! The sixteen boxes in a page's margins. <https://drafts.csswg.org/css-page/#margin-boxes>

use std::rc::Rc;

use pleach_css::values::{Content as Generated, ContentItem, Display, Image, VerticalAlign};
use pleach_css::{MarginBox, Style};

use super::demand::Demand;
use super::{Strings, Template};
use crate::assets::Assets;
use crate::engine::{
    AutoWidth, Child, Containing, Edges, Engine, Fragment, HeightRule, PageNumbers, Space, Widths,
    margins,
};
use crate::geometry::{Point, Rect, Size};
use crate::tree::{
    Assigned, Container, Content, LayoutBox, PageName, Piece, Replaced, ReplacedKind, TextStyles,
    quotation_marks,
};

/// The margin boxes of one page.
pub(crate) struct MarginBoxes<'t>(Vec<Filled<'t>>);

struct Filled<'t> {
    position: MarginBox,
    node: LayoutBox,
    /// The running element that it shows in place of text.
    element: Option<&'t LayoutBox>,
}

/// The boxes of one margin, from its left or its top, and whether they stand side by side.
const SIDES: [([MarginBox; 3], bool); 4] = {
    use MarginBox::*;
    [
        ([TopLeft, TopCenter, TopRight], true),
        ([RightTop, RightMiddle, RightBottom], false),
        ([BottomLeft, BottomCenter, BottomRight], true),
        ([LeftTop, LeftMiddle, LeftBottom], false),
    ]
};

impl<'t> MarginBoxes<'t> {
    pub(crate) fn new(
        template: &Template,
        strings: &Strings<'t>,
        numbers: PageNumbers<'_>,
        assets: &Assets,
    ) -> Self {
        let boxes = template.margin_boxes.iter();
        Self(
            boxes
                .map(|(position, style)| Filled::new(*position, style, strings, numbers, assets))
                .collect(),
        )
    }

    /// The fragment of each box, with its place on the page.
    pub(crate) fn lay_out<'a>(
        &'a self,
        template: &Template,
        engine: &mut Engine<'a>,
    ) -> Vec<(Point, Fragment<'a>)> {
        let mut placed = Vec::new();
        for filled in &self.0 {
            let margin = margin_of(filled.position, template);
            let side = SIDES
                .iter()
                .find(|(boxes, _)| boxes.contains(&filled.position));
            let area = match side {
                Some(&side) => self.share_of_side(filled.position, side, margin, engine),
                None => margin,
            };
            placed.push(filled.lay_out(area, margin.size(), engine));
        }
        placed
    }

    /// <https://drafts.csswg.org/css-page/#margin-dimension>
    fn share_of_side<'a>(
        &'a self,
        position: MarginBox,
        (boxes, is_across): ([MarginBox; 3], bool),
        margin: Rect,
        engine: &mut Engine<'a>,
    ) -> Rect {
        let room = if is_across {
            margin.width
        } else {
            margin.height
        };
        let [start, middle, end] = boxes.map(|position| {
            let filled = self.0.iter().find(|filled| filled.position == position)?;
            Some(filled.demand(margin.size(), is_across, engine))
        });
        let nothing = Demand::fixed(0.0);
        let (start, end) = (start.unwrap_or(nothing), end.unwrap_or(nothing));
        let sizes = match middle {
            None => {
                let (start, end) = Demand::share(start, end, room);
                [start, 0.0, end]
            }
            Some(middle) => {
                let (middle, _) = Demand::share(middle, start.mirrored_with(end), room);
                let beside = |demand: Demand| {
                    if demand.is_fixed {
                        demand.widths.max
                    } else {
                        (room - middle) / 2.0
                    }
                };
                [beside(start), middle, beside(end)]
            }
        };
        let index = boxes.iter().position(|one| *one == position).unwrap_or(0);
        let size = sizes[index].max(0.0);
        let offset = (room - size) * index as f32 / 2.0;
        match is_across {
            true => Rect::new(margin.x + offset, margin.y, size, margin.height),
            false => Rect::new(margin.x, margin.y + offset, margin.width, size),
        }
    }
}

impl<'t> Filled<'t> {
    fn new(
        position: MarginBox,
        style: &Style,
        strings: &Strings<'t>,
        numbers: PageNumbers<'_>,
        assets: &Assets,
    ) -> Self {
        let style = Rc::new(style.with(|values| {
            let layout = Rc::make_mut(&mut values.layout);
            layout.display = Display::FlowRoot;
            layout.position = Default::default();
            let initial = Style::initial();
            values.columns = initial.columns.clone();
            values.effects = initial.effects.clone();
        }));
        let mut filled = Self {
            position,
            node: LayoutBox::new(style.clone(), PageName::default(), assets),
            element: None,
        };
        let Generated::Items(items) = &style.generated.content else {
            return filled;
        };
        let mut pieces = Vec::new();
        let mut quote_depth = 0;
        for item in items.0.iter() {
            let text = match item {
                ContentItem::Text(text) => Some(text.to_string()),
                ContentItem::Quote(quote) => quotation_marks(*quote, &style, "", &mut quote_depth),
                ContentItem::Counter(name, format) | ContentItem::Counters(name, _, format) => {
                    match &*name.0 {
                        "page" => Some(format.format(numbers.number)),
                        "pages" => Some(format.format(numbers.count as i64)),
                        name => {
                            assets.warn(format!("a page's margin cannot show `counter({name})`; pass it through `string-set`"));
                            None
                        }
                    }
                }
                ContentItem::NamedString(name, occurrence) => {
                    match strings.get(&name.0, false, *occurrence) {
                        Some(Assigned::Text(text)) => Some(text.clone()),
                        _ => None,
                    }
                }
                ContentItem::Element(name, occurrence) => {
                    if let Some(Assigned::Element(element)) =
                        strings.get(&name.0, true, *occurrence)
                    {
                        filled.element = Some(element);
                    }
                    None
                }
                ContentItem::Image(image) => {
                    pieces.extend(picture(image, &style, assets).map(Piece::Box));
                    None
                }
                _ => None,
            };
            pieces.extend(text.map(|text| Piece::Text(text, style.clone(), None)));
        }
        let mut container = Container {
            assets,
            text_styles: &mut TextStyles::default(),
            guesses_direction: false,
        };
        container.fill(&mut filled.node, pieces);
        filled
    }

    fn demand<'a>(&'a self, margin: Size, is_across: bool, engine: &mut Engine<'a>) -> Demand {
        let style = &self.node.style;
        let outside = Edges::of(&self.node, margin.width).total() + margins(style, margin.width);
        let (given, outside) = match is_across {
            true => (
                style.size.width.try_resolve(Some(margin.width)),
                outside.horizontal(),
            ),
            false => (
                style.size.height.try_resolve(Some(margin.height)),
                outside.vertical(),
            ),
        };
        if let Some(given) = given {
            return Demand::fixed(given + outside);
        }
        let widths = match (is_across, self.element) {
            (true, None) => engine.content_widths(&self.node),
            (true, Some(element)) => {
                let containing = Containing {
                    width: margin.width,
                    height: None,
                };
                let [min, max] = [0.0, margin.width].map(|room| {
                    engine
                        .space_for(element, containing, room, AutoWidth::FitContent)
                        .width
                });
                Widths::new(min, max)
            }
            (false, _) => {
                let edges = Edges::of(&self.node, margin.width);
                let (_, height) = self.content(margin.width, edges, engine);
                Widths::fixed(height)
            }
        };
        Demand {
            widths: widths.plus(outside),
            is_fixed: false,
        }
    }

    /// The content in a border box of this width, and its height.
    fn content<'a>(
        &'a self,
        width: f32,
        edges: Edges,
        engine: &mut Engine<'a>,
    ) -> (Vec<Child<'a>>, f32) {
        let total = edges.total();
        let Some(element) = self.element else {
            let space = Space {
                height: HeightRule::FromContent,
                ..Space::new(width, edges, None)
            };
            let laid = engine.layout(&self.node, space, None);
            return (
                laid.fragment.children.clone(),
                laid.size().height - total.vertical(),
            );
        };
        let containing = Containing {
            width: (width - total.horizontal()).max(0.0),
            height: None,
        };
        let outside = margins(&element.style, containing.width);
        let space = engine.space_for(
            element,
            containing,
            containing.width - outside.horizontal(),
            AutoWidth::Fill,
        );
        let laid = engine.layout(element, space, None);
        let height = laid.size().height + outside.vertical();
        let position = Point::new(total.left + outside.left, total.top + outside.top);
        (vec![Child::Box(position, laid.fragment)], height)
    }

    fn lay_out<'a>(
        &'a self,
        area: Rect,
        margin: Size,
        engine: &mut Engine<'a>,
    ) -> (Point, Fragment<'a>) {
        let style = &self.node.style;
        let edges = Edges::of(&self.node, margin.width);
        let total = edges.total();
        let room = area.inset(margins(style, margin.width));
        let width = style
            .size
            .width
            .try_resolve(Some(margin.width))
            .map_or(room.width, |width| width + total.horizontal());
        let height = style
            .size
            .height
            .try_resolve(Some(margin.height))
            .map_or(room.height, |height| height + total.vertical());
        let (children, content_height) = self.content(width, edges, engine);
        let mut fragment = Fragment::new(&self.node, Size::new(width, height), edges, children);
        let free = height - total.vertical() - content_height;
        fragment.shift_content(match style.layout.vertical_align {
            VerticalAlign::Middle => free / 2.0,
            VerticalAlign::Bottom => free,
            _ => 0.0,
        });
        // A box that is smaller than its margin stands next to the page's content, unless `auto` margins move it.
        let share = |ends: [bool; 2], is_before_content: bool| match ends {
            [true, true] => 0.5,
            [true, false] => 1.0,
            [false, true] => 0.0,
            [false, false] => f32::from(u8::from(is_before_content)),
        };
        let is_auto = style.margins().map(|margin| margin.is_none());
        let x = (room.width - width) * share([is_auto.left, is_auto.right], area.x == 0.0);
        let y = (room.height - height) * share([is_auto.top, is_auto.bottom], area.y == 0.0);
        (room.origin() + Point::new(x, y), fragment)
    }
}

/// The corner or the side of the page that a box is in.
fn margin_of(position: MarginBox, template: &Template) -> Rect {
    use MarginBox::*;
    let inner = template.border_box();
    let (left, right) = match position {
        TopLeftCorner | BottomLeftCorner | LeftTop | LeftMiddle | LeftBottom => (0.0, inner.x),
        TopRightCorner | BottomRightCorner | RightTop | RightMiddle | RightBottom => {
            (inner.right(), template.size.width)
        }
        _ => (inner.x, inner.right()),
    };
    let (top, bottom) = match position {
        TopLeftCorner | TopRightCorner | TopLeft | TopCenter | TopRight => (0.0, inner.y),
        BottomLeftCorner | BottomRightCorner | BottomLeft | BottomCenter | BottomRight => {
            (inner.bottom(), template.size.height)
        }
        _ => (inner.y, inner.bottom()),
    };
    Rect::between(left, top, right, bottom)
}

fn picture(image: &Image, parent: &Style, assets: &Assets) -> Option<LayoutBox> {
    let source = assets.generated_image(image)?;
    let mut node = LayoutBox::new(
        Rc::new(parent.anonymous(Display::Inline)),
        PageName::default(),
        assets,
    );
    node.content = Content::Replaced(Box::new(Replaced {
        kind: ReplacedKind::Image(source),
        natural: assets.images.borrow().natural_size(source),
        segment: None,
    }));
    Some(node)
}
