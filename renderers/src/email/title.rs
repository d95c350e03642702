//! Picks the document's title and its first heading out of a walk over it.

use crate::flow::one_line;

#[derive(Default)]
pub(super) struct Title {
    title: Option<String>,
    is_title_open: bool,
    /// The text of the first heading that has any.
    heading: String,
    is_heading_open: bool,
    /// How many elements are open whose titles and text are their own, such as `svg`.
    islands: usize,
}

impl Title {
    pub(super) fn open(&mut self, name: &str) {
        self.islands += usize::from(is_island(name));
        if self.islands > 0 {
            return;
        }
        if self.title.is_none() && name.eq_ignore_ascii_case("title") {
            self.title = Some(String::new());
            self.is_title_open = true;
        } else if self.is_heading_open {
            if matches!(name, "br" | "div" | "p") {
                self.heading.push(' ');
            }
        } else if is_heading(name) {
            self.is_heading_open = self.heading.is_empty();
        }
    }

    pub(super) fn close(&mut self, name: &str) {
        self.islands -= usize::from(is_island(name));
        self.is_title_open = false;
        if self.is_heading_open && is_heading(name) {
            self.is_heading_open = false;
            if self.heading.trim().is_empty() {
                self.heading.clear();
            }
        }
    }

    pub(super) fn text(&mut self, text: &str) {
        if self.is_title_open {
            self.title.get_or_insert_default().push_str(text);
        } else if self.is_heading_open && self.islands == 0 {
            self.heading.push_str(text);
        }
    }

    /// The text of the first `title`, or else of the first heading, on one line.
    pub(super) fn line(&self) -> Option<String> {
        let candidates = [self.title.as_deref().unwrap_or_default(), &self.heading];
        let mut lines = candidates.into_iter().map(one_line);
        lines.find(|line| !line.is_empty())
    }
}

fn is_island(name: &str) -> bool {
    matches!(name, "svg" | "template" | "script" | "style")
}

fn is_heading(name: &str) -> bool {
    matches!(name.as_bytes(), [b'h' | b'H', b'1'..=b'6'])
}
