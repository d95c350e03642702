//! The visitor that makes boxes of elements, and reads what their attributes say.

use std::rc::Rc;

use pleach_core::{Element, Step, Visitor};
use pleach_css::values::Display;
use pleach_css::{Pseudo, Style, StyleId};

use super::builder::Builder;
use super::replaced::Capture;

impl Builder<'_, '_> {
    /// The style that the box of `html` or `body` has once the page has taken what belongs to it.
    ///
    /// <https://drafts.csswg.org/css-backgrounds/#special-backgrounds>
    fn outer_style(&mut self, style_id: StyleId, is_root: bool) -> Rc<Style> {
        let style = self.styler[style_id].clone();
        let root = self.styler[self.root_style].clone();
        let initial = Style::initial();
        Rc::new(style.with(|values| {
            if is_root || !has_background(&root) {
                values.background = initial.background.clone();
            }
            if is_root || root.layout.overflow_x == initial.layout.overflow_x {
                let layout = Rc::make_mut(&mut values.layout);
                layout.overflow_x = initial.layout.overflow_x;
                layout.overflow_y = initial.layout.overflow_y;
            }
            if self.is_running_head {
                values.size = initial.size.clone();
                values.margin = initial.margin.clone();
                values.padding = initial.padding.clone();
                values.border = initial.border.clone();
                values.background = initial.background.clone();
                values.columns = initial.columns.clone();
                Rc::make_mut(&mut values.layout).display = Display::Block;
            } else if is_root {
                Rc::make_mut(&mut values.layout).display = match style.display().blockified() {
                    Display::Block | Display::Contents => Display::FlowRoot,
                    other => other,
                };
            }
        }))
    }

    fn open_element(&mut self, element: &Element<'_>, name: &str, style_id: StyleId) {
        let style = match (name, self.open.len()) {
            ("html", 1) => {
                self.root_style = style_id;
                self.outer_style(style_id, true)
            }
            ("body", 2) => {
                self.body_style = Some(self.styler[style_id].clone());
                self.outer_style(style_id, false)
            }
            _ => self.styler[style_id].clone(),
        };
        if self.open_replaced(element, name, style_id, &style)
            || self.open_control(element, name, style_id, &style)
        {
            return self.note_attributes(element, name);
        }
        let style = self.style_of_container_control(element, name, style);
        self.open_box(style_id, style, false);
        match name {
            "button" => self.mark_control(),
            "fieldset" | "legend" => self.mark_fieldset_part(name == "legend"),
            _ => {}
        }
        self.note_attributes(element, name);
        self.number_list(element, name);
        self.add_marker();
        self.start_role(element, name);
        self.start_outline(name);
        self.add_pseudo(Pseudo::Before, element);
        self.current_mut().is_closed_details =
            name == "details" && element.attr("open").is_none() && !self.assets.is_typeset;
        if let Some(id) = element.attr("data-page-of") {
            self.add_page_reference(id);
        }
    }

    /// Reads what the attributes say beside style: names, links, languages and spans.
    fn note_attributes(&mut self, element: &Element<'_>, name: &str) {
        if element.attrs().is_empty() {
            return;
        }
        if let Some(language) = element.attr("lang") {
            self.note_language(language, name);
        }
        self.current_mut().has_direction |= element.attr("dir").is_some();
        if let Some(id) = element
            .attr("id")
            .or_else(|| element.attr("name").filter(|_| name == "a"))
        {
            self.record_target(id);
            if let Some(node) = self.node_mut() {
                node.extras_mut().anchors.push(id.into());
            }
        }
        let span = |name, most: u64| {
            element
                .attr(name)?
                .trim()
                .parse::<u64>()
                .ok()
                .map(|span| span.min(most) as u32)
        };
        let spans = match name {
            "td" | "th" => (span("colspan", 1000), span("rowspan", 65534)),
            "col" | "colgroup" => (span("span", 1000), None),
            _ => return,
        };
        if let Some(node) = self.node_mut().filter(|_| spans != (None, None)) {
            node.extras_mut().spans = Some((spans.0.unwrap_or(1).max(1), spans.1.unwrap_or(1)));
        }
    }

