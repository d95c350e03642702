//! Collects inline content, and collapses its whitespace as a browser does.
//!
//! Spaces, breaks and marks all wait for the next content. That keeps spaces and breaks outside the
//! marks that they touch, and drops marks with nothing in them.

use pleach_core::internal::has_byte;

use super::look::Look;
use super::{Inline, Inlines, Mark};

#[derive(Default)]
pub(super) struct RunBuilder {
    inlines: Vec<Inline>,
    /// The open marks, outermost first. Each says whether it has had content in any run.
    marks: Vec<(Mark, bool)>,
    /// How many of them have been opened in `inlines`.
    written: usize,
    /// The innermost marks, if they come from the style of the text and not from an element.
    stress: Stress,
    /// The `id`s of the anchors that wait for content.
    anchors: Vec<String>,
    has_space: bool,
    breaks: usize,
    line_has_content: bool,
    /// Whether a margin or padding stands before the next text, which keeps two words apart.
    pub(super) needs_gap: bool,
}

/// Whether text is bold, and whether it is italic.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Stress {
    pub(super) is_bold: bool,
    pub(super) is_italic: bool,
}

impl Stress {
    pub(super) const NONE: Self = Self {
        is_bold: false,
        is_italic: false,
    };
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
        self.end_stress();
        self.marks.push((mark, false));
    }

    /// Gives `text`, which comes next, the marks of its style. They last until text in another style comes.
    #[inline]
    pub(super) fn stress(&mut self, stress: Stress, text: &str) {
        if stress == self.stress || text.trim_ascii().is_empty() {
            return;
        }
        self.end_stress();
        if stress.is_italic {
            self.marks.push((Mark::Emphasis, false));
        }
        if stress.is_bold {
            self.marks.push((Mark::Strong, false));
        }
        self.stress = stress;
    }

    #[inline]
    fn end_stress(&mut self) {
        if self.stress != Stress::NONE {
            let stress = std::mem::take(&mut self.stress);
            for _ in 0..u8::from(stress.is_bold) + u8::from(stress.is_italic) {
                self.close_innermost();
            }
        }
    }

    /// Whether the innermost element's mark is a link that has had no content.
    pub(super) fn is_in_empty_link(&mut self) -> bool {
        self.end_stress();
        matches!(self.marks.last(), Some((Mark::Link(_), false)))
    }

    /// Ends the innermost element's mark. Returns its depth if its last content was in an earlier run.
    pub(super) fn close(&mut self) -> Option<usize> {
        self.end_stress();
        self.close_innermost()
    }

    fn close_innermost(&mut self) -> Option<usize> {
        let (_, is_used) = self.marks.pop()?;
        if self.written <= self.marks.len() {
            return is_used.then_some(self.marks.len());
        }
        self.written -= 1;
        self.inlines.push(Inline::Close { is_final: true });
        None
    }

    /// Puts an anchor before the next content.
    pub(super) fn anchor(&mut self, id: String) {
        self.anchors.push(id);
    }

    pub(super) fn write_anchors(&mut self) {
        for id in self.anchors.drain(..) {
            self.inlines.push(Inline::Anchor(id.into()));
        }
    }

    pub(super) fn is_at_line_start(&self) -> bool {
        !self.line_has_content
    }

    /// Whether an empty line follows the last content. The first break only ends that content's line.
    pub(super) fn ends_with_blank_line(&self) -> bool {
        self.breaks > 1
    }

    pub(super) fn space(&mut self) {
        self.has_space |= self.line_has_content;
    }

    pub(super) fn line_break(&mut self) {
        self.breaks += 1;
        self.has_space = false;
        self.line_has_content = false;
    }

    pub(super) fn text(&mut self, text: &str, look: &Look, buffer: &mut String) {
        if !look.keeps_newlines {
            return self.collapsed(text, buffer);
        }
        for (index, line) in text.split('\n').enumerate() {
            if index > 0 {
                self.line_break();
            }
            if look.keeps_spaces {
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

    /// Adds an image, a formula or a checkbox.
    pub(super) fn push(&mut self, inline: Inline, buffer: &mut String) {
        self.end_stress();
        // A task's checkbox has to be the first thing in its item, so anchors go on waiting.
        let anchors = match inline {
            Inline::Checkbox(_) => std::mem::take(&mut self.anchors),
            _ => Vec::new(),
        };
        self.prepare(buffer);
        self.inlines.push(inline);
        self.anchors = anchors;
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
        if !self.anchors.is_empty() {
            self.write_anchors();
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
        self.end_stress();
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
pub(super) fn has_gap(text: &str) -> bool {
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
