//! Form controls, which are drawn with their values.
//!
//! <https://html.spec.whatwg.org/multipage/rendering.html#widgets>

use std::rc::Rc;

use pleach_core::Element;
use pleach_css::properties::Values;
use pleach_css::values::{
    Appearance, BorderStyle, Color, Display, LengthPercentage, LineWidth, Rgba, Size as CssSize,
    TextWrapMode, WhiteSpaceCollapse,
};
use pleach_css::{Pseudo, Style, StyleId};

use super::{Piece, ReplacedKind};
use super::builder::Builder;
use super::replaced::{Capture, atomic};
use crate::geometry::Size;
use crate::images::NaturalSize;

impl Builder<'_, '_> {
    /// Opens the element if it is a control whose content is not its children, and returns whether it was.
    pub(super) fn open_control(&mut self, element: &Element<'_>, name: &str, style_id: StyleId, style: &Rc<Style>) -> bool {
        let number = |name| element.attr(name)?.trim().parse::<f32>().ok().filter(|one| one.is_finite());
        match name {
            "input" => self.open_input(element, style_id, style),
            "select" => {
                self.open_control_box(style_id, control_style(style));
                self.capture = Some(Capture::select());
            }
            "progress" | "meter" => {
                let least = number("min").unwrap_or(0.0);
                let range = number("max").unwrap_or(1.0) - least;
                let share = (number("value").unwrap_or(least) - least) / range.max(f32::EPSILON);
                self.open_box(style_id, atomic(style), true);
                self.replace(ReplacedKind::Gauge(share.clamp(0.0, 1.0)), NaturalSize::default(), None);
                self.capture = Some(Capture::unused());
            }
            _ => return false,
        }
        true
    }

    /// The style of a `button` or a `textarea`, whose content is its children. Any other is returned as it is.
    pub(super) fn style_of_container_control(&mut self, element: &Element<'_>, name: &str, style: Rc<Style>) -> Rc<Style> {
        match name {
            "button" => Rc::new(control_style(&style)),
            "textarea" if !self.assets.is_typeset => {
                let count = |name, usual| element.attr(name).and_then(|one| one.parse::<u16>().ok()).unwrap_or(usual);
                let text_style = self.text_styles.of(&style, self.assets);
                let width = f32::from(count("cols", 20)) * self.character_width(&style) + 15.0;
                let height = f32::from(count("rows", 2)) * text_style.line_height;
                // Paper cannot scroll, so the box grows to hold its text.
                Rc::new(control_style(&style).with(|values| {
                    let size = Rc::make_mut(&mut values.size);
                    if size.width == CssSize::Auto {
                        size.width = pixels(width);
                    }
                    if size.min_height == CssSize::Auto {
                        size.min_height = match std::mem::take(&mut size.height) {
                            CssSize::Auto => pixels(height),
                            given => given,
                        };
                    }
                }))
            }
            _ => style,
        }
    }

    fn open_input(&mut self, element: &Element<'_>, style_id: StyleId, style: &Rc<Style>) {
        self.capture = Some(Capture::unused());
        let kind = element.attr("type").unwrap_or_default().to_ascii_lowercase();
        let value = element.attr("value").filter(|value| !value.is_empty());
        let label = match kind.as_str() {
            "checkbox" | "radio" => return self.open_checkbox(element, kind == "radio", style_id, style),
            "submit" => Some(value.unwrap_or("Submit")),
            "reset" => Some(value.unwrap_or("Reset")),
            "button" | "image" => Some(value.or(element.attr("alt")).unwrap_or_default()),
            _ => None,
        };
        let length = element.attr("size").and_then(|size| size.parse::<u16>().ok()).unwrap_or(20);
        let width = f32::from(length) * self.character_width(style);
        let style = control_style(style).with(|values| {
            let text = Rc::make_mut(&mut values.text);
            text.white_space = WhiteSpaceCollapse::Preserve;
            text.wrap_mode = TextWrapMode::NoWrap;
            // A field that is given no width is as wide as `size` says, or as its value needs.
            if label.is_none() && values.size.width == CssSize::Auto && values.size.min_width == CssSize::Auto {
                Rc::make_mut(&mut values.size).min_width = pixels(width);
            }
        });
        self.open_control_box(style_id, style);
        match (label.or(value), element.attr("placeholder")) {
            (Some(secret), _) if kind == "password" => self.add_text(&"•".repeat(secret.chars().count())),
            (Some(text), _) => self.add_text(text),
            (None, Some(placeholder)) => self.add_placeholder(placeholder),
            (None, None) => {}
        }
        // An empty field is still one line high.
        self.add_text("\u{200b}");
    }

