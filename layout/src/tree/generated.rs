//! Generated content: `::before`, `::after` and `::first-letter`. <https://drafts.csswg.org/css-content/>

use std::rc::Rc;

use ahash::AHashMap;
use pleach_core::{Element, Format};
use pleach_css::values::{Content, ContentItem, CounterStyle, Display, Float, Quote, Quotes};
use pleach_css::{Dom, NodeId, Pseudo, Style, StyleId};
use unicode_properties::{GeneralCategory, GeneralCategoryGroup, UnicodeGeneralCategory};
use unicode_segmentation::UnicodeSegmentation;

use super::Piece;
use super::builder::{Builder, Shape};
use super::targets::target_id;

/// A number that is known only once there are pages, and how it is written.
pub(crate) enum PageValue {
    /// The number of the page that it is on.
    Number(CounterStyle),
    /// How many pages there are.
    Count(CounterStyle),
    /// The number of the page that the element with this id is on, or that of a footnote among those of its page.
    Of(Rc<str>, CounterStyle),
}

impl Builder<'_, '_> {
    /// Adds the `::before` or the `::after` of the innermost open element, if it has one.
    pub(super) fn add_pseudo(&mut self, pseudo: Pseudo, element: &Element<'_>) {
        if pseudo == Pseudo::Before && self.current().style.layout.float == Float::Footnote {
            self.add_footnote_marker(element);
        }
        let start = self.outline.length();
        self.add_generated(self.current().style_id, pseudo, |builder, item| {
            builder.add_content(item, Some(element));
        });
        self.note_generated_text(pseudo, start);
    }

    /// Adds a pseudo-element of the element whose style is `origin`, with `add` for each item of its content.
    pub(super) fn add_generated(
        &mut self,
        origin: StyleId,
        pseudo: Pseudo,
        add: impl Fn(&mut Self, &ContentItem),
    ) {
        let Some(style_id) = self.styler.pseudo(origin, pseudo) else {
            return;
        };
        let style = self.styler[style_id].clone();
        let Content::Items(items) = &style.generated.content else {
            return;
        };
        if style.display() == Display::None {
            return;
        }
        self.open_box(style_id, style.clone(), false);
        self.add_marker();
        for item in items.0.iter() {
            add(self, item);
        }
        self.close_box();
    }

    pub(super) fn add_content(&mut self, item: &ContentItem, element: Option<&Element<'_>>) {
        match item {
            ContentItem::Image(image) => self.add_generated_image(image),
            ContentItem::Leader(pattern) => {
                self.push(Piece::Leader(pattern.clone(), self.current().style.clone()))
            }
            ContentItem::Counter(name, style)
                if &*name.0 == "page" && self.counts_pages("page") =>
            {
                self.add_page_value(PageValue::Number(*style));
            }
            ContentItem::Counter(name, style)
                if &*name.0 == "pages" && self.counts_pages("pages") =>
            {
                self.add_page_value(PageValue::Count(*style));
            }
            ContentItem::TargetCounter(target, name, style) if &*name.0 == "page" => {
                if let Some(id) = element.and_then(|element| target_id(target, element)) {
                    self.add_page_value(PageValue::Of(id.into(), *style));
                }
            }
            _ => {
                let text = match element {
                    Some(element) => self.plain_text(item, element),
                    None => self.text_without_element(item),
                };
                self.add_text(&text.unwrap_or_default());
            }
        }
    }

    /// Whether `page` or `pages` has its usual meaning here. A document may also count elements with those names.
    pub(super) fn counts_pages(&self, name: &str) -> bool {
        !self.counters.has_counted(name) || self.is_repeated()
    }

    /// Adds the number of the page that the element with this `id` is on.
    pub(super) fn add_page_reference(&mut self, id: &str) {
        self.add_page_value(PageValue::Of(id.into(), CounterStyle::Decimal));
    }

    pub(super) fn add_page_value(&mut self, value: PageValue) {
        self.has_page_values = true;
        let segment = self.text_segment(false);
        self.push(Piece::PageValue(
            value,
            self.current().style.clone(),
            segment,
        ));
    }

    /// The text of an item that needs no layout.
    pub(super) fn plain_text(
        &mut self,
        item: &ContentItem,
        element: &Element<'_>,
    ) -> Option<String> {
        match item {
            ContentItem::Attribute(name) => element.attr(name).map(str::to_owned),
            ContentItem::TargetText(target, part) => self.target_text(target, *part, element),
            ContentItem::TargetCounter(target, name, style) => {
                let counters = &self.target_state(target, element)?.counters;
                Some(style.format(counters.value(&name.0).unwrap_or(0).into()))
            }
            ContentItem::TargetCounters(target, name, separator, style) => {
                let counters = &self.target_state(target, element)?.counters;
                Some(counters.joined(&name.0, separator, *style))
            }
            _ => self.text_without_element(item),
        }
    }

    fn text_without_element(&mut self, item: &ContentItem) -> Option<String> {
        match item {
            ContentItem::Text(text) => Some(text.to_string()),
            ContentItem::Counter(name, style) => {
                Some(style.format(self.counters.value(&name.0).unwrap_or(0).into()))
            }
            ContentItem::Counters(name, separator, style) => {
                Some(self.counters.joined(&name.0, separator, *style))
            }
            ContentItem::Quote(quote) => {
                let open = &self.open[self.open.len() - 1];
                let language = open.language.as_deref().unwrap_or_default();
                quotation_marks(*quote, &open.style, language, &mut self.quote_depth)
            }
            _ => None,
        }
    }

