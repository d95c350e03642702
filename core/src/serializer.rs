//! HTML syntax, node by node. Shapes are compiled with it, and the HTML renderer writes with it.

use smallvec::SmallVec;

use crate::buffer::{push, push_escaped};
use crate::tags::{Content, lowercase};
use crate::{Attribute, Element, Step, Visitor};

/// Writes nodes so that an HTML parser reads the same nodes back.
#[derive(Default)]
pub struct Serializer {
    /// What has been written.
    pub out: String,
    /// The mode inside each open element.
    modes: SmallVec<[Mode; 32]>,
    /// Whether a parser would drop a newline written now.
    drops_newline: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Html,
    Void,
    RawText,
    Svg,
    MathMl,
}

impl Serializer {
    /// Makes a serializer that appends to `out`.
    pub fn new(out: String) -> Self {
        Self {
            out,
            ..Self::default()
        }
    }

    /// Whether markup serialized on its own is right at this point too.
    #[inline]
    pub fn is_neutral(&self) -> bool {
        self.mode() == Mode::Html && !self.drops_newline
    }

    /// Starts a start tag.
    pub fn begin_tag(&mut self, name: &str) {
        self.out.push('<');
        push(&mut self.out, name);
    }

    pub(crate) fn attr(&mut self, attr: &Attribute<'_>) {
        self.attr_parts(attr.name, attr.value);
    }

    /// Adds an attribute to the open start tag.
    pub fn attr_parts(&mut self, name: &str, value: Option<&str>) {
        self.out.push(' ');
        push(&mut self.out, name);
        if let Some(value) = value {
            self.out.push_str("=\"");
            push_escaped(&mut self.out, value);
            self.out.push('"');
        }
    }

    /// Ends the start tag of `element`.
    pub fn end_tag(&mut self, element: &Element<'_>) {
        let (outer, content) = (self.mode(), Content::of(element.name));
        let foreign = matches!(outer, Mode::Svg | Mode::MathMl);
        let holds_html = || {
            element.attr("encoding").is_some_and(|encoding| {
                ["text/html", "application/xhtml+xml"]
                    .iter()
                    .any(|html| html.eq_ignore_ascii_case(encoding))
            })
        };
        let mode = match (outer, lowercase(element.name, &mut [0; 16])) {
            _ if content == Content::Void => Mode::Void,
            (Mode::Svg, b"foreignobject" | b"desc" | b"title") => Mode::Html,
            (Mode::MathMl, b"mi" | b"mo" | b"mn" | b"ms" | b"mtext") => Mode::Html,
            (Mode::MathMl, b"annotation-xml") if holds_html() => Mode::Html,
            (_, b"svg") => Mode::Svg,
            _ if foreign => outer,
            (_, b"math") => Mode::MathMl,
            _ if content.is_raw_text() => Mode::RawText,
            _ => Mode::Html,
        };
        // SVG and MathML have no void elements, but honour a closing slash.
        self.out.push_str(if foreign && mode == Mode::Void {
            "/>"
        } else {
            ">"
        });
        self.drops_newline = !foreign && content == Content::Preformatted;
        self.modes.push(mode);
    }

    /// Writes an end tag, unless the element is void.
    pub(crate) fn end(&mut self, name: &str) {
        self.drops_newline = false;
        if self.modes.pop() != Some(Mode::Void) {
            self.out.push_str("</");
            push(&mut self.out, name);
            self.out.push('>');
        }
    }

    #[inline]
    fn mode(&self) -> Mode {
        self.modes.last().copied().unwrap_or(Mode::Html)
    }
}

impl Visitor for Serializer {
    fn open(&mut self, element: &Element<'_>) -> Step {
        self.begin_tag(element.name);
        element.attrs.iter().for_each(|attr| self.attr(attr));
        self.end_tag(element);
        Step::Enter
    }

    fn close(&mut self, element: &Element<'_>) {
        self.end(element.name);
    }

    fn text(&mut self, text: &str) {
        // Parsers drop one newline after <pre>, so a leading newline is written twice.
        if std::mem::take(&mut self.drops_newline) && text.starts_with('\n') {
            self.out.push('\n');
        }
        match self.mode() {
            // The builder has made sure that this text cannot end its element.
            Mode::RawText => self.out.push_str(text),
            _ => push_escaped(&mut self.out, text),
        }
    }

    fn raw(&mut self, html: &str) {
        self.drops_newline = false;
        self.out.push_str(html);
    }

    fn comment(&mut self, text: &str) {
        ["<!--", text, "-->"]
            .into_iter()
            .for_each(|part| self.raw(part));
    }

    fn doctype(&mut self, doctype: &str) {
        [
            if doctype.starts_with('?') {
                "<"
            } else {
                "<!DOCTYPE "
            },
            doctype,
            ">",
        ]
        .into_iter()
        .for_each(|part| self.raw(part));
    }
}
