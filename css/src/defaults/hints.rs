//! The CSS that presentational attributes stand for. <https://html.spec.whatwg.org/multipage/rendering.html>

use std::fmt::Write;

use crate::select::{Dom, NodeId};

/// How much of an attribute the default styles look at.
#[derive(PartialEq)]
pub(crate) enum Relevance {
    None,
    Presence,
    Value,
}

/// How much of the attribute `name`, which is in lower case, can change an element's default style.
#[inline]
pub(crate) fn relevance(name: &str) -> Relevance {
    match name {
        "controls" | "disabled" | "hidden" | "href" | "multiple" | "noshade" | "nowrap"
        | "open" | "popover" => Relevance::Presence,
        "align" | "background" | "bgcolor" | "border" | "bordercolor" | "cellpadding"
        | "cellspacing" | "clear" | "color" | "dir" | "face" | "height" | "hspace" | "lang"
        | "role" | "rules" | "size" | "text" | "type" | "valign" | "vspace" | "width" => {
            Relevance::Value
        }
        _ => Relevance::None,
    }
}

/// The declarations for an element's attributes, and for those of the table that it is a cell of.
pub(crate) fn hints(dom: &Dom, id: NodeId) -> String {
    let tag = dom.name(id);
    let mut css = Hints(String::new());
    if matches!(tag, "td" | "th")
        && let Some(table) = dom.lineage(id).take(4).find(|&id| dom.name(id) == "table")
    {
        css.cell_of(dom, table);
    }
    for (name, value) in dom.attrs(id) {
        css.attribute(tag, name, value.trim_ascii());
    }
    css.0
}

struct Hints(String);

impl Hints {
    /// Adds a declaration, unless its value could end it or leave something open.
    fn set(&mut self, name: &str, value: &str) {
        let is_closed = !value.contains(['(', '"', '\''])
            || crate::syntax::words(&format!("{value} ;")).last() == Some(&";");
        if is_closed && !value.contains([';', '{', '}', '!', '\\']) && !value.contains("/*") {
            let _ = write!(self.0, "{name}:{value};");
        }
    }

    fn set_length(&mut self, name: &str, value: &str) {
        if let Some(length) = dimension(value) {
            self.set(name, &length);
        }
    }

    /// Old pages leave out the `#` of a colour.
    fn set_color(&mut self, name: &str, value: &str) {
        let is_hex =
            matches!(value.len(), 3 | 6) && value.bytes().all(|byte| byte.is_ascii_hexdigit());
        self.set(name, &format!("{}{value}", if is_hex { "#" } else { "" }));
    }

    fn cell_of(&mut self, dom: &Dom, table: NodeId) {
        if let Some(padding) = dom.attr(table, "cellpadding") {
            self.set_length("padding", padding);
        }
        let has_border = dom
            .attr(table, "border")
            .is_some_and(|width| border_width(width) > 0);
        let rules = dom.attr(table, "rules").map(str::to_ascii_lowercase);
        match rules.as_deref() {
            Some("all") => self.set("border", "1px solid"),
            Some("rows") => self.set("border-block", "1px solid"),
            Some("cols") => self.set("border-inline", "1px solid"),
            None if has_border => self.set("border", "1px inset"),
            _ => return,
        }
        self.set_color(
            "border-color",
            dom.attr(table, "bordercolor").unwrap_or("gray"),
        );
    }

