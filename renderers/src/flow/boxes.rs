//! Starts and ends an element as what its box is: part of a line, a block, or a part of a table.

use pleach_core::Element;
use pleach_css::StyleId;

use super::builder::{Builder, DEEPEST};
use super::look::Look;
use super::style::BoxKind;
use super::table_parts::TablePart;
use super::tag::Tag;

/// What an open element has become, and so what its end does. `marks` counts the marks that it opened.
pub(super) enum Open {
    Nothing,
    Inline {
        marks: u8,
    },
    InlineQuote,
    /// An inline block or a float, which spaces keep apart from its neighbours.
    Spaced {
        marks: u8,
    },
    /// A float at the start of a line, whose text starts at `start`. It may be the initial of a word.
    LeadingFloat {
        marks: u8,
        start: usize,
    },
    Container {
        marks: u8,
    },
    /// A block that is no container: an image, or one that is too deep.
    Edge,
    TablePart(TablePart),
}

impl Builder<'_> {
    pub(super) fn start(&mut self, look: &Look, element: &Element<'_>, style: StyleId) -> Open {
        if let Some(part) = self.start_table_part(look.tag, look.kind, element, style) {
            return Open::TablePart(part);
        }
        match (look.tag, look.kind) {
            (Tag::Head | Tag::Script, _) => Open::Nothing,
            (Tag::InlineQuote, _) => {
                self.add_text("“", style);
                Open::InlineQuote
            }
            (Tag::Image, BoxKind::Inline | BoxKind::InlineBlock) => Open::Nothing,
            // An image carries its own box, so as a block it needs only a line of its own.
            (Tag::Image, _) => {
                self.end_run();
                Open::Edge
            }
            (_, BoxKind::Inline) if look.is_floated && self.run.is_at_line_start() => {
                Open::LeadingFloat {
                    marks: self.open_marks(look, element, style),
                    start: self.document.text.len(),
                }
            }
            (tag, BoxKind::Inline) if tag != Tag::Item && !look.is_floated => {
                let marks = self.open_marks(look, element, style);
                self.run.needs_gap |= look.has_left_gap;
                Open::Inline { marks }
            }
            (_, BoxKind::Inline | BoxKind::InlineBlock) => {
                self.run.space();
                Open::Spaced {
                    marks: self.open_marks(look, element, style),
                }
            }
            _ => {
                self.end_run();
                if self.outer.len() >= DEEPEST {
                    self.unsupported(
                        "blocks that nest more than 100 deep are shown without their indentation",
                    );
                    return Open::Edge;
                }
                let role = self.role(look, element);
                self.push_container(role, style);
                Open::Container {
                    marks: self.open_marks(look, element, style),
                }
            }
        }
    }

    pub(super) fn end(&mut self, open: Open, element: &Element<'_>, style: StyleId) {
        match open {
            Open::Nothing => {}
            Open::InlineQuote => self.add_text("”", style),
            Open::Inline { marks } => {
                self.run.needs_gap |= self.look(style).has_right_gap;
                self.close_marks(marks, element);
            }
            Open::Spaced { marks } => {
                self.close_marks(marks, element);
                self.run.space();
            }
            Open::LeadingFloat { marks, start } => {
                self.close_marks(marks, element);
                if !is_initial(&self.document.text[start..]) {
                    self.run.space();
                }
            }
            Open::Container { marks } => {
                self.close_marks(marks, element);
                self.end_container(element);
            }
            Open::Edge => self.end_run(),
            Open::TablePart(part) => self.end_table_part(part),
        }
    }
}

/// Whether `text` is one letter, perhaps after a quotation mark.
fn is_initial(text: &str) -> bool {
    let mut chars = text.chars().rev();
    chars.next().is_some_and(char::is_alphabetic)
        && chars.next().is_none_or(|before| !before.is_alphanumeric())
        && chars.next().is_none()
}
