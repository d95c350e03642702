//! Reads the inside of one element apart from the flow.

use pleach_core::{Element, Step, Visitor};
use pleach_css::StyleId;

use super::math::MathReader;

/// What is read, and so what becomes of it.
pub(super) enum Subject {
    Select,
    Svg,
    /// Video, audio or a frame.
    Embedded,
    /// The reading of a ruby's base text.
    RubyText,
    /// The bullet or number that starts a paragraph.
    ListMarker,
    /// A script that holds TeX.
    Tex {
        is_block: bool,
    },
    Math {
        is_block: bool,
        reader: Box<MathReader>,
    },
}

pub(super) struct Capture {
    pub(super) subject: Subject,
    pub(super) style: StyleId,
    /// The chosen option, a picture's label, or all the text.
    pub(super) text: String,
    /// The address of a video or a frame.
    pub(super) source: Option<String>,
    /// How many elements are open inside it.
    depth: usize,
    /// The depth of the element whose text is wanted, while it is open.
    reading: Option<usize>,
    has_chosen: bool,
}

impl Capture {
    pub(super) fn new(subject: Subject, style: StyleId, element: &Element<'_>) -> Self {
        let label = element
            .attr("aria-label")
            .or_else(|| element.attr("title"))
            .filter(|_| matches!(subject, Subject::Svg | Subject::Embedded));
        let reads_all = matches!(
            subject,
            Subject::RubyText | Subject::ListMarker | Subject::Tex { .. }
        );
        Self {
            subject,
            style,
            text: label.unwrap_or_default().to_owned(),
            source: element.attr("src").map(str::to_owned),
            depth: 0,
            reading: reads_all.then_some(0),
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
        let is_wanted = match (&mut self.subject, element.name()) {
            (Subject::Math { reader, .. }, _) => return reader.open(element),
            (Subject::Select, "option") => !self.has_chosen || element.attr("selected").is_some(),
            (Subject::Svg, "title") => !self.has_chosen,
            _ => false,
        };
        if is_wanted {
            self.text.clear();
            self.reading = Some(self.depth);
            self.has_chosen = true;
        }
        if element.name() == "source" && self.source.is_none() {
            self.source = element.attr("src").map(str::to_owned);
        }
        Step::Enter
    }

    fn close(&mut self, element: &Element<'_>) {
        if let Subject::Math { reader, .. } = &mut self.subject {
            reader.close(element);
        }
        self.reading = self.reading.filter(|&depth| depth != self.depth);
        self.depth -= 1;
    }

    fn text(&mut self, text: &str) {
        if let Subject::Math { reader, .. } = &mut self.subject {
            reader.text(text);
        } else if self.reading.is_some() {
            self.text.push_str(text);
        }
    }
}
