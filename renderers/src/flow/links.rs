//! Resolves the URLs of links and pictures, and finds the places that links within the page lead to.

use std::borrow::Cow;
use std::rc::Rc;

use pleach_core::internal::has_byte;
use pleach_core::{Element, Format};
use pleach_css::url::{percent_decoded, resolve};

use super::Link;
use super::builder::Builder;
use super::tag::Tag;

impl Builder<'_> {
    /// Takes the URL of the first `base` element that has one. It may be relative to the caller's.
    pub(super) fn set_base(&mut self, base: &Element<'_>) {
        if let Some(url) = base.attr("href").filter(|_| !self.has_base_element) {
            self.base_url = Some(self.resolved(url.trim()).into_owned());
            self.has_base_element = true;
        }
    }

    pub(super) fn resolved<'u>(&self, url: &'u str) -> Cow<'u, str> {
        match &self.base_url {
            Some(base) if !url.starts_with('#') => resolve(base, url),
            _ => url.into(),
        }
    }

    /// The link that an `a` element is, if it has a URL.
    pub(super) fn link(&mut self, element: &Element<'_>) -> Option<Rc<Link>> {
        let mut url = Cow::Borrowed(element.attr("href")?);
        // Browsers drop these from a URL too.
        if has_byte(&url, |byte| !byte.is_ascii_graphic()) {
            let trimmed = url.trim_matches(|c| c <= ' ');
            url = trimmed.replace(char::is_control, "").into();
        }
        if self.format == Format::Markdown
            && let Some(id) = target_id(&url)
        {
            self.linked_ids.push(id);
        }
        Some(Rc::new(Link {
            url: self.resolved(&url).into(),
            title: element.attr("title").map(str::to_owned),
        }))
    }

    /// Puts an anchor before the next content, if the element is the first that a link's target names.
    pub(super) fn anchor(&mut self, tag: Tag, element: &Element<'_>) {
        let name = element.attr("name").filter(|_| tag == Tag::Link);
        for id in [element.attr("id"), name].into_iter().flatten() {
            if let Some(id) = self.targets.take(id) {
                self.run.anchor(id);
                self.document.has_anchors = true;
            }
        }
    }
}

/// The `id` that `url` leads to, if it is a place in the same page.
pub(crate) fn target_id(url: &str) -> Option<String> {
    let fragment = url.strip_prefix('#').filter(|id| !id.is_empty())?;
    Some(percent_decoded(fragment))
}
