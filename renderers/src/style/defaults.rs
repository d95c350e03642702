//! The look that elements have before the author's CSS: the defaults, and presentational attributes.

use std::fmt::Write;

use pleach_core::Element;

use super::{Display, Marker, Tag, TextStyle};

/// The default `display`.
pub(super) fn display(tag: Tag) -> Display {
    use Tag::*;
    match tag {
        Hidden | Title | Meta => Display::None,
        Table => Display::Table,
        Row => Display::Row,
        Cell | HeaderCell => Display::Cell,
        Button => Display::InlineBlock,
        Root | Head | Block | Center | Paragraph | Heading(_) | Quote | Pre | Rule | Figure
        | FigureCaption | Address | Summary | Bullets | Numbers | Item | Definitions | Term
        | Definition | Caption | Columns | Column | TableHead | TableBody | TableFoot
        | TextArea => Display::Block,
        _ => Display::Inline,
    }
}

/// The defaults that formats with no layout need too.
pub(super) fn structure(tag: Tag, parent: &TextStyle, list_depth: u8) -> &'static str {
    match tag {
        Tag::Pre | Tag::TextArea => "white-space:pre",
        Tag::Strong => "font-weight:bold",
        Tag::Emphasis => "font-style:italic",
        Tag::Numbers => "list-style-type:decimal",
        Tag::Bullets => [
            "list-style-type:disc",
            "list-style-type:circle",
            "list-style-type:square",
        ][usize::from(list_depth.min(2))],
        Tag::Center => "text-align:-webkit-center",
        // An `align` around a table places the table, not the text in it.
        Tag::Table if parent.aligns_blocks => "text-align:start",
        _ => "",
    }
}

/// The default look on paper: that of a typeset document more than a browser's.
pub(super) fn look(
    tag: Tag,
    parent: &TextStyle,
    list_depth: u8,
    is_unstyled: bool,
) -> &'static str {
    match tag {
        Tag::Paragraph | Tag::Definitions => "margin:.7em 0",
        Tag::Heading(1) => "font-size:2em;font-weight:bold;line-height:1.2;margin:.9em 0 .45em",
        Tag::Heading(2) => "font-size:1.5em;font-weight:bold;line-height:1.25;margin:1.1em 0 .4em",
        Tag::Heading(3) => "font-size:1.2em;font-weight:bold;line-height:1.3;margin:1.1em 0 .35em",
        Tag::Heading(4) => "font-weight:bold;margin:1.1em 0 .3em",
        Tag::Heading(_) => "font-size:.92em;font-weight:bold;margin:1.1em 0 .3em",
        Tag::Quote => {
            "margin:.8em 0;padding-inline-start:1em;border-inline-start:2pt solid #d0d4da;color:#4a4f57"
        }
        Tag::Pre | Tag::TextArea => {
            "font-family:monospace;font-size:.84em;line-height:1.45;margin:.9em 0;padding:.7em .9em;background:#f4f5f7;border-radius:3pt"
        }
        Tag::Rule => "margin:1.2em 0;border-top:.6pt solid #c5c9d0",
        Tag::Figure => "margin:1em 0;break-inside:avoid",
        Tag::FigureCaption => "font-size:.9em;color:#555b64;margin-top:.4em",
        Tag::Caption => "font-weight:bold;margin-bottom:.4em;break-after:avoid",
        Tag::Summary | Tag::Term => "font-weight:bold;margin-top:.4em;break-after:avoid",
        Tag::Definition => "margin-inline-start:1.6em",
        Tag::Bullets | Tag::Numbers if list_depth == 0 => {
            "margin:.7em 0;padding-inline-start:1.9em"
        }
        Tag::Bullets | Tag::Numbers => "padding-inline-start:1.6em",
        Tag::Item if parent.marker != Marker::None => "margin:.2em 0",
        Tag::Table if is_unstyled => "width:100%;margin:.9em 0;border-collapse:collapse",
        Tag::Table => "border-spacing:2px;border-collapse:separate",
        Tag::Cell if parent.cells.are_typeset => {
            "padding:.35em .55em;vertical-align:top;border-bottom:.5pt solid #d5d8dd"
        }
        Tag::HeaderCell if parent.cells.are_typeset => {
            "font-weight:bold;padding:.35em .55em;vertical-align:bottom;border-bottom:.9pt solid #555b64"
        }
        Tag::HeaderCell if parent.align == super::Align::Start => {
            "font-weight:bold;text-align:center"
        }
        Tag::HeaderCell => "font-weight:bold",
        Tag::Link => "color:#1a56b0;text-decoration:underline",
        Tag::Strike => "text-decoration:line-through",
        Tag::Underline | Tag::Insert => "text-decoration:underline",
        Tag::Code if parent.keeps_spaces => "font-family:monospace",
        Tag::Code => "font-family:monospace;font-size:.9em",
        Tag::Highlight => "background:#fff2a8",
        Tag::Subscript => "font-size:.75em;vertical-align:sub",
        Tag::Superscript => "font-size:.75em;vertical-align:super",
        Tag::Small => "font-size:.85em",
        Tag::Big => "font-size:1.2em",
        Tag::Button => {
            "padding:.1em .6em;border:.6pt solid #999;border-radius:2pt;background:#f2f2f2"
        }
        _ => "",
    }
}

