//! Writes an inline `svg` element as an image file of its own.

use std::fmt::Write;

use pleach_core::Element;

use crate::style::Color;

pub(super) struct Drawing(String);

impl Drawing {
    /// Starts the file. `color` is what `currentColor` stands for.
    pub(super) fn new(root: &Element<'_>, color: Color) -> Self {
        let mut this = Self(String::from("data:image/svg+xml,"));
        this.0.push_str(
            r#"<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink""#,
        );
        if root.attr("color").is_none() {
            let [red, green, blue, _] = color.0;
            let _ = write!(this.0, r#" color="rgb({red},{green},{blue})""#);
        }
        this.attrs(root);
        this
    }

    pub(super) fn open(&mut self, element: &Element<'_>) {
        self.0.extend(["<", local(element.name())]);
        self.attrs(element);
    }

    pub(super) fn close(&mut self, element: &Element<'_>) {
        self.0.extend(["</", local(element.name()), ">"]);
    }

    /// Escapes for XML, and then for the URL.
    pub(super) fn text(&mut self, text: &str) {
        for c in text.chars() {
            match c {
                '<' | '>' | '&' | '"' => _ = write!(self.0, "&%23{};", u32::from(c)),
                '%' | '#' | '?' => _ = write!(self.0, "%{:X}", u32::from(c)),
                _ => self.0.push(if c.is_control() { ' ' } else { c }),
            }
        }
    }

    pub(super) fn into_url(self) -> String {
        self.0 + "</svg>"
    }

    fn attrs(&mut self, element: &Element<'_>) {
        // An attribute of an editor or a framework need not be valid XML, and draws nothing.
        let is_drawn = |name: &str| {
            let local = name.strip_prefix("xlink:").unwrap_or(name);
            name != "xmlns"
                && local.starts_with(char::is_alphabetic)
                && local.chars().all(|c| c.is_alphanumeric() || c == '-')
        };
        for attr in element.attrs().iter().filter(|attr| is_drawn(attr.name())) {
            self.0.extend([" ", attr.name(), "=\""]);
            self.text(attr.value().unwrap_or_default());
            self.0.push('"');
        }
        self.0.push('>');
    }
}

/// An element of another namespace gets a name that SVG does not know.
fn local(name: &str) -> &str {
    if name.contains(':') { "other" } else { name }
}
