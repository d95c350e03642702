//! Elements that stand for something other than their content: images, controls, media, metadata.

use std::rc::Rc;

use pleach_core::{Element, Format, Step, Visitor, Warning, WarningKind};

use super::builder::Builder;
use super::drawing::Drawing;
use super::{Image, Inline, Link, Mark};
use crate::style::{Length, StyleId, Tag};

/// Reads the inside of one element apart from the flow.
pub(super) struct Capture {
    tag: Tag,
    style: StyleId,
    /// How many elements are open inside it.
    depth: usize,
    /// The title, the chosen option, or a picture's label.
    text: String,
    /// The depth of the element whose text is wanted, while it is open.
    reading: Option<usize>,
    /// The address of a video or a frame.
    source: Option<String>,
    has_chosen: bool,
    /// The source of an `svg` that is to be drawn.
    drawing: Option<Drawing>,
}

impl Capture {
    pub(super) fn new(
        tag: Tag,
        style: StyleId,
        element: &Element<'_>,
        drawing: Option<Drawing>,
    ) -> Self {
        let label = element
            .attr("aria-label")
            .or_else(|| element.attr("title"))
            .filter(|_| matches!(tag, Tag::Svg | Tag::Embedded));
        let (text, source) = (
            label.unwrap_or_default().to_owned(),
            element.attr("src").map(str::to_owned),
        );
        Self {
            tag,
            style,
            depth: 0,
            text,
            reading: (tag == Tag::Title).then_some(0),
            source,
            has_chosen: label.is_some(),
            drawing,
        }
    }

    /// Whether the next end tag is that of the captured element.
    pub(super) fn is_at_top(&self) -> bool {
        self.depth == 0
    }
}

impl Visitor for Capture {
    fn open(&mut self, element: &Element<'_>) -> Step {
        self.depth += 1;
        self.drawing
            .iter_mut()
            .for_each(|drawing| drawing.open(element));
        let is_wanted = match (self.tag, element.name()) {
            (Tag::Select, "option") => !self.has_chosen || element.attr("selected").is_some(),
            (Tag::Svg, "title") => !self.has_chosen,
            _ => false,
        };
        if is_wanted {
            (self.text, self.reading, self.has_chosen) = (String::new(), Some(self.depth), true);
        }
        if element.name() == "source" && self.source.is_none() {
            self.source = element.attr("src").map(str::to_owned);
        }
        Step::Enter
    }

    fn close(&mut self, element: &Element<'_>) {
        self.drawing
            .iter_mut()
            .for_each(|drawing| drawing.close(element));
        self.reading = self.reading.filter(|&depth| depth != self.depth);
        self.depth -= 1;
    }

    fn text(&mut self, text: &str) {
        self.drawing
            .iter_mut()
            .for_each(|drawing| drawing.text(text));
        if self.reading.is_some() {
            self.text.push_str(text);
        }
    }
}

impl Builder {
    pub(super) fn finish_capture(
        &mut self,
        Capture {
            tag,
            style,
            text,
            source,
            drawing,
            ..
        }: Capture,
    ) {
        let text = one_line(&text);
        if let Some(drawing) = drawing {
            let image = Image {
                source: drawing.into_url(),
                alt: text,
                title: None,
                style,
            };
            return self
                .run
                .push(Inline::Image(Box::new(image)), &mut self.document.text);
        }
        match tag {
            Tag::Title => _ = self.document.about.title.get_or_insert(text),
            Tag::Select => self.control(&text, style),
            Tag::Svg => {
                self.unsupported("an inline `svg` is not drawn; its title stands in for it");
                self.has_mute_picture = true;
                self.add_text(&text, style);
            }
            _ => {
                self.unsupported(
                    "video, audio and frames cannot be shown; each is linked to, where it has a `src`",
                );
                let Some(url) = source else { return };
                let label = if text.is_empty() { url.clone() } else { text };
                self.run.space(style);
                self.run.open(Mark::Link(Rc::new(Link {
                    url: url.into(),
                    title: None,
                })));
                self.add_text(&label, style);
                self.run.close();
                self.run.needs_gap = true;
            }
        }
    }

    pub(super) fn image(&mut self, element: &Element<'_>, style: StyleId) {
        let computed = &self.document.styles[style];
        let is_speck =
            |size: Option<Length>| size.is_some_and(|size| size.share == 0.0 && size.points <= 1.5);
        let (source, alt) = (
            element.attr("src").unwrap_or_default().trim(),
            one_line(element.attr("alt").unwrap_or_default()),
        );
        // A picture of a pixel or two is there to track the reader, or to hold a gap open.
        if !computed.text.is_visible
            || is_speck(computed.boxed.width)
            || is_speck(computed.boxed.height)
        {
            return;
        }
        if source.is_empty() || self.format == Format::Text {
            // A picture keeps its alt text apart from the words beside it.
            self.run.needs_gap = true;
            self.add_text(&alt, style);
            return (self.run.needs_gap, self.has_mute_picture) = (true, true);
        }
        let image = Image {
            source: source.to_owned(),
            alt,
            title: element.attr("title").map(one_line),
            style,
        };
        self.run
            .push(Inline::Image(Box::new(image)), &mut self.document.text);
    }

    pub(super) fn input(&mut self, element: &Element<'_>, style: StyleId) {
        match element
            .attr("type")
            .unwrap_or_default()
            .to_ascii_lowercase()
            .as_str()
        {
            "hidden" | "password" => {}
            "checkbox" | "radio" => self.run.push(
                Inline::Checkbox(element.attr("checked").is_some(), style),
                &mut self.document.text,
            ),
            _ => {
                let shown = ["value", "placeholder", "alt"]
                    .iter()
                    .find_map(|name| element.attr(name).filter(|text| !text.is_empty()));
                self.control(shown.unwrap_or_default(), style);
            }
        }
    }

    pub(super) fn meta(&mut self, element: &Element<'_>) {
        if element
            .attr("name")
            .is_some_and(|name| name.eq_ignore_ascii_case("author"))
        {
            self.document.about.author = element.attr("content").map(one_line);
        }
    }

    pub(super) fn unsupported(&mut self, message: &str) {
        self.document
            .warnings
            .push(Warning::new(WarningKind::Unsupported, message));
    }

    /// Adds a control's text. Its frame, which kept it apart from its neighbours, becomes spaces.
    fn control(&mut self, text: &str, style: StyleId) {
        self.run.space(style);
        self.add_text(text, style);
        self.run.space(style);
    }
}

/// `text` with its whitespace collapsed.
pub(crate) fn one_line(text: &str) -> String {
    text.split(|c: char| c == ' ' || c.is_control())
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join(" ")
}
