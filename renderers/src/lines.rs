//! Writes lines under nested prefixes, such as a quote's `> ` and a list item's indentation.

use std::borrow::Cow;
use std::io;

use pleach_core::{Result, Warnings};

#[derive(Default)]
pub(crate) struct Lines {
    pub(crate) out: String,
    /// What goes before each line.
    prefix: String,
    /// While some levels have had no line, the prefix for the next one, which holds their markers.
    first: String,
    /// The length that each prefix had before a level was added.
    levels: Vec<(usize, usize)>,
    /// If a blank line is due, how much of the prefix it gets.
    blank: Option<usize>,
    /// How many of the innermost levels have had no line.
    empty_levels: usize,
    has_lines: bool,
}

impl Lines {
    /// Makes a writer that appends to `out`.
    pub(crate) fn new(out: String) -> Self {
        Self {
            out,
            ..Self::default()
        }
    }

    /// Adds a level, with `marker` before its first line and `prefix` before the others.
    pub(crate) fn indent(&mut self, marker: &str, prefix: &str) {
        if self.empty_levels == 0 {
            self.first.clone_from(&self.prefix);
        }
        self.levels.push((self.prefix.len(), self.first.len()));
        self.first.push_str(marker);
        self.prefix.push_str(prefix);
        self.empty_levels += 1;
    }

    /// Adds a level whose later lines line up with the text after `marker`.
    pub(crate) fn hang(&mut self, marker: &str) {
        self.indent(marker, &spaces(marker.chars().count()));
    }

    /// Removes the innermost level. If it has had no line, its marker stands alone.
    pub(crate) fn dedent(&mut self) {
        let Some((prefix, first)) = self.levels.pop() else {
            return;
        };
        if self.empty_levels > 0 && !self.first[first..].trim().is_empty() {
            self.line("");
        }
        if self.empty_levels > 0 {
            self.first.truncate(first);
        }
        self.prefix.truncate(prefix);
        self.empty_levels = self.empty_levels.saturating_sub(1);
        self.blank = self.blank.map(|length| length.min(prefix));
    }

    /// Asks for a blank line before the next line, unless that is the first of its level.
    pub(crate) fn blank(&mut self) {
        if self.has_lines && self.empty_levels == 0 {
            self.blank.get_or_insert(self.prefix.len());
        }
    }

    /// How many columns the prefix takes.
    pub(crate) fn indentation(&self) -> usize {
        self.prefix.len()
    }

    pub(crate) fn line(&mut self, text: &str) {
        if let Some(length) = self.blank.take() {
            self.out.push_str(self.prefix[..length].trim_end());
            self.out.push('\n');
        }
        let prefix = if self.empty_levels > 0 {
            &self.first
        } else {
            &self.prefix
        };
        self.out.push_str(if text.is_empty() {
            prefix.trim_end()
        } else {
            prefix
        });
        self.out.push_str(text);
        self.out.push('\n');
        (self.has_lines, self.empty_levels) = (true, 0);
    }
}

pub(crate) fn spaces(count: usize) -> Cow<'static, str> {
    "                "
        .get(..count)
        .map_or_else(|| " ".repeat(count).into(), Cow::Borrowed)
}

/// Hands `writer` the text that `render` appends to a string.
pub(crate) fn write_text(
    mut writer: impl io::Write,
    render: impl FnOnce(&mut String) -> Warnings,
) -> Result<Warnings> {
    let mut text = String::new();
    let warnings = render(&mut text);
    writer.write_all(text.as_bytes())?;
    writer.flush()?;
    Ok(warnings)
}
