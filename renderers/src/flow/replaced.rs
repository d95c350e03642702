//! Elements that stand for something other than their content: images, controls and media.

use std::rc::Rc;

use pleach_core::{Element, Format, Step, Visitor, Warning, WarningKind};
use pleach_css::StyleId;

use super::builder::Builder;
use super::style::shows_picture;
use super::tag::Tag;
use super::{Image, Inline, Link, Mark};

/// Reads the inside of one element apart from the flow.
pub(super) struct Capture {
    tag: Tag,
    style: StyleId,
    /// How many elements are open inside it.
    depth: usize,
    /// The chosen option, or a picture's label.
    text: String,
    /// The depth of the element whose text is wanted, while it is open.
    reading: Option<usize>,
    /// The address of a video or a frame.
    source: Option<String>,
    has_chosen: bool,
}

impl Capture {
    pub(super) fn new(tag: Tag, style: StyleId, element: &Element<'_>) -> Self {
        let label = element
            .attr("aria-label")
            .or_else(|| element.attr("title"))
            .filter(|_| matches!(tag, Tag::Svg | Tag::Embedded));
        Self {
            tag,
            style,
            depth: 0,
            text: label.unwrap_or_default().to_owned(),
            reading: None,
            source: element.attr("src").map(str::to_owned),
            has_chosen: label.is_some(),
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

    fn close(&mut self, _: &Element<'_>) {
        self.reading = self.reading.filter(|&depth| depth != self.depth);
        self.depth -= 1;
    }

    fn text(&mut self, text: &str) {
        if self.reading.is_some() {
            self.text.push_str(text);
        }
    }
}

impl Builder<'_> {
    pub(super) fn finish_capture(&mut self, capture: Capture) {
        let text = one_line(&capture.text);
        let style = capture.style;
        match capture.tag {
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
                let Some(url) = capture.source else { return };
                let label = if text.is_empty() { url.clone() } else { text };
                self.run.space();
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
        if !shows_picture(&self.styler[style]) {
            return;
        }
        let source = element.attr("src").unwrap_or_default().trim();
        let alt = one_line(element.attr("alt").unwrap_or_default());
        if source.is_empty() || self.format == Format::Text {
            // A picture keeps its alt text apart from the words beside it.
            self.run.needs_gap = true;
            self.add_text(&alt, style);
            self.run.needs_gap = true;
            self.has_mute_picture = true;
            return;
        }
        let image = Image {
            source: source.to_owned(),
            alt,
            title: element.attr("title").map(one_line),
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
                Inline::Checkbox(element.attr("checked").is_some()),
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

    pub(super) fn unsupported(&mut self, message: &str) {
        self.document
            .warnings
            .push(Warning::new(WarningKind::Unsupported, message));
    }

    /// Adds a control's text. Its frame, which kept it apart from its neighbours, becomes spaces.
    fn control(&mut self, text: &str, style: StyleId) {
        self.run.space();
        self.add_text(text, style);
        self.run.space();
    }
}

/// `text` with its whitespace collapsed.
pub(crate) fn one_line(text: &str) -> String {
    text.split(|c: char| c == ' ' || c.is_control())
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join(" ")
}
