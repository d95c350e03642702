//! Writes an inline `svg` element as an image file of its own.

use std::fmt::Write;

use pleach_core::Element;
use pleach_css::values::Rgba;

pub(super) struct Drawing(String);

impl Drawing {
    /// Starts the file. `color` is what `currentColor` stands for.
    pub(super) fn new(root: &Element<'_>, color: Rgba) -> Self {
        let start = r#"<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink""#;
        let mut this = Self(start.to_owned());
        if root.attr("color").is_none() {
            let Rgba { red, green, blue, alpha } = color;
            let _ = write!(this.0, r#" color="rgba({red},{green},{blue},{alpha})""#);
        }
        this.attributes(root);
        this
    }

    pub(super) fn open(&mut self, element: &Element<'_>) {
        self.0.extend(["<", local(element.name())]);
        self.attributes(element);
    }

    pub(super) fn close(&mut self, element: &Element<'_>) {
        self.0.extend(["</", local(element.name()), ">"]);
    }

    pub(super) fn text(&mut self, text: &str) {
        for c in text.chars() {
            match c {
                '<' | '>' | '&' | '"' => _ = write!(self.0, "&#{};", u32::from(c)),
                _ if c.is_control() => self.0.push(' '),
                _ => self.0.push(c),
            }
        }
    }

    pub(super) fn finish(self) -> Vec<u8> {
        (self.0 + "</svg>").into_bytes()
    }

    fn attributes(&mut self, element: &Element<'_>) {
        // An attribute of an editor or a framework need not be valid XML, and draws nothing.
        let is_drawn = |name: &str| {
            let local = name.strip_prefix("xlink:").unwrap_or(name);
            name != "xmlns"
                && local.starts_with(char::is_alphabetic)
                && local.chars().all(|c| c.is_alphanumeric() || c == '-')
        };
        for attribute in element.attrs().iter().filter(|attribute| is_drawn(attribute.name())) {
            self.0.extend([" ", attribute.name(), "=\""]);
            self.text(attribute.value().unwrap_or_default());
            self.0.push('"');
        }
        self.0.push('>');
    }
}

/// An element of another namespace gets a name that SVG does not know.
fn local(name: &str) -> &str {
    if name.contains(':') { "other" } else { name }
}
