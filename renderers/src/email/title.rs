//! Picks the document's title out of a walk over it.

use crate::flow::one_line;

#[derive(Default)]
pub(super) struct Title {
    text: Option<String>,
    is_open: bool,
    /// How many `svg` and `template` elements are open, whose titles are their own.
    islands: usize,
}

impl Title {
    pub(super) fn open(&mut self, name: &str) {
        self.islands += usize::from(matches!(name, "svg" | "template"));
        if self.text.is_none() && self.islands == 0 && name.eq_ignore_ascii_case("title") {
            (self.text, self.is_open) = (Some(String::new()), true);
        }
    }

    pub(super) fn close(&mut self, name: &str) {
        self.islands -= usize::from(matches!(name, "svg" | "template"));
        self.is_open = false;
    }

    pub(super) fn text(&mut self, text: &str) {
        self.text
            .iter_mut()
            .filter(|_| self.is_open)
            .for_each(|title| title.push_str(text));
    }

    /// The text of the first `title`, on one line.
    pub(super) fn line(&self) -> Option<String> {
        self.text.as_deref().map(one_line)
    }
}
