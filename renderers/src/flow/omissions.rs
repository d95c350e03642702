//! Decides which elements are left out, and remembers what their absence may cost the reader.

use pleach_core::Element;

use super::builder::Builder;
use super::look::Look;
use super::producers;
use super::tag::Tag;

impl Builder<'_> {
    /// Whether the element is left out, with all that is in it.
    pub(super) fn omits(&mut self, look: &Look, element: &Element<'_>) -> bool {
        match look.tag {
            // It is not shown, but it holds the `base` element.
            Tag::Head => return false,
            Tag::Title => return true,
            Tag::Base => self.set_base(element),
            Tag::Page => self.document.expects_content = true,
            Tag::Link if is_backlink(element) => return true,
            Tag::Script if producers::tex_script(element).is_some() => return false,
            Tag::Other if producers::is_mathjax_drawing(element) => {
                self.lacks_formula_source = true;
                return true;
            }
            Tag::Other if self.has_formula && producers::is_katex_drawing(element) => return true,
            _ => {}
        }
        let is_hidden =
            look.is_hidden || (look.is_transparent && !producers::is_revealed_by_script(element));
        if is_hidden && !matches!(look.tag, Tag::Base | Tag::Metadata) {
            self.document.expects_content = true;
        }
        is_hidden
    }
}

/// Whether a link leads from a footnote back to its reference.
fn is_backlink(link: &Element<'_>) -> bool {
    link.attr("href").is_none_or(|url| url.contains('#'))
        && (link.attr("role") == Some("doc-backlink")
            || link.attr("data-footnote-backref").is_some()
            || link.has_class("footnote-back")
            || link.has_class("footnote-backref"))
}
