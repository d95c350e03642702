//! The plain visitor for every dialect. Those that are XML differ in more than their doctype.

use std::borrow::Cow;
use std::mem;

use pleach_core::internal::Output;
use pleach_core::internal::tags::Content;
use pleach_core::{Dialect, Element, Step, Visitor};

pub(super) struct Dialected<'w> {
    pub(super) output: Output<'w>,
    dialect: Dialect,
    /// Whether a start tag lacks its `>`, since it may yet turn out to be that of an empty element.
    is_in_tag: bool,
    /// Whether text is the code of an XHTML script or stylesheet.
    is_code: bool,
    /// How many `svg` and `math` elements are open. In them, code is ordinary text.
    foreign_depth: usize,
}

impl<'w> Dialected<'w> {
    pub(super) fn new(output: Output<'w>, dialect: Dialect) -> Self {
        Self {
            output,
            dialect,
            is_in_tag: false,
            is_code: false,
            foreign_depth: 0,
        }
    }

    fn out(&mut self) -> &mut String {
        let out = &mut self.output.html.out;
        out.push_str(if mem::take(&mut self.is_in_tag) {
            ">"
        } else {
            ""
        });
        out
    }

    fn attr(&mut self, name: &str, value: &str) {
        let out = &mut self.output.html.out;
        out.extend([" ", name, "=\""]);
        // An XML parser turns plain newlines and tabs in a value into spaces. XHTML keeps HTML's spelling.
        push_escaped(out, value, |c| {
            self.dialect == Dialect::Xml && matches!(c, '\n' | '\t')
        });
        out.push('"');
    }
}

impl Visitor for Dialected<'_> {
    fn open(&mut self, element: &Element<'_>) -> Step {
        if !self.output.drain() {
            return Step::Stop;
        } else if !self.dialect.is_xml() {
            return self.output.html.open(element);
        }
        let name = element.name();
        self.out().extend(["<", name]);
        let namespace = match name {
            "html" => Some("http://www.w3.org/1999/xhtml"),
            "svg" => Some("http://www.w3.org/2000/svg"),
            "math" => Some("http://www.w3.org/1998/Math/MathML"),
            _ => None,
        };
        if let Some(namespace) =
            namespace.filter(|_| self.dialect != Dialect::Xml && element.attr("xmlns").is_none())
        {
            self.attr("xmlns", namespace);
        }
        element
            .attrs()
            .iter()
            .for_each(|attr| self.attr(attr.name(), attr.value().unwrap_or(attr.name())));
        self.foreign_depth += usize::from(matches!(name, "svg" | "math"));
        self.is_code = self.dialect != Dialect::Xml
            && self.foreign_depth == 0
            && matches!(name, "script" | "style");
        self.is_in_tag = true;
        Step::Enter
    }

    fn close(&mut self, element: &Element<'_>) {
        let name = element.name();
        self.foreign_depth -= usize::from(self.foreign_depth > 0 && matches!(name, "svg" | "math"));
        self.is_code = false;
        match self.dialect {
            dialect if !dialect.is_xml() => self.output.html.close(element),
            Dialect::Xml if mem::take(&mut self.is_in_tag) => self.out().push_str(" />"),
            // HTML parsers read XHTML too, and to them any other `<p/>` would stay open.
            _ if Content::of(name) == Content::Void && mem::take(&mut self.is_in_tag) => {
                self.out().push_str(" />")
            }
            _ => self.out().extend(["</", name, ">"]),
        }
    }

    fn text(&mut self, text: &str) {
        if !self.dialect.is_xml() {
            self.output.html.text(text);
        } else if self.is_code && (text.contains(['<', '&']) || text.contains("]]>")) {
            // To HTML parsers the marks are comments, and to XML parsers they keep the code as it is.
            self.out().extend([
                "/*<![CDATA[*/",
                &valid(text).replace("]]>", "]]]]><![CDATA[>"),
                "/*]]>*/",
            ]);
        } else if self.is_code {
            self.out().push_str(&valid(text));
        } else {
            push_escaped(self.out(), text, |_| false);
        }
    }

    fn raw(&mut self, html: &str) {
        self.out();
        self.output.html.raw(html);
    }

    fn comment(&mut self, text: &str) {
        self.out();
        if !self.dialect.is_xml() {
            return self.output.html.comment(text);
        }
        // XML allows no `--` in a comment, and no `-` at its end.
        let text = valid(text).replace("--", "- -").replace("--", "- -");
        self.output.html.comment(&if text.ends_with('-') {
            text + " "
        } else {
            text
        });
    }

    fn doctype(&mut self, doctype: &str) {
        self.out();
        self.output.html.doctype(if doctype == "html" {
            self.dialect.doctype().as_str()
        } else {
            doctype
        });
    }
}

fn push_escaped(out: &mut String, text: &str, is_numbered: impl Fn(char) -> bool) {
    for c in valid(text).chars() {
        match c {
            '&' => out.push_str("&amp;"),
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '"' => out.push_str("&quot;"),
            _ if c == '\r' || is_numbered(c) => out.push_str(&format!("&#{};", u32::from(c))),
            _ => out.push(c),
        }
    }
}

/// Replaces the characters that XML cannot hold in any spelling.
fn valid(text: &str) -> Cow<'_, str> {
    let is_invalid = |c: char| {
        (c < ' ' && !matches!(c, '\t' | '\n' | '\r')) || matches!(c, '\u{fffe}' | '\u{ffff}')
    };
    if text.contains(is_invalid) {
        text.replace(is_invalid, "\u{fffd}").into()
    } else {
        text.into()
    }
}