    fn open_checkbox(&mut self, element: &Element<'_>, is_round: bool, style_id: StyleId, style: &Rc<Style>) {
        let is_checked = element.attr("checked").is_some();
        let kind = match style.layout.appearance {
            Appearance::Auto => ReplacedKind::Checkbox { is_checked, is_round },
            Appearance::None => ReplacedKind::Empty,
        };
        self.open_box(style_id, atomic(style), true);
        let segment = self.figure_segment(if is_checked { "☑" } else { "☐" });
        self.replace(kind, NaturalSize::of(Size::new(13.0, 13.0)), segment);
    }

    fn open_control_box(&mut self, style_id: StyleId, style: Style) {
        self.open_box(style_id, Rc::new(style), false);
        self.mark_control();
    }

    /// Marks the box just opened as a form control.
    pub(super) fn mark_control(&mut self) {
        if let Some(node) = self.node_mut() {
            node.is_isolated = true;
            node.extras_mut().is_control = true;
        }
    }

    /// A `fieldset` keeps its floats and margins to itself, and a `legend` at its start sits in its border.
    pub(super) fn mark_fieldset_part(&mut self, is_legend: bool) {
        let siblings = self.contents.iter().rev().nth(1);
        let is_first = siblings.is_some_and(|pieces| pieces.iter().all(Piece::is_blank));
        let is_in_border = is_legend && is_first && !self.assets.is_typeset;
        if let Some(node) = self.node_mut().filter(|node| !node.is_inline_box()) {
            node.is_isolated = true;
            node.extras_mut().is_legend = is_in_border && !node.style.is_out_of_flow();
        }
    }

    fn add_placeholder(&mut self, text: &str) {
        let field = self.current().style.clone();
        let Some(style_id) = self.styler.pseudo(self.current().style_id, Pseudo::Placeholder) else {
            return;
        };
        let style = self.styler[style_id].anonymous(Display::Inline).with(|values| {
            let text = Rc::make_mut(&mut values.text);
            text.white_space = field.text.white_space;
            text.wrap_mode = field.text.wrap_mode;
        });
        self.open_box(style_id, Rc::new(style), false);
        self.add_text(text);
        self.close_box();
    }

    /// Fills the `select` that is ending with the text of its chosen option.
    pub(super) fn add_selection(&mut self, text: &str) {
        self.add_text(text);
        let has_arrow = self.current().style.layout.appearance == Appearance::Auto;
        self.add_text(if has_arrow { " ▾" } else { "\u{200b}" });
    }

    fn character_width(&mut self, style: &Rc<Style>) -> f32 {
        let chain = self.text_styles.of(style, self.assets).chain;
        let fonts = self.assets.fonts.borrow();
        fonts.face(fonts.primary(chain).face).zero_width * style.font_size()
    }
}

fn pixels(length: f32) -> CssSize {
    CssSize::Definite(LengthPercentage::Length(length))
}

/// The style of a control's box: never a plain inline box, and with the flat frame that browsers draw.
fn control_style(style: &Style) -> Style {
    style.with(|values| {
        if values.layout.display == Display::Inline || values.layout.display.is_table_part() {
            Rc::make_mut(&mut values.layout).display = Display::InlineBlock;
        }
        let has_default_frame = matches!(values.border.top_style, BorderStyle::Inset | BorderStyle::Outset);
        if values.layout.appearance == Appearance::Auto && has_default_frame {
            flatten_frame(values);
        }
    })
}

/// Replaces a bevelled border by a thin line, and leaves the size of the box as it is.
fn flatten_frame(values: &mut Values) {
    let border = Rc::make_mut(&mut values.border);
    let padding = Rc::make_mut(&mut values.padding);
    for (width, style, color, padding) in [
        (&mut border.top_width, &mut border.top_style, &mut border.top_color, &mut padding.top),
        (&mut border.right_width, &mut border.right_style, &mut border.right_color, &mut padding.right),
        (&mut border.bottom_width, &mut border.bottom_style, &mut border.bottom_color, &mut padding.bottom),
        (&mut border.left_width, &mut border.left_style, &mut border.left_color, &mut padding.left),
    ] {
        if let LengthPercentage::Length(pixels) = &mut padding.0 {
            *pixels += (width.0 - 1.0).max(0.0);
        }
        *width = LineWidth(width.0.min(1.0));
        *style = BorderStyle::Solid;
        *color = Color::Rgba(Rgba::opaque(118, 118, 118));
    }
}
