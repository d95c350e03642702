//! The settings that the formatter shares with rustfmt.

use unicode_width::UnicodeWidthStr;

/// How lines are laid out. The names and defaults are those of `rustfmt.toml`.
#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// The most columns in a line.
    pub max_width: usize,
    /// The columns in one level of indentation.
    pub tab_spaces: usize,
    /// Whether a level of indentation is a tab.
    pub hard_tabs: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            max_width: 100,
            tab_spaces: 4,
            hard_tabs: false,
        }
    }
}

impl Options {
    /// The columns that one line of text takes.
    pub(crate) fn width(&self, text: &str) -> usize {
        let tabs = text.matches('\t').count();
        text.split('\t').map(str::width).sum::<usize>() + tabs * self.tab_spaces
    }

    pub(crate) fn indentation(&self, levels: usize) -> String {
        if self.hard_tabs {
            "\t".repeat(levels)
        } else {
            " ".repeat(levels * self.tab_spaces)
        }
    }
}
