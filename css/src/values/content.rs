//! Generated content, counters and quotes.
//!
//! <https://drafts.csswg.org/css-content/> and <https://drafts.csswg.org/css-gcpm/>

use std::rc::Rc;

use super::{CounterStyle, Image, Input, List, Name, Parse};
use crate::syntax::Component;

/// The value of `content`.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Content {
    /// `normal`
    #[default]
    Normal,
    /// `none`
    None,
    /// What is generated.
    Items(ContentList),
}

/// One or more pieces of generated content.
#[derive(Clone, Debug, PartialEq)]
pub struct ContentList(pub Rc<[ContentItem]>);

/// One piece of generated content.
#[derive(Clone, Debug, PartialEq)]
pub enum ContentItem {
    /// A string.
    Text(Rc<str>),
    /// `attr(name)`
    Attribute(Rc<str>),
    /// `counter(name, style)`
    Counter(Name, CounterStyle),
    /// `counters(name, separator, style)`
    Counters(Name, Rc<str>, CounterStyle),
    /// An image.
    Image(Image),
    /// A quotation mark.
    Quote(Quote),
    /// `content(part)`: some of the element's own text.
    OwnText(TextPart),
    /// `string(name, which)`: what `string-set` has given this name.
    NamedString(Name, Occurrence),
    /// `element(name, which)`: the running element of this name.
    Element(Name, Occurrence),
    /// `target-counter(target, name, style)`
    TargetCounter(Target, Name, CounterStyle),
    /// `target-counters(target, name, separator, style)`
    TargetCounters(Target, Name, Rc<str>, CounterStyle),
    /// `target-text(target, part)`
    TargetText(Target, TextPart),
    /// `leader(pattern)`: this text, repeated to fill the line.
    Leader(Rc<str>),
}

/// The element that `target-counter()` or `target-text()` refers to.
#[derive(Clone, Debug, PartialEq)]
pub enum Target {
    /// The one that this URL names.
    Url(Rc<str>),
    /// The one that the URL in this attribute names.
    Attribute(Rc<str>),
}

keywords! {
    /// The part of an element's text that `content()` or `target-text()` gives.
    TextPart {
        Text = "text" | "content",
        Before = "before",
        After = "after",
        FirstLetter = "first-letter",
    }
}

keywords! {
    /// The value of `bookmark-state`.
    BookmarkState {
        Open = "open",
        Closed = "closed",
    }
}

/// Prince's `flow: static(name)`, which means `position: running(name)`.
#[derive(Clone, Debug, PartialEq)]
pub struct StaticFlow(pub Name);

keywords! {
    /// A quotation mark, or a change of the depth of quotation with no mark.
    Quote {
        Open = "open-quote",
        Close = "close-quote",
        NoOpen = "no-open-quote",
        NoClose = "no-close-quote",
    }
}

keywords! {
    /// Which of a page's assignments to a name is shown in its margin.
    Occurrence {
        First = "first",
        Start = "start",
        Last = "last",
        FirstExcept = "first-except",
    }
}

/// The value of `quotes`.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Quotes {
    /// Those of the language.
    #[default]
    Auto,
    /// The opening and the closing mark for each depth. There are none for `none`.
    Pairs(Rc<[(String, String)]>),
}

/// The value of `counter-reset`, `counter-increment` or `counter-set`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct CounterChanges(Option<Rc<[CounterChange]>>);

/// A counter's name, and the number that follows it if one does.
pub type CounterChange = (Name, Option<i32>);

/// One assignment of `string-set`.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs)]
pub struct StringAssignment {
    pub name: Name,
    pub content: ContentList,
}

/// The value of `string-set`.
pub type StringSet = super::OrNone<List<StringAssignment>>;

impl Parse for Content {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        if input.eat("normal") {
            return Some(Self::Normal);
        }
        if input.eat("none") {
            return Some(Self::None);
        }
        let items = input.parse()?;
        if input.eat_delimiter('/') {
            let _alternative_text: ContentList = input.parse()?;
        }
        Some(Self::Items(items))
    }
}

