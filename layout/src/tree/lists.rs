//! Numbers list items, and makes their markers. <https://drafts.csswg.org/css-lists/#markers>

use std::rc::Rc;

use pleach_core::Element;
use pleach_css::values::{Content as Generated, Display, LengthPercentage, ListStylePosition, NonNegative};
use pleach_css::{Pseudo, Style};

use super::builder::Builder;
use super::counters::LIST_ITEM;
use super::{Content, LayoutBox, Piece, ReplacedKind};
use crate::structure::NodeId;

impl Builder<'_, '_> {
    /// Applies `start`, `reversed` and `value` to the element just opened.
    pub(super) fn number_list(&mut self, element: &Element<'_>, name: &str) {
        let number = |name| element.attr(name)?.trim().parse::<i32>().ok();
        let depth = self.open.len() - 1;
        match name {
            "ol" if element.attr("reversed").is_some() => {
                let first = number("start").unwrap_or_else(|| self.item_count());
                self.counters.start_list(first, -1, depth);
            }
            // A list numbers its own items, also where the author's `counter-reset` names other counters.
            "ol" | "ul" | "menu" => {
                let resets = self.current().style.generated.counter_reset.all();
                if !resets.iter().any(|(name, value)| &*name.0 == LIST_ITEM && value.is_some()) {
                    self.counters.start_list(number("start").unwrap_or(1), 1, depth);
                }
            }
            "li" => {
                if let Some(value) = number("value") {
                    self.counters.set(LIST_ITEM, value, depth);
                }
            }
            _ => {}
        }
    }

    /// How many items the list just opened has.
    fn item_count(&self) -> i32 {
        let (dom, _) = self.dom();
        let inside = dom.descendants(self.element_number);
        let mut count = 0;
        let mut child = inside.start;
        while child < inside.end {
            count += i32::from(dom.name(child) == "li");
            child = dom.descendants(child).end;
        }
        count
    }

    /// Gives the box just opened its marker, if it is a list item.
    pub(super) fn add_marker(&mut self) {
        let item = self.current().style.clone();
        let is_in_list = self.structure.role(self.current().tagging.node()) == "L";
        let item_node = match is_in_list && !item.display().is_inline_level() {
            true => self.structure.add(self.current().tagging.node(), "LI"),
            false => None,
        };
        if item.display() == Display::ListItem {
            self.add_marker_box(&item, item_node);
        }
        if item_node.is_some() {
            let body = self.structure.add(item_node, "LBody");
            self.current_mut().tagging.move_to(body);
        }
    }

    fn add_marker_box(&mut self, item: &Rc<Style>, item_node: Option<NodeId>) {
        let Some(style_id) = self.styler.pseudo(self.current().style_id, Pseudo::Marker) else {
            return;
        };
        let own = self.styler[style_id].clone();
        let number = self.counters.value(LIST_ITEM).unwrap_or(0);
        let text = item.list.marker.marker(number.into());
        let has_content = matches!(own.generated.content, Generated::Items(_));
        if own.generated.content == Generated::None || (!has_content && text.is_none() && item.list.image.0.is_none()) {
            return;
        }
        // Only the properties of text apply to a marker.
        let is_outside = item.list.position == ListStylePosition::Outside;
        let mut style = own.anonymous(if is_outside { Display::InlineBlock } else { Display::Inline });
        style.decorations = None;
        style = style.with(|values| Rc::make_mut(&mut values.text).indent = LengthPercentage::ZERO);

        let first_letter = self.take_first_letter();
        self.open_box(style_id, Rc::new(style), false);
        if item_node.is_some() {
            let label = self.structure.add(item_node, "Lbl");
            self.current_mut().tagging.move_to(label);
        }
        match (&own.generated.content, &item.list.image.0) {
            (Generated::Items(items), _) => {
                for item in items.0.iter() {
                    self.add_content(item, None);
                }
            }
            (_, Some(image)) if self.is_loadable(image) => {
                self.add_generated_image(image);
                self.add_text(" ");
            }
            // A bullet stands further from its text than a number does.
            _ => {
                let is_bullet = item.list.marker.number(1).is_none() && text.as_ref().is_some_and(|text| text.ends_with(' '));
                self.add_text(&text.unwrap_or_default());
                self.add_text(if is_bullet { " " } else { "" });
            }
        }
        self.close_box();
        self.current_mut().first_letter = first_letter;
        let is_marker = |piece: &mut Piece| is_outside && matches!(piece, Piece::Box(_));
        if let Some(Piece::Box(marker)) = self.contents.last_mut().and_then(|pieces| pieces.pop_if(is_marker))
            && let Some(node) = self.node_mut()
        {
            node.extras_mut().marker = Some(marker);
        }
    }

    /// In the typeset look, a list makes room for its widest marker, and a checkbox takes the place of a bullet.
    pub(super) fn adjust_list(&self, node: &mut LayoutBox, pieces: &mut [Piece]) {
        if !self.assets.is_typeset {
            return;
        }
        if let Some(extras) = node.extras.as_mut().filter(|_| starts_with_checkbox(pieces)) {
            extras.marker = None;
        }
        let marker_width = |piece: &Piece| {
            let Piece::Box(item) = piece else { return None };
            match &item.extras.as_ref()?.marker.as_ref()?.content {
                Content::Inline(paragraph) => Some(paragraph.atoms.iter().map(|atom| atom.width).sum::<f32>()),
                _ => None,
            }
        };
        let Some(widest) = pieces.iter().filter_map(marker_width).reduce(f32::max) else {
            return;
        };
        let style = &node.style;
        let (margin, padding) = match style.is_rtl() {
            true => (style.margins().right, style.paddings().right),
            false => (style.margins().left, style.paddings().left),
        };
        let needed = widest - margin.and_then(|margin| margin.try_resolve(None)).unwrap_or(0.0);
        if padding.try_resolve(None).is_some_and(|padding| padding < needed) {
            node.style = Rc::new(style.with(|values| {
                let padding = Rc::make_mut(&mut values.padding);
                let side = if style.is_rtl() { &mut padding.right } else { &mut padding.left };
                *side = NonNegative(LengthPercentage::Length(needed));
            }));
        }
    }
}

fn starts_with_checkbox(pieces: &[Piece]) -> bool {
    let is_checkbox = |node: &LayoutBox| {
        matches!(&node.content, Content::Replaced(replaced) if matches!(replaced.kind, ReplacedKind::Checkbox { .. }))
    };
    match pieces.iter().find(|piece| !piece.is_blank()) {
        Some(Piece::Box(first)) => match &first.content {
            Content::Inline(paragraph) => {
                let is_first = paragraph.atoms.first().is_some_and(|atom| atom.kind == super::AtomKind::Atomic);
                is_first && paragraph.boxes().next().is_some_and(is_checkbox)
            }
            _ => is_checkbox(first),
        },
        _ => false,
    }
}
