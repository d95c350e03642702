//! Collects the text of headings and other elements, for the outline, for anchors and for `string-set`.

use ahash::AHashMap;
use pleach_core::Element;
use pleach_core::internal::slug;
use pleach_css::Pseudo;
use pleach_css::values::{ContentItem, Float, TextPart};

use super::Assigned;
use super::builder::Builder;
use super::generated::first_letter;

/// How many words of a heading its bookmark shows.
const MOST_WORDS: usize = 60;

/// How deep headings may nest in one another and still count. Each reads all the text inside it.
const DEEPEST: usize = 8;

#[derive(Default)]
pub(super) struct Outline {
    /// The text so far of the open elements whose text is wanted.
    text: String,
    /// Those elements, outermost first.
    wanted: Vec<Wanted>,
    /// How many headings have had each slug.
    slugs: AHashMap<String, usize>,
}

/// An open element whose text is collected.
struct Wanted {
    is_heading: bool,
    /// Where its text starts in the record, with its `::before`.
    start: usize,
    /// Where its own text starts, and where that ends if it has ended.
    own_start: usize,
    own_end: Option<usize>,
}

impl Outline {
    pub(super) fn record(&mut self, text: &str) {
        if !self.wanted.is_empty() {
            self.text.push_str(text);
        }
    }

    /// How much text has been recorded.
    pub(super) fn length(&self) -> usize {
        self.text.len()
    }

    pub(super) fn forget_from(&mut self, length: usize) {
        self.text.truncate(length);
    }

    /// A part of the text of the innermost element that is collected.
    pub(super) fn part(&self, part: TextPart) -> String {
        let Some(wanted) = self.wanted.last() else {
            return String::new();
        };
        let own_end = wanted.own_end.unwrap_or(self.text.len());
        let own = &self.text[wanted.own_start..own_end];
        match part {
            TextPart::Text => one_line(own),
            TextPart::FirstLetter => first_letter(own.trim_start()).to_owned(),
            TextPart::Before => self.text[wanted.start..wanted.own_start].to_owned(),
            TextPart::After => self.text[own_end..].to_owned(),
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
        let is_wanted = is_heading
            || style.paging.bookmark_level.0.is_some()
            || style.generated.string_set.0.is_some()
            || style.layout.float == Float::Footnote
            || (self.recorded_counters.is_some() && self.has_generated_text());
        if !is_wanted || self.outline.wanted.len() == DEEPEST {
            return;
        }
        let start = self.outline.length();
        self.outline.wanted.push(Wanted {
            is_heading,
            start,
            own_start: start,
            own_end: None,
        });
        self.current_mut().text_start = Some(start);
    }

    fn has_generated_text(&mut self) -> bool {
        let style_id = self.current().style_id;
        [Pseudo::Before, Pseudo::After]
            .into_iter()
            .any(|pseudo| self.styler.pseudo(style_id, pseudo).is_some())
    }

    /// Notes that the text since `start` is the `::before` or the `::after` of the innermost open element.
    pub(super) fn note_generated_text(&mut self, pseudo: Pseudo, start: usize) {
        let is_collected = self.current().text_start.is_some();
        let end = self.outline.length();
        match self.outline.wanted.last_mut().filter(|_| is_collected) {
            Some(wanted) if pseudo == Pseudo::Before => {
                wanted.start = start;
                wanted.own_start = end;
            }
            Some(wanted) => wanted.own_end = Some(start),
            None => {}
        }
    }

    /// Applies `string-set` and `bookmark-label`, at the end of the innermost open element.
    pub(super) fn assign_strings(&mut self, element: &Element<'_>) {
        if self.current().text_start.is_none() {
            return;
        }
        self.record_target_text(element);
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
        let Some(start) = self.current().text_start else {
            return;
        };
        if self
            .outline
            .wanted
            .last()
            .is_some_and(|last| last.is_heading)
        {
            let text = self.outline.part(TextPart::Text);
            let slug = self.outline.next_slug(&text);
            if let Some(node) = self.node_mut() {
                node.extras_mut().anchors.push(slug.into());
            }
        }
        self.outline.wanted.pop();
        // A footnote is no part of the heading that it stands in.
        if self.outline.wanted.is_empty() || self.current().style.layout.float == Float::Footnote {
            self.outline.forget_from(start);
        }
    }

    /// The value of a named string, or the label of a bookmark.
    fn text_of(&mut self, items: &[ContentItem], element: &Element<'_>) -> String {
        let text_of_item = |item| match item {
            &ContentItem::OwnText(part) => Some(self.outline.part(part)),
            ContentItem::Counter(name, _)
                if matches!(&*name.0, "page" | "pages") && self.counts_pages(&name.0) =>
            {
                self.assets.warn(format!(
                    "`counter({})` is left out of `string-set` and `bookmark-label`; put it in the margin box itself",
                    name.0
                ));
                None
            }
            _ => self.plain_text(item, element),
        };
        items.iter().filter_map(text_of_item).collect()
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