/// The label of a bookmark is all the text that its element shows.
impl Default for ContentList {
    fn default() -> Self {
        let parts = [TextPart::Before, TextPart::Text, TextPart::After];
        Self(Rc::new(parts.map(ContentItem::OwnText)))
    }
}

impl Parse for ContentList {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        let items: Vec<ContentItem> = input.repeated();
        (!items.is_empty()).then(|| Self(items.into()))
    }
}

impl Parse for ContentItem {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        if let Some(text) = input.string() {
            return Some(Self::Text(text.into()));
        }
        if let Some(quote) = input.parse() {
            return Some(Self::Quote(quote));
        }
        if let Some(image) = input.parse() {
            return Some(Self::Image(image));
        }
        let (name, mut arguments) = input.function()?;
        let item = function(name, &mut arguments)?;
        arguments.finish(item)
    }
}

fn function(name: &str, input: &mut Input<'_>) -> Option<ContentItem> {
    Some(match name {
        "attr" => ContentItem::Attribute(input.keyword()?.into()),
        "counter" => ContentItem::Counter(input.parse()?, last_argument(input)?),
        "counters" => {
            let name = input.parse()?;
            input.expect(',')?;
            ContentItem::Counters(name, input.string()?.into(), last_argument(input)?)
        }
        "content" => ContentItem::OwnText(input.parse().unwrap_or_default()),
        "string" => ContentItem::NamedString(input.parse()?, last_argument(input)?),
        "element" | "flow" => ContentItem::Element(input.parse()?, last_argument(input)?),
        "target-counter" => {
            let target = input.parse()?;
            input.expect(',')?;
            ContentItem::TargetCounter(target, input.parse()?, last_argument(input)?)
        }
        "target-counters" => {
            let target = input.parse()?;
            input.expect(',')?;
            let name = input.parse()?;
            input.expect(',')?;
            let separator = input.string()?.into();
            ContentItem::TargetCounters(target, name, separator, last_argument(input)?)
        }
        "target-text" | "target-content" => {
            ContentItem::TargetText(input.parse()?, last_argument(input)?)
        }
        "leader" => ContentItem::Leader(match input.keyword() {
            None => input.string()?.into(),
            Some("dotted") => ".".into(),
            Some("solid") => "_".into(),
            Some("space") => " ".into(),
            Some(_) => return None,
        }),
        _ => return None,
    })
}

/// Reads an argument that may be left out, with the comma before it.
fn last_argument<T: Parse + Default>(input: &mut Input<'_>) -> Option<T> {
    match input.eat_delimiter(',') {
        true => input.parse(),
        false => Some(T::default()),
    }
}

impl Parse for Target {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        if let Some(mut arguments) = input.call("attr") {
            // A type may follow the name, as in `attr(href url)`.
            return Some(Self::Attribute(arguments.keyword()?.into()));
        }
        match input.next()? {
            Component::Url(url) | Component::String(url) => Some(Self::Url((**url).into())),
            _ => None,
        }
    }
}

impl Parse for StaticFlow {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        input.call("static")?.parse_all().map(Self)
    }
}

impl Parse for Quotes {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        if input.eat("auto") {
            return Some(Self::Auto);
        }
        let mut pairs = Vec::new();
        while let Some(open) = input.string() {
            pairs.push((open.to_owned(), input.string()?.to_owned()));
        }
        (!pairs.is_empty() || input.eat("none")).then(|| Self::Pairs(pairs.into()))
    }
}

impl CounterChanges {
    /// The changes, in order.
    pub fn all(&self) -> &[CounterChange] {
        self.0.as_deref().unwrap_or_default()
    }
}

impl Parse for CounterChanges {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        if input.eat("none") {
            return Some(Self::default());
        }
        let mut changes = Vec::new();
        while let Some(name) = input.parse::<Name>() {
            if name.0.eq_ignore_ascii_case("none") {
                return None;
            }
            changes.push((name, input.parse()));
        }
        (!changes.is_empty()).then(|| Self(Some(changes.into())))
    }
}

impl Parse for StringAssignment {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        Some(Self {
            name: input.parse()?,
            content: input.parse()?,
        })
    }
}