    /// All the elements, and those with an id by that.
    pub(super) fn dom(&self) -> &(Dom, AHashMap<String, NodeId>) {
        self.dom.get_or_init(|| {
            let dom = Dom::new(self.tree, Format::Pdf);
            let ids = dom
                .ids()
                .rev()
                .filter_map(|node| Some((dom.attr(node, "id")?.to_owned(), node)));
            let ids = ids.collect();
            (dom, ids)
        })
    }

    /// The `::first-letter` that applies in a new box: its own, or that of the block that it is at the start of.
    pub(super) fn first_letter_for(&mut self, style_id: StyleId, style: &Style) -> Option<StyleId> {
        let display = style.display();
        let enclosing = match style.is_out_of_flow() {
            true => None,
            false => self.take_first_letter(),
        };
        let has_lines =
            !display.has_items() && !matches!(display, Display::Table | Display::InlineTable);
        let own = self.styler.pseudo(style_id, Pseudo::FirstLetter);
        own.or(enclosing.filter(|_| !display.is_inline_level()))
            .filter(|_| has_lines)
    }

    pub(super) fn take_first_letter(&mut self) -> Option<StyleId> {
        /// Each element asks, so an unbounded search would be quadratic in the depth.
        const MOST_SEARCHED: usize = 64;
        let mut nearest = self.open.iter_mut().rev().take(MOST_SEARCHED);
        let block = nearest.find(|open| matches!(open.shape, Shape::Box(_)))?;
        block.first_letter.take()
    }

    /// Gives the start of `text` a box of its own, if it is a first letter. Returns the rest.
    pub(super) fn add_first_letter<'t>(&mut self, text: &'t str) -> &'t str {
        let trimmed = text.trim_ascii_start();
        if trimmed.is_empty() {
            return text;
        }
        let Some(style_id) = self.take_first_letter() else {
            return text;
        };
        let (letter, rest) = trimmed.split_at(first_letter_length(trimmed));
        if letter.is_empty() {
            return text;
        }
        self.add_text(&text[..text.len() - trimmed.len()]);
        let mut style = self.styler[style_id].clone();
        if !style.is_floated() {
            style = Rc::new(style.with(|values| {
                let layout = Rc::make_mut(&mut values.layout);
                layout.display = Display::Inline;
                layout.position = Default::default();
            }));
        }
        self.open_box(style_id, style, false);
        self.add_text(letter);
        self.close_box();
        rest
    }
}

/// The start of `text` that `::first-letter` would match.
pub(super) fn first_letter(text: &str) -> &str {
    &text[..first_letter_length(text)]
}

/// The length of the first letter with the punctuation around it. <https://drafts.csswg.org/css-pseudo/#first-letter-pattern>
fn first_letter_length(text: &str) -> usize {
    let is_punctuation = |cluster: &&str| {
        cluster.starts_with(|c: char| {
            let is_joining = matches!(
                c.general_category(),
                GeneralCategory::DashPunctuation | GeneralCategory::ConnectorPunctuation
            );
            c.general_category_group() == GeneralCategoryGroup::Punctuation && !is_joining
        })
    };
    let mut clusters = text.graphemes(true).peekable();
    let before: usize = std::iter::from_fn(|| clusters.next_if(is_punctuation))
        .map(str::len)
        .sum();
    let Some(letter) = clusters
        .next()
        .filter(|letter| !letter.starts_with(char::is_whitespace))
    else {
        return 0;
    };
    before
        + letter.len()
        + clusters
            .take_while(is_punctuation)
            .map(str::len)
            .sum::<usize>()
}

/// The mark for `quote`, which also changes `depth`. <https://drafts.csswg.org/css-content/#quote-values>
pub(crate) fn quotation_marks(
    quote: Quote,
    style: &Style,
    language: &str,
    depth: &mut usize,
) -> Option<String> {
    let level = match quote {
        Quote::Open | Quote::NoOpen => std::mem::replace(depth, *depth + 1),
        Quote::Close | Quote::NoClose => {
            *depth = depth.checked_sub(1)?;
            *depth
        }
    };
    let (open, close) = match &style.list.quotes {
        Quotes::Auto => marks_of_language(language)[level.min(1)],
        Quotes::Pairs(pairs) => {
            let (open, close) = pairs.get(level).or(pairs.last())?;
            (open.as_str(), close.as_str())
        }
    };
    match quote {
        Quote::Open => Some(open.to_owned()),
        Quote::Close => Some(close.to_owned()),
        Quote::NoOpen | Quote::NoClose => None,
    }
}

/// The outer and the inner quotation marks of a language.
fn marks_of_language(language: &str) -> [(&'static str, &'static str); 2] {
    let primary = language.split(['-', '_']).next().unwrap_or_default();
    match primary.to_ascii_lowercase().as_str() {
        "de" | "cs" | "sk" | "sl" => [("„", "“"), ("‚", "‘")],
        "fr" => [("«", "»"), ("«", "»")],
        "it" | "el" | "ca" => [("«", "»"), ("“", "”")],
        "ru" | "uk" => [("«", "»"), ("„", "“")],
        "pl" | "ro" | "hu" => [("„", "”"), ("«", "»")],
        "sv" | "fi" => [("”", "”"), ("’", "’")],
        "ja" => [("「", "」"), ("『", "』")],
        _ => [("“", "”"), ("‘", "’")],
    }
}