    /// Applies the `lang` of the element just opened. The first of `html` and `body` is the document's.
    fn note_language(&mut self, language: &str, name: &str) {
        let language = super::outline::one_line(language);
        if name == "html" && self.assets.language.is_some() {
            return;
        }
        if matches!(name, "html" | "body") && self.about.language.is_none() {
            self.about.language = Some(language.clone()).filter(|it| !it.is_empty());
        }
        self.current_mut().language = Some(language.into());
    }

    /// Reads `title`, `meta` and `base`, wherever they stand.
    fn note_metadata(&mut self, element: &Element<'_>, name: &str) {
        match name {
            "title" if self.about.title.is_none() => self.capture = Some(Capture::title()),
            "meta"
                if element
                    .attr("name")
                    .is_some_and(|name| name.eq_ignore_ascii_case("author")) =>
            {
                self.about.author = element.attr("content").map(super::outline::one_line);
            }
            "meta"
                if self.about.language.is_none()
                    && element
                        .attr("http-equiv")
                        .is_some_and(|name| name.eq_ignore_ascii_case("content-language")) =>
            {
                let language = element.attr("content").map(super::outline::one_line);
                self.about.language = language.filter(|it| !it.is_empty() && !it.contains(','));
            }
            "base" if self.base_url.is_none() => {
                self.base_url = element.attr("href").map(str::to_owned)
            }
            _ => {}
        }
    }
}

pub(crate) fn has_background(style: &Style) -> bool {
    let background = &style.background;
    style.resolve(background.color).is_visible()
        || background.image.iter().any(|image| image.0.is_some())
}

impl Visitor for Builder<'_, '_> {
    fn open(&mut self, element: &Element<'_>) -> Step {
        self.element_number = self.next_element_number;
        self.next_element_number += 1;
        let style_id = self.styler.enter(element, self.current().style_id);
        if let Some(capture) = &mut self.capture {
            capture.open(element);
            return Step::Enter;
        }
        let lowercase;
        let name = match element.name().bytes().any(|byte| byte.is_ascii_uppercase()) {
            true => {
                lowercase = element.name().to_ascii_lowercase();
                &lowercase
            }
            false => element.name(),
        };
        let is_folded_away = self.current().is_closed_details && name != "summary";
        let is_hidden = self.styler[style_id].display() == Display::None
            || is_folded_away
            || self.is_left_out(element, name);
        if self.hidden_depth > 0 || is_hidden {
            self.hidden_depth += 1;
            if self.hidden_depth <= 2 && name != "template" {
                self.note_metadata(element, name);
            }
            return Step::Enter;
        }
        if let Some(audit) = &mut self.audit {
            audit.open(element, self.styler[style_id].display().is_inline_level());
        }
        self.open_element(element, name, style_id);
        Step::Enter
    }

    fn close(&mut self, element: &Element<'_>) {
        self.styler.leave();
        if let Some(capture) = &mut self.capture {
            if !capture.is_at_top() {
                return capture.close(element);
            }
            self.finish_capture(element);
        } else if self.hidden_depth == 0 {
            self.current_mut().is_closed_details = false;
            self.add_pseudo(Pseudo::After, element);
            self.assign_strings(element);
        }
        if self.hidden_depth > 0 {
            self.hidden_depth -= 1;
            return;
        }
        self.close_box();
        if let Some(audit) = &mut self.audit {
            audit.close();
        }
    }

    fn text(&mut self, text: &str) {
        match &mut self.capture {
            Some(capture) => capture.text(text),
            None if self.hidden_depth > 0 => {}
            None => self.add_text(text),
        }
    }

    /// Markup has been parsed by now, unless it was past the limits. What else is raw is plain words.
    fn raw(&mut self, html: &str) {
        if !html.contains('<') {
            self.text(html);
        }
    }
}
