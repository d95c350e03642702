//! Collects the text of headings and other elements, for the outline, for anchors and for `string-set`.

use ahash::AHashMap;
use pleach_core::Element;
use pleach_core::internal::slug;
use pleach_css::values::ContentItem;

use super::Assigned;
use super::builder::Builder;

/// How many words of a heading its bookmark shows.
const MOST_WORDS: usize = 60;

/// How deep headings may nest in one another and still count. Each reads all the text inside it.
const DEEPEST: usize = 8;

#[derive(Default)]
pub(super) struct Outline {
    /// The text so far of the open elements whose text is wanted.
    text: String,
    /// How many of those there are, and the depths of the ones that are headings.
    wanted: usize,
    heading_depths: Vec<usize>,
    /// How many headings have had each slug.
    slugs: AHashMap<String, usize>,
}

impl Outline {
    pub(super) fn record(&mut self, text: &str) {
        if self.wanted > 0 {
            self.text.push_str(text);
        }
    }

    /// The id that GitHub would give a heading with this text, which Markdown's links count on.
    fn next_slug(&mut self, text: &str) -> String {
        let slug = slug(text);
        let count = self.slugs.entry(slug.clone()).or_default();
        *count += 1;
        match *count {
            1 => slug,
            count => format!("{slug}-{}", count - 1),
        }
    }
}

impl Builder<'_, '_> {
    /// Starts to collect the text of the element just opened, if anything needs it.
    pub(super) fn start_outline(&mut self, name: &str) {
        let style = &self.current().style;
        let is_heading = matches!(name, "h1" | "h2" | "h3" | "h4" | "h5" | "h6");
        if !is_heading
            && style.paging.bookmark_level.0.is_none()
            && style.generated.string_set.0.is_none()
        {
            return;
        }
        if self.outline.wanted == DEEPEST {
            return;
        }
        if is_heading {
            self.outline.heading_depths.push(self.open.len());
        }
        self.outline.wanted += 1;
        self.current_mut().text_start = Some(self.outline.text.len());
    }

    /// The text of the innermost open element, if it is being collected.
    pub(super) fn own_text(&self) -> String {
        let start = self.current().text_start.unwrap_or(self.outline.text.len());
        one_line(&self.outline.text[start..])
    }

    /// Applies `string-set` and `bookmark-label`, at the end of the innermost open element.
    pub(super) fn assign_strings(&mut self, element: &Element<'_>) {
        if self.current().text_start.is_none() {
            return;
        }
        let style = self.current().style.clone();
        for assignment in style
            .generated
            .string_set
            .0
            .iter()
            .flat_map(|list| list.iter())
        {
            let text = self.text_of(&assignment.content.0, element);
            if let Some(node) = self.node_mut() {
                node.extras_mut()
                    .assignments
                    .push((assignment.name.clone(), Assigned::Text(text)));
            }
        }
        let Some(level) = style.paging.bookmark_level.0 else {
            return;
        };
        let label = self.text_of(&style.paging.bookmark_label.0, element);
        let label = label
            .split_whitespace()
            .take(MOST_WORDS)
            .collect::<Vec<_>>()
            .join(" ");
        if let Some(node) = self.node_mut().filter(|_| !label.is_empty()) {
            node.extras_mut().bookmark = Some((level.0, label.into()));
        }
    }

    /// Stops collecting the text of the innermost open element.
    pub(super) fn finish_outline(&mut self) {
        if self.current().text_start.is_none() {
            return;
        }
        let depth = self.open.len();
        if self
            .outline
            .heading_depths
            .pop_if(|heading| *heading == depth)
            .is_some()
        {
            let text = self.own_text();
            let slug = self.outline.next_slug(&text);
            if let Some(node) = self.node_mut() {
                node.extras_mut().anchors.push(slug.into());
            }
        }
        self.outline.wanted -= 1;
        if self.outline.wanted == 0 {
            self.outline.text.clear();
        }
    }

    fn text_of(&mut self, items: &[ContentItem], element: &Element<'_>) -> String {
        items
            .iter()
            .filter_map(|item| self.plain_text(item, element))
            .collect()
    }
}

/// `text` with its white space collapsed.
pub(super) fn one_line(text: &str) -> String {
    let words = text.split(|c: char| c == ' ' || c.is_control());
    words
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join(" ")
}