/// Writes the CSS that the element's attributes stand for.
///
/// `cellpadding` and `border` reach a table's cells through the properties `-cell-padding` and
/// `-cell-borders`.
pub(super) fn hints(tag: Tag, element: &Element<'_>, css: &mut String) {
    for attr in element
        .attrs()
        .iter()
        .filter(|attr| !matches!(attr.name(), "class" | "href" | "id"))
    {
        let value = attr.value().unwrap_or_default().trim();
        let mut set = |name: &str, value: &str| {
            if !value.contains([';', '{', '}', '"', '\'']) {
                let _ = write!(css, "{name}:{value};");
            }
        };
        match (attr.name(), tag) {
            ("hidden", _) => set("display", "none"),
            ("dir", _) if value != "auto" => set("direction", value),
            ("align", Tag::Table | Tag::Rule) => match value {
                "center" => set("margin-inline", "auto"),
                "right" => set("margin-left", "auto"),
                _ => {}
            },
            ("align", Tag::Paragraph | Tag::Heading(_)) => set("text-align", value),
            ("align", Tag::Image) => {}
            ("align", _) => set("text-align", &format!("-webkit-{value}")),
            ("valign", _) => set("vertical-align", value),
            ("bgcolor", _) => set("background", value),
            ("color", _) => set("color", value),
            ("face", _) => set("font-family", value),
            ("nowrap", _) => set("white-space", "nowrap"),
            (
                "width" | "height",
                Tag::Table
                | Tag::Row
                | Tag::Cell
                | Tag::HeaderCell
                | Tag::Column
                | Tag::Image
                | Tag::Svg
                | Tag::Rule,
            ) => set(attr.name(), value),
            ("cellspacing", Tag::Table) => set("border-spacing", value),
            ("cellpadding", Tag::Table) => set("-cell-padding", value),
            ("border", Tag::Table) if value != "0" => set("-cell-borders", "on"),
            ("role", Tag::Table) if matches!(value, "presentation" | "none") => {
                set("table-layout", "auto")
            }
            ("type", Tag::Numbers | Tag::Bullets | Tag::Item) => {
                let names = [
                    ("1", "decimal"),
                    ("a", "lower-alpha"),
                    ("A", "upper-alpha"),
                    ("i", "lower-roman"),
                    ("I", "upper-roman"),
                ];
                set(
                    "list-style-type",
                    names
                        .iter()
                        .find(|(short, _)| *short == value)
                        .map_or(value, |(_, name)| name),
                );
            }
            _ => {}
        }
    }
    if element.name() == "dialog" {
        css.push_str(if element.attr("open").is_some() {
            "display:block;"
        } else {
            "display:none;"
        });
    }
}
