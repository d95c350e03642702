//! The marks that elements add to a run.

use pleach_core::{Element, Format};
use pleach_css::StyleId;
use pleach_css::values::FontStyle;

use super::builder::{Builder, DEEPEST};
use super::look::Look;
use super::producers::code_language;
use super::style::{Shift, is_strong};
use super::tag::Tag;
use super::{Block, Inline, Mark, Role};

impl Builder<'_> {
    /// Opens the marks that the element's style and its tag stand for, and returns how many there are.
    pub(super) fn open_marks(&mut self, look: &Look, element: &Element<'_>, style: StyleId) -> u8 {
        let mut count = 0;
        if look.is_struck {
            count += self.open_mark(Mark::Strike);
        }
        if let Some(shift) = look.shift {
            let mark = match shift {
                Shift::Raised => Mark::Superscript,
                Shift::Lowered => Mark::Subscript,
            };
            if !self.run.has_mark(&mark) {
                count += self.open_mark(mark);
            }
        }
        if let Some(mark) = self.tag_mark(look.tag, element, style) {
            count += self.open_mark(mark);
        }
        count
    }

    fn tag_mark(&mut self, tag: Tag, element: &Element<'_>, style: StyleId) -> Option<Mark> {
        Some(match tag {
            Tag::Link => {
                let link = self.link(element)?;
                self.has_mute_picture = false;
                Mark::Link(link)
            }
            // Editors wrap whole documents in `<b style="font-weight:normal">`.
            Tag::Emphasis if self.styler[style].font.style != FontStyle::Normal => Mark::Emphasis,
            Tag::Strong if is_strong(&self.styler[style], &self.styler[self.style()]) => {
                Mark::Strong
            }
            Tag::Strike => Mark::Strike,
            Tag::Insert => Mark::Insert,
            Tag::Highlight => Mark::Highlight,
            Tag::Subscript => Mark::Subscript,
            Tag::Superscript => Mark::Superscript,
            Tag::Code => match &mut self.current.role {
                Role::Code(known) => {
                    *known = code_language(element).or(known.take());
                    return None;
                }
                _ => Mark::Code,
            },
            _ => return None,
        })
    }

    /// Opens a mark and returns 1, or returns 0 if it cannot stand inside those that are open.
    fn open_mark(&mut self, mark: Mark) -> u8 {
        let cannot_nest =
            matches!(mark, Mark::Link(_) | Mark::Code | Mark::Strike) && self.run.has_mark(&mark);
        if cannot_nest || self.run.mark_count() >= DEEPEST {
            return 0;
        }
        self.run.open(mark);
        1
    }

    #[inline]
    pub(super) fn close_marks(&mut self, count: u8, element: &Element<'_>) {
        for _ in 0..count {
            self.close_mark(element);
        }
    }

    fn close_mark(&mut self, element: &Element<'_>) {
        if self.run.is_in_empty_link() {
            let url = element
                .attr("href")
                .filter(|url| self.has_mute_picture && !url.starts_with('#'));
            match element
                .attr("aria-label")
                .or(element.attr("title").filter(|_| self.has_mute_picture))
                .or(url)
            {
                Some(label) => {
                    self.run.space();
                    self.add_text(label, self.style());
                    self.run.needs_gap = true;
                }
                // Markdown can say `[](url)`. Elsewhere a link with nothing in it cannot be seen.
                None if self.format == Format::Markdown => {
                    self.run.prepare(&mut self.document.text)
                }
                None => {}
            }
        }
        if let Some(depth) = self.run.close() {
            finalize(&mut self.current.children, depth);
        }
    }
}

/// Flags the last end of the mark at `depth` in `blocks` as final, and returns whether there was a run.
fn finalize(blocks: &mut [Block], depth: usize) -> bool {
    blocks.iter_mut().rev().any(|block| match block {
        Block::Run(run) => {
            if let Some(Inline::Close { is_final }) = run.inlines.iter_mut().rev().nth(depth) {
                *is_final = true;
            }
            true
        }
        Block::Container(container) => finalize(&mut container.children, depth),
        Block::Table(table) => table
            .rows
            .iter_mut()
            .flat_map(|row| &mut row.cells)
            .rev()
            .any(|cell| finalize(&mut cell.content, depth)),
    })
}
