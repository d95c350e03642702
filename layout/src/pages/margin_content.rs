//! Makes the content of a margin box for one page. <https://drafts.csswg.org/css-page/#populating-margin-boxes>

use std::rc::Rc;

use pleach_css::Style;
use pleach_css::values::{Content as Generated, ContentItem, Display, Image, Name, VerticalAlign};

use super::counters::{changed, restarts};
use super::{PageCounters, Strings};
use crate::assets::Assets;
use crate::engine::PageNumbers;
use crate::tree::{
    Container, Content, LayoutBox, PageName, Piece, Replaced, ReplacedKind, TextStyles,
    quotation_marks,
};

/// What the margins of one page can show.
#[derive(Clone, Copy)]
pub(crate) struct PageContext<'a, 't> {
    pub(crate) strings: &'a Strings<'t>,
    pub(crate) counters: &'a PageCounters,
    pub(crate) numbers: PageNumbers<'a>,
    pub(crate) assets: &'a Assets,
}

/// A margin box with its content.
pub(super) struct Filled<'t> {
    pub(super) node: LayoutBox,
    /// The running element that it shows in place of text.
    pub(super) element: Option<&'t LayoutBox>,
}

impl<'t> Filled<'t> {
    pub(super) fn new(style: &Style, page: PageContext<'_, 't>) -> Self {
        let assets = page.assets;
        let style = Rc::new(style.with(|values| {
            let layout = Rc::make_mut(&mut values.layout);
            layout.display = Display::FlowRoot;
            layout.position = Default::default();
            layout.float = Default::default();
            let initial = Style::initial();
            values.columns = initial.columns.clone();
            // Chromium does not move a margin box at all, and WeasyPrint only by `transform`.
            let effects = Rc::make_mut(&mut values.effects);
            effects.translate = initial.effects.translate.clone();
            effects.rotate = initial.effects.rotate.clone();
            effects.scale = initial.effects.scale.clone();
        }));
        let mut filled = Self {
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
                ContentItem::Quote(quote) => quotation_marks(*quote, &style, "", &mut quote_depth),
                ContentItem::Element(name, occurrence) => {
                    filled.element = page.strings.element(name, *occurrence).or(filled.element);
                    None
                }
                ContentItem::Image(image) => {
                    pieces.extend(picture(image, &style, assets).map(Piece::Box));
                    None
                }
                _ => page.text(item, &style),
            };
            match (text, pieces.last_mut()) {
                // Adjacent text is joined, so that it is shaped as one.
                (Some(text), Some(Piece::Text(before, ..))) => before.push_str(&text),
                (Some(text), _) => pieces.push(Piece::Text(text, style.clone(), None)),
                (None, _) => {}
            }
        }
        if filled.element.is_some() && !pieces.is_empty() {
            assets.warn(
                "a margin box with `element()` shows nothing else; put the rest in that element",
            );
        }
        let mut container = Container {
            assets,
            text_styles: &mut TextStyles::default(),
            guesses_direction: false,
        };
        container.fill(&mut filled.node, pieces);
        filled
    }

    /// A box with no style of its own, which has `element` in the middle of its height.
    pub(super) fn around(element: &'t LayoutBox, assets: &Assets) -> Self {
        let style = Style::initial()
            .anonymous(Display::FlowRoot)
            .with(|values| {
                Rc::make_mut(&mut values.layout).vertical_align = VerticalAlign::Middle;
            });
        Self {
            node: LayoutBox::new(Rc::new(style), PageName::default(), assets),
            element: Some(element),
        }
    }
}

impl PageContext<'_, '_> {
    /// The text of an item in a margin box with this style.
    fn text(&self, item: &ContentItem, style: &Style) -> Option<String> {
        match item {
            ContentItem::Text(text) => Some(text.to_string()),
            ContentItem::NamedString(name, occurrence) => {
                self.strings.text(name, *occurrence).map(str::to_owned)
            }
            ContentItem::Counter(name, format) => {
                Some(format.format(self.counter_values(name, style).pop()?))
            }
            ContentItem::Counters(name, separator, format) => {
                let values = self.counter_values(name, style).into_iter();
                let numbers: Vec<_> = values.map(|value| format.format(value)).collect();
                Some(numbers.join(separator))
            }
            _ => None,
        }
    }

    /// The counters of this name as a margin box sees them. What its style does to one stays inside it.
    fn counter_values(&self, name: &Name, style: &Style) -> Vec<i64> {
        let mut values = match &*name.0 {
            "pages" => return vec![self.numbers.count as i64],
            "page" => vec![self.numbers.number],
            _ => self.counters.values(name, self.strings),
        };
        let innermost = values.pop().unwrap_or(0);
        if restarts(name, style) {
            values.clear();
        }
        values.push(changed(innermost, name, style));
        values
    }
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
