//! The marks that elements add to a run.

use std::borrow::Cow;
use std::rc::Rc;

use pleach_core::internal::has_byte;
use pleach_core::{Element, Format};
use pleach_css::StyleId;
use pleach_css::values::FontStyle;

use super::builder::{Builder, DEEPEST};
use super::style::{is_strong, is_struck};
use super::tag::Tag;
use super::{Block, Inline, Link, Mark, Role};

impl Builder<'_> {
    /// Opens the mark that the element stands for, if there is one.
    pub(super) fn mark(&mut self, tag: Tag, element: &Element<'_>, style: StyleId) -> bool {
        let style = &self.styler[style];
        let mark = match tag {
            Tag::Link => {
                let Some(url) = element.attr("href") else {
                    return false;
                };
                // Browsers drop these from a URL too.
                let is_plain = !has_byte(url, |byte| !byte.is_ascii_graphic());
                let url = if is_plain {
                    Cow::Borrowed(url)
                } else {
                    url.trim_matches(|c| c <= ' ')
                        .replace(char::is_control, "")
                        .into()
                };
                let url = match &self.base_url {
                    Some(base) if !url.starts_with('#') => {
                        pleach_css::url::resolve(base, &url).into()
                    }
                    _ => url.into(),
                };
                self.has_mute_picture = false;
                Mark::Link(Rc::new(Link {
                    url,
                    title: element.attr("title").map(str::to_owned),
                }))
            }
            // Editors wrap whole documents in `<b style="font-weight:normal">`.
            Tag::Emphasis if style.font.style != FontStyle::Normal => Mark::Emphasis,
            Tag::Strong if is_strong(style, &self.styler[self.style()]) => Mark::Strong,
            Tag::Strike => Mark::Strike,
            Tag::Insert => Mark::Insert,
            Tag::Highlight => Mark::Highlight,
            Tag::Subscript => Mark::Subscript,
            Tag::Superscript => Mark::Superscript,
            Tag::Code => match &mut self.current.role {
                Role::Code(known) => {
                    *known = language(element).or(known.take());
                    return false;
                }
                _ => Mark::Code,
            },
            _ if is_struck(style) => Mark::Strike,
            _ => return false,
        };
        let cannot_nest =
            matches!(mark, Mark::Link(_) | Mark::Code | Mark::Strike) && self.run.has_mark(&mark);
        let is_marked = !cannot_nest && self.run.mark_count() < DEEPEST;
        if is_marked {
            self.run.open(mark);
        }
        is_marked
    }

    pub(super) fn end_mark(&mut self, is_marked: bool, element: &Element<'_>) {
        if !is_marked {
            return;
        }
        if element.name() == "a" && self.run.mark_is_empty() {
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

/// The language that a `pre` or a `code` element names in its class.
pub(super) fn language(element: &Element<'_>) -> Option<String> {
    let mut classes = element.attr("class")?.split_ascii_whitespace();
    classes
        .find_map(|class| {
            class
                .strip_prefix("language-")
                .or_else(|| class.strip_prefix("lang-"))
        })
        .map(str::to_owned)
}