    fn attribute(&mut self, tag: &str, name: &str, value: &str) {
        let is_image = matches!(
            tag,
            "img" | "svg" | "canvas" | "video" | "iframe" | "embed" | "object"
        );
        let is_sized = is_image
            || matches!(
                tag,
                "table" | "tr" | "td" | "th" | "col" | "colgroup" | "hr"
            );
        match (name, tag) {
            ("align", _) => self.align(tag, is_image, &value.to_ascii_lowercase()),
            ("valign", _) => self.set("vertical-align", value),
            ("bgcolor", _) => self.set_color("background-color", value),
            ("background", "body" | "table" | "tr" | "td" | "th") if !value.is_empty() => {
                self.0.push_str("background-image:url(");
                let _ = cssparser::serialize_string(value, &mut self.0);
                self.0.push_str(");");
            }
            ("color", "hr") => {
                self.set("border-style", "solid");
                self.set_color("border-color", value);
                self.set_color("background-color", value);
            }
            ("color", _) | ("text", "body") => self.set_color("color", value),
            ("lang", _) => {
                self.0.push_str("-pleach-language:");
                let _ = cssparser::serialize_string(value, &mut self.0);
                self.0.push(';');
            }
            ("face", _) => self.set("font-family", value),
            ("size", "font") => self.set("font-size", font_size(value)),
            ("size", "hr") => self.set(
                "height",
                &format!("{}px", border_width(value).saturating_sub(2)),
            ),
            ("nowrap", _) => self.set("white-space", "nowrap"),
            ("clear", "br") if value.eq_ignore_ascii_case("all") => self.set("clear", "both"),
            ("clear", "br") => self.set("clear", value),
            // An SVG's size may have any unit.
            ("width" | "height", "svg") if value.ends_with(char::is_alphabetic) => {
                self.set(name, value)
            }
            ("width" | "height", "table" | "td" | "th") if value == "0" => {}
            ("width" | "height", _) if is_sized => self.set_length(name, value),
            ("hspace", _) if is_image => self.set_length("margin-inline", value),
            ("vspace", _) if is_image => self.set_length("margin-block", value),
            ("border", "img") => self.set("border", &format!("{}px solid", border_width(value))),
            ("border", "table") if border_width(value) > 0 => {
                self.set("border-width", &format!("{}px", border_width(value)));
                self.set("border-style", "outset");
            }
            ("bordercolor", "table") => self.set_color("border-color", value),
            ("rules", "table") => self.set("border-collapse", "collapse"),
            ("cellspacing", "table") => self.set_length("border-spacing", value),
            ("type", "ol" | "ul" | "li") => self.set("list-style-type", list_style(value)),
            _ => {}
        }
    }

    fn align(&mut self, tag: &str, is_image: bool, side: &str) {
        match (tag, side) {
            ("table" | "hr", "center") => self.set("margin-inline", "auto"),
            ("hr", "left") => self.set("margin-inline", "0 auto"),
            ("hr", "right") => self.set("margin-inline", "auto 0"),
            ("table", _) => self.set("float", side),
            (_, "left" | "right") if is_image => self.set("float", side),
            (_, "center" | "absmiddle") if is_image => self.set("vertical-align", "middle"),
            (_, "bottom") if is_image => {}
            _ if is_image => self.set("vertical-align", side),
            ("caption", "top" | "bottom") => self.set("caption-side", side),
            ("p" | "h1" | "h2" | "h3" | "h4" | "h5" | "h6", _) | (_, "justify") => {
                self.set("text-align", side)
            }
            (_, "middle") => self.set("text-align", "-webkit-center"),
            _ => self.set("text-align", &format!("-webkit-{side}")),
        }
    }
}

/// A length or a percentage from the number at the start of `value`. What follows that is ignored.
fn dimension(value: &str) -> Option<String> {
    let end = value
        .find(|c: char| !c.is_ascii_digit() && c != '.')
        .unwrap_or(value.len());
    let number: f32 = value[..end].parse().ok()?;
    let unit = if value[end..].starts_with('%') {
        "%"
    } else {
        "px"
    };
    Some(format!("{}{unit}", number.min(1e9)))
}

/// A bare `border` is one pixel wide.
fn border_width(value: &str) -> u32 {
    let digits = value
        .trim_ascii()
        .split(|c: char| !c.is_ascii_digit())
        .next();
    digits.and_then(|digits| digits.parse().ok()).unwrap_or(1)
}

fn font_size(value: &str) -> &'static str {
    const SIZES: [&str; 7] = [
        "x-small",
        "small",
        "medium",
        "large",
        "x-large",
        "xx-large",
        "xxx-large",
    ];
    let Ok(number) = value.parse::<i8>() else {
        return "inherit";
    };
    let usual = if value.starts_with(['+', '-']) { 3 } else { 0 };
    SIZES[number.saturating_add(usual).clamp(1, 7) as usize - 1]
}

fn list_style(value: &str) -> &str {
    match value {
        "1" => "decimal",
        "a" => "lower-alpha",
        "A" => "upper-alpha",
        "i" => "lower-roman",
        "I" => "upper-roman",
        keyword => keyword,
    }
}
