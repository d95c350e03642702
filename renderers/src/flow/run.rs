//! Collects inline content, and collapses its whitespace as a browser does.
//!
//! Spaces, breaks and marks all wait for the next content. That keeps spaces and breaks outside the
//! marks that they touch, and drops marks with nothing in them.

use pleach_core::internal::has_byte;
use pleach_css::Style;

use super::style::{keeps_newlines, keeps_spaces};
use super::{Inline, Inlines, Mark};

#[derive(Default)]
pub(super) struct RunBuilder {
    inlines: Vec<Inline>,
    /// The open marks, outermost first. Each says whether it has had content in any run.
    marks: Vec<(Mark, bool)>,
    /// How many of them have been opened in `inlines`.
    written: usize,
    has_space: bool,
    breaks: usize,
    line_has_content: bool,
    /// Whether a margin or padding stands before the next text, which keeps two words apart.
    pub(super) needs_gap: bool,
}

impl RunBuilder {
    pub(super) fn has_mark(&self, mark: &Mark) -> bool {
        self.marks
            .iter()
            .any(|(open, _)| std::mem::discriminant(open) == std::mem::discriminant(mark))
    }

    pub(super) fn mark_count(&self) -> usize {
        self.marks.len()
    }

    pub(super) fn open(&mut self, mark: Mark) {
        self.marks.push((mark, false));
    }

    /// Whether the innermost mark has had no content.
    pub(super) fn mark_is_empty(&self) -> bool {
        self.marks.last().is_some_and(|&(_, is_used)| !is_used)
    }

    /// Ends the innermost mark. Returns its depth if its last content was in an earlier run.
    pub(super) fn close(&mut self) -> Option<usize> {
        let (_, is_used) = self.marks.pop()?;
        if self.written <= self.marks.len() {
            return is_used.then_some(self.marks.len());
        }
        self.written -= 1;
        self.inlines.push(Inline::Close { is_final: true });
        None
    }

    pub(super) fn space(&mut self) {
        self.has_space |= self.line_has_content;
    }

    pub(super) fn line_break(&mut self) {
        self.breaks += 1;
        self.has_space = false;
        self.line_has_content = false;
    }

    pub(super) fn text(&mut self, text: &str, style: &Style, buffer: &mut String) {
        if !keeps_newlines(style) {
            return self.collapsed(text, buffer);
        }
        for (index, line) in text.split('\n').enumerate() {
            if index > 0 {
                self.line_break();
            }
            if keeps_spaces(style) {
                self.verbatim(line.trim_end_matches('\r'), buffer)
            } else {
                self.collapsed(line, buffer)
            }
        }
    }

    /// Adds text with its spaces as they are. Control characters, which no format shows, are dropped.
    pub(super) fn verbatim(&mut self, text: &str, buffer: &mut String) {
        for part in text
            .split(|c: char| c.is_control() && c != '\t')
            .filter(|part| !part.is_empty())
        {
            self.words(part, buffer);
        }
    }

    fn collapsed(&mut self, text: &str, buffer: &mut String) {
        let (bytes, words) = (text.as_bytes(), text.trim_ascii());
        if bytes.first().is_some_and(u8::is_ascii_whitespace) {
            self.space();
        }
        // Most text has single spaces and no control character, and is copied whole. 0xc2 starts the
        // controls above ASCII.
        if has_byte(words, |byte| {
            (byte < b' ') | (byte == 0x7f) | (byte == 0xc2)
        }) || has_gap(words)
        {
            for (index, word) in words.split_ascii_whitespace().enumerate() {
                if index > 0 {
                    self.space();
                }
                self.verbatim(word, buffer);
            }
        } else if !words.is_empty() {
            self.words(words, buffer);
        }
        if bytes.last().is_some_and(u8::is_ascii_whitespace) {
            self.space();
        }
    }

    fn words(&mut self, text: &str, buffer: &mut String) {
        if std::mem::take(&mut self.needs_gap)
            && buffer.ends_with(char::is_alphanumeric)
            && text.starts_with(char::is_alphanumeric)
        {
            self.space();
        }
        self.prepare(buffer);
        self.append(text, buffer);
    }

    /// Adds an image or a checkbox.
    pub(super) fn push(&mut self, inline: Inline, buffer: &mut String) {
        self.prepare(buffer);
        self.inlines.push(inline);
    }

    /// Writes whatever has been waiting for content.
    pub(super) fn prepare(&mut self, buffer: &mut String) {
        if self.breaks > 0 {
            self.inlines
                .extend((0..std::mem::take(&mut self.breaks)).map(|_| Inline::Break));
        }
        if std::mem::take(&mut self.has_space) {
            self.append(" ", buffer);
        }
        for (mark, is_used) in &mut self.marks[self.written..] {
            *is_used = true;
            self.inlines.push(Inline::Open(mark.clone()));
        }
        self.written = self.marks.len();
        self.line_has_content = true;
    }

    fn append(&mut self, text: &str, buffer: &mut String) {
        let start = buffer.len();
        buffer.push_str(text);
        match self.inlines.last_mut() {
            Some(Inline::Text(range)) if range.end == start => range.end = buffer.len(),
            _ => self.inlines.push(Inline::Text(start..buffer.len())),
        }
    }

    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.inlines.is_empty() && self.breaks == 0
    }

    /// Ends the run at the edge of a block. Open marks go on in the next run.
    pub(super) fn take(&mut self) -> Inlines {
        // The last break ends the last line, and starts no new one.
        self.inlines.extend((1..self.breaks).map(|_| Inline::Break));
        self.inlines
            .extend((0..self.written).map(|_| Inline::Close { is_final: false }));
        self.written = 0;
        self.breaks = 0;
        self.has_space = false;
        self.line_has_content = false;
        match self.inlines.len() {
            1 => self
                .inlines
                .pop()
                .map_or_else(Inlines::new, |only| [only].into()),
            count => {
                let mut inlines = Vec::with_capacity(count);
                inlines.append(&mut self.inlines);
                Inlines::from_vec(inlines)
            }
        }
    }
}

/// Whether two spaces stand side by side. Like [`has_byte`], it tests sixteen places at once.
fn has_gap(text: &str) -> bool {
    let bytes = text.as_bytes();
    let has = |chunk: &[u8; 17]| {
        (0..16).fold(0, |any, at| {
            any | u8::from((chunk[at] == b' ') & (chunk[at + 1] == b' '))
        }) != 0
    };
    match bytes.last_chunk() {
        Some(last) => has(last) || bytes.array_windows().step_by(16).any(has),
        None => bytes.array_windows().any(|pair| pair == b"  "),
    }
}
